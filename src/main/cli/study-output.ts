/** What `run` and `merge` print. It depends on the result alone, so that both print the same bytes. */
import { schemeEntries, SCHEMES } from '@core/model/schemes';
import { FIGURES } from '@core/presentation/figures';
import { MIN_DROPS_FOR_MEAN } from '@core/analysis/study/figures';
import { describePoint } from '@core/analysis/study/sweep';
import type {
  FigureName,
  Interval,
  SchemeFigures,
  StudyPoint,
  StudyResult,
} from '@core/analysis/study/types';
import { BASELINE } from '@core/presentation/verdicts/baseline';
import { studyVerdict } from '@core/presentation/verdicts/study';
import { formatCount, formatNumber, formatPercent, NO_VALUE } from '@core/text/units';
import { printLines, printTable } from './output';
import { schemeNotes } from './scheme-notes';

/** The figures after system outage, which has its interval in a column of its own. */
const COLUMNS: [FigureName, heading: string][] = [
  ['userOutage', 'User\noutage'],
  ['medianPowerW', 'Median\npower'],
  ['meanPowerW', 'Mean\npower'],
  ['gapDb', 'Over\nbound'],
  ['energyEfficiencyBitsPerJ', 'Energy\nefficiency'],
  ['connectivityUsersPerW', 'Users\nper W'],
  ['electricalPowerW', 'Electrical\npower'],
];

const OF_SERVED_DROPS: FigureName[] = ['medianPowerW', 'meanPowerW', 'gapDb'];

const percentRange = (interval: Interval | null): string =>
  interval?.map(formatPercent).join(' to ') ?? NO_VALUE;

/** The value, with the ends of its interval on the two lines below it where asked for. */
function cell(figures: SchemeFigures, name: FigureName, withInterval: boolean): string {
  const format = name === 'connectivityUsersPerW' ? formatNumber : FIGURES[name].format;
  const interval = figures.intervals[name];
  const value = format(figures[name]);
  return withInterval && interval ? `${value}\n≥ ${format(interval[0])}\n≤ ${format(interval[1])}` : value;
}

/** Each pair once, the way round that saves. */
function printSavings({ savings }: StudyPoint): void {
  const rows = savings
    .filter(({ saving }) => saving !== null && saving > 0)
    .map(({ scheme, over, saving, interval, drops }) => [
      SCHEMES[scheme].shortName,
      SCHEMES[over].shortName,
      formatPercent(saving),
      percentRange(interval),
      formatCount(drops),
    ]);
  if (rows.length > 0) printTable(['Scheme', 'Over', 'Saves', '95% interval', 'Drops both serve'], rows, 2);
}

/** On a real network someone is out in every drop, and what rests on fully served drops says nothing. */
function printUserOutages(point: StudyPoint, details: boolean): void {
  const columns = COLUMNS.filter(([name]) => !OF_SERVED_DROPS.includes(name));
  printLines([describePoint(point.settings), formatCount(point.drops, 'drop')].filter(Boolean).join(': '));
  const rows = schemeEntries(point.schemes).map(([id, figures]) =>
    [SCHEMES[id].name, ...columns.map(([name]) => cell(figures, name, details))].toSpliced(
      2,
      0,
      percentRange(figures.intervals.userOutage),
    ),
  );
  printTable(['Scheme', ...columns.map(([, heading]) => heading)].toSpliced(2, 0, '95%\ninterval'), rows);
}

function printPoint(point: StudyPoint, details: boolean): void {
  const where = describePoint(point.settings);
  const drops = `${formatCount(point.drops, 'drop')}, ${formatCount(point.commonDrops)} in common`;
  printLines(where ? `At ${where}: ${drops}` : drops);
  const rows = schemeEntries(point.schemes).map(([id, figures]) => [
    `${SCHEMES[id].name}${figures.alpha === null ? '' : ` α=${figures.alpha}`}`,
    formatPercent(figures.systemOutage),
    percentRange(figures.intervals.systemOutage),
    formatCount(figures.servedDrops),
    ...COLUMNS.map(([name]) => cell(figures, name, details)),
  ]);
  const headings = COLUMNS.map(([, heading]) => heading);
  printTable(['Scheme', 'System\noutage', '95%\ninterval', 'Drops\nserved', ...headings], rows);
  if (details) printSavings(point);
}

const isNeverFullyServed = ({ schemes }: StudyPoint): boolean =>
  BASELINE in schemes && Object.values(schemes).every(({ servedDrops }) => servedDrops === 0);

export function printStudy(result: StudyResult, { details = false }: { details?: boolean }): void {
  printLines(`${result.scenario}: seed ${result.seed}`, result.model, '', ...studyVerdict(result), '');
  if (result.points.every(isNeverFullyServed)) {
    for (const point of result.points) printUserOutages(point, details);
    printLines('No drop was served fully, so there is no median or mean power.');
    return;
  }
  for (const point of result.points) printPoint(point, details);
  printLines(
    'Median power and the distance over the lower bound rest on the drops that the scheme serves fully.',
    `Mean power needs ${MIN_DROPS_FOR_MEAN} drops in common: those served by all schemes that each serve ${MIN_DROPS_FOR_MEAN} or more.`,
    ...schemeNotes(result.points[0].schemes),
    ...(details ? [] : ['Add --details for every interval and the pairwise savings.']),
  );
}
