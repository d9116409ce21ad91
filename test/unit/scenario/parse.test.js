import { InputError } from '@core/model/errors';
import { parseJson } from '@core/text/json';
import { migrate } from '@core/scenario/migrations';
import { blankScenario, parseScenario, readScenario, writeScenario } from '@core/scenario/parse';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';

const smallest = () => ({
  format: 'beamplan-scenario',
  version: 1,
  name: 'Łódź [\n1, 2]',
  sites: [{ id: 's0', xM: 0, yM: 0, cells: [{ id: 'north' }] }],
  users: [
    { id: 'u0', xM: 10, yM: 20 },
    { id: '__proto__', xM: 30, yM: 40, cell: 'north' },
  ],
  areas: [
    {
      id: 'a',
      shape: {
        type: 'polygon',
        points: [
          [0, 0],
          [1e-7, -5],
          [5, 5],
        ],
      },
    },
  ],
});
const many = (count, make) => Array.from({ length: count }, (_, index) => make(`n${index}`));

test('a written scenario reads back the same, in any Unicode encoding', () => {
  const scenario = parseScenario(smallest());
  const text = writeScenario(scenario);
  expect(text).toContain('[1e-7, -5]');
  const utf16 = (marked) => Buffer.from(marked, 'utf16le');
  for (const bytes of [
    Buffer.from(text),
    Buffer.from(`\uFEFF${text}`),
    utf16(`\uFEFF${text}`),
    utf16(text).swap16(),
  ]) {
    expect(readScenario(bytes, 'a.json')).toEqual(scenario);
  }
});

test('a draft needs no sites', () =>
  expect(blankScenario('Draft')).toMatchObject({ name: 'Draft', sites: [] }));

test('migrations run in turn', () => {
  const steps = { 1: ({ a }) => ({ b: a + 1 }), 2: ({ b }) => ({ c: b * 10 }) };
  expect(migrate({ version: 1, a: 1 }, 1, 3, steps)).toEqual({ version: 3, c: 20 });
});

test.each([
  [(s) => (s.users[0].rateMbps = -1), 'users[0].rateMbps (user "u0") is -1, but must be above 0.'],
  [(s) => (s.users[0].rate = 1), 'users[0] (user "u0") has the unknown key "rate". Did you mean "rateMbps"?'],
  [(s) => (s.users[0] = { id: 'u', x: 1, yM: 1 }), 'unknown key "x". Did you mean "xM"?'],
  [(s) => (s.raido = {}), 'the scenario has the unknown key "raido". Did you mean "radio"?'],
  [(s) => (s.radio = { pathLoss: { model: 'log-distance', exponnet: 3 } }), 'Did you mean "exponent"?'],
  [
    (s) => (s.radio = { pathLoss: { model: '3gpp-UMa' } }),
    'radio.pathLoss.model cannot be "3gpp-UMa". Did you mean "3gpp-uma"?',
  ],
  [(s) => (s.radio = { shadowing: 8 }), 'radio.shadowing is 8. Use "per-link" or "per-antenna".'],
  [(s) => delete s.sites[0].yM, 'sites[0].yM (site "s0") is missing. Add it, as a number.'],
  [(s) => (s.sites[0].xM = '5 m'), 'is "5 m", but must be a number, without quotes or a unit.'],
  [(s) => (s.sites[0].cells = []), 'sites[0].cells (site "s0") has 0 items, but must have at least 1.'],
  [(s) => (s.sites[0].cells[0].antennas = 129), '(cell "north") is 129, but must be at most 128.'],
  [(s) => (s.users[1].id = 'u0'), 'users[1] has the duplicate id "u0", which users[0] has too.'],
  [(s) => s.sites.push({ ...s.sites[0], id: 's1' }), 'sites[1].cells[0] has the duplicate id "north"'],
  [(s) => (s.users[0].cell = 'nort'), 'names the cell "nort", which does not exist. Did you mean "north"?'],
  [
    (s) => (s.sites[0].cells[0].antenna = { type: 'pattern', pattern: 'p' }),
    'names the pattern "p", which does not exist.',
  ],
  [(s) => (s.users[0].rateMbps = 20_000), 'is 20,000 Mbit/s, which no link carries in 10 MHz.'],
  [
    (s) => (s.sites[0].cells = many(10_001, (id) => ({ id }))),
    'there are 10,001 cells, and the limit is 10,000.',
  ],
  [
    (s) => (s.sites[0].cells[0].carrier = 'L900'),
    'carrier (cell "north") names the carrier "L900", which does not exist',
  ],
  [
    (s) => (s.users[0].terminal = 'dish'),
    'terminal (user "u0") names the terminal "dish", which does not exist',
  ],
  [
    (s) => (s.prices = { upgrades: [{ carrier: 'N78', price: 1 }] }),
    'prices.upgrades[0].carrier names the carrier "N78"',
  ],
  [
    (s) => Object.assign(s.sites[0].cells[0], { antennas: 8, array: { columns: 2, polarisations: 2 } }),
    'array (cell "north") has 2 × 1 × 2 = 4 ports, but antennas is 8',
  ],
  [
    (s) => (s.carriers = [{ id: 'N', carrierGHz: 3.5, bandwidthMHz: 100, downlinkShare: 74 }]),
    'downlinkShare (carrier "N") is 74, but must be at most 1',
  ],
  [(s) => (s.traffic = { busyHourShare: 7 }), 'traffic.busyHourShare is 7, but must be at most 1'],
  [
    (s) => (s.randomUsers = { perCell: 99_990 }),
    'there are 100,002 users (100,000 of them from randomUsers.perCell and areas)',
  ],
  [(s) => (s.radio = { indoor: { minFloors: 9 } }), 'must be at most maxFloors'],
  [(s) => (s.version = 2), 'has version 2, from a newer Beamplan'],
  [(s) => delete s.format, 'not a Beamplan scenario'],
])('%s', (spoil, message) => {
  const scenario = smallest();
  spoil(scenario);
  expect(() => parseScenario(scenario, 'a.json')).toThrow(/^a\.json: /);
  expect(() => parseScenario(scenario, 'a.json')).toThrow(message);
});

test('any value in any field gives a scenario or an InputError', async () => {
  const keys = [
    'name',
    'radio',
    'solver',
    'grid',
    'sites',
    'users',
    'areas',
    'patterns',
    'origin',
    'background',
  ];
  const property = fc.property(fc.constantFrom(...keys), fc.jsonValue({ maxDepth: 2 }), (key, value) => {
    try {
      return parseScenario({ ...smallest(), [key]: value }).version === 1;
    } catch (error) {
      return error instanceof InputError && !/undefined|\[object/.test(error.message);
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 300 });
});

describe('bad JSON', () => {
  test.each([
    ['{\n "a": 1,\n}', 'line 3, column 1: not valid JSON: remove the comma before this }'],
    ['{\r\n "a": 1\r\n "b": 2}', 'line 3, column 2: not valid JSON: put a comma or }'],
    ['{\n "a": [1, NaN]}', 'line 2, column 11: not valid JSON: "NaN" is not a value'],
    ['{"a": 0,5}', 'write decimals with a point'],
    ['{\n // note\n}', 'line 2, column 2: not valid JSON: JSON has no comments'],
    ["{'a': 1}", 'straight double quotes'],
    ['{"a": "C:\\data"}', 'backslash'],
    ['{"a": [1,\n 2', 'line 2, column 3: not valid JSON: the file ends before its closing ]'],
    [' ', 'a.json is empty'],
  ])('%j', (text, message) => expect(() => parseJson(text, 'a.json')).toThrow(message));
});
