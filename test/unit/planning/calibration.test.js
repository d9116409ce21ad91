import { explainLink } from '@core/analysis/link/link';
import { Links } from '@core/channel/links';
import { describeModel, modelWarnings } from '@core/channel/path-loss';
import { normal, uniform } from '@core/channel/random';
import { Terminal } from '@core/channel/terminal';
import { readDriveTest } from '@core/formats/import/drive-test';
import { fileOfBytes } from '@core/formats/tables/bytes';
import { localPlane } from '@core/geometry/projection';
import { calibrate } from '@core/planning/calibration/calibrate';
import { calibrationSpec, withCalibration } from '@core/planning/calibration/spec';
import { carrierView } from '@core/scenario/carriers';
import { parseScenario, writeScenario } from '@core/scenario/parse';
import { produce } from 'immer';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ROOT, runCli, runCliJson, scratchFolder } from '../../support/cli.js';

const ORIGIN = { latitudeDeg: 47, longitudeDeg: 8 };
const scenarioOf = (fields) => parseScenario({ format: 'beamplan-scenario', version: 1, ...fields });
const sector = (id, azimuthDeg) => ({ id, azimuthDeg, budgetW: 20, antenna: { type: '3gpp' } });
const network = scenarioOf({
  origin: ORIGIN,
  radio: { pathLoss: { model: 'log-distance', referenceLossDb: 120, exponent: 3 } },
  sites: [
    { id: 's', name: 'Mill', xM: 0, yM: 0, cells: [sector('a', 0), sector('b', 120), sector('c', 240)] },
  ],
});
const TWO_CARRIERS = scenarioOf({
  radio: network.radio,
  carriers: [0.806, 1.8425].map((carrierGHz, k) => ({
    id: ['L800', 'L1800'][k],
    carrierGHz,
    bandwidthMHz: 10,
  })),
  sites: [
    { id: 'a', xM: 0, yM: 0, cells: ['L800', 'L1800'].map((carrier) => ({ id: `a-${carrier}`, carrier })) },
  ],
});
const linkTo = (scenario, xM, yM, cell) => explainLink({ scenario, cell, to: { xM, yM } });

/** The truth is 126 dB at 1 km and 38 dB a decade, with 6 dB of shadowing. */
const TRUTH = Array.from({ length: 1500 }, (_, index) => {
  const [distanceM, angle] = [100 * 30 ** uniform(index, 7, 1), 2 * Math.PI * uniform(index, 7, 2)];
  const [xM, yM] = [distanceM * Math.sin(angle), distanceM * Math.cos(angle)];
  const { cell, antennaGainDbi } = linkTo(network, xM, yM);
  const pathLoss = 126 + 38 * Math.log10(distanceM / 1000) + 6 * normal(index, 7, 3);
  const receivedPower = 43.01 + antennaGainDbi - pathLoss;
  const rsrp = receivedPower - 10 * Math.log10(600);
  return { xM, yM, cell, pathLoss, couplingLoss: pathLoss - antennaGainDbi, receivedPower, rsrp };
});

function fit(
  quantity,
  { rows = TRUTH, value = (row) => row[quantity], scenario = network, ...choices } = {},
) {
  const samples = rows.map((row) => [row.xM, row.yM, value(row), null]);
  return calibrate(calibrationSpec(scenario, { name: 'drive.csv', quantity, samples }, choices));
}

const lossesOf = (result) =>
  [200, 2000].map((distanceM) => linkTo(withCalibration(network, result), 0, distanceM).pathLossDb);

function expectTruth(result) {
  const [near, far] = lossesOf(result);
  expect(Math.abs(near - 99.44)).toBeLessThan(0.8);
  expect(Math.abs(far - 137.44)).toBeLessThan(0.8);
  expect(Math.abs(result.shadowingDb - 6)).toBeLessThan(0.4);
}

describe('the fit', () => {
  test.each(['pathLoss', 'couplingLoss', 'receivedPower', 'rsrp'])(
    'finds the true law from %s',
    (quantity) => {
      const result = fit(quantity);
      expectTruth(result);
      expect(result).toMatchObject({ samples: 1500, floor: null, warnings: [], after: { biasDb: 0 } });
      expect(result.before.rmseDb).toBeGreaterThan(7);
      expect(result.heldOut.rmseDb).toBeGreaterThan(result.after.rmseDb);
    },
  );

  test('takes a floor for a bound, where taking it for a measurement would bend the law', () => {
    const value = ({ receivedPower }) => Math.max(Math.round(receivedPower), -78);
    const result = fit('receivedPower', { value });
    expect(result.floor.value).toBe(-78);
    expect(result.floor.samples).toBeGreaterThan(300);
    expectTruth(result);
    expect(lossesOf(fit('receivedPower', { value, floor: 'none' }))[1]).toBeLessThan(133);
  });

  test('sees a floor where the readings end without thinning out', () => {
    const rows = TRUTH.filter(({ receivedPower }) => receivedPower > -78.5);
    expect(fit('receivedPower', { rows, value: (row) => Math.round(row.receivedPower) }).floor.value).toBe(
      -78,
    );
  });

  test('sees no floor in whole decibels alone', () => {
    expect(fit('rsrp', { value: ({ rsrp }) => Math.round(rsrp) }).floor).toBeNull();
  });

  test('counts a long wait on one spot once', () => {
    const waiting = Array(3000).fill({ xM: 501, yM: 501, pathLoss: 160 });
    const result = fit('pathLoss', { rows: [...TRUTH, ...waiting] });
    expect(result).toMatchObject({ samples: 4500, floor: null });
    expectTruth(result);
  });

  test('bounds the slope, and fits none at one distance', () => {
    const rising = fit('pathLoss', { value: (row) => 250 - row.pathLoss });
    expect(rising.calibration.slopeDbPerDecade).toBe(-20);
    expect(rising.warnings.join()).toMatch(/held at its bound/);
    const ring = fit('pathLoss', {
      rows: TRUTH.filter(({ xM, yM }) => Math.abs(Math.hypot(xM, yM) - 900) < 150),
    });
    expect(ring.calibration.slopeDbPerDecade).toBe(0);
  });

  test('shows on held-out ground what one district cannot tell of another', () => {
    const rows = TRUTH.slice(0, 500).map((_, index) => {
      const district = index % 5;
      const [xM, yM] = [
        1010 + 7 * Math.floor(index / 50),
        210 + 200 * district + 7 * (Math.floor(index / 5) % 10),
      ];
      return { xM, yM, pathLoss: 120 + 30 * Math.log10(Math.hypot(xM, yM) / 1000) + (district ? 0 : 20) };
    });
    // One district lies 20 dB off: the others' fit misses it by 20, and each of them is missed by 5.
    expect(fit('pathLoss', { rows, cell: 'a' })).toMatchObject({
      shadowingDb: 8,
      heldOut: { rmseDb: expect.closeTo(10, 0), patches: 5 },
    });
  });

  test('replaces an earlier calibration, and is named wherever the model is', () => {
    const first = fit('pathLoss');
    const scenario = parseScenario(JSON.parse(writeScenario(withCalibration(network, first))));
    const second = fit('pathLoss', { scenario });
    expect(second.calibration).toEqual(first.calibration);
    expect(second.before.rmseDb).toBeCloseTo(first.after.rmseDb, 1);
    expect(describeModel(scenario)).toMatch(/calibrated against drive\.csv \(\+4\.\d dB at/);
    expect(modelWarnings(scenario)).toEqual([]);
    expect(modelWarnings({ ...scenario, radio: { ...scenario.radio, carrierGHz: 3.5 } }).join()).toMatch(
      /fitted on .* 2 GHz/,
    );
    expect(linkTo(scenario, 0, 30_000).calibrationDb).toBeCloseTo(linkTo(scenario, 0, 3000).calibrationDb, 1);
  });

  test('refuses too few spots', () => {
    expect(() => fit('pathLoss', { rows: TRUTH.slice(0, 9) })).toThrow('gives 9 spots, and a fit needs 10');
  });
});

describe('cells and routes', () => {
  const MASTS = { a: [0, 0], b: [3000, 0], c: [0, 3000], few: [3000, 3000] };
  const masts = scenarioOf({
    radio: network.radio,
    sites: Object.entries(MASTS).map(([id, [xM, yM]]) => ({ id, xM, yM, cells: [sector(`${id}1`, 0)] })),
  });
  /** Samples of one mast at places relative to it, that much over the model. */
  const measure = (id, places, extraDb) =>
    places.map(([east, north], index) => [
      MASTS[id][0] + east,
      MASTS[id][1] + north,
      120 + 30 * Math.log10(Math.hypot(east, north, 23.5) / 1000) + extraDb(east, index),
      id,
    ]);
  const fitTo = (samples, scenario = masts, carrier = undefined) =>
    calibrate(calibrationSpec(scenario, { name: 'drive.csv', quantity: 'pathLoss', samples, carrier }));
  const addedDb = (scenario, cell, xM, yM, plain = masts) =>
    linkTo(scenario, xM, yM, cell).pathLossDb - linkTo(plain, xM, yM, cell).pathLossDb;
  const scattered = TRUTH.slice(0, 300).map(({ xM, yM }) => [xM, yM]);

  test('a cell gets its own offset, less of it on little ground, and keeps no noise', () => {
    const noisy = (db) => (_, index) => db + 6 * normal(index, db, 3);
    const result = fitTo([
      ...Object.entries({ a: -4, b: 0, c: 4 }).flatMap(([id, db]) => measure(id, scattered, noisy(db))),
      ...measure(
        'few',
        [
          [510, 510],
          [520, 520],
        ],
        () => 10,
      ),
    ]);
    const { offsetDb, cells } = result.calibration;
    const totalsDb = cells.map((cell) => offsetDb + cell.offsetDb);
    [-4, 0, 4].forEach((db, cell) => expect(Math.abs(totalsDb[cell] - db)).toBeLessThan(1));
    expect(totalsDb[3]).toBeGreaterThan(2);
    expect(totalsDb[3]).toBeLessThan(6);
    expect(cells.some(({ residuals }) => residuals)).toBe(false);
    expect(result.unmeasured.sites).toBe(4);
    expect(result.unmeasured.rmseDb).toBeGreaterThan(result.heldOut.rmseDb + 1);
  });

  test('the map follows the route and fades from it; a tilt keeps that, and a move does not', () => {
    const road = Array.from({ length: 400 }, (_, step) => [8 * step - 1600, 1000]);
    const wave = (db) => (east) => db + 8 * Math.sin((east * Math.PI) / 400);
    const result = fitTo([...measure('a', road, wave(6)), ...measure('b', road, wave(-6))]);
    const fitted = parseScenario(JSON.parse(writeScenario(withCalibration(masts, result))));
    expect(Math.abs(addedDb(fitted, 'a1', 200, 1000) - 14)).toBeLessThan(0.7);
    expect(Math.abs(addedDb(fitted, 'a1', -200, 1000) + 2)).toBeLessThan(0.7);
    expect(Math.abs(addedDb(fitted, 'a1', 200, 1300) - 6)).toBeLessThan(0.7);
    expect(Math.abs(addedDb(fitted, 'c1', 200, 1000))).toBeLessThan(0.7);
    const afterEdit = (edit) => {
      const [edited, plain] = [fitted, masts].map((each) =>
        produce(each, ({ sites }) => void edit(sites[0])),
      );
      return addedDb(edited, 'a1', 200, 1000, plain);
    };
    expect(afterEdit(({ cells }) => (cells[0].downtiltDeg = 8))).toBeCloseTo(
      addedDb(fitted, 'a1', 200, 1000),
    );
    expect(Math.abs(afterEdit((site) => (site.xM += 30)))).toBeLessThan(0.7);
  });

  test('the range of the kriging follows how far the residuals stay alike', () => {
    const streets = Array.from({ length: 2400 }, (_, at) => [
      20 * (at % 80) - 800,
      1000 - 20 * Math.floor(at / 80),
    ]);
    const [short, long] = [250, 1600].map((periodM) =>
      fitTo(measure('a', streets, (east) => 8 * Math.sin((2 * Math.PI * east) / periodM))),
    );
    expect([short, long].map(({ calibration }) => calibration.cells[0].nodeM)).toEqual([undefined, 40]);
    const fitted = parseScenario(JSON.parse(writeScenario(withCalibration(masts, long))));
    const [on, off] = [800, 1500].map((yM) => addedDb(fitted, 'a1', 400, yM));
    expect(Math.abs(on - 8)).toBeLessThan(0.5);
    expect(Math.abs(off)).toBeLessThan(0.5);
  });

  test('one carrier is fitted at a time, and the others stay as they are', () => {
    const result = fitTo(
      measure('a', scattered, () => 7),
      TWO_CARRIERS,
      'L1800',
    );
    const fitted = withCalibration(TWO_CARRIERS, result);
    const lossDb = (scenario, id) => {
      const links = new Links(carrierView(scenario, id).scenario, 'mean');
      links.trace(Object.assign(new Terminal(scenario.radio), { xM: 0, yM: 1000 }));
      return [-links.gainDb[0], links.shadowingDb[0]];
    };
    expect(lossDb(fitted, 'L1800')).toEqual([expect.closeTo(127, 0), result.shadowingDb]);
    expect(lossDb(fitted, 'L800')).toEqual(lossDb(TWO_CARRIERS, 'L800'));
    expect(modelWarnings(fitted)).toEqual([]);
  });
});

describe('logs as phones write them', () => {
  const fixture = (name) => readFileSync(join(ROOT, 'test/fixtures/drive-tests', name));
  async function fitLog(name, options = {}, sites = 'one-mast.json') {
    const scenario = parseScenario(JSON.parse(fixture(sites)));
    const { driveTest } = await readDriveTest({ file: fileOfBytes(name, fixture(name)), options, scenario });
    return calibrate(calibrationSpec(scenario, driveTest));
  }

  test.each([
    ['neighbours.csv', 0, /80 rows of neighbouring cells/],
    ['level-is-rsrp.txt', -15, /"Level" was read as RSRP/],
    ['bands-mixed.csv', 0, /20 rows at 800 MHz/],
    ['placeholder-readings.csv', 0, /5 samples of −164.0 dBm/],
    ['site-column.csv', 0, /"BTS_ID" holds the scenario’s cells or sites/, 'two-masts.json'],
  ])('%s has a bias of %d dB', async (name, biasDb, warning, sites = undefined) => {
    const result = await fitLog(name, {}, sites);
    expect(Math.abs(result.before.biasDb - biasDb)).toBeLessThan(0.5);
    expect(result.shadowingDb).toBeLessThan(3.6);
    expect(result.warnings).toEqual([
      expect.stringMatching(warning),
      expect.stringContaining('rests on only'),
    ]);
  });

  test('an unread column that explains the error is named', async () => {
    const options = { byRole: { measurements: { columns: { frequency: null } } } };
    expect((await fitLog('bands-mixed.csv', options)).warnings[0]).toMatch(
      /"EARFCN" was not read.* 12\.0 dB weaker/,
    );
  });

  test('a repeated reading far from all others is a placeholder, unless it is the stated floor', () => {
    const value = ({ receivedPower, xM }) => (Math.round(xM) % 10 === 0 ? -140 : receivedPower);
    expectTruth(fit('receivedPower', { value }));
    expect(fit('receivedPower', { value, floor: -140 }).floor.samples).toBeGreaterThan(100);
  });
});

describe('reading a drive test', () => {
  const read = (text, scenario = network, options = {}) =>
    readDriveTest({ file: fileOfBytes('log.csv', new TextEncoder().encode(text)), options, scenario });

  test('takes the serving cell’s RSRP, and names what it leaves out', async () => {
    const { driveTest, notes, badRows, tables } = await read(
      [
        'Time;Lat;Lon;Serving cell;Neighbour RSRP;Serving RSRP (dBm);RSSI',
        '1;47,001;8,0;A;-70;-91,5;-60',
        '2;47,001;8,0;mill;-70;-92;-60',
        '3;47,001;8,0;x9;-70;-93;-60',
        '4;47,001;8,0;a;-70;;-60',
        '5;47,001;8,0;a;-70;2147483647;-60',
      ].join('\n'),
    );
    expect(driveTest.quantity).toBe('rsrp');
    expect(driveTest.samples.map(([, yM, ...rest]) => [Math.round(yM), ...rest])).toEqual([
      [111, -91.5, 'a'],
      [111, -92, 's'],
    ]);
    expect(notes.map(({ text }) => text).join()).toMatch(
      /not "RSSI".*lacks, such as "x9".*without a measurement/,
    );
    expect(badRows).toHaveLength(1);
    expect(tables[0].unread).toEqual(['Time', 'Neighbour RSRP', 'RSSI']);
  });

  test.each([
    [
      'the commonest band',
      'x,y,band,rsrp\n90,0,B3,-71\n90,0,B20,-72\n80,0,B3,-73',
      undefined,
      'L1800',
      [-71, -73],
    ],
    ['the chosen carrier', 'x,y,band,rsrp\n90,0,B3,-71\n90,0,B20,-72\n80,0,B3,-73', 'L800', 'L800', [-72]],
    ['its cells’ carrier', 'x,y,cell,rsrp\n90,0,a-L1800,-71\n90,0,a,-72', undefined, 'L1800', [-71, -72]],
    ['rows by their role', 'x,y,kind,rsrp\n90,0,Serving,-71\n90,0,Neighbor 1,-72', 'L800', 'L800', [-71]],
    ['4G but not 3G', 'x,y,net,level\n90,0,LTE,-71\n90,0,HSPA+,-72', 'L800', 'L800', [-71]],
  ])('keeps %s', async (_, text, chosen, carrier, values) => {
    const { driveTest } = await read(text, TWO_CARRIERS, { crs: 'local', carrier: chosen });
    expect([driveTest.carrier, driveTest.samples.map(([, , value]) => value)]).toEqual([carrier, values]);
  });

  test.each([
    [
      'which carrier',
      'lat,lon,rsrp\n47.01,8.01,-90',
      { ...TWO_CARRIERS, origin: ORIGIN },
      /which carrier was measured/,
    ],
    ['another band', 'lat,lon,earfcn,rsrp\n47.01,8.01,6300,-90', network, /no row on the scenario’s carrier/],
    ['no measurement', 'lat,lon,speed\n47.01,8.01,3', network, /which column holds the RSRP/],
    [
      'only unknown cells',
      'lat,lon,cell,rsrp\n47.01,8.01,311,-90',
      network,
      /names none of the scenario’s cells/,
    ],
    ['swapped coordinates', 'lat,lon,rsrp\n8.01,47.01,-90', network, /look swapped/],
    [
      'a scenario with no place',
      'lat,lon,rsrp\n47.01,8.01,-90',
      { ...network, origin: null },
      /the scenario has none/,
    ],
  ])('asks about %s', async (_, text, scenario, question) => {
    expect((await read(text, scenario)).question.text).toMatch(question);
  });
});

test('calibrate writes a scenario whose links follow the measurements', async () => {
  const cwd = scratchFolder();
  const plane = localPlane(ORIGIN);
  const lines = TRUTH.map(({ xM, yM, cell, rsrp }) => [...plane.toLonLat([xM, yM]), cell, rsrp].join());
  writeFileSync(join(cwd, 'net.json'), writeScenario(network));
  writeFileSync(join(cwd, 'log.csv'), ['longitude,latitude,cell,rsrp', ...lines].join('\n'));
  const command = ['calibrate', 'net.json', '--measurements', 'log.csv', '--out'];
  expectTruth(await runCliJson([...command, 'fit.json', '--csv', 'spots.csv', '--pdf', 'fit.pdf'], { cwd }));
  const { pathLossDb } = await runCliJson(['link', 'fit.json', '--at', '0,1000'], { cwd });
  expect(Math.abs(pathLossDb - 126)).toBeLessThan(0.5);
  expect(readFileSync(join(cwd, 'spots.csv'), 'utf8')).toContain('error_after_dB');
  expect((await runCli([...command, 'log.csv'], { cwd })).status).toBe(2);
});

const PUBLIC = join(ROOT, '../shared/public/drive-tests');
const COVENANT = join(PUBLIC, 'covenant.csv');

test.skipIf(!existsSync(COVENANT))('a public drive test is fitted to its own scatter', async () => {
  const scenario = scenarioOf({
    origin: { latitudeDeg: 6.675086, longitudeDeg: 3.162853 },
    radio: { carrierGHz: 1.8, pathLoss: { model: '3gpp-uma', lineOfSight: 'never' } },
    sites: [{ id: 's', xM: 0, yM: 0, cells: [{ id: 'c', heightM: 30 }] }],
  });
  const file = fileOfBytes('covenant.csv', readFileSync(COVENANT));
  const { driveTest } = await readDriveTest({ file, options: {}, scenario });
  const { before, heldOut } = calibrate(calibrationSpec(scenario, driveTest));
  expect(before.rmseDb).toBeGreaterThan(20);
  expect(heldOut.rmseDb).toBeLessThan(9);
});

test.skipIf(!existsSync(PUBLIC))(
  'Boulder is within 8 dB before a fit, and 3.8 dB on held-out ground after',
  async () => {
    const cwd = scratchFolder();
    const [sites, terrain, log] = ['transmitters.csv', 'terrain.tif', 'measurements.csv'].map((name) =>
      join(PUBLIC, 'boulder', name),
    );
    await runCliJson(['import', '--sites', sites, '--terrain', terrain, '--realistic', '--out', 'b.json'], {
      cwd,
    });
    const { samples, before, heldOut } = await runCliJson(
      ['calibrate', 'b.json', '--measurements', log, '--height', '3'],
      { cwd },
    );
    expect(samples).toBeGreaterThan(1500);
    expect(before.rmseDb).toBeLessThan(8);
    expect(heldOut.rmseDb).toBeLessThan(3.8);
  },
);
