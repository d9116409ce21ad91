/** The paper's six schemes, and the three searches near the limit, on a real city centre: 125 sites and 816 users, where those public files are at hand. */
import { importMelbourne } from './support/melbourne.js';
import { beamplan, median, PAPER_SCHEMES } from './support/processes.js';

const SEARCHES = ['local', 'local-noma', 'coordinated-noma'];
const DROPS = [0, 1, 2, 3, 4];

export default async function melbourne() {
  const imported = importMelbourne();
  if (!imported) return [];
  const { scenario } = imported;
  const solved = DROPS.map((drop) => beamplan('solve', scenario, '--schemes', PAPER_SCHEMES, '--drop', drop));
  const searched = SEARCHES.map((id) => beamplan('solve', scenario, '--schemes', id, '--set', 'rateMbps=10'));
  const row = (step, { seconds, cpuSeconds, peakMB }) => ({
    step,
    'whole process (s)': Number(seconds.toFixed(2)),
    'CPU (s)': Number(cpuSeconds.toFixed(2)),
    'peak (MB)': Math.round(peakMB),
  });
  console.table([
    row('import', imported),
    ...solved.map((run, drop) => row(`solve drop ${drop}`, run)),
    ...searched.map((run, i) => row(`${SEARCHES[i]} at 10 Mbit/s`, run)),
  ]);
  const value = median(solved.map(({ seconds }) => seconds));
  return [
    { name: 'Melbourne, six schemes, median drop', value, unit: 's', target: { max: 2 } },
    ...searched.map(({ seconds }, i) => ({
      name: `Melbourne at 10 Mbit/s, ${SEARCHES[i]}`,
      value: seconds,
      unit: 's',
      target: { max: 5 },
    })),
  ];
}
