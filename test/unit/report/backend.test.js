import { expect, test } from 'vitest';
import { loadExample } from '@core/scenario/examples';
import { startBackend } from '../../support/backend.js';
import { readCsv, readPdf } from './files.js';

test('a stored study exports its own figures and drops, under the name of its scenario', async () => {
  const { call } = startBackend({ workers: 1 });
  const scenario = loadExample('overloaded');
  const spec = {
    scenario,
    seed: 2,
    drops: 12,
    schemes: ['noma'],
    sweeps: [],
    tuneAlpha: false,
    targetPrecision: null,
  };
  const { id } = await call('runs.start', { kind: 'study', name: 'Trial', spec });
  await expect.poll(async () => (await call('runs.list'))[0].status, { timeout: 60_000 }).toBe('done');
  const { result } = await call('runs.get', { id });
  const source = { kind: 'run', id };

  const points = await call('export.csv', { source, table: 'points', dialect: 'comma' });
  expect(points.name).toBe(`${scenario.name} points`);
  expect(readCsv(points.bytes)).toMatchObject([
    { median_power_W: result.points[0].schemes.noma.medianPowerW },
  ]);
  expect(
    readCsv((await call('export.csv', { source, table: 'drops', dialect: 'comma' })).bytes),
  ).toHaveLength(12);
  await expect(call('export.csv', { source, table: 'users', dialect: 'comma' })).rejects.toThrow(
    /no table "users"/,
  );

  const options = { paper: 'A4', title: '', author: '', notes: '', sections: ['reproduce'] };
  const pdf = await readPdf((await call('export.pdf', { source, options })).bytes);
  expect(pdf.commands).toEqual(['beamplan run scenario.json --seed 2 --schemes noma --drops 12']);
});
