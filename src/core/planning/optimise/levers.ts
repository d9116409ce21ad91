/** What the search may change, and the values that each thing may take. */
import { statusOf, type Cell, type Scenario, type Site } from '../../scenario/schema';
import type { Change, ChangeKind, Field, Limits, OptimiseSpec, Stage, Value } from './types';

export interface Lever extends Omit<Change, 'to'> {
  kind: ChangeKind;
  /** The indices of the cells that it acts on. */
  cells: number[];
  /** In order, with `from` among them. */
  values: Value[];
}

export const STAGE_OF_FIELD: Record<Field, Stage> = {
  status: 'sites',
  downtiltDeg: 'antennas',
  azimuthDeg: 'antennas',
  heightM: 'antennas',
  asleep: 'sleep',
};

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

type Choice = Pick<Lever, 'kind' | 'field' | 'from' | 'values'>;

function cellChoices(cell: Cell, { scenario, limits }: OptimiseSpec): Choice[] {
  const { downtiltDeg, azimuthDeg, heightM, asleep = false } = cell;
  const aiming: Choice[] = [
    { kind: 'tilt', field: 'downtiltDeg', from: downtiltDeg, values: tilts(downtiltDeg, limits) },
    { kind: 'azimuth', field: 'azimuthDeg', from: azimuthDeg, values: azimuths(azimuthDeg, limits) },
  ];
  const raising: Choice = {
    kind: 'height',
    field: 'heightM',
    from: heightM,
    values: heights(heightM, limits),
  };
  return [
    ...(isDirectional(cell) ? aiming : []),
    ...(isDirectional(cell) || lossKnowsHeight(scenario) ? [raising] : []),
    { kind: 'sleep', field: 'asleep', from: asleep, values: [false, true] },
  ];
}

/** `sites` are the scenario's, then the proposed ones. Locked sites and those that are off have no levers. */
export function leversOf(spec: OptimiseSpec, sites: Site[]): Lever[] {
  let next = 0;
  const levers = sites.flatMap((site): Lever[] => {
    const cells = site.cells.map(() => next++);
    const status = statusOf(site);
    const mayRun = status === 'on' || (status === 'candidate' && spec.change.includes('sites'));
    if (site.locked || !mayRun) return [];
    const building: Choice = { kind: 'sites', field: 'status', from: status, values: [status, 'on'] };
    return [
      ...(status === 'candidate' ? [{ ...building, site: site.id, cell: null, cells }] : []),
      ...site.cells.flatMap((cell, index) =>
        cellChoices(cell, spec).map((choice) => ({
          ...choice,
          site: site.id,
          cell: cell.id,
          cells: [cells[index]],
        })),
      ),
    ];
  });
  return levers.filter(({ kind, values }) => spec.change.includes(kind) && values.length > 1);
}
