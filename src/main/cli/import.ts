import { InputError } from '@core/model/errors';
import { fieldsOf } from '@core/formats/import/fields';
import {
  describeBoundary,
  describeCarrier,
  type ImportReport,
  type ImportRequest,
} from '@core/formats/import/types';
import { writeScenario } from '@core/scenario/parse';
import { madeRealistic } from '@core/scenario/realistic';
import type { Scenario } from '@core/scenario/schema';
import { applySettings, type Settings } from '@core/scenario/settings';
import { formatCount } from '@core/text/units';
import { Option, type Command } from 'commander';
import { existsSync } from 'node:fs';
import { checkWritable, writeAtomic } from '../files';
import { addGroundOptions, asksForGround, importGround } from './import-ground';
import { importOptions, MAPPED_ROLES, type ImportFlags } from './import-options';
import { collect, jsonOption, loadScenario, parseSettings } from './options';
import { printJson, printLines, printWarnings } from './output';
import { crsText, fileAt, printBadRows, withFlag } from './table-files';

const FIELD_HELP = `
Fields for --map and --unit:
${MAPPED_ROLES.map((role) => `  ${role}: ${fieldsOf(role).join(', ')}`).join('\n')}
Write users.FIELD or areas.FIELD for one that the sites have too.`;

export function register(program: Command): void {
  const command = program
    .command('import')
    .description('make a scenario from tables or maps of sites, users and subscribers, and put it on terrain')
    .option(
      '--sites <file>',
      'sites or sectors: CSV, TSV, xlsx, gzip, zip, GeoPackage, GeoJSON, KML, KMZ or a shapefile; repeatable',
      collect,
    )
    .option('--users <file>', 'users, in the same formats; repeatable', collect)
    .option(
      '--areas <file>',
      'demand areas: polygons, or rows of places, with their subscribers; repeatable',
      collect,
    )
    .option('--boundary <file>', 'the polygons within which shares are measured; repeatable', collect)
    .option(
      '--pattern <file>',
      'antenna patterns: MSI/Planet, Atoll, NSMA, Radio Mobile or SPLAT!; repeatable',
      collect,
    )
    .option(
      '--background <file>',
      'GeoJSON roads and outlines to draw under the network; repeatable',
      collect,
    )
    .option(
      '--realistic',
      'import as the window does: every band, real radios, the practical link and the uplink',
    )
    .requiredOption('--out <scenario.json>', 'the scenario file to write')
    .option('--into <scenario>', 'add to this scenario, instead of starting a new one')
    .option('--name <text>', "the new scenario's name (default: the sites file's)")
    .option(
      '--crs <system>',
      'what x and y are in: EPSG:N, a PROJ string, WKT, a .prj file, or "local" for plain metres',
    )
    .option(
      '--map <field=column>',
      'read a field from a column, by header or number from 1; repeatable',
      collect,
    )
    .option('--unit <field=unit>', "a column's unit, as in power=dBm or height=ft; repeatable", collect)
    .option('--remember', 'keep --map and --unit for later files with the same headers')
    .option('--forget', 'drop what was remembered for these headers')
    .option(
      '--default <field=value>',
      'the height, power, antennas, tilt, gain or rate of rows without one; repeatable',
      collect,
    )
    .addOption(
      new Option('--swap <files>', 'exchange the two coordinates').choices([
        'sites',
        'users',
        'both',
        'areas',
        'boundary',
      ]),
    )
    .option('--no-swap', 'read coordinates that look swapped as they are')
    .option('--sheet <name>', 'read only this sheet of a workbook; repeatable', collect)
    .option('--encoding <name>', 'the code page of text that is not Unicode, such as windows-1250')
    .addOption(
      new Option('--decimal <mark>', 'the decimal mark, where a file leaves it in doubt').choices([
        'point',
        'comma',
      ]),
    )
    .option('--operator <name>', "keep one operator's rows")
    .option('--band <band>', 'import this band, as 1800, B3 or n78, or all (default: the one with most rows)')
    .option('--where <column=value>', 'keep the rows with this value; repeatable', collect)
    .option('--near <lat,lon,km>', 'keep what lies within this distance of a place')
    .option('--bbox <west,south,east,north>', 'keep what lies in this box');
  addGroundOptions(command)
    .option('--set <name=value>', 'change a setting of the result, as for solve; repeatable', collect)
    .option('--strict', 'write nothing if any row is bad')
    .addOption(jsonOption())
    .addHelpText('after', FIELD_HELP)
    .action(runImport);
}

/** A shapefile comes with the parts that lie beside it. */
function withParts(path: string): string[] {
  const names = /\.shp$/i.test(path) ? ['dbf', 'prj', 'cpg', 'DBF', 'PRJ', 'CPG'] : [];
  return [path, ...names.map((ending) => path.slice(0, -3) + ending).filter(existsSync)];
}

async function filesOf(flags: ImportFlags): Promise<ImportRequest['files']> {
  const files: ImportRequest['files'] = [];
  for (const role of [...MAPPED_ROLES, 'boundary', 'pattern', 'background'] as const) {
    for (const path of (flags[role] ?? []).flatMap(withParts)) files.push({ role, file: await fileAt(path) });
  }
  if (flags.sites || (flags.into && (files.length > 0 || flags.realistic || asksForGround(flags))))
    return files;
  throw new InputError('Name a file of sites with --sites, or add other files to a scenario with --into.');
}

function printSummary(
  { tables, added, carriers, boundary, defaults, badRowCount, place }: ImportReport,
  { origin }: Scenario,
  ground: string[],
  flags: ImportFlags,
): void {
  for (const {
    name,
    role,
    shape,
    outlined,
    system,
    columns,
    unread,
    rows,
    filteredRows,
    inactiveRows,
  } of tables.filter(({ role }) => role !== 'ignore')) {
    const filtered = filteredRows > 0 ? `, ${formatCount(filteredRows)} filtered out` : '';
    const read = columns.slice(outlined ? 2 : 0).flatMap(({ header, field, unit, qualifies }) => {
      if (qualifies) return `  the unit or kind of ${qualifies} from "${header}"`;
      return field ? `  ${field}${unit ? ` (${unit})` : ''} from "${header}"` : [];
    });
    if (system) read.push(`  positions in ${system}`);
    if (unread.length > 0 && role !== 'boundary')
      read.push(`  not read: ${unread.map((header) => `"${header}"`).join(', ')}`);
    const inactive = inactiveRows > 0 ? `, ${formatCount(inactiveRows)} not in service` : '';
    printLines(
      `${name}: ${formatCount(rows, 'row')} of ${role}${shape ? ` (${shape})` : ''}${filtered}${inactive}`,
      ...read,
    );
  }
  if (carriers.length > 0)
    printLines('Carriers:', ...carriers.map((carrier) => `  ${describeCarrier(carrier)}`));
  if (boundary) printLines(`Boundary: ${describeBoundary(boundary)}.`);
  if (defaults.length > 0) printLines('Defaults filled in:', ...defaults.map((text) => `  ${text}`));
  if ((flags.map ?? flags.unit) && !flags.remember)
    printLines('Add --remember, and the next file with these headers needs no mapping.');
  if (flags.set) printLines(`Then set: ${flags.set.join(', ')}.`);
  if (origin) printLines(`Origin: latitude ${origin.latitudeDeg}, longitude ${origin.longitudeDeg}.`);
  if (place) printLines(`Place: ${place.sea ? 'at sea, ' : ''}${place.text}.`);
  if (ground.length > 0) printLines(...ground);
  const counts = [
    formatCount(added.sites, 'site'),
    formatCount(added.cells, 'cell'),
    formatCount(added.users, 'user'),
    ...(added.areas
      ? [`${formatCount(added.areas, 'area')} with ${formatCount(added.subscribers ?? 0, 'subscriber')}`]
      : []),
  ];
  const bad = badRowCount > 0 ? `; ${formatCount(badRowCount, 'bad row')} left out` : '';
  printLines(`Wrote ${flags.out}: ${flags.into ? 'added ' : ''}${counts.join(', ')}${bad}.`);
}

/** `--into` with no files but those of the ground. */
async function putOnGround(base: Scenario, settings: Settings, flags: ImportFlags): Promise<void> {
  const { scenario, kept, notes } = await importGround(applySettings(base, settings), flags);
  writeAtomic(flags.out, writeScenario(scenario));
  printWarnings(notes.map(withFlag));
  const { origin, ground, population, background } = scenario;
  if (flags.json)
    printJson({
      origin,
      ground,
      population,
      baseMap: background.baseMap,
      warnings: notes.map(({ text }) => text),
    });
  else printLines(...kept, `Wrote ${flags.out}.`);
}

async function runImport(given: ImportFlags): Promise<void> {
  const flags = { ...given, crs: crsText(given.crs) };
  const [options, settings] = [importOptions(flags), parseSettings(flags.set)];
  const files = await filesOf(flags);
  checkWritable(flags.out);
  const opened = flags.into === undefined ? undefined : loadScenario(flags.into, {}).scenario;
  const base = opened && flags.realistic ? madeRealistic(opened) : opened;
  const { importFiles } = await import('@core/formats/import');
  if (base && files.length === 0) return putOnGround(base, settings, flags);
  const { readMappings, saveMappings } = await import('./import-mappings');
  const report = await importFiles({ files, options: { ...options, remembered: readMappings() }, base });
  if (!report.scenario) throw new InputError(withFlag(report.question ?? { text: 'Nothing was imported.' }));
  printBadRows(report);
  if (flags.strict && report.badRowCount > 0) {
    throw new InputError(
      `Nothing was written, because of ${formatCount(report.badRowCount, 'bad row')}. Correct the file, or leave out --strict.`,
    );
  }
  const { scenario, kept, notes } = await importGround(applySettings(report.scenario, settings), flags);
  report.notes.push(...notes);
  writeAtomic(flags.out, writeScenario(scenario));
  if (flags.remember ?? flags.forget) saveMappings(report.mappings, Boolean(flags.remember));
  printWarnings(report.notes.map(withFlag));
  if (!flags.json) return printSummary(report, scenario, kept, flags);
  const { added, badRows, badRowCount, defaults } = report;
  const tables = report.tables.map(({ preview, ...table }) => table);
  printJson({
    ...added,
    origin: scenario.origin,
    ...(scenario.ground && { ground: scenario.ground }),
    population: scenario.population,
    baseMap: scenario.background.baseMap,
    place: report.place,
    bandMHz: report.bandMHz,
    bands: report.overview.bands,
    carriers: report.carriers,
    ...(report.boundary && { boundary: report.boundary }),
    tables,
    defaults,
    warnings: report.notes.map(({ text }) => text),
    badRowCount,
    badRows,
  });
}
