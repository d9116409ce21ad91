/** Gathers rows into sites and their sectors, joining the tables that have no positions of their own. */
import type { Point } from '../../geometry/projection';
import { quote } from '../../text/suggest';
import type { Findings } from './findings';
import type { Values } from './row-values';
import type { Entry } from './scan';

export interface SiteDraft {
  id: string | undefined;
  name: string | undefined;
  position: Point;
  /** What the site's own row says, which its joined sectors inherit. */
  shared: Values;
  sectors: Values[];
  joined: boolean;
}

/** Rows with one site id are one site within this distance, since antennas are often surveyed one by one. */
export const SAME_SITE_M = 150;
const SAME_SPOT_M = 2;
const MOST_DIRECTIONS = 360;

/** Names match across tables whatever their letter case. */
export const joinKey = (text: string | undefined): string => text?.normalize('NFKC').toLowerCase() ?? '';

const spotOf = ({ position: [x, y] }: Entry): string => `${Math.round(x)} ${Math.round(y)}`;
const idOf = ({ values, layout }: Entry): string | undefined =>
  values.site ?? (layout.shape?.columns?.name ? undefined : values.name);

/** "A12" for A12-1, A12-2 and A12-3. */
function commonStem(ids: string[]): string {
  const length = [...ids[0]].findIndex((_, index) => ids.some((id) => id[index] !== ids[0][index]));
  return (length < 0 ? ids[0] : ids[0].slice(0, length).replace(/[\s_./-]+$/, '')) || ids[0];
}

/** Where rows on one spot each have their own id and an azimuth, those ids name sectors rather than sites. */
function withSectorIds(entries: Entry[]): Entry[] {
  const rowsById = Map.groupBy(entries, idOf);
  const isLoneSector = (entry: Entry) =>
    !entry.values.exact && entry.values.azimuth !== undefined && rowsById.get(idOf(entry))?.length === 1;
  const spots = Map.groupBy(entries.filter(isLoneSector), spotOf);
  const stems = new Map(
    [...spots]
      .filter(([, mates]) => mates.length > 1)
      .map(([spot, mates]) => [spot, commonStem(mates.map((mate) => idOf(mate) ?? ''))]),
  );
  return entries.map((entry) => {
    const site = isLoneSector(entry) ? stems.get(spotOf(entry)) : undefined;
    if (site === undefined) return entry;
    const name = entry.values.site === undefined ? undefined : entry.values.name;
    return { ...entry, values: { ...entry.values, site, name, cell: entry.values.cell ?? idOf(entry) } };
  });
}

/** Rows are one site where they share an id and lie together or, without ids, where they share a spot. */
export function groupSites(entries: Entry[], findings: Findings): SiteDraft[] {
  const byKey = new Map<string, SiteDraft[]>();
  const drafts: SiteDraft[] = [];
  let moved = 0;
  for (const entry of withSectorIds(entries)) {
    const { values, position } = entry;
    const id = idOf(entry);
    const key = id === undefined ? `at ${spotOf(entry)}` : `id ${joinKey(id)}`;
    const namesakes = byKey.get(key) ?? [];
    const distanceM = (draft: SiteDraft) =>
      Math.hypot(draft.position[0] - position[0], draft.position[1] - position[1]);
    // A name alone may be a kind of site, such as "Rooftop", rather than one site.
    const reachM = (values.site ?? values.cell ?? values.azimuth) === undefined ? SAME_SPOT_M : SAME_SITE_M;
    // Only the latest few, so that a column that holds one id throughout does not make this quadratic.
    const site = namesakes.slice(-50).find((draft) => distanceM(draft) <= reachM);
    if (site) {
      site.sectors.push(values);
      if (distanceM(site) > SAME_SPOT_M) moved++;
      continue;
    }
    const draft = {
      id,
      name: values.name === id ? undefined : values.name,
      position,
      shared: values,
      sectors: [values],
      joined: false,
    };
    namesakes.push(draft);
    byKey.set(key, namesakes);
    drafts.push(draft);
  }
  findings.noteCount(
    moved,
    'row',
    `within ${SAME_SITE_M} m of an earlier row with the same site id took that row’s position.`,
  );
  return drafts;
}

/** The id by which a row without a position belongs to a site. */
export const siteRefOf = (values: Values): string | undefined =>
  values.site ?? (values.cell ? undefined : values.name);

/** Each entry is a sector of the site it names, by id or by name. */
export function joinSectors(drafts: SiteDraft[], entries: Entry[], findings: Findings): void {
  const keyed = (key: 'name' | 'id') =>
    drafts.toReversed().flatMap((draft) => (draft[key] ? [[joinKey(draft[key]), draft] as const] : []));
  const sites = new Map([...keyed('name'), ...keyed('id')]);
  for (const entry of entries) {
    const ref = siteRefOf(entry.values);
    const site = sites.get(joinKey(ref));
    if (!site) {
      findings.badRow(entry, ref === undefined ? 'it names no site' : `there is no site ${quote(ref)}`);
      continue;
    }
    if (!site.joined) [site.sectors, site.joined] = [[], true];
    site.sectors.push({ ...site.shared, cell: undefined, ...entry.values });
  }
}

/** Each entry adds to the sector it names, as Atoll's cells give its transmitters their power and carrier. */
export function joinCells(drafts: SiteDraft[], entries: Entry[], findings: Findings): void {
  const known = new Set(drafts.flatMap(({ sectors }) => sectors.map(({ cell }) => joinKey(cell))));
  const byCell = Map.groupBy(entries, ({ values }) => joinKey(values.cell));
  for (const entry of entries) {
    const { cell } = entry.values;
    if (cell === undefined) findings.badRow(entry, 'it names no transmitter or cell');
    else if (!known.has(joinKey(cell)))
      findings.badRow(entry, `there is no transmitter or cell ${quote(cell)}`);
  }
  for (const draft of drafts) {
    draft.sectors = draft.sectors.flatMap((sector) => {
      const carriers = sector.cell === undefined ? undefined : byCell.get(joinKey(sector.cell));
      return carriers?.map(({ values: { cell, name, ...details } }) => ({ ...sector, ...details })) ?? sector;
    });
  }
}

export const turnDeg = (from: number, to: number): number => Math.abs(((to - from + 900) % 360) - 180);

/** Within this, two rows on different carriers are one sector, whose antennas were surveyed one by one. */
export const SAME_DIRECTION_DEG = 10;

/**
 * One sector for each direction. Named sectors without azimuths are spread evenly from north.
 * `beamDeg` is how far a sector's pattern points away from its azimuth, where it has one. Of the rows that
 * become one sector, that of the scenario's carrier counts, or else the first.
 */
export function distinctSectors(
  rows: Values[],
  beamDeg: (sector: Values) => number | undefined,
  carrierMHz: number,
): { sectors: Values[]; spread: boolean } {
  const isOnCarrier = ({ frequency = NaN }: Values) => Math.abs(frequency - carrierMHz) < 1e-6;
  const merge = (alike: Values[]): Values => ({
    ...alike.reduce((first, next) => ({ ...next, ...first })),
    ...alike.find(isOnCarrier),
  });
  const named = [...Map.groupBy(rows, ({ cell }) => joinKey(cell)).values()].map(merge);
  if (named.length > 1 && rows.every(({ azimuth, cell }) => azimuth === undefined && cell !== undefined)) {
    return {
      sectors: named.map((sector, index) => ({ ...sector, azimuth: (360 * index) / named.length })),
      spread: true,
    };
  }
  const differ = (a: unknown, b: unknown) => a !== undefined && b !== undefined && a !== b;
  function isSame(a: Values, b: Values): boolean {
    if (a.azimuth === undefined || b.azimuth === undefined) return a.azimuth === b.azimuth;
    if (turnDeg(a.azimuth, b.azimuth) > (differ(a.frequency, b.frequency) ? SAME_DIRECTION_DEG : 1e-9))
      return false;
    if (!differ(a.pattern, b.pattern)) return true;
    if (/omni/i.test(a.pattern ?? '') !== /omni/i.test(b.pattern ?? '')) return false;
    const beams = [beamDeg(a), beamDeg(b)];
    if (beams[0] !== undefined && beams[1] !== undefined && turnDeg(beams[0], beams[1]) > SAME_DIRECTION_DEG)
      return false;
    // Two cells on one carrier and one azimuth are the beams of a twin antenna.
    return !(differ(a.cell, b.cell) && a.frequency !== undefined && a.frequency === b.frequency);
  }
  const groups: Values[][] = [];
  for (const row of rows) {
    // No mast has more, and the search must not grow with a column that holds one site throughout.
    const group = groups.length > MOST_DIRECTIONS ? undefined : groups.find(([first]) => isSame(first, row));
    if (group) group.push(row);
    else groups.push([row]);
  }
  return { sectors: groups.map(merge), spread: false };
}
