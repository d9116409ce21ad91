/** Adding, changing and removing carriers, in the scenario and on its sites. */
import { usualEquipment } from '@core/model/equipment';
import { carrierIdOf, carrierOf, carriersOf, FDD_SHARES, TDD_SHARES } from '@core/scenario/carriers';
import { cellsOf, type Carrier, type Scenario } from '@core/scenario/schema';
import { withCarrier } from '@core/scenario/site-carriers';
import { changeSome, claimId, peek, targetsOf } from './draft';
import { changeCells, deleteItems } from './items';
import { cellIdsIn } from './sites';

const band = (
  id: string,
  carrierGHz: number,
  bandwidthMHz: number,
  shares: typeof FDD_SHARES | typeof TDD_SHARES = FDD_SHARES,
): Carrier => ({
  id,
  carrierGHz,
  bandwidthMHz,
  ...shares,
});

/** To start a new carrier from: the middle of each band's downlink, and a width that operators commonly hold. */
export const COMMON_BANDS = [
  band('700', 0.78, 10),
  band('800', 0.806, 10),
  band('900', 0.9425, 10),
  band('1800', 1.8425, 20),
  band('2100', 2.14, 15),
  band('2600', 2.655, 20),
  band('3500', 3.55, 100, TDD_SHARES),
];

/** Returns the new carrier's id. */
export function addCarrier(draft: Scenario, carrier: Carrier): string {
  const carriers = carriersOf(peek(draft));
  const id = claimId(carrier.id, new Set(carriers.map((other) => other.id)));
  draft.carriers = [...carriers, { ...carrier, id }];
  return id;
}

/** Sites that lack the carrier get it on every sector, with the radio that its band most often has. */
export function addCarrierToSites(draft: Scenario, siteIds: Iterable<string>, carrier: string): void {
  const scenario = peek(draft);
  const taken = cellIdsIn(scenario);
  const equipment = usualEquipment(carrierOf(scenario, carrier).carrierGHz);
  draft.sites = changeSome(scenario.sites, new Set(siteIds), (site) =>
    site.cells.some((cell) => carrierIdOf(scenario, cell) === carrier)
      ? site
      : withCarrier(scenario, site, { carrier, equipment }, (id) => claimId(id, taken)),
  );
}

const cellsOn = (scenario: Scenario, carrier: string) =>
  cellsOf(scenario)
    .map(({ cell }) => cell)
    .filter((cell) => carrierIdOf(scenario, cell) === carrier);

/** Cells and prices follow a new id. A lone FDD carrier stays in `radio`, where it came from. */
export function updateCarrier(draft: Scenario, id: string, patch: Partial<Carrier>): void {
  const scenario = peek(draft);
  if (!scenario.carriers && Object.keys(patch).every((field) => field in scenario.radio)) {
    Object.assign(draft.radio, patch);
  } else {
    draft.carriers = carriersOf(scenario).map((carrier) =>
      carrier.id === id ? { ...carrier, ...patch } : carrier,
    );
  }
  const carrier = carriersOf(peek(draft))[carriersOf(scenario).findIndex((each) => each.id === id)].id;
  if (carrier === id) return;
  const naming = cellsOn(scenario, id).filter((cell) => cell.carrier !== undefined);
  changeCells(
    draft,
    naming.map((cell) => cell.id),
    (cell) => ({ ...cell, carrier }),
  );
  for (const upgrade of draft.prices?.upgrades ?? []) if (upgrade.carrier === id) upgrade.carrier = carrier;
}

/** With its cells and its prices. */
export function removeCarrier(draft: Scenario, id: string): void {
  deleteItems(draft, targetsOf('cell', cellsOn(peek(draft), id)));
  draft.carriers = carriersOf(peek(draft)).filter((carrier) => carrier.id !== id);
  if (draft.prices?.upgrades)
    draft.prices.upgrades = draft.prices.upgrades.filter(({ carrier }) => carrier !== id);
}
