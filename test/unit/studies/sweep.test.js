import { InputError } from '@core/model/errors';
import { checkStudy, parseSweep, pointSettings } from '@core/analysis/study/sweep';
import { expect, test } from 'vitest';
import { SMALL, studySpec } from './specs.js';

test.each([
  ['rateMbps=0.2:1.4:0.2', [0.2, 0.4, 0.6, 0.8, 1, 1.2, 1.4]],
  ['alpha=0.1:0.35:0.1', [0.1, 0.2, 0.3]],
  ['shadowingDb=0.3:0:-0.1', [0.3, 0.2, 0.1, 0]],
  ['budgetW=1e-9:3e-9:1e-9', [1e-9, 2e-9, 3e-9]],
  ['antennas=4:4:1', [4]],
  [' rateMbps = 0,5 : 1,5 : 0,5', [0.5, 1, 1.5]],
  ['rateMbps=0,5; 1,25', [0.5, 1.25]],
  ['budgetW=20dBm, 1 W', [0.1, 1]],
  ['maxClusterSize=2,none', [2, null]],
  ['shadowing=per-link,per-antenna', ['per-link', 'per-antenna']],
])('reads %s', (text, values) => {
  expect(parseSweep(text).values).toEqual(values);
});

test.each([
  ['rateMbps', /has no values/],
  ['rateMbps=', /is empty/],
  ['rateMbps=2:1:0.5', /is empty/],
  ['rateMbps=1:2:0', /step of zero/],
  ['rateMbps=1:2', /FROM:TO:STEP/],
  ['rateMbps=0.1:1000:1e-9', /the most is 1,000/],
  ['rateMbps=1,1', /twice/],
  ['rateMbps=-1:1:1', /cannot be -1/],
  ['antennas=1:2:0.5', /whole number/],
  ['rateMpbs=1', /rateMbps/],
])('refuses %s', (text, reason) => {
  expect(() => parseSweep(text)).toThrow(InputError);
  expect(() => parseSweep(text)).toThrow(reason);
});

const sweeps = (...texts) => ({ sweeps: texts.map(parseSweep) });

test('points run through the last sweep fastest', () => {
  expect(pointSettings(sweeps('antennas=2,4', 'alpha=0.3,0.5')).map(Object.values)).toEqual([
    [2, 0.3],
    [2, 0.5],
    [4, 0.3],
    [4, 0.5],
  ]);
  expect(pointSettings(sweeps())).toEqual([{}]);
});

test.each([
  [sweeps('antennas=2', 'alpha=0.3', 'rateMbps=1'), /one or two/],
  [sweeps('antennas=2', 'antennas=3'), /swept twice/],
  [sweeps('antennas=1:100:1', 'rateMbps=1:100:1'), /10,000 points/],
  [sweeps('usersPerCell=0,1'), /no users/],
  [sweeps('usersPerCell=1,5000'), /up to 10,000 users on a carrier/],
  [sweeps('isdM=100,200'), /hexagonal grid/],
  [{ ...sweeps('alpha=0.3,0.4'), tuneAlpha: true }, /both swept and tuned/],
  [{ schemes: ['noma'], tuneAlpha: true }, /has an α/],
  [{ schemes: [] }, /No scheme/],
  [{ drops: 0 }, /whole number/],
  [{ drops: 9e6 }, /too large/],
  [{ targetPrecision: 0 }, /precision/],
  [{ scenario: { ...SMALL, sites: [] } }, /no sites/],
])('refuses a study that cannot run: %#', (changes, reason) => {
  expect(() => checkStudy(studySpec(changes))).toThrow(reason);
});
