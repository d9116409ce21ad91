import { beamShape } from '@core/channel/beam-shape';
import { createDropSource } from '../../support/drops.js';
import { Fading } from '@core/channel/fading';
import { cellElectricalW } from '@core/scenario/consumption';
import { withEquipment } from '@core/scenario/equipment';
import { describe, expect, test } from 'vitest';
import { mean, scenarioOf, site, times } from './support.js';

const RADIANS = Math.PI / 180;
const MAST_M = 200;
const PLAIN_SIGHT = {
  model: 'local-scattering',
  angularSpreadDeg: 0,
  elevationSpreadDeg: 0,
  ricianFactorDb: 60,
};

/** A user 300 m from the panel, at a bearing and a depression. */
function userAt(id, bearingDeg, downDeg) {
  const groundM = 300 * Math.cos(downDeg * RADIANS);
  const [xM, yM] = [Math.sin, Math.cos].map((part) => groundM * part(bearingDeg * RADIANS));
  return { id, xM, yM, heightM: MAST_M - 300 * Math.sin(downDeg * RADIANS) };
}

function panelScenario({ array, users, fading = PLAIN_SIGHT, cell }) {
  const antennas = array.columns * (array.rows ?? 1) * (array.polarisations ?? 1);
  return scenarioOf({
    radio: { fading, shadowingDb: 0 },
    sites: [site('s', 0, 0, [{ antennas, array, heightM: MAST_M, ...cell }])],
    users,
  });
}

/** Each user's channel at unit large-scale gain. */
function channelsOf(setting) {
  const scenario = panelScenario(setting);
  const users = createDropSource(scenario).users(1, 0);
  const all = new Fading(scenario).ofCell(0, users, new Float64Array(users.length).fill(1), null);
  const width = all.length / users.length;
  return users.map((_, user) => [...all.subarray(user * width, (user + 1) * width)]);
}

/** g[a] times the conjugate of h[b]. */
const product = (g, a, h, b) => [
  g[2 * a] * h[2 * b] + g[2 * a + 1] * h[2 * b + 1],
  g[2 * a + 1] * h[2 * b] - g[2 * a] * h[2 * b + 1],
];

/** At g, of the unit beam matched to h, over one port's. */
function beamGainDb(g, h) {
  const terms = times(g.length / 2, (port) => product(g, port, h, port));
  const sum = [0, 1].map((part) => mean(terms.map((term) => term[part])) * terms.length);
  return 20 * Math.log10(Math.hypot(...sum) / Math.hypot(...h) / Math.hypot(g[0], g[1]));
}

test.each([
  [0, 0, 18.0618],
  [10, 0, 9.6566],
  [0, 5, 16.2772],
  [10, 5, 7.9544],
])('ITU-R M.2101: an 8 × 8 beam aimed %i° aside and %i° down gains %f dB at boresight', (aside, down, dB) => {
  const users = [userAt('boresight', 0, 0), userAt('aim', aside, down)];
  const [boresight, aim] = channelsOf({ array: { columns: 8, rows: 8 }, users });
  expect(beamGainDb(boresight, aim)).toBeCloseTo(dB, 2);
});

test('phases follow the angles in the frame of the turned and tilted panel, with row 0 lowest', () => {
  const [g, ahead] = channelsOf({
    array: { columns: 3, rows: 2, polarisations: 2, rowSpacingWavelengths: 2.1 },
    cell: { azimuthDeg: 100, downtiltDeg: 12 },
    users: [userAt('u', 130, 15), userAt('ahead', 100, 12)],
  });
  const [tilt, aside, down] = [12, 30, 15].map((deg) => deg * RADIANS);
  const right = Math.sin(aside) * Math.cos(down);
  const up = Math.cos(aside) * Math.cos(down) * Math.sin(tilt) - Math.sin(down) * Math.cos(tilt);
  for (let port = 0; port < 12; port++) {
    const first = port < 6 ? 0 : 6;
    const phase = Math.PI * (port % 3) * right + 2 * Math.PI * 2.1 * Math.floor((port - first) / 3) * up;
    const [re, im] = product(g, port, g, first);
    expect(Math.hypot(re - Math.cos(phase), im - Math.sin(phase))).toBeLessThan(0.01);
    expect(product(ahead, port, ahead, first)[0]).toBeCloseTo(1, 1);
  }
});

test.each([undefined, 5])('rays spread by %s° in elevation, and polarisations fade apart', (spreadDeg) => {
  const channels = channelsOf({
    array: { columns: 1, rows: 2, polarisations: 2, rowSpacingWavelengths: 3.2 },
    fading: { model: 'local-scattering', elevationSpreadDeg: spreadDeg },
    users: times(8000, (index) => userAt(`u${index}`, 0, 0)),
  });
  const correlation = (a, b) =>
    Math.hypot(...[0, 1].map((part) => mean(channels.map((g) => product(g, a, g, b)[part]))));
  const ofRows = Math.exp(-((2 * Math.PI * 3.2 * (spreadDeg ?? 2) * RADIANS) ** 2) / 2);
  // prettier-ignore
  for (const [a, b, expected] of [[0, 0, 1], [3, 3, 1], [1, 0, ofRows], [3, 2, ofRows], [2, 0, 0], [3, 0, 0]])
    expect(Math.abs(correlation(a, b) - expected), `ports ${a} and ${b}`).toBeLessThan(0.04);
});

test.each([
  ['rayleigh', { columns: 3, rows: 2, polarisations: 2 }],
  ['local-scattering', { columns: 3, rows: 2, polarisations: 2 }],
  ['local-scattering', undefined],
])('under %s, one link alone fades as it does among all', (model, array) => {
  const cells = [{ antennas: 5 }, { antennas: 12, array, azimuthDeg: 50, downtiltDeg: 6 }];
  const scenario = scenarioOf({
    radio: { fading: { model }, shadowing: 'per-antenna' },
    sites: [site('s', 0, 0, cells)],
    users: times(4, (index) => userAt(`u${index}`, 20 * index, 40)),
  });
  const users = createDropSource(scenario).users(3, 7);
  const [amplitude, shadowingDb] = [0.5, 2].map((from) => Float64Array.from(times(8, (at) => from + at)));
  const all = new Float64Array(4 * 24);
  new Fading(scenario).channels(users, amplitude, shadowingDb).read(1, all);
  const alone = new Fading(scenario).ofCell(1, [users[2]], amplitude.slice(6, 7), shadowingDb.slice(6, 7));
  expect(alone).toEqual(all.slice(48, 72));
});

describe('equipment', () => {
  const plain = scenarioOf({ sites: [site('s', 0, 0, [{ azimuthDeg: 40, downtiltDeg: 6 }])] }).sites[0];

  test.each([
    ['2T2R', 2, 330, 423.6, 223],
    ['4T4R', 4, 348, 535.2, 234],
    ['8T8R', 8, 493, 965, 390],
    ['32T32R', 32, 597, 1111, 477],
    ['64T64R', 64, 712, 1294, 550],
  ])('%s has %i ports, and draws %i W idle, %f W full and %i W asleep', (id, ports, ...watts) => {
    const cell = withEquipment(plain.cells[0], id);
    const draws = (fields, load) =>
      cellElectricalW({ site: plain, cell: { ...cell, ...fields } }, load * cell.budgetW);
    expect(cell.antennas).toBe(ports);
    expect([draws({}, 0), draws({}, 1), draws({ asleep: true }, 0)]).toEqual(
      watts.map((value) => expect.closeTo(value, 9)),
    );
  });

  test.each(['32T32R', '64T64R'])('a beam of %s is drawn pointing at its user', (id) => {
    const cell = { ...withEquipment(plain.cells[0], id), heightM: MAST_M };
    for (const [bearingDeg, downDeg] of [
      [10, 2],
      [65, 6],
      [70, 20],
    ]) {
      const setting = { array: cell.array, cell, users: [userAt('u', bearingDeg, downDeg)] };
      const [g] = channelsOf(setting);
      const [re, im] = [0, 1].map((part) =>
        times(cell.antennas, (port) => (1 - 2 * part) * g[2 * port + part]),
      );
      const shape = beamShape(panelScenario(setting), 0, { re, im });
      expect(Math.abs(shape.indexOf(Math.max(...shape)) - bearingDeg)).toBeLessThanOrEqual(3);
    }
  });
});
