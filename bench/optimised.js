/** The three searches against their NumPy peer, on the peer's own drops: drops served, power, and processor time. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { geometricMean } from 'simple-statistics';
import { build } from 'vite';
import { python } from './support/peers.js';
import { scratch } from './support/processes.js';

const CELLS = 7;
const BUDGET_W = 20;
const BANDWIDTH_MHZ = 10;
/** The first passes over the drops warm the compiler up. */
const PASSES = 6;
const KINDS = [
  { users: 12, antennas: 12, rateMbps: 1.4, spread: 'rayleigh', drops: 8 },
  { users: 8, antennas: 8, rateMbps: 4, spread: 10, drops: 12 },
  { users: 8, antennas: 8, rateMbps: 7, spread: 10, drops: 12 },
  { users: 12, antennas: 4, rateMbps: 2.4, spread: 10, drops: 8 },
];

/** The peer's users join a different cell in each drop, which a channel file cannot say. So the engine is called directly. */
async function loadEngine() {
  const ssr = join(import.meta.dirname, '../src/core/solver/engine.ts');
  const rollupOptions = { output: { entryFileNames: 'engine.mjs' } };
  await build({
    configFile: false,
    logLevel: 'error',
    build: { ssr, outDir: scratch, emptyOutDir: false, rollupOptions },
  });
  return (await import(pathToFileURL(join(scratch, 'engine.mjs')))).createFastEngine();
}

function runPeer({ users, antennas, rateMbps, spread, drops }) {
  const file = join(scratch, 'priced-channels');
  const script = join(import.meta.dirname, 'support/solve_priced.py');
  const { userCells, schemes } = JSON.parse(
    python(script, file, drops, users, antennas, rateMbps, spread).stdout,
  );
  const channels = new Float64Array(new Uint8Array(readFileSync(file)).buffer);
  const problems = userCells.map((userCell, drop) => ({
    channels: {
      read(cell, out) {
        for (const user of userCell.keys()) {
          const at = 2 * antennas * ((drop * userCell.length + user) * CELLS + cell);
          out.set(channels.subarray(at, at + 2 * antennas), 2 * antennas * user);
        }
      },
    },
    userCell: Int32Array.from(userCell),
    sinrTarget: Float64Array.from(userCell, () => 2 ** (rateMbps / BANDWIDTH_MHZ) - 1),
    antennas: new Int32Array(CELLS).fill(antennas),
    budgetW: new Float64Array(CELLS).fill(BUDGET_W),
    noiseW: 1,
    alpha: 0.5,
    maxClusterSize: null,
  }));
  return { problems, schemes };
}

/** Each drop's total, or null where it loses a user, and the least processor time of a pass. */
function runOurs(engine, problems, scheme) {
  const passes = Array.from({ length: PASSES }, () => {
    const start = process.cpuUsage();
    const totalsW = problems.map((problem) => {
      engine.load(problem);
      const { outages, totalPowerW } = engine.summarise(scheme);
      return outages.length === 0 ? totalPowerW : null;
    });
    const { user, system } = process.cpuUsage(start);
    return { totalsW, seconds: (user + system) / 1e6 };
  });
  return passes.sort((a, b) => a.seconds - b.seconds)[0];
}

export default async function optimised() {
  const engine = await loadEngine();
  const rows = KINDS.flatMap((kind) => {
    const { problems, schemes } = runPeer(kind);
    return Object.entries(schemes).map(([scheme, peer]) => {
      const ours = runOurs(engine, problems, scheme);
      const ratios = ours.totalsW.flatMap((totalW, drop) =>
        totalW && peer.totalsW[drop] ? totalW / peer.totalsW[drop] : [],
      );
      return {
        network: `${kind.users} users, ${kind.antennas} antennas, ${kind.rateMbps} Mbit/s`,
        scheme,
        served: ours.totalsW.filter(Boolean).length,
        'peer served': peer.totalsW.filter(Boolean).length,
        power: Number(geometricMean(ratios).toFixed(6)),
        ms: Number(((1000 * ours.seconds) / kind.drops).toFixed(2)),
        speed: Math.round(peer.seconds / ours.seconds),
      };
    });
  });
  console.table(rows);
  return [...Map.groupBy(rows, ({ scheme }) => scheme)].flatMap(([scheme, own]) => {
    const worst = (pick, figure) => pick(...own.map(figure));
    return [
      [
        'drops served beyond the peer',
        worst(Math.min, (row) => row.served - row['peer served']),
        'drops',
        { min: 0 },
      ],
      ['power over the peer’s', worst(Math.max, (row) => row.power), 'times', { max: 1 }],
      ['speed over the peer’s', worst(Math.min, (row) => row.speed), 'times', { min: 30 }],
    ].map(([name, value, unit, target]) => ({
      name: `${scheme}, ${name}, worst network`,
      value,
      unit,
      target,
    }));
  });
}
