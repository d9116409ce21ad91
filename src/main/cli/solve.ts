import { limitGlossary } from '@core/presentation/diagnosis/advice';
import { LIMIT_WORDS, usersByLimit } from '@core/presentation/diagnosis/limits';
import { areaRows, diagnoseNetwork, optimiserHint } from '@core/presentation/diagnosis/network';
import { shellWord, when } from '@core/presentation/report/command';
import { formatRadius } from '@core/presentation/radius';
import {
  type DropRequest,
  type DropResult,
  hasSlots,
  type SchemeResult,
  type SchemeVerification,
} from '@core/analysis/drop/types';
import { dropVerdict, rankedResults } from '@core/presentation/verdicts/drop';
import { schemeEntries, SCHEMES, type ByScheme } from '@core/model/schemes';
import { formatCount, formatDb, formatPower, NO_VALUE } from '@core/text/units';
import { Option, type Command } from 'commander';
import { readInput } from '../files';
import { affordableWorkers } from '../jobs/memory';
import { solveOne } from '../jobs/solve-one';
import { dropRequest } from '../scripting/requests';
import { addExportOptions, checkExports, writeExports, type ExportOptions } from './exports';
import {
  addScenarioOptions,
  asScript,
  naming,
  openScenario,
  wholeNumber,
  type ScenarioOptions,
} from './options';
import { printJson, printLines, printTable, printWarnings } from './output';
import { showingProgress } from './progress';
import { schemeNotes } from './scheme-notes';
import { formatKilowatts, formatYearlyEnergy } from '@core/presentation/energy';

interface SolveCommandOptions extends ScenarioOptions, ExportOptions {
  channels?: string;
  drop: number;
  engine: 'fast' | 'reference';
  verify?: boolean;
}

export function register(program: Command): void {
  const command = addScenarioOptions(program.command('solve'))
    .description('solve one drop with every scheme, side by side')
    .option('--channels <file.npy>', 'take the channels from a NumPy file shaped (users, cells, antennas)')
    .option(
      '--beams <file.npy>',
      'add the scheme custom, with beams from a NumPy file shaped (users, antennas)',
    )
    .option('--drop <n>', 'which random drop, counting from 0', wholeNumber(0, 0xffffffff), 0)
    .addOption(
      new Option('--engine <name>', 'the engine that solves').choices(['fast', 'reference']).default('fast'),
    )
    .option(
      '--verify',
      'check the answer with the audit and the reference engine; exit status 1 if it fails',
    );
  addExportOptions(command, 'drop').action(solve);
}

async function solve(source: string, options: SolveCommandOptions): Promise<void> {
  const request = dropRequest(openScenario(source), asScript(options));
  checkExports(options);
  affordableWorkers(request.scenario, 1);
  if (options.channels !== undefined) request.channelsNpy = await readChannels(options.channels, request);
  if (options.beams !== undefined) {
    request.beamsNpy = await readBeams(options.beams, request);
    request.schemes = [...request.schemes, 'custom'];
  }

  const { engine, verify } = options;
  const { verification, ...result } = await showingProgress((onProgress) =>
    solveOne(request, { engine, verify, mayBlock: true, onProgress }),
  ).catch((error: unknown) => {
    throw naming(source, error);
  });

  printWarnings(result.warnings);
  if (options.json) printJson({ ...result, verification });
  else printResult(request, result, scenarioWords(source, options), verification);
  await writeExports({ kind: 'drop', spec: request, result }, options);
  if (schemeEntries(verification ?? {}).some(([, { passed }]) => !passed))
    throw new Error('Verification failed.');
}

/** Checked here, where a message can name the file. */
async function readChannels(path: string, { scenario, drop }: DropRequest): Promise<Uint8Array> {
  const bytes = readInput(path);
  (await import('@core/formats/npy')).readChannelFile(bytes, scenario, path).channels(drop);
  return bytes;
}

async function readBeams(path: string, { scenario, seed, drop }: DropRequest): Promise<Uint8Array> {
  const [{ openBeamFile }, { createDropSource }] = await Promise.all([
    import('@core/analysis/drop-files'),
    import('@core/channel/drop'),
  ]);
  const bytes = readInput(path);
  const users = createDropSource(scenario).users(seed, drop);
  openBeamFile(bytes, scenario, path).plan(drop, users);
  return bytes;
}

/** The arguments that give another command the same scenario. */
const scenarioWords = (source: string, { set = [], seed }: ScenarioOptions): string =>
  [
    shellWord(source),
    ...set.map((change) => `--set ${shellWord(change)}`),
    ...when(seed !== undefined, `--seed ${seed}`),
  ].join(' ');

function printResult(
  request: DropRequest,
  result: DropResult,
  source: string,
  verification?: ByScheme<SchemeVerification>,
): void {
  const { scenario } = request;
  const users = result.users.length;
  printLines(
    `${scenario.name}: seed ${result.seed}, drop ${result.drop}, ${formatCount(users, 'user')}`,
    result.model,
    '',
  );
  printLines(...dropVerdict(result), '');
  const inTurns = hasSlots(Object.values(result.schemes));
  const withSlots = (text: string): string[] => (inTurns ? [text] : []);
  const rows = rankedResults(result).map(([id, scheme]) => {
    const served = `${formatCount(scheme.servedUsers)} of ${formatCount(users)}`;
    const figures = [
      formatPower(scheme.totalPowerW),
      formatKilowatts(scheme.electricalPowerW),
      formatYearlyEnergy(scheme.electricalPowerW),
      formatDb(scheme.gapDb),
      formatRadius(scheme.spectralRadius),
      ...withSlots(String(scheme.slots)),
    ];
    return [SCHEMES[id].name, served, ...figures, describeLimits(scheme)];
  });
  printTable(
    [
      'Scheme',
      'Served',
      'Power',
      'Electrical',
      'A year',
      'Over bound',
      'Radius',
      ...withSlots('Slots'),
      'In outage, by limit',
    ],
    rows,
  );
  printLines(
    `Over bound: above the lower bound of ${formatPower(result.lowerBoundW)}, where everyone is served.`,
    'Radius: the spectral radius; at 1, interference leaves no solution.',
    ...schemeNotes(result.schemes),
    ...withSlots(
      'Slots: turns in time. Powers are averages over time, and every budget holds in every slot.',
    ),
  );
  printDiagnosis(request, result, source);
  if (verification) printVerification(verification);
}

/** Such as "3 interference, 1 slots". */
function describeLimits(scheme: SchemeResult): string {
  const counts = usersByLimit(scheme).map(
    ([limit, { length }]) => `${formatCount(length)} ${LIMIT_WORDS[limit].label.toLowerCase()}`,
  );
  return counts.join(', ') || NO_VALUE;
}

/** The limits that the table names, then the network under the first-ranked scheme. */
function printDiagnosis(request: DropRequest, result: DropResult, source: string): void {
  const { scenario } = request;
  const ranked = rankedResults(result);
  const glossary = limitGlossary(scenario, result);
  if (glossary.length > 0) printLines('', ...glossary.map(([label, text]) => `${label}: ${text}`));
  const [[best, answer]] = ranked;
  const areas = areaRows(scenario, result, [answer]);
  const diagnosis = diagnoseNetwork(scenario, result, best);
  if (areas.length > 0 || diagnosis) printLines('');
  if (areas.length > 0) printTable(['Demand area', `Served by ${SCHEMES[best].shortName}`], areas);
  if (diagnosis)
    printLines(
      `${diagnosis.finding} ${diagnosis.advice}`,
      ...optimiserHint(request, best, diagnosis, source),
    );
}

function printVerification(verification: ByScheme<SchemeVerification>): void {
  printLines('', 'Verification');
  for (const [id, { passed, findings, notes }] of schemeEntries(verification)) {
    const remarks = [...findings, ...notes].map((remark) => `    ${remark}`);
    printLines(`  ${SCHEMES[id].name}: ${passed ? 'passed' : 'FAILED'}`, ...remarks);
  }
}
