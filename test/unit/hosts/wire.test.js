import { decodeMessage, encodeMessage } from '@core/api/wire';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { reactive } from 'vue';

const cross = (value) => decodeMessage(encodeMessage(value));

test('plain data crosses as structuredClone would carry it', async () => {
  const leaf = fc.oneof(
    fc.double().filter((value) => !Object.is(value, -0)),
    fc.string({ unit: 'binary' }),
    fc.constantFrom(null, true, '\0', '\0b0:1', '\0nNaN', Infinity, NaN),
    fc.uint8Array(),
  );
  const { data } = fc.letrec((tie) => ({
    data: fc.oneof({ maxDepth: 3 }, leaf, fc.array(tie('data')), fc.dictionary(fc.string(), tie('data'))),
  }));
  await fc.assert(
    fc.property(data, (value) => void expect(cross(value)).toEqual(structuredClone(value))),
    { seed: 1, numRuns: 200 },
  );
});

test('a key named __proto__ stays a key', () => {
  const crossed = cross({ ['__proto__']: Uint8Array.of(7) });
  expect(Object.entries(crossed)).toEqual([['__proto__', Uint8Array.of(7)]]);
});

test('a Buffer arrives as its own bytes only', () => {
  expect(cross(Buffer.from('abcdef').subarray(2, 4))).toEqual(Uint8Array.of(99, 100));
});

test.each([
  ['a function', { run() {} }],
  ['a Vue proxy', { scenario: reactive({ name: 'a' }) }],
  ['a Map', new Map()],
  ['a Float64Array', [new Float64Array(1)]],
])('%s is refused, not mangled', (_name, value) => {
  expect(() => encodeMessage(value)).toThrow();
});
