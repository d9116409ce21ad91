/** Each carrier is a network of its own. Its view of the scenario is all that the channel and the solvers see. */
import { demandLayout } from '../geometry/layout';
import { InputError } from '../model/errors';
import { quote, suggest } from '../text/suggest';
import type { Carrier, Cell, Scenario } from './schema';

type WithCarriers = Pick<Scenario, 'carriers' | 'radio'>;

/** The frame DDDSU, which most TDD networks use. */
export const TDD_SHARES = { downlinkShare: 0.743, uplinkShare: 0.229 } as const;
export const FDD_SHARES = { downlinkShare: 1, uplinkShare: 1 } as const;

/** A scenario that lists none has one, from `radio`, named by its frequency in MHz. */
export function carriersOf({ carriers, radio: { carrierGHz, bandwidthMHz } }: WithCarriers): Carrier[] {
  return carriers ?? [{ id: String(Math.round(1000 * carrierGHz)), carrierGHz, bandwidthMHz, ...FDD_SHARES }];
}

export const carrierIdOf = (scenario: WithCarriers, cell: Pick<Cell, 'carrier'>): string =>
  cell.carrier ?? carriersOf(scenario)[0].id;

/** The carrier with this id, or the first. That of a view is its only one. */
export function carrierOf(scenario: WithCarriers, id?: string): Carrier {
  const carriers = carriersOf(scenario);
  const carrier = id === undefined ? carriers[0] : carriers.find((known) => known.id === id);
  if (carrier) return carrier;
  const ids = carriers.map((known) => known.id);
  throw new InputError(`There is no carrier ${quote(String(id))}. ${suggest(String(id), ids)}`);
}

export interface CarrierView {
  carrier: Carrier;
  /** With only this carrier's cells, and its figures in `radio`. It draws the same users as the whole. */
  scenario: Scenario;
  /** For each of its cells, the index in the whole scenario. */
  cells: number[];
}

export function carrierView(whole: Scenario, id?: string): CarrierView {
  const carrier = carrierOf(whole, id);
  const isOwn = (cell: Cell) => carrierIdOf(whole, cell) === carrier.id;
  const all = whole.sites.flatMap((site) => site.cells);
  const cells = all.flatMap((cell, index) => (isOwn(cell) ? [index] : []));
  if (!whole.carriers) return { carrier, scenario: whole, cells };
  const { carrierGHz, bandwidthMHz, calibration = whole.radio.calibration } = carrier;
  const radio = { ...whole.radio, carrierGHz, bandwidthMHz, ...(calibration && { calibration }) };
  const tuned = { ...whole, radio, carriers: [carrier] };
  if (cells.length === all.length) return { carrier, scenario: tuned, cells };
  const ownIds = new Set(cells.map((index) => all[index].id));
  const scenario = {
    ...tuned,
    sites: whole.sites
      .map((site) => ({ ...site, cells: site.cells.filter(isOwn) }))
      .filter((site) => site.cells.length > 0),
    users: whole.users.map((user) =>
      user.cell === undefined || ownIds.has(user.cell) ? user : { ...user, cell: undefined },
    ),
    demandSites: demandLayout(whole).sites,
  };
  return { carrier, scenario, cells };
}

/** The views of the carriers that have cells. */
export const carrierViews = (whole: Scenario): CarrierView[] =>
  carriersOf(whole)
    .map(({ id }) => carrierView(whole, id))
    .filter(({ cells }) => cells.length > 0);
