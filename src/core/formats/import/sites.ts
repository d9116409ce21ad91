/** Turns drafts into a scenario's sites, with one cell for each sector and carrier. */
import { carrierIdOf } from '../../scenario/carriers';
import { cellsOf, type Carrier, type Site } from '../../scenario/schema';
import { formatCount } from '../../text/units';
import type { CarrierPlan } from './carrier-plan';
import { createCellBuilder, reportCellDefaults, type Building, type Built } from './cells';
import type { Findings } from './findings';
import { createIds, noteRenamed } from './ids';
import type { Values } from './row-values';
import {
  distinctSectors,
  joinKey,
  SAME_DIRECTION_DEG,
  SAME_SITE_M,
  turnDeg,
  type SiteDraft,
} from './sectors';
import { defined } from './users';

/** A site's sectors on one carrier. */
interface Layer {
  carrier: Carrier;
  sectors: Values[];
  spread: boolean;
}

const MOST_COMPARED = 100;

/** Rows that became one cell, and cells that may be one sector on several bands. */
function noteRepeats(drafts: SiteDraft[], layers: Layer[], findings: Findings): void {
  const count = (lists: { sectors: Values[] }[]) =>
    lists.reduce((sum, { sectors }) => sum + sectors.length, 0);
  const merged = count(drafts) - count(layers);
  findings.noteCount(
    merged,
    'row',
    'repeated a site and azimuth on one carrier. Each cell took one row: that of its carrier’s frequency, or else the first.',
    'Choose among them with --where COLUMN=VALUE.',
  );
  const isNear = (a: Values, b: Values) =>
    a !== b && !a.channel && !a.exact && turnDeg(a.azimuth ?? NaN, b.azimuth ?? NaN) <= SAME_DIRECTION_DEG;
  const stacked = layers.filter(
    ({ sectors }) =>
      sectors.length <= MOST_COMPARED && sectors.some((a) => sectors.some((b) => isNear(a, b))),
  );
  findings.noteCount(
    stacked.length,
    'site',
    `had cells within ${SAME_DIRECTION_DEG}° of each other. They may be on different bands, but will share one carrier.`,
    'Name the band’s column with --map frequency=COLUMN, or choose rows with --where COLUMN=VALUE.',
  );
  if (merged + stacked.length > 0) findings.lacking.add('frequency');
}

function layersOf({ sectors }: SiteDraft, plan: CarrierPlan, { antennas }: Building): Layer[] {
  if (sectors.every(({ exact }) => exact))
    return sectors.map((row) => ({ carrier: plan.carrierOf(row), sectors: [row], spread: false }));
  return [...Map.groupBy(sectors, plan.carrierOf)]
    .sort(([a], [b]) => a.carrierGHz - b.carrierGHz)
    .map(([carrier, rows]) => ({
      carrier,
      ...distinctSectors(rows, antennas.beamDeg, 1000 * carrier.carrierGHz),
    }));
}

/** Finds the open scenario's site that a draft brings other carriers to: by its id, or by its spot if it has none. */
function createHostFinder({ base }: Building) {
  const spotOf = (xM: number, yM: number) => `${Math.round(xM)} ${Math.round(yM)}`;
  const byId = new Map(base.sites.map((site) => [joinKey(site.id), site]));
  const bySpot = new Map(base.sites.map((site) => [spotOf(site.xM, site.yM), site]));
  return ({ id, position: [xM, yM] }: SiteDraft, layers: Layer[]): Site | undefined => {
    const site = id === undefined ? bySpot.get(spotOf(xM, yM)) : byId.get(joinKey(id));
    if (!site || Math.hypot(site.xM - xM, site.yM - yM) > SAME_SITE_M) return undefined;
    const taken = new Set(site.cells.map((cell) => carrierIdOf(base, cell)));
    return layers.some(({ carrier }) => taken.has(carrier.id)) ? undefined : site;
  };
}

/** A sector's name is its id only if it is no bare label, such as "1" or "A", that each site repeats. */
function createCellNamer(layers: Layer[], withCarrier: boolean) {
  const uses = Map.groupBy(
    layers.flatMap(({ carrier, sectors }) => sectors.map(({ cell }) => ({ cell, carrier }))),
    ({ cell }) => cell,
  );
  const isOwn = (name: string) => {
    const own = uses.get(name) ?? [];
    return (
      name.length > 1 &&
      own.length <= MOST_COMPARED &&
      new Set(own.map(({ carrier }) => carrier)).size === own.length
    );
  };
  return (siteId: string, { carrier, sectors }: Layer, place: number): string => {
    const { cell, exact } = sectors[place];
    if (cell && exact) return cell;
    if (cell && isOwn(cell)) return uses.get(cell)?.length === 1 ? cell : `${cell}-${carrier.id}`;
    const stem = withCarrier ? `${siteId}-${carrier.id}` : siteId;
    return sectors.length > 1 ? `${stem}-${cell?.slice(0, 8) ?? place + 1}` : stem;
  };
}

/** The scenario's sites with the drafts'. */
export function buildSites(drafts: SiteDraft[], plan: CarrierPlan, building: Building): Site[] {
  const { base, findings } = building;
  const [siteIds, cellIds] = [createIds(base.sites), createIds(cellsOf(base).map(({ cell }) => cell))];
  const layers = drafts.map((draft) => layersOf(draft, plan, building));
  const nameCell = createCellNamer(layers.flat(), (base.carriers?.length ?? 1) > 1);
  const [findHost, buildCell] = [createHostFinder(building), createCellBuilder(building)];
  const sites = new Map(base.sites.map((site) => [site.id, site]));
  const built = drafts.flatMap((draft, index): Built[] => {
    const host = findHost(draft, layers[index]);
    const id = host?.id ?? siteIds.claim(draft.id ?? `S${base.sites.length + index + 1}`);
    const own = layers[index].flatMap((layer) =>
      layer.sectors.map((sector, place) =>
        buildCell(cellIds.claim(nameCell(id, layer, place)), sector, layer.carrier),
      ),
    );
    const [
      {
        name,
        position: [xM, yM],
      },
      { status, locked } = {},
    ] = [draft, own[0].sector.exact];
    const site = sites.get(id) ?? defined({ id, name, xM, yM, cells: [], status, locked });
    sites.set(id, { ...site, cells: [...site.cells, ...own.map(({ cell }) => cell)] });
    return own;
  });
  noteRepeats(drafts, layers.flat(), findings);
  noteRenamed(findings, 'site', siteIds.renamed);
  findings.noteCount(
    base.sites.length + drafts.length - sites.size,
    'site',
    'of the scenario gained cells on another carrier.',
  );
  reportCellDefaults(built, building);
  const spread = layers.filter((site) => site.some((layer) => layer.spread)).length;
  if (spread > 0)
    findings.filledIn(`Azimuths spread evenly from north, for ${formatCount(spread, 'site')}.`, 'azimuth');
  const cells = Map.groupBy(built, ({ carrier }) => carrier.id);
  findings.report.carriers = (base.carriers ?? []).flatMap(({ calibration, ...carrier }) => {
    const own = cells.get(carrier.id);
    return own ? { ...carrier, cells: own.length } : [];
  });
  return [...sites.values()];
}
