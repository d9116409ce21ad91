import { SCHEME_IDS, type SchemeId } from '@core/model/schemes';
import { Option, type Command } from 'commander';
import { busyHourOf } from '../jobs/busy-hour';
import { addExportOptions, checkExports, pdfOptionsOf, type ExportOptions } from './exports';
import { addScenarioOptions, loadScenario, naming, type ScenarioOptions } from './options';
import { printJson, printLines, printWarnings, writeOutput } from './output';
import { showingProgress } from './progress';
import { dropsOption, workersOption } from './running';

interface ReportFlags extends ScenarioOptions, ExportOptions {
  scheme: SchemeId;
  drops?: number;
  workers?: number;
}

export function register(program: Command): void {
  const command = addScenarioOptions(program.command('report'), { schemes: false })
    .description('the network as it stands: coverage, load and the site schedule, to hand to a customer')
    .addOption(
      new Option('--scheme <id>', 'how cells serve their users').choices(SCHEME_IDS).default('scheduled'),
    )
    .addOption(dropsOption('as for forecast'))
    .addOption(workersOption());
  addExportOptions(command, 'network').action(report);
}

async function report(source: string, flags: ReportFlags): Promise<void> {
  const { scheme, drops, workers, pdf, csv, json } = flags;
  const { scenario, seed } = loadScenario(source, flags);
  checkExports(flags);
  if (csv !== undefined)
    writeOutput(csv, (await import('../csv')).renderSchedule(scenario, flags.csvDialect ?? 'comma'));
  // The schedule alone needs no solving.
  if (csv !== undefined && pdf === undefined && !json) return;
  const { renderReport, surveyOf } = await import('../pdf/network-report');
  const survey = await showingProgress((onProgress) =>
    busyHourOf({ scenario, seed, scheme, drops }, { workers, onProgress }),
  )
    .then((forecast) => surveyOf({ scenario, seed, scheme, forecast }))
    .catch((error: unknown) => Promise.reject(naming(source, error)));
  const { verdict, coverage, busyHour, warnings } = survey;
  printWarnings(warnings);
  if (json)
    printJson({
      scenario: scenario.name,
      seed,
      scheme,
      verdict,
      shares: coverage.shares,
      busyHour,
      warnings,
    });
  else printLines(...verdict);
  if (pdf === undefined) return;
  const rendered = await renderReport(survey, pdfOptionsOf(flags));
  printWarnings(rendered.warnings);
  writeOutput(pdf, rendered.bytes);
}
