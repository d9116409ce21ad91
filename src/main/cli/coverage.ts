import { CSV_DIALECTS, csvChunks } from '@core/formats/csv';
import { coverageResult } from '@core/analysis/coverage/result';
import { formatCount, formatDb } from '@core/text/units';
import { Option, type Command } from 'commander';
import { MAX_SAMPLES } from '../scripting/options';
import { DEFAULT_SAMPLES } from '../scripting/requests';
import { checkExports, type ExportOptions } from './exports';
import {
  addScenarioOptions,
  loadScenario,
  namingScenario,
  wholeNumber,
  type ScenarioOptions,
} from './options';
import { printJson, printLines, printTable, printWarnings, writeOutput } from './output';
import { withProgress } from './progress';

interface CoverageOptions extends ScenarioOptions, Pick<ExportOptions, 'csv' | 'csvDialect'> {
  samples: number;
}

const SHOWN_PERCENTILES = [1, 5, 10, 25, 50, 75, 90, 95, 99];

export function register(program: Command): void {
  addScenarioOptions(program.command('coverage'), { schemes: false })
    .description('the distributions of coupling loss, SINR and SIR over the ground that the sites cover')
    .option('--samples <n>', 'how many random spots to try', wholeNumber(1, MAX_SAMPLES), DEFAULT_SAMPLES)
    .option('--csv <file>', 'write the percentiles 0 to 100 as CSV')
    .addOption(
      new Option('--csv-dialect <name>', 'semicolon also writes decimal commas').choices(CSV_DIALECTS),
    )
    .action(coverage);
}

async function coverage(source: string, options: CoverageOptions): Promise<void> {
  const { scenario, seed } = loadScenario(source, options);
  const { samples, csv, csvDialect = 'comma' } = options;
  checkExports(options);

  const result = await withProgress(samples, 'samples', (update) =>
    namingScenario(source, () => coverageResult({ scenario, seed, samples }, update)),
  );
  const rows = result.couplingLossDb.map((lossDb, percent) => [
    percent,
    lossDb,
    result.sinrDb[percent],
    result.sirDb[percent],
  ]);

  printWarnings(result.warnings);
  if (options.json) printJson(result);
  else {
    printLines(`${scenario.name}: seed ${seed}, ${formatCount(samples, 'sample')}`, result.model, '');
    printPercentiles(rows);
  }
  if (csv === undefined) return;
  const headers = ['Percentile (%)', 'Coupling loss (dB)', 'SINR (dB)', 'SIR (dB)'];
  writeOutput(csv, [...csvChunks(headers, rows, csvDialect)].join(''));
}

function printPercentiles(rows: (number | null)[][]): void {
  printTable(
    ['Percentile', 'Coupling loss', 'SINR', 'SIR'],
    SHOWN_PERCENTILES.map((percent) => [`${percent}%`, ...rows[percent].slice(1).map((db) => formatDb(db))]),
  );
  printLines(
    'Each column is sorted by itself: that share of the ground lies at or below the figure.',
    'Coupling loss: from one antenna port of the strongest cell, antenna gain included.',
    'SINR and SIR: with every cell sending its whole budget, without beams; SIR leaves out noise.',
  );
}
