import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { solveDrop } from '@core/analysis/drop/solve';
import { loadExample } from '@core/scenario/examples';
import { csvChunks } from '@core/formats/csv';
import { renderCsv } from '@main/csv';
import { readCsv } from './files.js';

const csvOf = (rows, dialect = 'comma') => [...csvChunks(['a', 'b'], rows, dialect)].join('');

test('text that looks like a formula stays text, and a negative number stays a number', () => {
  const rows = [
    ['=1+1', -1.5],
    ['-2', null],
    ['@x', true],
    [' +1', 0],
  ];
  expect(csvOf(rows)).toBe("\uFEFFa,b\r\n'=1+1,-1.5\r\n'-2,\r\n'@x,true\r\n' +1,0\r\n");
});

test('the semicolon dialect writes decimal commas in numbers alone', () => {
  expect(csvOf([['v1.5; "x"', -1.25e-7]], 'semicolon')).toBe('\uFEFFa;b\r\n"v1.5; ""x""";-1,25e-7\r\n');
});

test.each(['comma', 'semicolon'])(
  'any text and any number read back whole from the %s dialect',
  async (dialect) => {
    const text = fc.string({ unit: fc.constantFrom(...'a,;"\r\n\t é東') }).map((rest) => `x${rest}`);
    const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value || 0);
    await fc.assert(
      fc.property(text, number, (name, value) => {
        const options = { delimiter: dialect === 'comma' ? ',' : ';', newline: '\r\n', dynamicTyping: false };
        const [row] = readCsv(Buffer.from(csvOf([[name, value]], dialect)), options);
        expect([row.a, Number(row.b.replace(',', '.'))]).toEqual([name, value]);
      }),
      { seed: 1 },
    );
  },
);

test('a long table loses no row between its pieces', () => {
  const rows = Array.from({ length: 40_000 }, (_, index) => [`row ${index}`, index]);
  expect([...csvChunks(['a', 'b'], rows, 'comma')].length).toBeGreaterThan(1);
  expect(csvOf(rows).split('\r\n').slice(1, -1)).toEqual(rows.map((row) => row.join()));
});

test('a drop’s tables hold its numbers to the last digit, and places return to latitude and longitude', async () => {
  const scenario = { ...loadExample('paper'), origin: { latitudeDeg: -37.8, longitudeDeg: 145 } };
  const spec = { scenario, seed: 1, drop: 0, schemes: ['oma-zf', 'pcuc'] };
  const result = solveDrop(spec);
  const rowsOf = async (table) =>
    readCsv(await renderCsv({ kind: 'drop', spec, result }, table, 'comma')).filter(
      ({ scheme }) => scheme === 'pcuc',
    );
  const { users, cells, totalPowerW } = result.schemes.pcuc;
  expect(await rowsOf('users')).toMatchObject(
    users.map(({ id, powerW, rateMbps, outage, order }, index) => ({
      user: id,
      power_W: powerW,
      rate_Mbps: rateMbps,
      outage,
      decoding_order: order,
      x_m: result.users[index].xM,
    })),
  );
  expect((await rowsOf('cells')).map((row) => row.power_W)).toEqual(cells.map(({ powerW }) => powerW));
  expect((await rowsOf('cells'))[0]).toMatchObject({
    latitude_deg: expect.closeTo(-37.8, 8),
    longitude_deg: expect.closeTo(145, 8),
  });
  expect(await rowsOf('schemes')).toMatchObject([
    { total_power_W: totalPowerW, lower_bound_W: result.lowerBoundW },
  ]);
  await expect(rowsOf('constructor')).rejects.toThrow(
    /no table "constructor". Choose from users, cells, schemes/,
  );
});
