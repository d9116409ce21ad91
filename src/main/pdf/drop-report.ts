import { cellPowerChart } from '@core/presentation/charts/drop-cells';
import { iterationChart } from '@core/presentation/charts/drop-iterations';
import { rankingChart } from '@core/presentation/charts/drop-ranking';
import { formatRadius } from '@core/presentation/radius';
import { withTraces } from '@core/analysis/drop/solve';
import {
  type DropResult,
  hasSlots,
  peakPowerW,
  type SchemeResult,
  type UserResult,
} from '@core/analysis/drop/types';
import { dropVerdict, leadingResult, rankedResults } from '@core/presentation/verdicts/drop';
import { nameOf as schemeInSentence } from '@core/presentation/verdicts/gains';
import type { Fact } from '@core/presentation/report/assumptions';
import type { SectionId } from '@core/presentation/report/catalogue';
import { SCENARIO_FILE } from '@core/presentation/report/command';
import type { MapContent } from '@core/presentation/report/map';
import type { Subject } from '@core/presentation/report/subject';
import { limitGlossary } from '@core/presentation/diagnosis/advice';
import { LIMIT_WORDS, limitOf } from '@core/presentation/diagnosis/limits';
import { areaRows, diagnoseNetwork, optimiserHint } from '@core/presentation/diagnosis/network';
import { CARRIER_HEADS, carrierRows, formatLoad, loadOf } from '@core/presentation/diagnosis/load';
import { describeSignal } from '@core/presentation/diagnosis/signal';
import { cellNamer } from '@core/presentation/names';
import { designsBeams, schemeEntries, type SchemeId } from '@core/model/schemes';
import { SCHEME_STYLES } from '@core/presentation/schemes';
import { formatCount, formatDb, formatPower, formatRate, NO_VALUE } from '@core/text/units';
import type { Content, ContentText } from 'pdfmake/interfaces';
import {
  caption,
  COLOURS,
  type Column,
  factTable,
  figure,
  grid,
  paragraph,
  rankColumns,
  type Report,
  schemeLabel,
  figureTitle,
  table,
} from './blocks';
import { chart } from './chart';
import { mapFigure } from './map';
import { formatKilowatts, formatYearlyEnergy } from '@core/presentation/energy';

const GAP = 10;
const MOST_SCHEME_COLUMNS = 7;
/** Of more, only the worst are listed. */
const MOST_LISTED_CELLS = 200;
const MOST_LISTED_USERS = 100;

/** Schemes in one table, or in two where their columns would not fit. */
function inTables<T>(schemes: T[]): T[][] {
  const half = Math.ceil(schemes.length / 2);
  return schemes.length > MOST_SCHEME_COLUMNS ? [schemes.slice(0, half), schemes.slice(half)] : [schemes];
}

const served = ({ servedUsers, users }: SchemeResult): string =>
  `${formatCount(servedUsers)} of ${formatCount(users.length)}`;

const hasBeams = (result: DropResult): boolean => rankedResults(result).some(([id]) => designsBeams(id));

function slotsNote(result: DropResult): string {
  if (!hasSlots(Object.values(result.schemes))) return '';
  const ranked = rankedResults(result).filter(([id]) => designsBeams(id));
  return ` Time slots: ${ranked.map(([id, { slots }]) => `${SCHEME_STYLES[id].shortName} ${slots}`).join(', ')}.`;
}

function ranking(result: DropResult): Content {
  const columns: Column<[SchemeId, SchemeResult]>[] = [
    ...rankColumns(),
    {
      head: 'Users served',
      cell: ([, scheme]) => ({
        text: served(scheme),
        color: scheme.servedUsers < result.users.length ? COLOURS.danger : COLOURS.ink,
      }),
      width: result.users.length < 1000 ? '*' : result.users.length < 10_000 ? 64 : 84,
    },
    { head: 'Total power', cell: ([, { totalPowerW }]) => formatPower(totalPowerW) },
    { head: 'Electrical', cell: ([, { electricalPowerW }]) => formatKilowatts(electricalPowerW), width: 44 },
    {
      head: 'Energy a year',
      cell: ([, { electricalPowerW }]) => formatYearlyEnergy(electricalPowerW),
      width: 62,
    },
  ];
  if (!hasBeams(result)) return table(rankedResults(result), columns, { fontSize: 8.5 });
  columns.push(
    { head: 'Above bound', cell: ([, { gapDb }]) => formatDb(gapDb), width: 36 },
    { head: 'Interference limit', cell: ([, { spectralRadius }]) => formatRadius(spectralRadius), width: 56 },
  );
  return [
    table(rankedResults(result), columns, { fontSize: 8.5 }),
    caption(
      `Ranked by users served, then by power. The lower bound, ${formatPower(result.lowerBoundW)}, is what serving everyone would take with no interference. The last column is the spectral radius: at 1, interference leaves no solution.${slotsNote(result)}`,
    ),
  ];
}

function clustersIn(users: UserResult[]): number[][] {
  const placed = users
    .map(({ beam, order }, index) => ({ beam, order: order ?? 0, index }))
    .filter(({ beam }) => beam !== null);
  const byBeam = Map.groupBy(
    placed.sort((a, b) => a.order - b.order),
    ({ beam }) => beam,
  );
  return [...byBeam.values()]
    .filter(({ length }) => length > 1)
    .map((cluster) => cluster.map(({ index }) => index));
}

function mapOf({ spec, result }: Subject<'drop'>, [id, { users }]: [SchemeId, SchemeResult]): MapContent {
  return {
    scenario: spec.scenario,
    users: result.users.map((user, index) => ({ ...user, inOutage: users[index].outage !== null })),
    clusters: clustersIn(users),
    colour: SCHEME_STYLES[id].colour,
  };
}

function maps(subject: Subject<'drop'>, width: number): Content[] {
  // The first page has the map of a lone scheme.
  if (!hasBeams(subject.result)) return [];
  const perRow = subject.result.users.length > 300 ? 2 : 4;
  const side = (width - (perRow - 1) * GAP) / perRow;
  const blocks = rankedResults(subject.result).map(([id, scheme]): Content => [
    { ...schemeLabel(id), bold: true, fontSize: 8.5, margin: [0, 6, 0, 0] },
    { ...caption(`${served(scheme)} users on ${formatPower(scheme.totalPowerW)}`), margin: [0, 0, 0, 2] },
    mapFigure(mapOf(subject, [id, scheme]), {
      width: side,
      height: side * (perRow === 2 ? 0.57 : 1),
      small: true,
    }),
  ]);
  return [
    ...grid(blocks, perRow, GAP),
    caption('Crosses are users in outage. Coloured lines join the users that share a beam.'),
  ];
}

function charts(result: DropResult, width: number): Content[] {
  const byScheme = () =>
    figure(
      'Total power by scheme',
      chart((theme) => rankingChart(result, theme), width, Math.max(180, 19 * rankedResults(result).length)),
      'A scheme that leaves users in outage spends nothing on them, so compare its power with care.',
    );
  return [
    ...(hasBeams(result) ? [byScheme()] : []),
    figure(
      'Power by cell',
      chart((theme) => cellPowerChart(result, theme), width, 220),
      `What each cell sends${hasSlots(Object.values(result.schemes)) ? ' in its busiest slot' : ''} under each scheme, against its budget.`,
    ),
  ];
}

function iterations(result: DropResult, width: number): Content[] {
  const half = (width - GAP) / 2;
  const figures = schemeEntries(result.schemes)
    .filter(([id, { traceW }]) => designsBeams(id) && traceW?.length)
    .map(([id]): Content => [
      figureTitle(`Power by iteration: ${SCHEME_STYLES[id].name}`),
      chart((theme) => iterationChart(result, id, theme), half, 190, 0.62),
    ]);
  return grid(figures, 2, GAP);
}

function cells({ spec, result }: Subject<'drop'>): Content[] {
  const nameOf = cellNamer(spec.scenario);
  const schemes = schemeEntries(result.schemes);
  const usage = (cell: SchemeResult['cells'][number]): string | ContentText => {
    const power = cell.load === undefined ? formatPower(peakPowerW(cell)) : formatLoad(cell.load);
    const out = cell.users - cell.servedUsers;
    if (out === 0) return power;
    return { text: [power, { text: `\n${out} out`, bold: true, fontSize: 6.5, color: COLOURS.danger }] };
  };
  const [leading, answer] = leadingResult(spec.scenario, result);
  const rows = answer.cells.map((cell, index) => ({ ...cell, index }));
  const isCut = rows.length > MOST_LISTED_CELLS;
  if (isCut) rows.sort((a, b) => loadOf(b) - loadOf(a)).splice(MOST_LISTED_CELLS);
  const carriers = carrierRows(spec.scenario, result, answer);
  const carrierColumns = CARRIER_HEADS.with(0, `Carrier, under ${SCHEME_STYLES[leading].shortName}`).map(
    (head, at): Column<string[]> => ({
      head,
      cell: (row) => row[at],
      ...(at === 0 && { text: true, width: 130 }),
    }),
  );
  const inTurns = hasSlots(Object.values(result.schemes));
  const notes = [
    hasBeams(result)
      ? `The power that each cell sends${inTurns ? ' in its busiest slot, which its budget limits' : ''}, and how many of its users are in outage (“out”).`
      : 'How many of each cell’s users are in outage (“out”).',
    inTurns && 'Total power is an average over time, so it can be less than a column’s sum.',
    result.schemes.scheduled && 'Scheduled gives the cell’s load: the share of its time in use.',
    isCut &&
      `These are the ${rows.length} fullest of ${formatCount(answer.cells.length, 'cell')}. The CSV export has them all.`,
  ];
  return [
    ...(carriers.length > 0 ? [table(carriers, carrierColumns), paragraph(' ')] : []),
    paragraph(notes.filter(Boolean).join(' ')),
    ...inTables(schemes).map((some, index): Content => [
      index > 0 ? paragraph(' ') : [],
      table(rows, [
        { head: 'Cell', cell: ({ id }) => nameOf(id), text: true, width: some.length > 3 ? 96 : '*' },
        { head: 'Users', cell: ({ users }) => formatCount(users), width: 26 },
        { head: 'Budget', cell: ({ budgetW }) => formatPower(budgetW), width: 40 },
        ...some.map(([id, scheme]) => ({
          head: SCHEME_STYLES[id].shortName,
          cell: ({ index }: (typeof rows)[number]) => usage(scheme.cells[index]),
          width: SCHEME_STYLES[id].shortName.length > 6 ? 58 : '*',
        })),
      ]),
    ]),
  ];
}

function areas({ spec, result }: Subject<'drop'>, schemes: [SchemeId, SchemeResult][]): Content[] {
  return inTables(schemes).flatMap((some) => {
    const rows = areaRows(
      spec.scenario,
      result,
      some.map(([, scheme]) => scheme),
    );
    const columns: Column<string[]>[] = [
      { head: 'Served in demand area', cell: ([name]) => name, text: true, width: 120 },
      ...some.map(([id], index) => ({
        head: SCHEME_STYLES[id].shortName,
        cell: (row: string[]) => row[index + 1],
      })),
    ];
    return rows.length > 0 ? [{ stack: [table(rows, columns)], margin: [0, 4, 0, 8] }] : [];
  });
}

function outages(subject: Subject<'drop'>, width: number): Content[] {
  const { spec, result } = subject;
  const failing = schemeEntries(result.schemes).filter(
    ([, { servedUsers }]) => servedUsers < result.users.length,
  );
  if (failing.length === 0) return [paragraph('No user is in outage under any scheme.')];
  const all = result.users
    .map((user, index) => ({
      ...user,
      name: spec.scenario.users.at(index)?.name,
      limits: failing.map(([, { users }]) => limitOf(users[index])),
    }))
    .filter(({ limits }) => limits.some(Boolean));
  const failures = ({ limits }: (typeof all)[number]): number => limits.filter(Boolean).length;
  const isCut = all.length > MOST_LISTED_USERS;
  const rows = isCut ? all.toSorted((a, b) => failures(b) - failures(a)).slice(0, MOST_LISTED_USERS) : all;
  const listed = isCut
    ? `${failing.length > 1 ? `The ${rows.length} that most schemes fail` : `The first ${rows.length}`} are listed below with their limits, and the CSV export has them all.`
    : 'Each is listed below with its limit.';
  const nameOf = cellNamer(spec.scenario);
  const idWidth = Math.min(110, (width - 60 - 54 * inTables(failing)[0].length) / 2);
  const limitColumn = ([id]: [SchemeId, unknown], column: number): Column<(typeof rows)[number]> => ({
    head: SCHEME_STYLES[id].shortName,
    cell: ({ limits }) => (limits[column] ? LIMIT_WORDS[limits[column]].label : NO_VALUE),
    text: true,
  });
  return [
    paragraph(
      `${formatCount(all.length)} of ${formatCount(result.users.length, 'user')} ${all.length === 1 ? 'is' : 'are'} in outage under at least one scheme. ${listed} A dash means that the scheme serves the user, and schemes that serve everyone are left out.`,
    ),
    factTable(limitGlossary(spec.scenario, result)),
    ...areas(subject, failing),
    ...inTables([...failing.keys()]).map((columns, index): Content => [
      index > 0 ? paragraph(' ') : [],
      table(
        rows.filter(({ limits }) => columns.some((column) => limits[column])),
        [
          {
            head: 'User',
            cell: ({ id, name }) => (name ? `${name} (${id})` : id),
            text: true,
            width: idWidth,
          },
          { head: 'Cell', cell: ({ cell }) => nameOf(cell), text: true, width: idWidth },
          { head: 'Needs', cell: ({ rateMbps }) => formatRate(rateMbps), text: true, width: 46 },
          ...columns.map((column) => limitColumn(failing[column], column)),
        ],
        { fontSize: 7 },
      ),
    ]),
  ];
}

function diagnosisOf({ spec, result }: Subject<'drop'>, scheme: SchemeId): Content {
  const diagnosis = diagnoseNetwork(spec.scenario, result, scheme);
  if (!diagnosis) return [];
  return [
    { text: [{ text: diagnosis.finding, bold: true }, ` ${diagnosis.advice}`], margin: [0, 6, 0, 0] },
    ...optimiserHint(spec, scheme, diagnosis, SCENARIO_FILE).map(caption),
  ];
}

function sampling({ spec }: Subject<'drop'>): Fact[] {
  const tuned = schemeEntries(spec.alphas ?? {}).map(
    ([id, alpha]) => `${SCHEME_STYLES[id].shortName} ${alpha}`,
  );
  return [
    [
      'Sampling',
      'One drop: a single draw of users, shadowing and fading. Other drops give other figures; a study shows how much they vary',
    ],
    ...(tuned.length > 0 ? [['α as tuned in its study', tuned.join(', ')] satisfies Fact] : []),
  ];
}

export function dropReport(subject: Subject<'drop'>, width: number): Report<SectionId<'drop'>> {
  const { spec, result } = subject;
  const best = leadingResult(spec.scenario, result);
  return {
    summary: [
      'One drop',
      `seed ${result.seed}, drop ${result.drop}`,
      formatCount(best[1].cells.length, 'cell'),
      formatCount(result.users.length, 'user'),
    ],
    verdict: [...dropVerdict(result, spec.scenario), ...describeSignal(spec.scenario, result, best[0])],
    ranking: [ranking(result), diagnosisOf(subject, best[0])],
    map: { ...mapOf(subject, best), colour: COLOURS.accent },
    mapCaption: `The network under ${schemeInSentence(best[0])}`,
    sampling: sampling(subject),
    sections: {
      charts: () => (result.users.length > 0 ? charts(result, width) : []),
      maps: () => maps(subject, width),
      cells: () => cells(subject),
      outages: () => outages(subject, width),
      iterations: () =>
        result.users.length > 0 && hasBeams(result)
          ? iterations(withTraces(subject.spec, result), width)
          : [],
    },
  };
}
