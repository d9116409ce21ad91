/** The proposal: what to change and at what price, the network before and after, and the work at each site. */
import { SCHEMES } from '@core/model/schemes';
import { tallyDrops } from '@core/planning/forecast/steps';
import { busyHourOf } from '@core/planning/forecast/tally';
import { applyChanges } from '@core/planning/optimise/changes';
import { gainChart, gainTitle } from '@core/presentation/charts/gain';
import { inYear, optimiseFacts } from '@core/presentation/optimise-question';
import { PAIRED_LOOKS, pairedRows } from '@core/presentation/paired';
import { changeRows, formatMoney, gainFigure, priceFacts, type ChangeRow } from '@core/presentation/proposal';
import type { SectionId } from '@core/presentation/report/catalogue';
import { PROPOSED_FILE } from '@core/presentation/report/command';
import type { Subject } from '@core/presentation/report/subject';
import { linkSentence } from '@core/presentation/verdicts/link';
import { describeMeasuring, optimiseVerdict } from '@core/presentation/verdicts/optimise';
import { cellsOf } from '@core/scenario/schema';
import { countUsers } from '@core/scenario/traffic';
import { capitalised, listWords } from '@core/text/suggest';
import { formatCount } from '@core/text/units';
import type { Content } from 'pdfmake/interfaces';
import {
  caption,
  COLOURS,
  type Column,
  factTable,
  figure,
  paragraph,
  type Report,
  subheading,
  table,
} from './blocks';
import { chart } from './chart';
import {
  coverageSummary,
  loadSection,
  notModelled,
  scheduleSection,
  type NetworkState,
} from './network-sections';
import { pairedTable } from './paired-table';

/** The sites that page one has room for. */
const FIRST_SITES = 8;
/** A larger network's schedule has only the sites that change. */
const WHOLE_SCHEDULE_SITES = 30;
/** Cells' loads are means over the drops that hold this many users for each cell. */
const USERS_A_CELL = 500;
const VISITS: Record<string, string> = { downtiltDeg: 'tilt', azimuthDeg: 'turn', heightM: 'raise or lower' };

/** "Add carrier N3500 with 64T64R radios; tilt and turn antennas". */
function workAt(rows: ChangeRow[]): string {
  const verbs = [...new Set(rows.flatMap(({ change }) => VISITS[change.field] ?? []))];
  const others = rows
    .filter(({ change }) => !VISITS[change.field])
    .map(({ change, action, cell }) => (change.cell === null ? action : `${action}: ${cell}`));
  return [...others, ...(verbs.length > 0 ? [capitalised(`${listWords(verbs, 'and')} antennas`)] : [])].join(
    '. ',
  );
}

/** What the customer buys, site by site. */
function billTable(rows: ChangeRow[], { cost, currency }: Subject<'optimise'>['result']): Content {
  const sites = [...Map.groupBy(rows, ({ change }) => change.site).values()];
  const priceOf = (some: ChangeRow[]) =>
    formatMoney(
      some.reduce((sum, { change }) => sum + (change.cost ?? 0), 0),
      currency,
    );
  const shown = sites.length > FIRST_SITES ? FIRST_SITES - 1 : sites.length;
  const rest = sites.slice(shown);
  const lines = [
    ...sites.slice(0, shown).map((own) => [own[0].site, workAt(own), priceOf(own)]),
    ...(rest.length > 0
      ? [[formatCount(rest.length, 'more site'), 'See “Every change”', priceOf(rest.flat())]]
      : []),
  ];
  const total = ['In all', '', priceOf(rows)];
  const columns = ['Site', 'Work', ...(cost ? ['Price'] : [])].map((head, index): Column<string[]> => ({
    head,
    cell: (line) => ({ text: line[index], bold: line === total }),
    text: index < 2,
    width: [130, '*', 74][index],
  }));
  return table(cost ? [...lines, total] : lines, columns, {
    fontSize: 8,
    opensGroup: (line) => line === total,
  });
}

export function optimiseReport(
  { spec, result }: Subject<'optimise'>,
  width: number,
): Report<SectionId<'optimise'>> {
  const { scenario, seed } = spec;
  const { changes, finished, scheme } = result;
  const proposed = applyChanges(scenario, changes, result.newSites);
  const rows = changeRows(scenario, result);
  const name = gainFigure(result);
  const changedSites = [...new Set(changes.map(({ site }) => site))];
  const states: NetworkState[] = [
    { label: changes.length > 0 ? 'Before' : 'Now', scenario },
    ...(changes.length > 0 ? [{ label: 'After', scenario: proposed, changedSites }] : []),
  ];
  const cells = cellsOf(scenario).length;
  const loadDrops = Math.min(result.drops, Math.ceil((USERS_A_CELL * cells) / countUsers(scenario)));
  function withLoads(state: NetworkState): NetworkState {
    const chunk = {
      key: crypto.randomUUID(),
      scenario: state.scenario,
      seed,
      schemes: [scheme],
      first: 0,
      count: loadDrops,
    };
    const cellIds = cellsOf(state.scenario).map(({ cell }) => cell.id);
    return { ...state, cells: busyHourOf(tallyDrops(chunk), 0, cellIds).cells };
  }
  const columns: Column<ChangeRow>[] = [
    { head: '#', cell: ({ rank }) => String(rank), text: true, width: 14 },
    { head: 'Site', cell: ({ site }) => site, text: true, width: 64 },
    { head: 'Cell', cell: ({ cell }) => cell, text: true, width: 74 },
    { head: 'Change', cell: ({ action }) => ({ text: action, bold: true }), text: true },
    { head: 'Price', cell: ({ price }) => price, width: 50 },
    { head: `Effect on ${PAIRED_LOOKS[name].label.toLowerCase()}`, cell: ({ gain }) => gain, width: 60 },
    { head: 'Outage after it', cell: ({ outage }) => outage, width: 30 },
    ...(result.goal === 'cost'
      ? [{ head: 'Price of a point', cell: (row: ChangeRow) => row.pricePerPoint, width: 48 }]
      : []),
  ];
  const curve = (shown: typeof name): Content =>
    figure(
      gainTitle(result, shown),
      chart((theme) => gainChart(result, shown, theme), width, 190),
      `Changes are made in the list’s order. The dotted lines hold the 95% interval of the change${shown === 'userOutage' && result.maxOutage !== null ? ', and the dashed line is the target' : ''}.`,
    );
  return {
    summary: [
      (finished ? 'Proposal' : 'Unfinished search') +
        (scenario.year ? ` for the traffic${inYear(scenario.year)}` : ''),
      SCHEMES[scheme].name,
    ],
    verdict: optimiseVerdict(result, { forCustomer: true }),
    ranking: [rows.length > 0 ? billTable(rows, result) : [], notModelled(proposed, scheme)],
    map: { scenario: proposed, users: [], clusters: [], colour: COLOURS.accent, changedSites },
    mapCaption: changes.length > 0 ? 'The proposed network' : 'The network',
    sampling: [
      ...optimiseFacts(spec),
      [
        'Sampling',
        `A stand-in suggested plans, and the real engine chose among them. The figures come from ${formatCount(result.drops, 'drop')} that took no part in that, each solved before and after with the same users, shadowing and fading. Cells’ loads are means over ${loadDrops < result.drops ? `the first ${loadDrops}` : 'those'}`,
      ],
      [
        'Proposed network',
        `Attached as ${PROPOSED_FILE}. The network described above is the one before the changes`,
      ],
    ],
    attachments: [
      { name: PROPOSED_FILE, description: 'The scenario with every change made', scenario: proposed },
    ],
    sections: {
      gain: () =>
        result.curve.length > 0
          ? [
              paragraph(`${describeMeasuring(result)} ${linkSentence(result)}`),
              pairedTable(pairedRows(result)),
              ...[...new Set([name, 'userOutage' as const])].map(curve),
            ]
          : [],
      changes: () =>
        rows.length > 0
          ? [
              table(rows, columns),
              caption(
                'Each effect is that of a change made after those above it. “+2” is the same sector on two more carriers. One visit pays for all the work on a site’s antennas.',
              ),
              result.cost
                ? { stack: [subheading('Price list'), factTable(priceFacts(scenario))], unbreakable: true }
                : [],
            ]
          : [],
      coverage: () => coverageSummary(states, width),
      load: () => loadSection(states.map(withLoads), width),
      schedule: () =>
        scheduleSection(proposed, proposed.sites.length > WHOLE_SCHEDULE_SITES ? changedSites : undefined),
    },
  };
}
