/** The optimiser's time on 21 sectors, and its answer beside two simple searches given as long. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { mean } from 'simple-statistics';
import {
  randomNumbers,
  regularSectors,
  scrambledAzimuths,
  scrambledSectors,
} from './support/planning-problems.js';
import { save, startEngine } from './support/planning-rivals.js';
import { beamplan, scratch } from './support/processes.js';

const SEARCH = ['--scheme', 'pcuc', '--change', 'tilt,azimuth', '--workers', 2];
const SEEDS = [1, 2, 3];
/** The simple searches judge every plan on these drops, and all answers are judged on those. */
const SEARCH_DROPS = { firstDrop: 1_000_000, drops: 60 };
const JUDGING_DROPS = { firstDrop: 0, drops: 1000 };

/** Within the optimiser's default limits. */
const leversOf = ({ sites }) =>
  sites.flatMap(({ id: site, cells }) =>
    cells.flatMap(({ id: cell, downtiltDeg, azimuthDeg }) => [
      { site, cell, field: 'downtiltDeg', to: downtiltDeg, least: 0, most: 15, step: 3 },
      {
        site,
        cell,
        field: 'azimuthDeg',
        to: azimuthDeg,
        least: azimuthDeg - 60,
        most: azimuthDeg + 60,
        step: 20,
      },
    ]),
  );

const moved = (plan, index, to) =>
  plan.with(index, { ...plan[index], to: Math.min(plan[index].most, Math.max(plan[index].least, to)) });

/** Each is told the best plan so far, and whether its last suggestion became that. It returns the next to try. */
const RIVALS = {
  'random search'() {
    const random = randomNumbers(1);
    const redraw = (plan) => {
      const index = Math.floor(random() * plan.length);
      const { least, most } = plan[index];
      return moved(plan, index, Math.round(least + random() * (most - least)));
    };
    return (best) => redraw(redraw(redraw(best)));
  },
  'one-at-a-time descent'() {
    let [turn, hasGained] = [-1, false];
    return (best, won) => {
      // A lever goes on in one direction while that helps, and is not tried in the other if it did.
      hasGained ||= won;
      if (!won) [turn, hasGained] = [turn + (hasGained && turn % 2 === 0 ? 2 : 1), false];
      const index = (turn >> 1) % best.length;
      return moved(best, index, best[index].to + (turn % 2 ? -1 : 1) * best[index].step);
    };
  },
};

async function search(engine, start, suggest, cpuSeconds) {
  const began = process.cpuUsage();
  const spent = () => Object.values(process.cpuUsage(began)).reduce((a, b) => a + b) / 1e6;
  let [best, least, won, tried] = [start, await engine.outageOf(start, SEARCH_DROPS), false, 0];
  for (; spent() < cpuSeconds; tried++) {
    const plan = suggest(best, won);
    const outage = await engine.outageOf(plan, SEARCH_DROPS);
    won = outage < least;
    if (won) [best, least] = [plan, outage];
  }
  return { plan: best, tried };
}

async function sectors() {
  const path = save('scrambled.json', scrambledSectors(1));
  const unchanged = join(scratch, 'complete.json');
  beamplan('optimise', path, '--change', 'tilt', '--max-changes', 0, '--drops', 1, '--out', unchanged);
  const scenario = JSON.parse(readFileSync(unchanged, 'utf8'));
  const { seconds, cpuSeconds, result } = beamplan('optimise', path, ...SEARCH);
  const engine = await startEngine(scenario, 'pcuc');
  const judged = async (name, plan, tried) => ({
    search: name,
    'plans tried': tried,
    'user outage (%)': Number((100 * (await engine.outageOf(plan, JUDGING_DROPS))).toFixed(2)),
  });
  const rows = [await judged('none', [], 0), await judged('optimise', result.changes, '')];
  for (const [name, create] of Object.entries(RIVALS)) {
    const { plan, tried } = await search(engine, leversOf(scenario), create(), cpuSeconds);
    rows.push(await judged(name, plan, tried));
  }
  await engine.stop();
  console.log(`Each search has ${cpuSeconds.toFixed(1)} s of processor time.`);
  console.table(rows);
  return [
    { name: 'Optimising 21 sectors', value: seconds, unit: 's', target: { max: 60 } },
    ...rows.slice(2).map((rival) => ({
      name: `Outage after optimise, over that after ${rival.search}`,
      value: rows[1]['user outage (%)'] / rival['user outage (%)'],
      unit: '×',
      target: { max: 0.999 },
    })),
  ];
}

/** With any turn allowed, where the antennas start should hardly matter. */
function anyAzimuths() {
  const search = [...SEARCH, '--max-turn', 180, '--drops', JUDGING_DROPS.drops];
  const after = (scenario) =>
    beamplan('optimise', save('azimuths.json', scenario), ...search).result.userOutage.after;
  const rows = SEEDS.map((seed) => ({
    seed,
    scrambled: after(scrambledAzimuths(seed)),
    regular: after(regularSectors(seed)),
  }));
  console.table(rows);
  const value = mean(rows.map(({ scrambled, regular }) => scrambled / regular));
  return [
    {
      name: 'Outage from scrambled azimuths, over that from regular ones (mean of the seeds)',
      value,
      unit: '×',
      target: { max: 1.1 },
    },
  ];
}

export default async () => [...(await sectors()), ...anyAzimuths()];
