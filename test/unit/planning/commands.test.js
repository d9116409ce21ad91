import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { eightCandidates } from '../../../bench/support/planning-problems.js';
import { runCli, scratchFolder } from '../../support/cli.js';
import { readCsv, readPdf } from '../report/files.js';

const cwd = scratchFolder();
const read = (name) => readFileSync(join(cwd, name));
const cli = (line) => runCli(line.split(' '), { cwd });
writeFileSync(join(cwd, 'scenario.json'), JSON.stringify({ ...eightCandidates(1), load: 0.5 }));

test('optimise writes a scenario that diff finds as good, and its proposal gives it again', async () => {
  const first = await cli(
    'optimize scenario.json --scheme oma-zf --change sites --add-sites 2 --effort quick --drops 30 --workers 2 --out after.json --csv list.csv --pdf plan.pdf --json',
  );
  const { changes, userOutage, electricalPowerW } = JSON.parse(first.stdout);
  expect(changes).toEqual(
    Array(2).fill({
      site: expect.any(String),
      cell: null,
      field: 'status',
      from: 'candidate',
      to: 'on',
      cost: 150_000,
    }),
  );
  expect(readCsv(read('list.csv'))).toMatchObject([
    { rank: 1, site: changes[0].site },
    { user_outage_after: userOutage.after },
  ]);

  const { pages, commands, attachments } = await readPdf(read('plan.pdf'));
  expect(pages[0]).toContain('With 2 changes, user outage falls from');
  expect(Buffer.from(attachments['proposed.json'])).toEqual(read('after.json'));
  const [again, compared] = await Promise.all([
    cli(`${commands[0].replace('beamplan ', '')} --workers 1 --json`),
    cli('diff scenario.json after.json --schemes oma-zf --drops 30 --pdf diff.pdf --json'),
  ]);
  expect(again.stdout).toBe(first.stdout);
  expect(JSON.parse(compared.stdout)).toMatchObject({
    drops: 30,
    schemes: { 'oma-zf': { userOutage, electricalPowerW } },
  });
  expect((await readPdf(read('diff.pdf'))).text).toMatch(/The change helps.*Build/);
});

test('bad questions are refused with their cause', async () => {
  const cases = {
    '--change colour': 'no kind of change',
    '--change tilt --max-outage 1%': 'belongs to the goal',
    '--change sites --propose high-ground': 'no terrain',
  };
  for (const [flags, cause] of Object.entries(cases))
    expect(await cli(`optimise scenario.json ${flags}`)).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(cause),
    });
});
