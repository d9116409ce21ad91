import { importFiles } from '@core/formats/import';
import { fileOfBytes } from '@core/formats/tables/bytes';
import { strToU8 } from 'fflate';
import { readFileSync } from 'node:fs';

export const fixture = (name) => readFileSync(new URL(`../../fixtures/import/${name}`, import.meta.url));

/** One of the inputs that version 1.0.0 misread, as in "azimuth-list/sites.csv". */
export const fault = (name) => fixture(`misread/${name}`);

/** A fixture by its name, or a file with these contents. */
export function file(name, contents = fixture(name), role = undefined) {
  return { role, file: fileOfBytes(name, typeof contents === 'string' ? strToU8(contents) : contents) };
}

export const sites = (contents) => file('sites.csv', contents, 'sites');
export const users = (contents) => file('users.csv', contents, 'users');

export const report = (files, options = {}, base = undefined) => importFiles({ files, options, base });

/** The report of an import that must succeed, with `cells` listing every cell of its scenario. */
export async function imported(files, options, base) {
  const result = await report(files, options, base);
  if (result.question) throw new Error(result.question.text);
  return { ...result, cells: result.scenario.sites.flatMap((site) => site.cells) };
}

export const distanceM = (a, b) => Math.hypot(a.xM - b.xM, a.yM - b.yM);
