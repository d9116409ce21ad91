/** Turns drafts and entries into a scenario's sites and users, and says what had to be filled in. */
import { cellsOf, type Cell, type Scenario, type Site, type User } from '../../scenario/schema';
import { quote } from '../../text/suggest';
import { formatCount, formatNumber, formatPower, formatRate, fromDb } from '../../text/units';
import type { Antennas, Chosen } from './antennas';
import type { Field } from './fields';
import type { Findings } from './findings';
import { createIds } from './ids';
import type { Values } from './row-values';
import type { Entry } from './scan';
import { distinctSectors, joinKey, SAME_DIRECTION_DEG, turnDeg, type SiteDraft } from './sectors';
import type { Defaults } from './types';

export interface Building {
  base: Scenario;
  defaults: Defaults;
  antennas: Antennas;
  findings: Findings;
}

const MOST_COMPARED = 100;

type Lack = (sector: Values, chosen: Chosen) => boolean;

function noteRenamed(findings: Findings, noun: string, renamed: string[]): void {
  findings.noteCount(
    renamed.length,
    noun,
    `had an id that was taken, and got a number, as in ${quote(renamed[0] ?? '')}.`,
  );
}

/** A pattern file holds its own electrical tilt, and an omni has none. */
const lacksTilt: Lack = ({ tilt, electricalTilt }, { source }) =>
  (source === 'sector' || source === 'made') && tilt === undefined && electricalTilt === undefined;

function toCell(id: string, sector: Values, { defaults, antennas }: Building): Cell {
  const chosen = antennas.choose(sector);
  const { power, eirp, azimuth = 0 } = sector;
  return {
    id,
    antennas: sector.antennas ?? defaults.antennas,
    budgetW:
      power ??
      (eirp === undefined ? defaults.power : Number((eirp / fromDb(chosen.gainDbi)).toPrecision(12))),
    heightM: sector.height ?? defaults.height,
    azimuthDeg: azimuth < 0 ? azimuth + 360 : azimuth % 360,
    downtiltDeg: lacksTilt(sector, chosen) ? defaults.tilt : (sector.tilt ?? 0),
    antenna: chosen.antenna,
  };
}

function reportCellDefaults(sectors: Values[], { defaults, antennas, findings }: Building): void {
  const count = (test: Lack) => sectors.filter((sector) => test(sector, antennas.choose(sector))).length;
  function report(fields: Field[], lacks: Lack, what: string): void {
    if (count(lacks) > 0) findings.filledIn(`${what}, for ${formatCount(count(lacks), 'cell')}.`, ...fields);
  }
  const gainless =
    (wanted: Chosen['source']): Lack =>
    ({ gain }, { source }) =>
      source === wanted && gain === undefined;
  report(
    ['height'],
    ({ height }) => height === undefined,
    `Antenna height ${formatNumber(defaults.height)} m`,
  );
  report(
    ['power'],
    ({ power, eirp }) => (power ?? eirp) === undefined,
    `Power budget ${formatPower(defaults.power)}`,
  );
  report(
    ['antennas'],
    ({ antennas }) => antennas === undefined,
    `${formatCount(defaults.antennas, 'antenna')} in the array`,
  );
  report(['azimuth', 'gain'], gainless('omni'), `An omni antenna of ${formatNumber(defaults.gain ?? 0)} dBi`);
  report(
    ['azimuth'],
    ({ gain }, { source }) => source === 'omni' && gain !== undefined,
    'An omni antenna with the row’s gain',
  );
  report(['gain'], gainless('sector'), 'A 65° sector antenna of 17 dBi (TR 38.901)');
  report(['gain'], gainless('made'), `Antenna gain ${formatNumber(defaults.gain ?? 17)} dBi`);
  report(
    [],
    (_, { source }) => source === 'made',
    'A sector pattern made for that gain and the row’s beamwidth, or 65°',
  );
  report(['azimuth'], ({ azimuth }, { source }) => source === 'file' && azimuth === undefined, 'Azimuth 0°');
  report(['tilt'], lacksTilt, `Downtilt ${formatNumber(defaults.tilt)}°`);
  findings.noteCount(
    count(({ power, eirp }, { gainDbi }) => power === undefined && eirp !== undefined && gainDbi !== 0),
    'cell',
    'had radiated power (EIRP or ERP). The power budget is that less the gain of the cell’s antenna.',
  );
  findings.noteCount(
    count(({ tilt, electricalTilt }, { source }) => source === 'omni' && Boolean(tilt || electricalTilt)),
    'cell',
    'had a tilt, which does nothing to an omni antenna without a pattern file.',
  );
}

/** Rows that became one cell, and cells that may be one sector on several bands. */
function noteRepeats(drafts: SiteDraft[], sites: Values[][], findings: Findings): void {
  const merged = drafts.reduce((sum, draft, index) => sum + draft.sectors.length - sites[index].length, 0);
  findings.noteCount(
    merged,
    'row',
    'repeated a site and azimuth, as for another carrier. Beamplan plans one carrier, so each cell took one row: that carrier’s, or else the first.',
    'Choose among them with --where COLUMN=VALUE.',
  );
  const isNear = (a: Values, b: Values) =>
    a !== b && a.frequency === undefined && turnDeg(a.azimuth ?? NaN, b.azimuth ?? NaN) <= SAME_DIRECTION_DEG;
  const stacked = sites.filter(
    (sectors) => sectors.length <= MOST_COMPARED && sectors.some((a) => sectors.some((b) => isNear(a, b))),
  );
  findings.noteCount(
    stacked.length,
    'site',
    `had cells within ${SAME_DIRECTION_DEG}° of each other. They may be on different bands, but will share one carrier.`,
    'Name the band’s column with --map frequency=COLUMN, or choose rows with --where COLUMN=VALUE.',
  );
  if (merged + stacked.length > 0) findings.lacking.add('frequency');
}

export function buildSites(drafts: SiteDraft[], building: Building): Site[] {
  const { base, findings } = building;
  const [siteIds, cellIds] = [createIds(base.sites), createIds(cellsOf(base).map(({ cell }) => cell))];
  const split = drafts.map((draft) =>
    distinctSectors(draft.sectors, building.antennas.beamDeg, base.radio.carrierGHz * 1000),
  );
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
  noteRepeats(
    drafts,
    split.map((site) => site.sectors),
    findings,
  );
  noteRenamed(findings, 'site', siteIds.renamed);
  reportCellDefaults(sectors, building);
  const spread = split.filter((site) => site.spread).length;
  if (spread > 0)
    findings.filledIn(`Azimuths spread evenly from north, for ${formatCount(spread, 'site')}.`, 'azimuth');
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
    findings.filledIn(`Rate ${formatRate(defaults.rate)}, for ${formatCount(rateless, 'user')}.`, 'rate');
  return users;
}
