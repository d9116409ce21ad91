/** Turns drafts and entries into a scenario's sites and users, and says what had to be filled in. */
import {
  cellsOf,
  type Antenna,
  type Cell,
  type Pattern,
  type Scenario,
  type Site,
  type User,
} from '../../scenario/schema';
import { listWords, quote } from '../../text/suggest';
import { formatCount, formatNumber, formatPower, formatRate } from '../../text/units';
import { headerKey } from './fields';
import type { Findings } from './findings';
import type { Entry, Values } from './scan';
import { distinctSectors, joinKey, type SiteDraft } from './sectors';
import type { Defaults } from './types';

export interface NamedPattern {
  pattern: Pattern;
  /** Its file's name without the extension, by which a table may also know it. */
  stem: string;
}

export interface Building {
  base: Scenario;
  defaults: Defaults;
  patterns: NamedPattern[];
  findings: Findings;
}

/** Eight TR 38.901 elements give 17 dBi, as a common macro panel does. */
const SECTOR_ELEMENTS = 8;

/** Hands out ids that nothing else has, by numbering those that are taken. */
export function createIds(taken: { id: string }[]): { claim(wanted: string): string; renamed: string[] } {
  const used = new Set(taken.map(({ id }) => id));
  const nextCopy = new Map<string, number>();
  const renamed: string[] = [];
  function claim(wanted: string): string {
    let [id, copy] = [wanted, nextCopy.get(wanted) ?? 2];
    while (used.has(id)) id = `${wanted} (${copy++})`;
    if (id !== wanted) renamed.push(id);
    nextCopy.set(wanted, copy);
    used.add(id);
    return id;
  }
  return { claim, renamed };
}

function noteRenamed(findings: Findings, noun: string, renamed: string[]): void {
  findings.noteCount(
    renamed.length,
    noun,
    `had an id that was taken, and got a number, as in ${quote(renamed[0] ?? '')}.`,
  );
}

/** The pattern that a sector names, or the only one given. */
function patternOf({ pattern: model }: Values, patterns: NamedPattern[]): Pattern | undefined {
  const key = headerKey(model?.replace(/\.(msi|pln|txt)$/i, '') ?? '');
  const named = patterns.find(
    ({ pattern, stem }) => key !== '' && [pattern.id, stem].map(headerKey).includes(key),
  );
  return (named ?? (patterns.length === 1 ? patterns[0] : undefined))?.pattern;
}

function antennaOf(sector: Values, patterns: NamedPattern[]): Antenna {
  const pattern = patternOf(sector, patterns);
  if (pattern) return { type: 'pattern', pattern: pattern.id };
  if (sector.azimuth === undefined || /omni/i.test(sector.pattern ?? '')) return { type: 'omni', gainDbi: 0 };
  return {
    type: '3gpp',
    elements: SECTOR_ELEMENTS,
    spacingWavelengths: 0.5,
    electricalTiltDeg: sector.electricalTilt ?? 0,
  };
}

/** A pattern holds its own electrical tilt, and an omni has none. */
const lacksTilt = (sector: Values, antenna: Antenna): boolean =>
  antenna.type === '3gpp' && sector.tilt === undefined && sector.electricalTilt === undefined;

function toCell(id: string, sector: Values, { defaults, patterns }: Building): Cell {
  const antenna = antennaOf(sector, patterns);
  return {
    id,
    antennas: sector.antennas ?? defaults.antennas,
    budgetW: sector.power ?? defaults.power,
    heightM: sector.height ?? defaults.height,
    azimuthDeg:
      sector.azimuth === undefined ? 0 : sector.azimuth < 0 ? sector.azimuth + 360 : sector.azimuth % 360,
    downtiltDeg: lacksTilt(sector, antenna) ? defaults.tilt : (sector.tilt ?? 0),
    antenna,
  };
}

function reportCellDefaults(sectors: Values[], { defaults, patterns, findings }: Building): void {
  const report = (lacks: (sector: Values, antenna: Antenna) => boolean, what: string) => {
    const count = sectors.filter((sector) => lacks(sector, antennaOf(sector, patterns))).length;
    if (count > 0) findings.report.defaults.push(`${what}, for ${formatCount(count, 'cell')}.`);
  };
  report(({ height }) => height === undefined, `Antenna height ${formatNumber(defaults.height)} m`);
  report(({ power }) => power === undefined, `Power budget ${formatPower(defaults.power)}`);
  report(
    ({ antennas }) => antennas === undefined,
    `${formatCount(defaults.antennas, 'antenna')} in the array`,
  );
  report((_, { type }) => type === 'omni', 'An omni antenna of 0 dBi');
  report((_, { type }) => type === '3gpp', 'A 65° sector antenna of 17 dBi (TR 38.901)');
  report(({ azimuth }, { type }) => type === 'pattern' && azimuth === undefined, 'Azimuth 0°');
  report(lacksTilt, `Downtilt ${formatNumber(defaults.tilt)}°`);
  const unmatched = sectors.filter((sector) => sector.pattern && antennaOf(sector, patterns).type === '3gpp');
  const models = [...new Set(unmatched.map(({ pattern }) => pattern ?? ''))].filter(
    (model) => model !== '3gpp',
  );
  if (models.length === 0) return;
  const shown = listWords([...models.slice(0, 3).map(quote), ...(models.length > 3 ? ['others'] : [])]);
  findings.note(`No pattern file was given for the antenna model ${shown}.`, 'Add each with --pattern FILE.');
}

export function buildSites(drafts: SiteDraft[], building: Building): Site[] {
  const { base, findings } = building;
  const [siteIds, cellIds] = [createIds(base.sites), createIds(cellsOf(base).map(({ cell }) => cell))];
  const split = drafts.map((draft) => distinctSectors(draft.sectors));
  const sectors = split.flatMap((site) => site.sectors);
  const byCellName = Map.groupBy(sectors, ({ cell }) => cell);
  // A sector's name is its id only if it is no bare label, such as "1" or "A", that each site repeats.
  const isOwnName = (name: string) => name.length > 1 && byCellName.get(name)?.length === 1;
  const sites = drafts.map(({ id: given, name, position: [xM, yM] }, index): Site => {
    const id = siteIds.claim(given ?? `S${base.sites.length + index + 1}`);
    const cells = split[index].sectors.map((sector, place, all) => {
      const numbered = all.length > 1 ? `${id}-${sector.cell?.slice(0, 8) ?? place + 1}` : id;
      return toCell(
        cellIds.claim(sector.cell && isOwnName(sector.cell) ? sector.cell : numbered),
        sector,
        building,
      );
    });
    return { id, ...(name === undefined ? {} : { name }), xM, yM, cells };
  });
  const merged = drafts.reduce((sum, draft) => sum + draft.sectors.length, 0) - sectors.length;
  const oneCarrier =
    'repeated a site and azimuth, as for another band. Beamplan plans one carrier, so each cell took its first row.';
  findings.noteCount(merged, 'row', oneCarrier, 'Choose a band with --where COLUMN=VALUE.');
  noteRenamed(findings, 'site', siteIds.renamed);
  reportCellDefaults(sectors, building);
  const spread = split.filter((site) => site.spread).length;
  if (spread > 0)
    findings.report.defaults.push(`Azimuths spread evenly from north, for ${formatCount(spread, 'site')}.`);
  return sites;
}

export function buildUsers(entries: Entry[], sites: Site[], { base, defaults, findings }: Building): User[] {
  const ids = createIds(base.users);
  const cells = new Map(cellsOf({ sites }).map(({ cell }) => [joinKey(cell.id), cell.id]));
  const users = entries.map(({ values, position: [xM, yM] }, index): User => {
    const id = ids.claim(values.id ?? values.name ?? `U${base.users.length + index + 1}`);
    const optional = {
      name: values.id === undefined ? undefined : values.name,
      cell: cells.get(joinKey(values.cell)),
      heightM: values.height,
      indoor: values.indoor,
    };
    const given = Object.entries(optional).filter(([, value]) => value !== undefined);
    return { id, xM, yM, rateMbps: values.rate ?? defaults.rate, ...Object.fromEntries(given) };
  });
  const unpinned = entries.filter(({ values }, index) => values.cell && users[index].cell === undefined);
  const example = quote(unpinned.at(0)?.values.cell ?? '');
  findings.noteCount(
    unpinned.length,
    'user',
    `named a cell that does not exist, such as ${example}, and went to the association rule.`,
  );
  noteRenamed(findings, 'user', ids.renamed);
  const rateless = entries.filter(({ values }) => values.rate === undefined).length;
  if (rateless > 0)
    findings.report.defaults.push(`Rate ${formatRate(defaults.rate)}, for ${formatCount(rateless, 'user')}.`);
  return users;
}
