import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { formatPercent, formatPower } from '@core/text/units';
import { runCli, runCliJson, scratchFolder } from '../../support/cli.js';
import { readCsv, readPdf } from './files.js';

/** Runs a command with both exports, then runs the report's own command on its attachment. */
async function exportAndRepeat(command) {
  const cwd = scratchFolder();
  const result = await runCliJson([...command.split(' '), '--pdf', 'out.pdf', '--csv', 'out.csv'], { cwd });
  const pdf = await readPdf(readFileSync(join(cwd, 'out.pdf')));
  writeFileSync(join(cwd, 'scenario.json'), pdf.attachments['scenario.json']);
  expect(await runCliJson(pdf.commands[0].split(' ').slice(1), { cwd })).toEqual(result);
  return { result, pdf, rows: readCsv(readFileSync(join(cwd, 'out.csv'))) };
}

test('solve exports its drop, and the printed command gives it again', async () => {
  const { result, pdf, rows } = await exportAndRepeat(
    'solve example:paper --seed 7 --drop 3 --set rateMbps=0.3 --schemes noma,pcuc --pdf-sections reproduce',
  );
  expect(pdf.pages[0]).toContain(formatPower(result.schemes.pcuc.totalPowerW));
  expect(rows.slice(84).map((row) => row.power_W)).toEqual(
    result.schemes.pcuc.users.map(({ powerW }) => powerW),
  );
});

test('run exports its study, and the printed command gives it again', async () => {
  const { result, pdf, rows } = await exportAndRepeat(
    'run example:paper --seed 5 --drops 40 --set usersPerCell=3 --schemes oma-mf,pcuc --sweep rateMbps=1,4 --sweep maxClusterSize=2,none --tuning-drops 4 --workers 1',
  );
  const figures = result.points.flatMap(({ schemes }) => Object.values(schemes));
  expect(rows).toMatchObject(
    figures.map(({ systemOutage, medianPowerW, intervals }) => ({
      system_outage: systemOutage,
      system_outage_high95: intervals.systemOutage[1],
      median_power_W: medianPowerW,
    })),
  );
  expect(rows[2]).toMatchObject({ rate_Mbps: 1, max_cluster_size: null, scheme: 'oma-mf', drops: 40 });
  for (const { systemOutage, medianPowerW, intervals } of figures) {
    expect(pdf.text).toContain(
      `${formatPercent(systemOutage)} ${intervals.systemOutage.map(formatPercent).join(' to ')}`,
    );
    expect(pdf.text).toContain(formatPower(medianPowerW));
  }
  expect(pdf.text).toMatch(/Which scheme wins where.*Where users drop out/);
});

test('capacity exports its answers, and the printed command gives them again', async () => {
  const { result, pdf, rows } = await exportAndRepeat(
    'capacity example:overloaded --vary rateMbps --max-outage 10% --measure user --drops 30 --schemes noma,oma-zf --workers 1',
  );
  const { value, interval } = result.schemes.noma;
  expect(rows).toMatchObject([
    { scheme: 'oma-zf', rate_Mbps: null },
    { scheme: 'noma', rate_Mbps: value, rate_Mbps_low95: interval[0] },
  ]);
  expect(pdf.pages[0]).toContain(`MISO-NOMA Local ${value} Mbit/s`);
  expect(pdf.pages[0]).toContain('MISO-OMA-ZF Local None');
});

test('the per-drop table adds up to the study’s figures', async () => {
  const cwd = scratchFolder();
  const command =
    'run example:paper --drops 20 --schemes oma-mf --workers 1 --csv drops.csv --csv-table drops --csv-dialect semicolon';
  const { points } = await runCliJson(command.split(' '), { cwd });
  const rows = readCsv(readFileSync(join(cwd, 'drops.csv')), { delimiter: ';' });
  expect(rows.map(({ drop }) => drop)).toEqual([...Array(20).keys()]);
  expect(rows.filter((row) => row.users_in_outage > 0).length / 20).toBe(
    points[0].schemes['oma-mf'].systemOutage,
  );
  expect(rows[0].total_power_W).toMatch(/^0,\d{12}/);
});

test.each([
  ['--pdf missing/report.pdf', /Cannot write missing\/report.pdf/],
  ['--pdf earlier.csv', /both name earlier.csv/],
  ['--pdf-title Draft', /Add --pdf FILE/],
  ['--pdf out.pdf --pdf-sections maps', /Choose from charts, points/],
])('%s is refused before a long run, and harms no earlier file', async (flags, message) => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'earlier.csv'), 'kept');
  const { status, stderr } = await runCli(
    `run example:paper --drops 500000 --csv earlier.csv ${flags}`.split(' '),
    { cwd },
  );
  expect(stderr).toMatch(message);
  expect(status).toBe(2);
  expect(readdirSync(cwd)).toEqual(['earlier.csv']);
  expect(readFileSync(join(cwd, 'earlier.csv'), 'utf8')).toBe('kept');
});
