/** The sections that describe a network: as it stands in its report, and before and after in a proposal. */
import { sumSimple } from 'simple-statistics';
import type { Surroundings } from '@core/analysis/coverage/types';
import { describeAccuracy } from '@core/channel/path-loss';
import type { SchemeId } from '@core/model/schemes';
import type { CellLoad } from '@core/planning/forecast/types';
import { describeShare, formatShare, SHARE_HEADS, shareRows } from '@core/presentation/coverage';
import { LIMIT_WORDS } from '@core/presentation/diagnosis/limits';
import { formatLoad } from '@core/presentation/forecast';
import { cellNamer } from '@core/presentation/names';
import { ringsOf } from '@core/presentation/report/map-loads';
import { NEARLY_FULL, omissionsOf } from '@core/presentation/report/plain-words';
import { scheduleRows, type ScheduleRow } from '@core/presentation/schedule';
import { SITE_STATES } from '@core/presentation/site-state';
import { carrierIdOf, carriersOf } from '@core/scenario/carriers';
import { cellsOf, isOnAir, type Scenario } from '@core/scenario/schema';
import { thresholdOf, type MapMeasure } from '@core/scenario/thresholds';
import { listWords } from '@core/text/suggest';
import { formatCount, formatNumber, formatPower, formatRate, NO_VALUE } from '@core/text/units';
import type { Content } from 'pdfmake/interfaces';
import {
  caption,
  COLOURS,
  figureTitle,
  grid,
  paragraph,
  subheading,
  table,
  withDetail,
  type Column,
} from './blocks';
import { coverageMap, coverageOf, sharesTable, type PrintedCoverage } from './coverage-section';
import { canPrint } from './fonts';
import { mapFigure } from './map';

export interface NetworkState {
  /** Such as "Before". It is printed only beside another. */
  label: string;
  scenario: Scenario;
  /** Means over the busy hour. */
  cells?: (Pick<CellLoad, 'id' | 'load'> & Partial<CellLoad>)[];
  changedSites?: string[];
}

const GAP = 10;
const FULLEST_CELLS = 12;
const LOAD_MAP_HEIGHT = 300;

/** With the uplink, whether or not users have to attach. */
export function coverageWithUplink(scenario: Scenario, over = scenario, seed?: number): PrintedCoverage {
  const coverage = { ...over.coverage, uplinkMbps: thresholdOf(over, 'uplinkMbps') };
  return coverageOf(scenario, { over: { ...over, coverage }, seed });
}

/** Half a page wide, with its share under it. */
function mapWithShare(
  coverage: PrintedCoverage,
  measure: MapMeasure,
  where: Surroundings,
  width: number,
): Content[] {
  const share = coverage.shares[where][measure];
  const side = (width - GAP) / 2;
  const shape = Math.min(Math.max(coverage.raster.rows / coverage.raster.columns, 0.5), 0.72);
  return [
    ...coverageMap(coverage, measure, where, { width: side, height: shape * side, small: true }),
    caption(share ? `Met over ${describeShare(share)}.` : ''),
  ];
}

/** The shares of one network, and a map of each measure. */
export function coverageInFull(coverage: PrintedCoverage, width: number): Content[] {
  const places: Surroundings[] =
    coverage.raster.assumptions.terminal.indoor === false ? ['outdoors'] : ['outdoors', 'indoors'];
  const maps = [
    ...(['rsrpDbm', 'uplinkMbps'] as const).flatMap((measure) =>
      places.map((where) => [measure, where] as const),
    ),
    ...(['sinrDb', 'rateMbps'] as const).map((measure) => [measure, 'outdoors'] as const),
  ];
  return [
    ...sharesTable(coverage),
    ...grid(
      maps.map(([measure, where]) => mapWithShare(coverage, measure, where, width)),
      2,
      GAP,
    ),
  ];
}

/** The shares, and maps of signal and uplink side by side, all on the ground and the users of the first state. */
export function coverageSummary(states: NetworkState[], width: number): Content[] {
  const coverages = states.map(({ scenario }) => coverageWithUplink(scenario, states[0].scenario));
  const byState = coverages.map(({ shares }) => shareRows(shares));
  const rows = byState[0].flatMap(([threshold], measure) =>
    states.map(({ label }, state) => [
      state === 0 ? threshold : '',
      label,
      ...byState[state][measure].slice(1),
    ]),
  );
  const columns = ['Threshold', '', ...SHARE_HEADS].map((head, index): Column<string[]> => ({
    head,
    cell: (row) => row[index],
    text: index < 2,
    width: [100, 40][index],
  }));
  const [, notes] = sharesTable(coverages[coverages.length - 1]);
  const maps = (['rsrpDbm', 'uplinkMbps'] as const).flatMap((measure) =>
    states.map(({ label }, state): Content => [
      { text: label, color: COLOURS.accent, bold: true, margin: [0, 8, 0, -7] },
      mapWithShare(coverages[state], measure, 'outdoors', width),
    ]),
  );
  return [
    table(rows, columns, { fontSize: 8.5, opensGroup: ([threshold]) => threshold !== '' }),
    notes,
    ...grid(maps, 2, GAP),
  ];
}

function carrierTable({ scenario, cells = [] }: NetworkState): Content {
  const figures = new Map(cells.map((cell) => [cell.id, cell]));
  const byCarrier = Map.groupBy(cellsOf(scenario).filter(isOnAir), ({ cell }) => carrierIdOf(scenario, cell));
  const rows = carriersOf(scenario).flatMap(({ id }) => {
    const own = (byCarrier.get(id) ?? []).flatMap(({ cell }) => figures.get(cell.id) ?? []);
    return own.length > 0 ? [{ id, own, loads: own.map(({ load }) => load) }] : [];
  });
  return table(
    rows,
    [
      { head: 'Carrier', cell: ({ id }) => id, text: true },
      { head: 'Cells', cell: ({ own }) => formatCount(own.length) },
      {
        head: 'Traffic',
        cell: ({ own }) => formatRate(sumSimple(own.map(({ trafficMbps = 0 }) => trafficMbps)) || null),
      },
      { head: 'Mean load', cell: ({ loads }) => formatLoad(sumSimple(loads) / loads.length) },
      { head: 'Highest load', cell: ({ loads }) => formatLoad(Math.max(...loads)) },
      {
        head: `Cells from ${formatLoad(NEARLY_FULL)}`,
        cell: ({ loads }) => formatCount(loads.filter((load) => load >= NEARLY_FULL).length),
      },
    ],
    { fontSize: 8.5 },
  );
}

/** The fullest cells of the first state, with their figures in each. */
function fullestTable(states: NetworkState[]): Content {
  const nameOf = cellNamer(states[0].scenario);
  const fullest = (states[0].cells ?? []).toSorted((a, b) => b.load - a.load).slice(0, FULLEST_CELLS);
  const columns = states.flatMap(({ label, cells = [] }): Column<{ id: string }>[] => {
    const byId = new Map(cells.map((cell) => [cell.id, cell]));
    const head = (name: string) => (states.length > 1 ? `${name} ${label.toLowerCase()}` : name);
    const limit: Column<{ id: string }> = {
      head: 'Main cause',
      cell({ id }) {
        const own = byId.get(id)?.limit;
        return own ? LIMIT_WORDS[own].label : NO_VALUE;
      },
    };
    return [
      { head: head('Traffic'), cell: ({ id }) => formatRate(byId.get(id)?.trafficMbps) },
      {
        head: head('Load'),
        cell: ({ id }) => (byId.has(id) ? formatLoad(byId.get(id)?.load ?? 0) : NO_VALUE),
      },
      { head: head('Not served'), cell: ({ id }) => formatShare(byId.get(id)?.userOutage ?? null) },
      ...(states.length > 1 ? [] : [limit]),
    ];
  });
  return table(fullest, [{ head: 'Cell', cell: ({ id }) => nameOf(id), text: true, width: 170 }, ...columns]);
}

/** Empty where no state has its `cells`. */
export function loadSection(all: NetworkState[], width: number): Content[] {
  const states = all.filter(({ cells }) => cells?.length);
  if (states.length === 0) return [];
  const side = (width - (states.length - 1) * GAP) / states.length;
  const maps = states.map(({ label, scenario, cells = [], changedSites }): Content => {
    const loads = new Map(cells.map(({ id, load }) => [id, load]));
    const rings = ringsOf(scenario);
    return [
      figureTitle(`Load in the busy hour${states.length > 1 ? `, ${label.toLowerCase()}` : ''}`),
      mapFigure(
        {
          scenario,
          users: [],
          clusters: [],
          colour: COLOURS.accent,
          loads,
          changedSites,
          framed: all.map((each) => each.scenario),
        },
        { width: side, height: Math.min(side, LOAD_MAP_HEIGHT) },
      ),
      rings.length > 1 ? caption(`From the mast outwards, the rings are ${listWords(rings, 'and')}.`) : [],
    ];
  });
  return [
    ...grid(maps, states.length, GAP),
    ...states.flatMap((state) => [
      subheading(states.length > 1 ? `By carrier, ${state.label.toLowerCase()}` : 'By carrier'),
      carrierTable(state),
    ]),
    { stack: [figureTitle('The fullest cells'), fullestTable(states)], unbreakable: true },
  ];
}

function positionOf({ latitudeDeg, longitudeDeg, xM, yM }: ScheduleRow): string {
  if (latitudeDeg === null || longitudeDeg === null) return `x ${Math.round(xM)} m, y ${Math.round(yM)} m`;
  return `${latitudeDeg.toFixed(6)}, ${longitudeDeg.toFixed(6)}`;
}

/** All that a rigger needs, site by site. */
export function scheduleSection(scenario: Scenario, onlySites?: string[]): Content[] {
  const rows = scheduleRows(scenario).filter(({ site }) => onlySites?.includes(site) ?? true);
  if (rows.length === 0) return [];
  const opens = new Set(rows.filter(({ site }, index) => site !== rows[index - 1]?.site));
  const numbers = new Map(scenario.sites.map(({ id }, index) => [id, index + 1]));
  const degrees = (value: number) => `${formatNumber(value, 4)}°`;
  const note = (text: string, state: ScheduleRow['state'], isOwn: boolean) =>
    state !== 'on' && isOwn ? `${text} (${SITE_STATES[state].toLowerCase()})` : text;
  function siteOf(row: ScheduleRow) {
    const name = row.siteName
      ? `${row.siteName}${row.siteName === row.site ? '' : ` (${row.site})`}`
      : row.site;
    const numbered = [...name].every(canPrint) ? name : `#${numbers.get(row.site)} ${name}`;
    return withDetail(note(numbered, row.state, row.state !== 'asleep'), positionOf(row));
  }
  const columns: Column<ScheduleRow>[] = [
    {
      head: 'Site and position',
      cell: (row) =>
        opens.has(row) ? siteOf(row) : { text: row.siteName ?? row.site, color: COLOURS.muted },
      text: true,
      width: 96,
    },
    { head: 'Cell', cell: ({ cell, state }) => note(cell, state, state === 'asleep'), text: true, width: 78 },
    { head: 'Carrier', cell: ({ carrier }) => carrier, text: true, width: 40 },
    { head: 'Height', cell: ({ heightM }) => `${formatNumber(heightM, 4)} m`, width: 28 },
    {
      head: 'Azimuth',
      cell: (row) => (row.antennaModel === 'omni' ? 'Omni' : degrees(row.azimuthDeg)),
      width: 32,
    },
    { head: 'Mech. tilt', cell: ({ mechanicalTiltDeg }) => degrees(mechanicalTiltDeg), width: 24 },
    { head: 'Elec. tilt', cell: ({ electricalTiltDeg }) => degrees(electricalTiltDeg), width: 22 },
    { head: 'Radio', cell: ({ equipment, ports }) => equipment ?? formatCount(ports, 'port'), width: 34 },
    { head: 'Power', cell: ({ powerW }) => formatPower(powerW), width: 30 },
    {
      head: 'Antenna',
      cell: ({ antennaModel: model, gainDbi, beamwidthDeg }) =>
        model && !['omni', '3gpp'].includes(model)
          ? model
          : `${formatNumber(gainDbi)} dBi, ${degrees(beamwidthDeg)}`,
    },
  ];
  const bands = carriersOf(scenario)
    .filter(({ id }) => rows.some(({ carrier }) => carrier === id))
    .map(
      ({ id, carrierGHz, bandwidthMHz }) =>
        `${id} is ${formatNumber(bandwidthMHz, 6)} MHz at ${formatNumber(1000 * carrierGHz, 6)} MHz`,
    );
  return [
    paragraph(
      `${scenario.origin ? 'Positions are latitude and longitude on WGS 84. ' : ''}Heights are above the ground, azimuths clockwise from true north, and tilts downwards. Carrier ${listWords(bands, 'and')}.`,
    ),
    table(rows, columns, { fontSize: 7, opensGroup: (row) => opens.has(row) }),
  ];
}

/** For page one. */
export const notModelled = (scenario: Scenario, scheme: SchemeId): Content => ({
  stack: [
    {
      text: [{ text: 'These are predictions. ', bold: true }, describeAccuracy(scenario)],
      margin: [0, 0, 0, 3],
    },
    { text: 'Not modelled:', bold: true },
    { ul: omissionsOf(scenario, scheme), markerColor: COLOURS.muted },
  ],
  fontSize: 8,
  margin: [0, 8, 0, 0],
});
