import { explainLink } from '@core/analysis/link/link';
import { describeModel, modelWarnings } from '@core/channel/path-loss';
import { normal, uniform } from '@core/channel/random';
import { readDriveTest } from '@core/formats/import/drive-test';
import { fileOfBytes } from '@core/formats/tables/bytes';
import { localPlane } from '@core/geometry/projection';
import { calibrate } from '@core/planning/calibration/calibrate';
import { calibrationSpec, withCalibration } from '@core/planning/calibration/spec';
import { parseScenario, writeScenario } from '@core/scenario/parse';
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
    expect(fit('pathLoss', { rows })).toMatchObject({
      after: { rmseDb: 8 },
      heldOut: { rmseDb: 10, patches: 5 },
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

describe('reading a drive test', () => {
  const read = (text, scenario = network) =>
    readDriveTest({ file: fileOfBytes('log.csv', new TextEncoder().encode(text)), options: {}, scenario });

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

const COVENANT = join(ROOT, '../shared/public/drive-tests/covenant.csv');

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
