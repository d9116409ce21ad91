import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runCli, runCliJson, scratchFolder } from '../../support/cli.js';
import { INHERITED, INHERITED_NAMES } from '../../support/inherited-names.js';
import { readCsv, readPdf } from './files.js';

const cwd = scratchFolder();
const read = (name) => readFileSync(join(cwd, name));
writeFileSync(join(cwd, 'net.json'), JSON.stringify(INHERITED_NAMES));

test('names that objects inherit stay text in JSON, PDF, CSV and GeoJSON', async () => {
  const solve = 'solve net.json --schemes pcuc --pdf r.pdf --pdf-author toString --csv r.csv';
  const { schemes } = await runCliJson(solve.split(' '), { cwd });
  expect(schemes.pcuc.cells.map(({ id }) => id)).toEqual(INHERITED);
  const { text, info } = await readPdf(read('r.pdf'));
  expect(info).toMatchObject({ Title: '__proto__', Author: 'toString' });
  for (const id of INHERITED) expect(text).toContain(id);
  expect(readCsv(read('r.csv')).map(({ user }) => user)).toEqual(expect.arrayContaining(INHERITED));

  const { stdout } = await runCli('export net.json --results --schemes pcuc'.split(' '), { cwd });
  const cells = JSON.parse(stdout).features.filter(({ properties }) => properties.kind === 'cell');
  expect(cells.map(({ properties }) => properties.antenna)).toEqual(INHERITED);
});

test.each([
  'solve net.json --set __proto__=1',
  'run net.json --sweep constructor=1,2',
  'solve example:toString',
])('“%s” is bad input', async (command) => {
  expect((await runCli(command.split(' '), { cwd })).status).toBe(2);
});
