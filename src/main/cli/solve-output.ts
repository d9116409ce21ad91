/** What `solve` prints. */
import {
  type DropRequest,
  type DropResult,
  hasSlots,
  type SchemeResult,
  type SchemeVerification,
} from '@core/analysis/drop/types';
import { designsBeams, schemeEntries, SCHEMES, type ByScheme } from '@core/model/schemes';
import { limitGlossary } from '@core/presentation/diagnosis/advice';
import { LIMIT_WORDS, usersByLimit } from '@core/presentation/diagnosis/limits';
import { CARRIER_HEADS, carrierRows } from '@core/presentation/diagnosis/load';
import { areaRows, diagnoseNetwork, FEW_AREAS, optimiserHint } from '@core/presentation/diagnosis/network';
import { describeSignal } from '@core/presentation/diagnosis/signal';
import { formatKilowatts, formatYearlyEnergy } from '@core/presentation/energy';
import { formatRadius } from '@core/presentation/radius';
import { when } from '@core/presentation/report/command';
import { BASELINE } from '@core/presentation/verdicts/baseline';
import { dropVerdict, leadingResult, rankedResults } from '@core/presentation/verdicts/drop';
import { isRealNetwork } from '@core/scenario/realistic';
import { formatCount, formatDb, formatPower, NO_VALUE } from '@core/text/units';
import { printLines, printTable } from './output';
import { schemeNotes } from './scheme-notes';

/** `source` gives another command the same scenario. */
export function printDrop(
  request: DropRequest,
  result: DropResult,
  source: string,
  verification?: ByScheme<SchemeVerification>,
): void {
  const { scenario } = request;
  const [leading] = leadingResult(scenario, result);
  printLines(
    `${scenario.name}: seed ${result.seed}, drop ${result.drop}, ${formatCount(result.users.length, 'user')}`,
    result.model,
    '',
    ...dropVerdict(result, scenario),
    ...describeSignal(scenario, result, leading),
    '',
  );
  printRanking(result);
  printDiagnosis(request, result, source);
  if (leading === BASELINE && isRealNetwork(scenario) && !request.channelsNpy)
    printLines(
      `For the most traffic that each scheme carries: beamplan capacity ${source} --vary load --measure user --max-outage 2%`,
    );
  if (verification) printVerification(verification);
}

function printRanking(result: DropResult): void {
  const ranked = rankedResults(result);
  const hasBeams = ranked.some(([id]) => designsBeams(id));
  const inTurns = hasSlots(Object.values(result.schemes));
  const rows = ranked.map(([id, scheme]) => [
    SCHEMES[id].name,
    `${formatCount(scheme.servedUsers)} of ${formatCount(result.users.length)}`,
    formatPower(scheme.totalPowerW),
    formatKilowatts(scheme.electricalPowerW),
    formatYearlyEnergy(scheme.electricalPowerW),
    ...(hasBeams ? [formatDb(scheme.gapDb), formatRadius(scheme.spectralRadius)] : []),
    ...when(inTurns, designsBeams(id) ? String(scheme.slots) : NO_VALUE),
    describeLimits(scheme),
  ]);
  const details = [...(hasBeams ? ['Over bound', 'Radius'] : []), ...when(inTurns, 'Slots')];
  printTable(['Scheme', 'Served', 'Power', 'Electrical', 'A year', ...details, 'In outage, by limit'], rows);
  if (!hasBeams) return;
  printLines(
    `Over bound: above the lower bound of ${formatPower(result.lowerBoundW)}, where everyone is served.`,
    'Radius: the spectral radius; at 1, interference leaves no solution.',
    ...schemeNotes(result.schemes),
    ...when(
      inTurns,
      'Slots: turns in time. Powers are averages over time, and every budget holds in every slot.',
    ),
    '',
  );
}

/** Such as "3 interference, 1 slots". */
function describeLimits(scheme: SchemeResult): string {
  const counts = usersByLimit(scheme).map(
    ([limit, { length }]) => `${formatCount(length)} ${LIMIT_WORDS[limit].label.toLowerCase()}`,
  );
  return counts.join(', ') || NO_VALUE;
}

/** The limits that the table names, then the network under the leading scheme. */
function printDiagnosis(request: DropRequest, result: DropResult, source: string): void {
  const { scenario } = request;
  const glossary = limitGlossary(scenario, result);
  if (glossary.length > 0) printLines(...glossary.map(([label, text]) => `${label}: ${text}`), '');
  const [scheme, answer] = leadingResult(scenario, result);
  const { shortName } = SCHEMES[scheme];
  const carriers = carrierRows(scenario, result, answer);
  if (carriers.length > 0) printTable(CARRIER_HEADS.with(0, `Carrier, under ${shortName}`), carriers);
  const areas = areaRows(scenario, result, [answer]);
  const which = areas.length > FEW_AREAS ? `: the ${FEW_AREAS} worst of ${formatCount(areas.length)}` : '';
  if (areas.length > 0)
    printTable([`Demand area${which}`, `Served by ${shortName}`], areas.slice(0, FEW_AREAS));
  const diagnosis = diagnoseNetwork(scenario, result, scheme);
  if (diagnosis)
    printLines(
      `${diagnosis.finding} ${diagnosis.advice}`,
      ...optimiserHint(request, scheme, diagnosis, source),
    );
}

function printVerification(verification: ByScheme<SchemeVerification>): void {
  printLines('', 'Verification');
  for (const [id, { passed, findings, notes }] of schemeEntries(verification)) {
    const remarks = [...findings, ...notes].map((remark) => `    ${remark}`);
    printLines(`  ${SCHEMES[id].name}: ${passed ? 'passed' : 'FAILED'}`, ...remarks);
  }
}
