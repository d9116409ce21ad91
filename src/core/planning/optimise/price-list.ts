/** What changes cost: the scenario's `prices`, and placeholders for those that it does not state. */
import type { EquipmentId } from '../../model/equipment';
import { carriersOf } from '../../scenario/carriers';
import type { Scenario } from '../../scenario/schema';
import type { Change, ListedChange } from './types';

type Prices = NonNullable<Scenario['prices']>;
export type PriceList = Required<Prices>;
export type Upgrade = PriceList['upgrades'][number];

/** Round figures of a likely order, and no quotes. Radios are for one carrier on all of a site's sectors, fitted. */
const PLACEHOLDERS = { currency: 'EUR', visit: 1500, site: 150_000 };
export const RADIO_PLACEHOLDERS: Record<EquipmentId, number> = {
  '2T2R': 15_000,
  '4T4R': 20_000,
  '8T8R': 30_000,
  '32T32R': 45_000,
  '64T64R': 60_000,
};

/** The value of an upgrade without equipment of its own. */
export const COPY = 'copy';

/** The radios that are made for a band. Arrays grow with the wavelength, so low bands have the fewest ports. */
const radiosFor = (carrierGHz: number): EquipmentId[] =>
  carrierGHz < 1 ? ['2T2R', '4T4R'] : carrierGHz < 3 ? ['4T4R', '8T8R'] : ['32T32R', '64T64R'];

export function priceListOf(scenario: Scenario): PriceList {
  const { currency, visit, site, upgrades } = scenario.prices ?? {};
  return {
    currency: currency ?? PLACEHOLDERS.currency,
    visit: visit ?? PLACEHOLDERS.visit,
    site: site ?? PLACEHOLDERS.site,
    upgrades:
      upgrades ??
      carriersOf(scenario).flatMap(({ id, carrierGHz }) =>
        radiosFor(carrierGHz).map((equipment) => ({
          carrier: id,
          equipment,
          price: RADIO_PLACEHOLDERS[equipment],
        })),
      ),
  };
}

/** The entry of the price list that a change is charged by. Sleep is set from the office, for nothing. */
function entryOf({ field }: Change): 'visit' | 'site' | 'upgrades' | null {
  if (field === 'asleep') return null;
  return field === 'status' ? 'site' : field === 'upgrade' ? 'upgrades' : 'visit';
}

/** What each change adds to the bill. One visit pays for all the work on a site's antennas, and a new site needs none. */
export function costsOf(prices: PriceList, changes: Change[]): number[] {
  const visited = new Set(changes.filter(({ field }) => field === 'status').map(({ site }) => site));
  return changes.map((change) => {
    const entry = entryOf(change);
    if (entry === 'upgrades') {
      const offers = prices.upgrades.filter(
        ({ carrier, equipment = COPY }) => carrier === change.carrier && equipment === change.to,
      );
      return Math.min(...offers.map(({ price }) => price));
    }
    if (entry !== 'visit') return entry ? prices.site : 0;
    return visited.size < visited.add(change.site).size ? prices.visit : 0;
  });
}

export const costOf = (prices: PriceList, changes: Change[]): number =>
  costsOf(prices, changes).reduce((sum, cost) => sum + cost, 0);

/** Of some of a result's rows. A new site's price has its upgrades in it. */
export const costOfRows = (prices: PriceList, rows: ListedChange[]): number =>
  costsOf(prices, rows).reduce(
    (sum, cost, index) => sum + ((rows[index].field === 'status' && rows[index].cost) || cost),
    0,
  );

export function restsOnPlaceholders(scenario: Scenario, changes: Change[]): boolean {
  const costs = costsOf(priceListOf(scenario), changes);
  return changes
    .map(entryOf)
    .some((entry, index) => entry && costs[index] > 0 && scenario.prices?.[entry] === undefined);
}
