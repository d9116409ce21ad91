import { CSV_DIALECTS, csvChunks } from '@core/formats/csv';
import { coverageResult, type CoverageResult } from '@core/analysis/coverage/result';
import { InputError } from '@core/model/errors';
import {
  coverageVerdict,
  describeAssumptions,
  describeCounted,
  MEASURES,
  SHARE_HEADS,
  shareRows,
} from '@core/presentation/coverage';
import type { Scenario } from '@core/scenario/schema';
import { DEFAULT_THRESHOLDS, THRESHOLD_RANGES, type Measure } from '@core/scenario/thresholds';
import { readTypedNumber } from '@core/text/typed-number';
import { formatCount, formatDb } from '@core/text/units';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { checkWritable } from '../files';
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
  minRsrp?: number;
  minSinr?: number;
  minRate?: number;
  geotiff?: string;
  pixel?: number;
}

const SHOWN_PERCENTILES = [1, 5, 10, 25, 50, 75, 90, 95, 99];

const quantity =
  (rules: { unit: string; min: number; max: number }) =>
  (text: string): number => {
    const reading = readTypedNumber(text, rules);
    if ('refusal' in reading) throw new InvalidArgumentError(reading.refusal);
    return reading.value;
  };

function thresholdOption(flag: string, measure: Measure): Option {
  const { label, unit } = MEASURES[measure];
  const help = `${label} that counts as covered (default: the scenario's, or ${DEFAULT_THRESHOLDS[measure]})`;
  return new Option(`${flag} <${unit}>`, help).argParser(quantity({ unit, ...THRESHOLD_RANGES[measure] }));
}

export function register(program: Command): void {
  addScenarioOptions(program.command('coverage'), { schemes: false })
    .description('the share of area and of demand that is covered, and the distributions of loss and SINR')
    .addOption(thresholdOption('--min-rsrp', 'rsrpDbm'))
    .addOption(thresholdOption('--min-sinr', 'sinrDb'))
    .addOption(thresholdOption('--min-rate', 'rateMbps'))
    .option('--geotiff <file>', 'write the coverage layers as a georeferenced raster')
    .option(
      '--pixel <m>',
      "the GeoTIFF's pixel size (default: by the network's size)",
      quantity({ unit: 'm', min: 0.1, max: 100_000 }),
    )
    .option(
      '--samples <n>',
      'how many random spots the percentiles take',
      wholeNumber(1, MAX_SAMPLES),
      DEFAULT_SAMPLES,
    )
    .option('--csv <file>', 'write the percentiles 0 to 100 as CSV')
    .addOption(
      new Option('--csv-dialect <name>', 'semicolon also writes decimal commas').choices(CSV_DIALECTS),
    )
    .action(coverage);
}

async function coverage(source: string, options: CoverageOptions): Promise<void> {
  const { scenario, seed } = loadScenario(source, options);
  const { samples, csv, csvDialect = 'comma', geotiff, pixel } = options;
  const thresholds = { rsrpDbm: options.minRsrp, sinrDb: options.minSinr, rateMbps: options.minRate };
  checkExports(options);
  if (geotiff === undefined && pixel !== undefined)
    throw new InputError('--pixel needs a file to write. Add --geotiff FILE.');
  const writeGeoTiff = geotiff === undefined ? null : await prepareGeoTiff(source, scenario, geotiff, pixel);

  const result = await withProgress(samples, 'samples', (update) =>
    namingScenario(source, () => coverageResult({ scenario, seed, samples, thresholds }, update)),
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
    printShares(result);
    printPercentiles(rows);
  }
  await writeGeoTiff?.();
  if (csv === undefined) return;
  const headers = ['Percentile (%)', 'Coupling loss (dB)', 'SINR (dB)', 'SIR (dB)'];
  writeOutput(csv, [...csvChunks(headers, rows, csvDialect)].join(''));
}

/** Refuses a bad path or pixel size at once, and returns the work. */
async function prepareGeoTiff(source: string, scenario: Scenario, path: string, pixelM?: number) {
  checkWritable(path);
  const { coverageGeoTiff, geoTiffWindow } = await import('@core/presentation/coverage-geotiff');
  const area = namingScenario(source, () => geoTiffWindow(scenario, pixelM));
  return async (): Promise<void> => {
    const { bytes, warnings } = await withProgress(area.rows, 'rows', (update) =>
      coverageGeoTiff(scenario, area, update),
    );
    printWarnings(warnings);
    writeOutput(path, bytes);
  };
}

function printShares({ shares, assumptions }: CoverageResult): void {
  printLines(coverageVerdict(shares), '');
  printTable(['Threshold', ...SHARE_HEADS], shareRows(shares));
  printLines(describeCounted(shares), ...Object.values(describeAssumptions(assumptions)), '');
}

function printPercentiles(rows: (number | null)[][]): void {
  printTable(
    ['Percentile', 'Coupling loss', 'SINR', 'SIR'],
    SHOWN_PERCENTILES.map((percent) => [`${percent}%`, ...rows[percent].slice(1).map((db) => formatDb(db))]),
  );
  printLines(
    'Each column is sorted by itself: that share of the ground lies at or below the figure.',
    'Unlike the shares, these draw shadowing, and buildings for the users indoors.',
    'Coupling loss: from one antenna port of the strongest cell, antenna gain included.',
    'SINR and SIR: with every cell sending its whole budget, without beams; SIR leaves out noise.',
  );
}
