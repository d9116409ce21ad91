import { readTypedNumber } from '@core/text/typed-number';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';

const DROPS = { label: 'Drops', integer: true, min: 1 };
const METRES = { unit: 'm' };
const CARRIER = { unit: 'GHz', min: 0.03, max: 100 };

test.each([
  ...['1,000', '1.000', '1 000', "1'000", '1e3', '1,000 drops'].map((text) => [text, DROPS, 1000]),
  ['2,500', DROPS, 2500],
  ['1,000', METRES, 1000],
  ['1.234,5', METRES, 1234.5],
  ['1,234.5 m', METRES, 1234.5],
  ['−0,125', METRES, -0.125],
  ['30m', METRES, 30],
  ['1.2 km', METRES, 1200],
  ['100 ft', METRES, 30.48],
  ['250 m', { unit: 'km' }, 0.25],
  ...['3500 MHz', '3,500 mhz', '3,500', '3.500 GHz'].map((text) => [text, CARRIER, 3.5]),
  ...['6°', '6º', '6˚', '6 deg'].map((text) => [text, { unit: '°' }, 6]),
  ['1,000 mW', { unit: 'W' }, 1],
  ['40 dBm', { unit: 'W' }, 10],
  ['500 kbps', { unit: 'Mbit/s' }, 0.5],
  ['2 Mb/s', { unit: 'Mbit/s' }, 2],
  ['2 MB/s', { unit: 'Mbit/s' }, 16],
  ['15 dBd', { unit: 'dBi' }, 17.15],
  ['-174 dBm/Hz', { unit: 'dBm/Hz' }, -174],
  ['0,5%', { unit: '± %' }, 0.5],
  ['1,5x', { unit: '×' }, 1.5],
])('%s in %j is %d', (text, rules, value) => {
  expect(readTypedNumber(text, rules)).toEqual({ value });
});

test.each([
  ['1,500', METRES, 'may mean 1500 or 1.5'],
  ['1.000', METRES, 'may mean 1000 or 1'],
  ['2,000', { unit: 'm', max: 1000 }, 'at most 1,000 m'],
  ['3500', CARRIER, 'at most 100 GHz'],
  ['30 W', METRES, 'in m, km'],
  ['5 dBm', { unit: 'dB' }, 'in dB'],
  ['1k', DROPS, 'without a unit'],
  ['1,5', DROPS, 'whole number'],
  ['1,2,3', METRES, 'Enter a number.'],
  ['1 constructor', METRES, 'in m, km'],
])('%s in %j is refused', (text, rules, reason) => {
  expect(readTypedNumber(text, rules).refusal).toContain(reason);
});

test('a field reads back whatever it shows', async () => {
  const shown = fc.integer({ min: -1e7, max: 1e7 }).map((thousandths) => thousandths / 1000);
  await fc.assert(
    fc.property(shown, (value) => readTypedNumber(String(value), METRES).value === value),
    { seed: 1, numRuns: 500 },
  );
});
