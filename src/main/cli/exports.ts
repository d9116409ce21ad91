/** `--csv` and `--pdf`, for every command that has a result. */
import type { PdfOptions } from '@core/api/exports';
import { InputError } from '@core/model/errors';
import { CSV_DIALECTS, type CsvDialect } from '@core/formats/csv';
import { EXPORTS, OPTIONAL_SECTIONS, type RunKind } from '@core/presentation/kinds';
import {
  choose,
  exportsOf,
  PAPER_SIZES,
  TEXT_LIMITS,
  type ExportKind,
} from '@core/presentation/report/catalogue';
import type { Subject } from '@core/presentation/report/subject';
import { formatCount } from '@core/text/units';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { checkWritable } from '../files';
import { printWarnings, writeOutput } from './output';

export interface ExportOptions {
  csv?: string;
  csvTable?: string;
  csvDialect?: CsvDialect;
  pdf?: string;
  pdfPaper?: PdfOptions['paper'];
  pdfTitle?: string;
  pdfAuthor?: string;
  pdfNotes?: string;
  pdfSections?: string[];
}

function oneOf<T extends string>(choices: readonly T[], text: string): T {
  const choice = choices.find((known) => known.toLowerCase() === text.trim().toLowerCase());
  if (choice === undefined) throw new InvalidArgumentError(`Choose from ${choices.join(', ')}.`);
  return choice;
}

function choiceOption(flags: string, description: string, choices: readonly string[]): Option {
  const help = `${description}: ${choices.join(', ')} (default: ${choices[0]})`;
  return new Option(flags, help).argParser((text) => oneOf(choices, text));
}

function textOption(name: keyof typeof TEXT_LIMITS, description: string): Option {
  return new Option(`--pdf-${name} <text>`, description).argParser((text) => {
    if (text.length <= TEXT_LIMITS[name]) return text;
    throw new InputError(
      `--pdf-${name} is too long. Keep it to ${formatCount(TEXT_LIMITS[name], 'character')}.`,
    );
  });
}

/** Where the kind is not known yet, it offers the tables and sections of all: see `checkExportsOf`. */
export function addExportOptions(command: Command, kind: ExportKind | null): Command {
  const offered = kind ? [exportsOf(kind)] : Object.values(EXPORTS);
  const [tables, sections] = (['tables', 'sections'] as const).map((list) => [
    ...new Set(offered.flatMap((exports) => Object.keys(exports[list]))),
  ]);
  const optional = sections.filter((id) => OPTIONAL_SECTIONS.includes(id));
  const usual = optional.length > 0 ? `all but ${optional.join(', ')}` : 'all';
  const parseSections = (text: string): string[] =>
    text.trim() === 'none' ? [] : text.split(',').map((id) => oneOf(sections, id));
  return command
    .option('--csv <file>', 'write a table as CSV')
    .addOption(choiceOption('--csv-table <name>', 'which table', tables))
    .addOption(
      choiceOption('--csv-dialect <name>', 'the separator, with decimal commas for the second', CSV_DIALECTS),
    )
    .option('--pdf <file>', 'write a report as PDF')
    .addOption(choiceOption('--pdf-paper <size>', 'the paper', PAPER_SIZES))
    .addOption(textOption('title', "the report's title (default: the scenario's name)"))
    .addOption(textOption('author', "the report's author"))
    .addOption(textOption('notes', 'notes to print in the report'))
    .option(
      '--pdf-sections <a,b>',
      `what follows page one: none, or any of ${sections.join(', ')} (default: ${usual})`,
      parseSections,
    );
}

/** Call it before a run, so that nobody waits for a result that cannot be written. */
export function checkExports(options: ExportOptions): void {
  for (const format of ['csv', 'pdf'] as const) {
    const path = options[format];
    if (path !== undefined) checkWritable(path);
    else if (
      Object.entries(options).some(([name, value]) => name.startsWith(format) && value !== undefined)
    ) {
      throw new InputError(`The --${format}-… options need a file to write. Add --${format} FILE.`);
    }
  }
}

export function checkExportsOf(kind: RunKind, { csvTable, pdfSections }: ExportOptions): void {
  if (csvTable !== undefined) choose(EXPORTS[kind].tables, csvTable, 'table');
  pdfSections?.forEach((id) => choose(EXPORTS[kind].sections, id, 'section'));
}

export const pdfOptionsOf = (options: ExportOptions): PdfOptions => ({
  paper: options.pdfPaper ?? 'A4',
  title: options.pdfTitle ?? '',
  author: options.pdfAuthor ?? '',
  notes: options.pdfNotes ?? '',
  sections: options.pdfSections ?? null,
});

export async function writeExports(subject: Subject, options: ExportOptions): Promise<void> {
  const { csv, csvTable = Object.keys(EXPORTS[subject.kind].tables)[0], csvDialect = 'comma', pdf } = options;
  if (csv !== undefined)
    writeOutput(csv, await (await import('../csv')).renderCsv(subject, csvTable, csvDialect));
  if (pdf === undefined) return;
  const { renderPdf } = await import('../pdf/pdf');
  const { bytes, warnings } = await renderPdf(subject, pdfOptionsOf(options));
  printWarnings(warnings);
  writeOutput(pdf, bytes);
}
