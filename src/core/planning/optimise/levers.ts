/** What the search may change, and the values that each thing may take. */
import { portsOf } from '../../model/equipment';
import { carrierIdOf, carriersOf } from '../../scenario/carriers';
import { equipmentOf } from '../../scenario/equipment';
import { statusOf, type Cell, type Scenario, type Site } from '../../scenario/schema';
import { COPY, priceListOf, type Upgrade } from './price-list';
import type { Change, ChangeKind, Field, Limits, OptimiseSpec, Stage, Value } from './types';

export interface Lever {
  /** What it changes, and from what. */
  subject: Omit<Change, 'to'>;
  kind: ChangeKind;
  /** The index of its site. */
  site: number;
  /** In order, with the present one among them. */
  values: Value[];
}

/** A lever at one of its values. */
export type Setting = [Lever, Value];

export const STAGE_OF_FIELD: Record<Field, Stage> = {
  status: 'sites',
  upgrade: 'upgrade',
  downtiltDeg: 'antennas',
  azimuthDeg: 'antennas',
  heightM: 'antennas',
  asleep: 'sleep',
};

export const stageOf = ({ subject }: Lever): Stage => STAGE_OF_FIELD[subject.field];

const TURN_STEP_DEG = 5;
const HEIGHT_STEP_M = 5;
/** No antenna is lowered below this. */
const LOWEST_M = 10;
const HIGHEST_M = 1000;

const tidy = (value: number): number => Number(value.toFixed(6));

/** Whole steps either way from `from`. A reach below one step is the step. */
function around(from: number, reach: number, usualStep: number): number[] {
  const step = Math.min(usualStep, reach);
  const steps = step > 0 ? Math.floor(reach / step) : 0;
  return Array.from({ length: 2 * steps + 1 }, (_, index) =>
    index === steps ? from : tidy(from + (index - steps) * step),
  );
}

function tilts(from: number, { minTiltDeg, maxTiltDeg }: Limits): number[] {
  const first = Math.ceil(minTiltDeg);
  const whole = Array.from({ length: Math.floor(maxTiltDeg) - first + 1 }, (_, index) => first + index);
  return [...new Set([from, ...whole])].sort((a, b) => a - b);
}

const azimuths = (from: number, { maxTurnDeg }: Limits): number[] => [
  ...new Set(
    around(from, maxTurnDeg, TURN_STEP_DEG).map((deg) => (deg === from ? from : tidy((deg + 720) % 360))),
  ),
];

const heights = (from: number, { maxHeightChangeM }: Limits): number[] =>
  around(from, maxHeightChangeM, HEIGHT_STEP_M).filter(
    (heightM) => heightM >= Math.min(from, LOWEST_M) && heightM <= HIGHEST_M,
  );

export const isDirectional = (cell: Cell): boolean => cell.antenna.type !== 'omni';

/** Whether the path loss itself depends on the mast's height. Otherwise only the angle to a directional antenna does. */
export const lossKnowsHeight = ({ radio }: Scenario): boolean =>
  radio.pathLoss.model !== 'paper' && radio.pathLoss.model !== 'log-distance';

type Choice = Pick<Lever, 'kind' | 'values'> & Omit<Lever['subject'], 'site'>;

/** Cells of different carriers that are alike in `shared`, which are taken to be behind one panel. */
function sectorsOf(scenario: Scenario, cells: Cell[], shared: (cell: Cell) => string): Cell[][] {
  return [...Map.groupBy(cells, shared).values()].flatMap((alike) => {
    const byCarrier = [...Map.groupBy(alike, (cell) => carrierIdOf(scenario, cell)).values()];
    return alike
      .map((_, nth) => byCarrier.flatMap((own) => own[nth] ?? []))
      .filter(({ length }) => length > 0);
  });
}

function cellChoices({ cells }: Site, { scenario, limits }: OptimiseSpec): Choice[] {
  const aimed = cells.filter(isDirectional);
  const named = (sector: Cell[]) => ({
    cell: sector[0].id,
    ...(sector.length > 1 && { cells: sector.map(({ id }) => id) }),
  });
  const turned = sectorsOf(scenario, aimed, ({ azimuthDeg }) => `${azimuthDeg}`);
  const raised = sectorsOf(
    scenario,
    lossKnowsHeight(scenario) ? cells : aimed,
    ({ azimuthDeg, heightM }) => `${azimuthDeg} ${heightM}`,
  );
  return [
    ...aimed.map(({ id, downtiltDeg: from }): Choice => {
      return { kind: 'tilt', cell: id, field: 'downtiltDeg', from, values: tilts(from, limits) };
    }),
    ...turned.map((sector): Choice => {
      const from = sector[0].azimuthDeg;
      return { kind: 'azimuth', ...named(sector), field: 'azimuthDeg', from, values: azimuths(from, limits) };
    }),
    ...raised.map((sector): Choice => {
      const from = sector[0].heightM;
      return { kind: 'height', ...named(sector), field: 'heightM', from, values: heights(from, limits) };
    }),
    ...cells.map(({ id, asleep = false }): Choice => {
      return { kind: 'sleep', cell: id, field: 'asleep', from: asleep, values: [false, true] };
    }),
  ];
}

/** What a site has on a carrier, as an upgrade's `from` and `to` name it. */
export function radiosOn(scenario: Scenario, site: Site, carrier: string): string {
  const radios = new Set(
    site.cells.filter((cell) => carrierIdOf(scenario, cell) === carrier).map(equipmentOf),
  );
  return radios.size === 0 ? 'none' : (radios.size === 1 && [...radios][0]) || 'other';
}

/** A site may gain a carrier that it lacks, or radios with more ports than it has there. */
function upgradeChoices(site: Site, scenario: Scenario, upgrades: Upgrade[]): Choice[] {
  return carriersOf(scenario).map(({ id: carrier }) => {
    const ports = site.cells
      .filter((cell) => carrierIdOf(scenario, cell) === carrier)
      .map((cell) => cell.antennas);
    const offered = upgrades
      .filter((upgrade) => upgrade.carrier === carrier)
      .filter(({ equipment }) => ports.length === 0 || (equipment && portsOf(equipment) > Math.min(...ports)))
      .map(({ equipment = COPY }) => equipment);
    const from = radiosOn(scenario, site, carrier);
    return {
      kind: 'upgrade',
      cell: null,
      field: 'upgrade',
      carrier,
      from,
      values: [...new Set([from, ...offered])],
    };
  });
}

/**
 * `sites` are the scenario's, then the proposed ones. Locked sites and those that are off have no levers. A new site is
 * aimed whatever else may change.
 */
export function leversOf(spec: OptimiseSpec, sites: Site[]): Lever[] {
  const { upgrades } = priceListOf(spec.scenario);
  return sites.flatMap((site, index) => {
    const status = statusOf(site);
    const isNew = status === 'candidate' && spec.change.includes('sites');
    if (site.locked || !(status === 'on' || isNew)) return [];
    const building: Choice = {
      kind: 'sites',
      cell: null,
      field: 'status',
      from: status,
      values: [status, 'on'],
    };
    const kinds: ChangeKind[] = isNew
      ? [...spec.change.filter((kind) => kind !== 'sleep'), 'tilt', 'azimuth']
      : spec.change;
    return [
      ...(isNew ? [building] : []),
      ...upgradeChoices(site, spec.scenario, upgrades),
      ...cellChoices(site, spec),
    ]
      .filter(({ kind, values }) => kinds.includes(kind) && values.length > 1)
      .map(({ kind, values, ...subject }) => ({
        kind,
        values,
        site: index,
        subject: { site: site.id, ...subject },
      }));
  });
}
