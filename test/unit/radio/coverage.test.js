import { loadExample } from '@core/scenario/examples';
import { coveragePercentiles, coverageRaster } from '@core/analysis/coverage/coverage';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { startBackend } from '../../support/backend.js';
import { runCli, runCliJson, scratchFolder } from '../../support/cli.js';
import { COMPANY_RANGES } from './r1-165974.js';
import { scenarioOf, site } from './support.js';

test.each(Object.keys(COMPANY_RANGES))('example:%s lies within 0.5 dB of the 21 companies’ range', (name) => {
  const { couplingLossDb, sinrDb, sirDb } = coveragePercentiles(loadExample(name), 1, 20_000);
  for (const [percent, ...ranges] of COMPANY_RANGES[name]) {
    [-couplingLossDb[100 - percent], sinrDb[percent], sirDb[percent]].forEach((db, figure) => {
      expect(db, `figure ${figure} at ${percent}%`).toBeGreaterThan(ranges[2 * figure] - 0.5);
      expect(db, `figure ${figure} at ${percent}%`).toBeLessThan(ranges[2 * figure + 1] + 0.5);
    });
  }
});

test('a lone cell has an SINR that is its SNR, and no SIR', () => {
  const { couplingLossDb, sinrDb, sirDb } = coveragePercentiles(
    scenarioOf({ sites: [site('s', 0, 0)] }),
    1,
    1001,
  );
  // 20 dBm sent, −104 dBm of noise.
  expect(sinrDb[100] + couplingLossDb[0]).toBeCloseTo(124, 9);
  expect(sirDb).toEqual(Array(101).fill(null));
});

describe('the raster', () => {
  const scenario = scenarioOf({ sites: [site('north', 0, 1100), site('south', 0, 0)] });
  const area = { westM: -450, northM: 1450, pixelM: 900, columns: 2, rows: 2 };

  test('runs row by row from the north-west, at pixel centres, without shadowing', () => {
    const { bestCell, couplingLossDb, sinrDb } = coverageRaster(scenario, area);
    expect(bestCell).toEqual([0, 0, 1, 1]);
    expect([couplingLossDb[0], couplingLossDb[2]]).toEqual([90.5, 90.5]);
    expect(couplingLossDb[1]).toBeGreaterThan(126);
    expect(sinrDb[0]).toBeCloseTo(20 - 90.5 - 10 * Math.log10(10 ** -10.81 + 10 ** -10.4), 1);
  });

  test('comes from the backend’s workers, which refuse an absurd size', async () => {
    const { call } = startBackend();
    const ask = (size) => call('coverage.raster', { lane: 'map', scenario, window: { ...area, ...size } });
    expect(await ask({})).toEqual(coverageRaster(scenario, area));
    await expect(ask({ columns: 1e5, rows: 1e5 })).rejects.toThrow('at most');
  });
});

describe('beamplan coverage', () => {
  test('gives the same percentiles as JSON, CSV and a table', async () => {
    const csv = join(scratchFolder(), 'coverage.csv');
    const args = ['coverage', 'example:town', '--samples', 500, '--seed', 4];
    const [json, { stdout }] = await Promise.all([runCliJson(args), runCli([...args, '--csv', csv])]);
    expect(json).toMatchObject(coveragePercentiles(loadExample('town'), 4, 500));
    expect(json.sinrDb).toEqual(json.sinrDb.toSorted((a, b) => a - b));
    const lines = readFileSync(csv, 'utf8').trim().split('\r\n');
    expect(lines).toHaveLength(102);
    expect(lines[51]).toBe([50, json.couplingLossDb[50], json.sinrDb[50], json.sirDb[50]].join());
    expect(stdout).toContain(`${json.couplingLossDb[50].toFixed(1)} dB`);
  });

  test('refuses a network with no room for samples', async () => {
    const { status, stderr } = await runCli(['coverage', 'example:paper', '--set', 'isdM=50']);
    expect(status).toBe(2);
    expect(stderr).toContain('minimum distance');
  });
});
