/** Propagation over terrain: a coverage map against SPLAT!, a move of one site, and a study against the same on flat ground. */
import { fromFile } from 'geotiff';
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
/** It gives as many pixels as the tile has samples within 25 km of the mast, which are the points that SPLAT! maps. */
const PIXEL_M = 90;
const PIXELS_TRIED = 2000;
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

/** A worker thread of the backend, which is given `blobs` as it asks for them. */
async function startWorker(blobs) {
  const worker = new Worker(join(ROOT, 'out/main/worker.js'));
  const messages = on(worker, 'message');
  const next = async () => (await messages.next()).value[0];
  await next();
  async function run(task, params) {
    worker.postMessage({ task, params });
    let answer = await next();
    for (; answer.blob; answer = await next()) {
      answer.replyTo.postMessage(Buffer.from(blobs[answer.blob], 'base64'));
      Atomics.store(answer.answered, 0, 1);
      Atomics.notify(answer.answered, 0);
    }
    if (!answer.ok) throw new Error(answer.error.message);
    return answer.value;
  }
  return { run, end: () => worker.terminate() };
}

/** The seconds for each map in turn on one thread. */
async function mapSeconds(area, ...files) {
  const worker = await startWorker(files[0].blobs);
  const seconds = [];
  for (const file of files) {
    const start = performance.now();
    await worker.run('coverageRaster', { scenario: { ...file, blobs: undefined }, area });
    seconds.push((performance.now() - start) / 1000);
  }
  await worker.end();
  return seconds;
}

/** With ITM, the faster of its two models. */
function splatSeconds() {
  const run = (command) => timed('sh', ['-c', `cd "$0" && ${command}`, scratch]).seconds;
  writeFileSync(inScratch('mast.qth'), `mast\n${MAST.latitudeDeg}\n${-MAST.longitudeDeg}\n30 meters\n`);
  writeFileSync(inScratch('mast.lrp'), [15, 0.005, 301, 2000, 5, 1, 0.5, 0.5, ''].join('\n'));
  run(`srtm2sdf -d /dev/null ${TILE}`);
  return run('splat -t mast.qth -L 1.5 -R 25 -metric -olditm -o map');
}

/** A new scenario's three sectors. With its margin, the GeoTIFF of this boundary is as wide as SPLAT!'s map. */
function loneMast() {
  const rows = [0, 120, 240].map(
    (azimuth) => `mast,${MAST.latitudeDeg},${MAST.longitudeDeg},30,${azimuth},2000`,
  );
  writeFileSync(
    inScratch('mast.csv'),
    ['site,latitude,longitude,height_m,azimuth,frequency_mhz', ...rows].join('\n'),
  );
  const points = Array.from({ length: 32 }, (_, k) =>
    [Math.cos, Math.sin].map((wave) => 23_550 * wave((k * Math.PI) / 16)),
  );
  const path = inScratch('mast.json');
  beamplan('import', '--sites', inScratch('mast.csv'), '--realistic', '--out', path);
  writeFileSync(
    path,
    JSON.stringify({ ...JSON.parse(readFileSync(path, 'utf8')), boundary: { polygons: [{ points }] } }),
  );
  beamplan('import', '--into', path, '--terrain', inScratch(TILE), '--realistic', '--out', path);
  return path;
}

/** Of pixels spread over the map's GeoTIFF, the share whose RSRP is within 1 dB of `link`'s. */
async function shareNearLink(path) {
  const { blobs, ...scenario } = JSON.parse(readFileSync(path, 'utf8'));
  const image = await (await fromFile(inScratch('map.tif'))).getImage();
  const [[rsrpDbm], [westM, northM], columns] = [
    await image.readRasters({ samples: [0] }),
    image.getOrigin(),
    image.getWidth(),
  ];
  const worker = await startWorker(blobs);
  let near = 0;
  for (let tried = 0; tried < PIXELS_TRIED; tried++) {
    const pixel = Math.floor(((tried + 0.5) * rsrpDbm.length) / PIXELS_TRIED);
    const to = {
      xM: westM + ((pixel % columns) + 0.5) * PIXEL_M,
      yM: northM - (Math.floor(pixel / columns) + 0.5) * PIXEL_M,
    };
    near += Math.abs((await worker.run('explainLink', { scenario, to })).rsrpDbm - rsrpDbm[pixel]) <= 1;
  }
  await worker.end();
  return near / PIXELS_TRIED;
}

async function againstSplat() {
  if (spawnSync('splat').error) {
    console.log('Skipped the map: SPLAT! is not installed.');
    return [];
  }
  const path = loneMast();
  const own = (...options) =>
    beamplan('coverage', path, '--pixel', PIXEL_M, '--geotiff', inScratch('map.tif'), ...options).seconds;
  const rounds = Array.from({ length: ROUNDS }, () => [splatSeconds(), own('--workers', 1), own()]);
  console.log(
    `SPLAT!, one thread and all cores: ${rounds.map((round) => round.map((s) => s.toFixed(2)).join(', ')).join('; ')} s`,
  );
  const speed = (index) => median(rounds.map((round) => round[0] / round[index]));
  return [
    {
      name: 'The whole of "coverage --geotiff", one thread: speed over SPLAT!',
      value: speed(1),
      unit: '×',
      target: { min: 1 },
    },
    { name: 'The same on all cores', value: speed(2), unit: '×' },
    {
      name: 'Its pixels within 1 dB of "link"',
      value: 100 * (await shareNearLink(path)),
      unit: '%',
      target: { min: 99 },
    },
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

function onAllCores() {
  const map = ['coverage', inScratch('grid.json'), '--pixel', 25, '--geotiff', inScratch('grid.tif')];
  const value = beamplan(...map, '--workers', 1).seconds / beamplan(...map).seconds;
  return { name: '57 cells: the speed of a map on all cores, over one thread', value, unit: '×' };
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
    onAllCores(),
    await movingOneSite(grid),
    studyRatio('the usual schemes'),
    studyRatio('PCUC alone', '--schemes', 'pcuc'),
  ];
}
