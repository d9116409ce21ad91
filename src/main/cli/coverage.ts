import { coverageRaster } from '@core/analysis/coverage/coverage';
import { fileWindow } from '@core/analysis/coverage/network-raster';
import { joinRasters } from '@core/analysis/coverage/raster-parts';
import {
  coverageResult,
  withChoices,
  type CoverageRequest,
  type CoverageResult,
} from '@core/analysis/coverage/result';
import { COVERAGE_FORMATS } from '@core/api/coverage';
import { CSV_DIALECTS, csvChunks } from '@core/formats/csv';
import { InputError } from '@core/model/errors';
import {
  coverageVerdict,
  describeAssumptions,
  describeCounted,
  describeOwnTerminals,
  MEASURES,
  SHARE_HEADS,
  shareRows,
} from '@core/presentation/coverage';
import {
  DEFAULT_THRESHOLDS,
  PROBABILITY_RANGE,
  THRESHOLD_RANGES,
  type MapMeasure,
} from '@core/scenario/thresholds';
import { readTypedNumber } from '@core/text/typed-number';
import { formatCount, formatDb } from '@core/text/units';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { availableParallelism } from 'node:os';
import { coverageFile } from '../coverage-files';
import { checkWritable } from '../files';
import { poolSolvers } from '../jobs/chunks';
import { rasterInParts } from '../jobs/coverage';
import { Pool } from '../jobs/pool';
import type { RunTask } from '../jobs/tasks';
import { MAX_SAMPLES } from '../scripting/options';
import { DEFAULT_SAMPLES } from '../scripting/requests';
import { checkExports, type ExportOptions } from './exports';
import {
  addScenarioOptions,
  loadScenario,
  naming,
  namingScenario,
  wholeNumber,
  type ScenarioOptions,
} from './options';
import { printJson, printLines, printTable, printWarnings, writeOutput } from './output';
import { withProgress } from './progress';
import { parseShare, workersOption } from './running';

interface CoverageOptions extends ScenarioOptions, Pick<ExportOptions, 'csv' | 'csvDialect'> {
  samples: number;
  minRsrp?: number;
  minSinr?: number;
  minRate?: number;
  minUplink?: number;
  probability?: number;
  carrier?: string;
  terminal?: string;
  workers?: number;
  geotiff?: string;
  kmz?: string;
  pixel?: number;
}

const SHOWN_PERCENTILES = [1, 5, 10, 25, 50, 75, 90, 95, 99];

/** More than one, so that the workers end together and there is progress to show. */
const PARTS_A_WORKER = 2;

const quantity =
  (rules: { unit: string; min: number; max: number }) =>
  (text: string): number => {
    const reading = readTypedNumber(text, rules);
    if ('refusal' in reading) throw new InvalidArgumentError(reading.refusal);
    return reading.value;
  };

function thresholdOption(flag: string, measure: MapMeasure): Option {
  const { label, unit } = MEASURES[measure];
  const help = `${label} that counts as covered (default: the scenario's, or ${DEFAULT_THRESHOLDS[measure]})`;
  return new Option(`${flag} <${unit}>`, help).argParser(quantity({ unit, ...THRESHOLD_RANGES[measure] }));
}

function parseProbability(text: string): number {
  const [share, { min, max }] = [parseShare(text), PROBABILITY_RANGE];
  if (share >= min && share <= max) return share;
  throw new InvalidArgumentError(`Give a probability from ${min} to ${max}, such as 0.95 or 95%.`);
}

export function register(program: Command): void {
  addScenarioOptions(program.command('coverage'), { schemes: false })
    .description('the share of area and of demand that is covered, and the distributions of loss and SINR')
    .addOption(thresholdOption('--min-rsrp', 'rsrpDbm'))
    .addOption(thresholdOption('--min-sinr', 'sinrDb'))
    .addOption(thresholdOption('--min-rate', 'rateMbps'))
    .addOption(thresholdOption('--min-uplink', 'uplinkMbps'))
    .option(
      '--probability <p>',
      "that shares and maps hold under shadowing, such as 95% (default: the scenario's, or medians)",
      parseProbability,
    )
    .option('--carrier <id>', 'count only this carrier (default: the best at each spot)')
    .option(
      '--terminal <id>',
      "what everyone is taken to have: phone, roof or one of the scenario's (default: a phone for the area, and each user's own)",
    )
    .option('--geotiff <file>', 'write the coverage layers as a georeferenced raster')
    .option('--kmz <file>', 'write them with the sites, for Google Earth')
    .option(
      '--pixel <m>',
      "the pixel size of both (default: by the network's size)",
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
    .addOption(workersOption())
    .action(coverage);
}

async function coverage(source: string, options: CoverageOptions): Promise<void> {
  const { scenario, seed } = loadScenario(source, options);
  const { samples, probability, carrier, terminal, csv, csvDialect = 'comma' } = options;
  const { minRsrp: rsrpDbm, minSinr: sinrDb, minRate: rateMbps, minUplink: uplinkMbps } = options;
  const choices = { thresholds: { rsrpDbm, sinrDb, rateMbps, uplinkMbps }, probability, terminal };
  const files = COVERAGE_FORMATS.flatMap((format) =>
    [options[format] ?? []].flat().map((path) => ({ format, path })),
  );
  checkExports(options);
  for (const { path } of files) checkWritable(path);
  if (files.length === 0 && options.pixel !== undefined)
    throw new InputError('--pixel needs a file to write. Add --geotiff FILE or --kmz FILE.');

  const request = {
    scenario: namingScenario(source, () => withChoices(scenario, choices)),
    seed,
    samples,
    carrier,
  };
  const { result, raster } = await (files.length > 0 ? withRaster(request, options) : alone(request)).catch(
    (error) => {
      throw naming(source, error);
    },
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
    const title = `${scenario.name}${carrier === undefined ? '' : ` on ${carrier}`}`;
    printLines(`${title}: seed ${seed}, ${formatCount(samples, 'sample')}`, result.model, '');
    printShares(result, request);
    printPercentiles(rows);
  }
  for (const { format, path } of files)
    if (raster) writeOutput(path, await coverageFile(format, request.scenario, raster));
  if (csv === undefined) return;
  const headers = ['Percentile (%)', 'Coupling loss (dB)', 'SINR (dB)', 'SIR (dB)'];
  writeOutput(csv, [...csvChunks(headers, rows, csvDialect)].join(''));
}

async function alone(request: CoverageRequest) {
  const result = await withProgress(request.samples, 'samples', (update) => coverageResult(request, update));
  return { result, raster: null };
}

async function withRaster(
  request: CoverageRequest,
  { pixel, workers = availableParallelism() }: CoverageOptions,
) {
  const { scenario, carrier } = request;
  const pool = new Pool({ size: workers });
  // The threads load while this one reads the terrain.
  if (workers > 1) pool.warm();
  const { area, warnings } = fileWindow(scenario, { pixelM: pixel, carrier });
  printWarnings(warnings);
  if (workers === 1) {
    const raster = await withProgress(area.columns, 'columns', (onColumn) =>
      coverageRaster(scenario, area, { carrier, once: true, onColumn }),
    );
    return { ...(await alone(request)), raster };
  }
  const solvers = poolSolvers(pool, workers);
  const parts = Math.min(PARTS_A_WORKER * workers, area.rows);
  let done = 0;
  try {
    return await withProgress(parts + 1, 'parts', async (update) => {
      const run: RunTask = (task, params) => solvers.run(task, params).finally(() => update(++done));
      const [result, raster] = await Promise.all([
        run('coverageResult', { request }),
        rasterInParts(run, parts, { scenario, area, carrier, once: true }).then(joinRasters),
      ]);
      return { result, raster };
    });
  } finally {
    await pool.close();
  }
}

function printShares({ shares, assumptions, accuracy }: CoverageResult, { scenario }: CoverageRequest): void {
  printLines(coverageVerdict(shares), '');
  printTable(['Threshold', ...SHARE_HEADS], shareRows(shares));
  printLines(
    describeCounted(shares) + describeOwnTerminals(scenario),
    ...Object.values(describeAssumptions(assumptions)),
    accuracy,
    '',
  );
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
