/** Propagation over terrain: a coverage map against SPLAT!, a move of one site, and a study against the same on flat ground. */
import { spawnSync } from 'node:child_process';
import { on } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { beamplan, median, ROOT, scratch, timed } from './support/processes.js';

const TILE = 'N44W072.hgt';
/** The middle of the tile, so that SPLAT! needs no other; and the foot of Mount Washington. */
const MAST = { latitudeDeg: 44.5, longitudeDeg: -71.5 };
const HILLS = { latitudeDeg: 44.33, longitudeDeg: -71.4 };
/** As many as the tile has samples within 25 km of the mast, which are the points that SPLAT! maps. */
const MAP_SIDE = 566;
const SPACING_M = 1732;
const STUDY_DROPS = 40;
const ROUNDS = 3;

const inScratch = (name) => join(scratch, name);

/** The real tile where the public files are at hand, and otherwise made-up hills of like height. */
function tileBytes() {
  const real = join(ROOT, '../shared/public/ground', TILE);
  if (existsSync(real)) return readFileSync(real);
  console.log(`${TILE} is not in ../shared/public/ground, so the hills are made up.`);
  const bytes = Buffer.alloc(2 * 1201 * 1201);
  for (let at = 0; at < 1201 * 1201; at++) {
    const [x, y] = [at % 1201, Math.floor(at / 1201)];
    bytes.writeInt16BE(
      Math.round(600 + 300 * Math.sin(x / 31) * Math.cos(y / 23) + 60 * Math.sin((x + y) / 7)),
      2 * at,
    );
  }
  return bytes;
}

/** Writes NAME-flat.json and NAME.json, and returns the second as it is in the file. */
function onTerrain(name, content) {
  const [flat, out] = [inScratch(`${name}-flat.json`), inScratch(`${name}.json`)];
  writeFileSync(flat, JSON.stringify({ format: 'beamplan-scenario', version: 1, ...content }));
  beamplan('import', '--into', flat, '--terrain', inScratch(TILE), '--out', out);
  return JSON.parse(readFileSync(out, 'utf8'));
}

const squareOf = (side, pixelM) => ({
  westM: (-side * pixelM) / 2,
  northM: (side * pixelM) / 2,
  pixelM,
  columns: side,
  rows: side,
});

/** The seconds for each map in turn on a new worker thread, whose start and decoding count towards the first. */
async function mapSeconds(area, ...files) {
  let start = performance.now();
  const worker = new Worker(join(ROOT, 'out/main/worker.js'));
  const messages = on(worker, 'message');
  const next = async () => (await messages.next()).value[0];
  await next();
  const seconds = [];
  for (const { blobs, ...scenario } of files) {
    worker.postMessage({ task: 'coverageRaster', params: { scenario, area } });
    let answer = await next();
    for (; answer.blob; answer = await next()) {
      answer.replyTo.postMessage(Buffer.from(blobs[answer.blob], 'base64'));
      Atomics.store(answer.answered, 0, 1);
      Atomics.notify(answer.answered, 0);
    }
    if (!answer.ok) throw new Error(answer.error.message);
    seconds.push((performance.now() - start) / 1000);
    start = performance.now();
  }
  await worker.terminate();
  return seconds;
}

/** The faster of SPLAT!'s two models, ITM and ITWOM. */
function splatSeconds() {
  const run = (command) => timed('sh', ['-c', `cd "$0" && ${command}`, scratch]).seconds;
  writeFileSync(inScratch('mast.qth'), `mast\n${MAST.latitudeDeg}\n${-MAST.longitudeDeg}\n30 meters\n`);
  writeFileSync(inScratch('mast.lrp'), [15, 0.005, 301, 2000, 5, 1, 0.5, 0.5, ''].join('\n'));
  run(`srtm2sdf -d /dev/null ${TILE}`);
  return Math.min(
    ...['-olditm', ''].map((model) => run(`splat -t mast.qth -L 1.5 -R 25 -metric ${model} -o map`)),
  );
}

async function againstSplat() {
  if (spawnSync('splat').error) {
    console.log('Skipped the map: SPLAT! is not installed.');
    return [];
  }
  const scenario = onTerrain('mast', {
    origin: MAST,
    sites: [{ id: 'mast', xM: 0, yM: 0, cells: [{ id: 'cell', heightM: 30 }] }],
    // With its margin, the GeoTIFF of this area is the same map.
    areas: [{ id: 'map', shape: { type: 'circle', xM: 0, yM: 0, radiusM: 23_550 } }],
  });
  const peerSeconds = splatSeconds();
  const figures = [];
  for (const stepM of [30, 90]) {
    scenario.radio.pathLoss.stepM = stepM;
    const [seconds] = await mapSeconds(squareOf(MAP_SIDE, 90), scenario);
    console.log(`Profile step ${stepM} m: ${seconds.toFixed(2)} s, and SPLAT! ${peerSeconds.toFixed(2)} s`);
    const name = `25 km map at 90 m, profile step ${stepM} m: speed over SPLAT!`;
    figures.push({
      name,
      value: peerSeconds / seconds,
      unit: '×',
      ...(stepM === 90 && { target: { min: 1 } }),
    });
  }
  writeFileSync(inScratch('mast.json'), JSON.stringify(scenario));
  const options = ['--samples', 1, '--pixel', 90, '--geotiff', inScratch('map.tif')];
  const value = peerSeconds / beamplan('coverage', inScratch('mast.json'), ...options).seconds;
  return [
    ...figures,
    { name: 'The whole of "coverage --geotiff", profile step 90 m: speed over SPLAT!', value, unit: '×' },
  ];
}

/** The 19 three-sector sites of the 3GPP example, at the spacing of its rural layout. */
function ruralGrid() {
  const { sites, grid } = JSON.parse(
    readFileSync(join(ROOT, 'resources/examples/3gpp-uma-6ghz.json'), 'utf8'),
  );
  const scale = SPACING_M / grid.isdM;
  const sector = {
    antennas: 12,
    budgetW: 40,
    heightM: 35,
    antenna: { type: '3gpp', elements: 8, electricalTiltDeg: 3 },
  };
  return {
    origin: HILLS,
    grid: { isdM: SPACING_M },
    association: 'strongest',
    radio: { noiseFigureDb: 7, pathLoss: { model: '3gpp-rma' } },
    randomUsers: { perCell: 10, pinned: false },
    sites: sites.map(({ id, xM, yM, cells }) => ({
      id,
      xM: xM * scale,
      yM: yM * scale,
      cells: cells.map(({ id, azimuthDeg }) => ({ id, azimuthDeg, ...sector })),
    })),
  };
}

async function movingOneSite(scenario) {
  const moved = (byM) => ({ ...scenario, sites: scenario.sites.with(0, { ...scenario.sites[0], xM: byM }) });
  const elsewhere = { ...scenario, radio: { ...scenario.radio, carrierGHz: 2.1 } };
  const [, all, one, none] = await mapSeconds(squareOf(150, 60), elsewhere, scenario, moved(100), moved(100));
  console.log(
    `A map: ${all.toFixed(2)} s anew, ${one.toFixed(2)} s after a move, ${none.toFixed(2)} s unchanged`,
  );
  return { name: '57 cells: a map after moving one site, over a new map', value: one / all, unit: '×' };
}

function studyRatio(label, ...options) {
  const cpuSeconds = (name) =>
    beamplan('run', inScratch(name), '--drops', STUDY_DROPS, '--workers', 1, ...options).cpuSeconds;
  const rounds = Array.from({ length: ROUNDS }, () => ['grid-flat.json', 'grid.json'].map(cpuSeconds));
  console.log(
    `${label}, flat and on terrain: ${rounds.map((pair) => pair.map((s) => s.toFixed(2)).join(' and ')).join('; ')} s`,
  );
  return {
    name: `57 cells, ${label}: a study on terrain over flat ground`,
    value: median(rounds.map(([flat, hills]) => hills / flat)),
    unit: '×',
    target: { max: 2 },
  };
}

export default async function terrain() {
  writeFileSync(inScratch(TILE), tileBytes());
  const grid = onTerrain('grid', ruralGrid());
  return [
    ...(await againstSplat()),
    await movingOneSite(grid),
    studyRatio('the usual schemes'),
    studyRatio('PCUC alone', '--schemes', 'pcuc'),
  ];
}
