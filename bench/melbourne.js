/** The paper's six schemes on a real city centre: 125 sites and 816 users, where those public files are at hand. */
import { importMelbourne } from './support/melbourne.js';
import { beamplan, median, PAPER_SCHEMES } from './support/processes.js';

const DROPS = [0, 1, 2, 3, 4];

export default async function melbourne() {
  const imported = importMelbourne();
  if (!imported) return [];
  const { scenario } = imported;
  const solved = DROPS.map((drop) => beamplan('solve', scenario, '--schemes', PAPER_SCHEMES, '--drop', drop));
  const row = (step, { seconds, cpuSeconds, peakMB }) => ({
    step,
    'whole process (s)': Number(seconds.toFixed(2)),
    'CPU (s)': Number(cpuSeconds.toFixed(2)),
    'peak (MB)': Math.round(peakMB),
  });
  console.table([row('import', imported), ...solved.map((run, drop) => row(`solve drop ${drop}`, run))]);
  const value = median(solved.map(({ seconds }) => seconds));
  return [{ name: 'Melbourne, six schemes, median drop', value, unit: 's', target: { max: 2 } }];
}
