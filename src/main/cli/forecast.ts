import { parseShard } from '@core/analysis/study/shards';
import { DEFAULT_MAX_OUTAGE, DEFAULT_YEARS } from '@core/planning/forecast/spec';
import { LIMITS } from '@core/scenario/schema';
import { formatPercent } from '@core/text/units';
import type { Command } from 'commander';
import { forecastRequest } from '../scripting/forecast';
import { addExportOptions } from './exports';
import { checkShardOptions, runCommand, type JobCommandOptions } from './job';
import { addScenarioOptions, asScript, openScenario, type ScenarioOptions, wholeNumber } from './options';
import { dropsOption, outOption, parseShare, workersOption } from './running';

interface ForecastFlags extends ScenarioOptions, JobCommandOptions {
  years?: number;
  maxOutage?: number;
  drops?: number;
  shard?: string;
}

export function register(program: Command): void {
  const command = addScenarioOptions(program.command('forecast'))
    .description('the busy hour now and in each year: which cells fill, and when')
    .option('--years <n>', `how far to look ahead (default: ${DEFAULT_YEARS})`, wholeNumber(0, LIMITS.years))
    .option(
      '--max-outage <share>',
      `the share of users that may go unserved (default: ${formatPercent(DEFAULT_MAX_OUTAGE)})`,
      parseShare,
    )
    .addOption(dropsOption("20 to 200, by the network's size and the schemes"))
    .addOption(workersOption())
    .option('--shard <i/n>', 'run only part I of N, counting from 1, into the --out file; see "merge"')
    .option('--details', 'print every cell')
    .addOption(outOption());
  addExportOptions(command, 'forecast').action(forecast);
}

async function forecast(source: string, options: ForecastFlags): Promise<void> {
  const shard = options.shard === undefined ? undefined : parseShard(options.shard);
  if (shard) checkShardOptions(options);
  await runCommand(source, forecastRequest(openScenario(source), asScript(options)), options, { shard });
}
