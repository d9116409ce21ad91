/** Sorts the rows on to carriers: the open scenario's, and new ones with their bandwidth and duplex. */
import { carriersOf, FDD_SHARES, TDD_SHARES } from '../../scenario/carriers';
import { OPERATOR_RADIO } from '../../scenario/operator-defaults';
import { LIMITS, type Carrier, type Scenario } from '../../scenario/schema';
import { commonest } from '../../scenario/settings';
import { listWords, quote } from '../../text/suggest';
import { formatCount, formatNumber } from '../../text/units';
import { bandOf, channelAt, formatBand, usualDuplex, type Channel } from '../carriers';
import type { Findings } from './findings';
import { createIds } from './ids';
import type { Values } from './row-values';
import { SAME_DIRECTION_DEG, turnDeg, type SiteDraft } from './sectors';
import { isByCarrier, Unanswered, type ImportOptions } from './types';

export interface CarrierPlan {
  /** With any carriers that the rows add. */
  scenario: Scenario;
  carrierOf: (row: Values) => Carrier;
}

type Tuned = Values & { channel: Channel };
/** Rows that are one carrier. */
type Group = Tuned[];
/** Whether some sector has a row of each group, which one carrier cannot. */
type Meeting = (a: Group, b: Group) => boolean;

/** Channels are set on a raster, so one that fills the edge of another may stand out by this much. */
const RASTER_MHZ = 0.5;
const LONGEST_NAME = 12;

const isTuned = (row: Values): row is Tuned => row.channel !== undefined;
const isBandOnly = ({ spanMHz: [from, to] }: Channel): boolean => from < to;
const stated = (rows: Values[], field: 'frequency' | 'bandwidth' | 'downlinkShare' | 'uplinkShare') =>
  commonest(rows.flatMap((row) => row[field] ?? []));
const groupsBy = (rows: Group, key: (row: Tuned) => unknown): Group[] => [...Map.groupBy(rows, key).values()];
const formatMHz = (value: number): string => `${formatNumber(value, 6)} MHz`;

const usualBandwidthMHz = (frequencyMHz: number): number =>
  frequencyMHz < 1000 ? 10 : frequencyMHz < 3000 ? OPERATOR_RADIO.bandwidthMHz : 100;

function createMeeting(sites: SiteDraft[]): Meeting {
  const siteOf = new Map(sites.flatMap((site) => site.sectors.map((row) => [row, site] as const)));
  const isAlongside = (a: Values, b: Values) => turnDeg(a.azimuth ?? 0, b.azimuth ?? 0) <= SAME_DIRECTION_DEG;
  return (a, b) => {
    const bySite = Map.groupBy(a, (row) => siteOf.get(row));
    return b.some((row) => bySite.get(siteOf.get(row))?.some((other) => isAlongside(row, other)));
  };
}

/** Rows that only name their band are two carriers where a sector has two widths, technologies or names of it. */
function splitBand(rows: Group, meet: Meeting): Group[] {
  const keys: ((row: Tuned) => unknown)[] = [
    ({ channel }) => channel.generation,
    ({ channel }) => channel.name,
    ({ bandwidth }) => bandwidth,
  ];
  for (const key of keys) {
    const parts = groupsBy(rows, key);
    const known = parts.filter(([first]) => key(first) !== undefined).slice(0, LIMITS.carriers);
    if (known.some((a, index) => known.slice(0, index).some((b) => meet(a, b))))
      return parts.flatMap((part) => splitBand(part, meet));
  }
  return [rows];
}

/** The spectrum that a group takes up, or may lie in. */
function extentOf(rows: Group): [number, number] {
  const [{ channel }] = rows;
  if (channel.name && isBandOnly(channel)) return channel.spanMHz;
  const halfMHz = (stated(rows, 'bandwidth') ?? 0) / 2;
  return [channel.frequencyMHz - halfMHz, channel.frequencyMHz + halfMHz];
}

function liesWithin([from, to]: number[], [low, high]: number[]): boolean {
  return from >= low - RASTER_MHZ && to <= high + RASTER_MHZ;
}

const nests = (a: number[], b: number[]): boolean => liesWithin(a, b) || liesWithin(b, a);

/** Sites that use part of others' channel disturb them, so the two are one carrier. */
function joinNested(groups: Group[], meet: Meeting): Group[] {
  const joined: { rows: Group; extent: number[] }[] = [];
  for (const rows of groups.toSorted((a, b) => b.length - a.length)) {
    const [[{ channel, carrier, exact }], extent] = [rows, extentOf(rows)];
    const host = joined.find(({ rows: [first], ...other }, index) => {
      const isAlike = first.carrier === carrier && usualDuplex(first.channel) === usualDuplex(channel);
      return !exact && isAlike && nests(extent, other.extent) && !meet(joined[index].rows, rows);
    });
    if (host) host.rows = host.rows.concat(rows);
    else joined.push({ rows, extent });
    if (joined.length > LIMITS.carriers) throw tooMany();
  }
  return joined.map(({ rows }) => rows);
}

function tooMany(): Unanswered {
  return new Unanswered({
    topic: 'size',
    text: `That makes over ${LIMITS.carriers} carriers, which is all that a scenario holds. Keep one operator, technology or band.`,
    flag: 'Use --operator NAME, --where COLUMN=VALUE or --band MHZ.',
  });
}

function groupRows(rows: Group, sites: SiteDraft[]): Group[] {
  const meet = createMeeting(sites);
  // GSM gives neighbouring cells different channels of one band.
  const groups = groupsBy(rows, ({ channel, carrier, exact }) => {
    const place = channel.generation === 2 ? `GSM ${channel.bandMHz}` : channel.frequencyMHz;
    return `${place} ${channel.duplex === 'TDD'} ${exact || isBandOnly(channel) ? carrier : ''}`;
  });
  const split = groups.flatMap((group) => (isBandOnly(group[0].channel) ? splitBand(group, meet) : [group]));
  return joinNested(split, meet).sort((a, b) => a[0].channel.frequencyMHz - b[0].channel.frequencyMHz);
}

/** The table's own name for it, or else its band, or else its frequency: the first that no other group has. */
function namesOf(groups: Group[]): string[] {
  const candidates = groups.map(([{ carrier, channel, exact }]) => [
    carrier && (exact || /\p{L}/u.test(carrier)) ? carrier : undefined,
    channel.name && channel.name.length <= LONGEST_NAME ? channel.name : undefined,
    String(channel.bandMHz),
    String(Math.round(channel.frequencyMHz)),
    carrier && `${channel.bandMHz}-${carrier}`,
  ]);
  const isOwn = (name: string | undefined, rank: number) =>
    name !== undefined && candidates.filter((names) => names[rank] === name).length === 1;
  return candidates.map((names) => names.find(isOwn) ?? String(names[3]));
}

function toCarrier(id: string, rows: Group, findings: Findings): Carrier {
  const channel = (rows.find((row) => !isBandOnly(row.channel)) ?? rows[0]).channel;
  const { frequencyMHz } = channel;
  const given = stated(rows, 'bandwidth');
  const bandwidthMHz = given ?? usualBandwidthMHz(frequencyMHz);
  const named = `The carrier ${quote(id)}`;
  if (given === null) {
    findings.lacking.add('bandwidth');
    findings.note(
      `No row gives the bandwidth of the carrier ${quote(id)}, which got ${formatMHz(bandwidthMHz)}. Its capacity depends on that.`,
      'Name its column with --map bandwidth=COLUMN.',
    );
  }
  const others = rows.filter(({ bandwidth = bandwidthMHz }) => bandwidth !== bandwidthMHz);
  if (others.length > 0) {
    const widths = [...new Set(others.map(({ bandwidth }) => formatMHz(Number(bandwidth))))].slice(0, 4);
    findings.note(
      `${named} has ${listWords(widths)} in ${formatCount(others.length, 'row')}. A carrier has one bandwidth, and took the commonest: ${formatMHz(bandwidthMHz)}.`,
    );
  }
  const [downlink, uplink] = [stated(rows, 'downlinkShare'), stated(rows, 'uplinkShare')];
  const duplex = downlink !== null && downlink < 1 ? 'TDD' : usualDuplex(channel, bandwidthMHz);
  const shares = duplex === 'TDD' ? TDD_SHARES : FDD_SHARES;
  if (downlink === null && duplex === 'TDD')
    findings.filledIn(
      `${named} is TDD, with the usual frame DDDSU: 74% of the time for the downlink.`,
      'duplex',
    );
  if (downlink === null && !channel.duplex && channel.bandMHz === 2600 && isBandOnly(channel))
    findings.note(
      `${named} was taken for ${duplex}, but its band has both FDD and TDD.`,
      'Name the column that says with --map duplex=COLUMN.',
    );
  // What the downlink leaves, less the guard between the two.
  const rest = downlink && downlink < 1 ? Number((0.9 * (1 - downlink)).toFixed(3)) : shares.uplinkShare;
  return {
    id,
    carrierGHz: Number((frequencyMHz / 1000).toPrecision(12)),
    bandwidthMHz,
    downlinkShare: downlink ?? shares.downlinkShare,
    uplinkShare: uplink ?? rest,
  };
}

/** The open scenario's carrier that a group is on. Where a band is imported as one, any in that band will do. */
function findOpen(rows: Group, open: Carrier[], isByBand: boolean): Carrier | undefined {
  const [{ channel, carrier: name }] = rows;
  const offMHz = ({ carrierGHz }: Carrier) => Math.abs(1000 * carrierGHz - channel.frequencyMHz);
  const isOn = (carrier: Carrier) =>
    isByBand ||
    isBandOnly(channel) ||
    isBandOnly(channelAt(Math.round(1000 * carrier.carrierGHz))) ||
    offMHz(carrier) < carrier.bandwidthMHz / 2;
  const inBand = open.filter(
    (each) => offMHz(each) < 1e-6 || bandOf(1000 * each.carrierGHz) === channel.bandMHz,
  );
  return inBand.find(({ id }) => id === name) ?? inBand.sort((a, b) => offMHz(a) - offMHz(b)).find(isOn);
}

/** A new scenario of one band has no list: its radio takes the rows' commonest frequency and bandwidth. */
function withOneCarrier(scenario: Scenario, rows: Values[], findings: Findings): Scenario {
  const [frequencyMHz, bandwidthMHz] = (['frequency', 'bandwidth'] as const).map((field) => {
    const chosen = stated(rows, field);
    if (chosen !== null && rows.some((row) => (row[field] ?? chosen) !== chosen)) {
      findings.note(
        `The cells differ in ${field}. The scenario has one, and took the commonest: ${formatMHz(chosen)}.`,
        field === 'frequency' ? 'To keep each carrier, add --band all.' : undefined,
      );
    }
    return chosen;
  });
  const { radio } = scenario;
  if (frequencyMHz === null) findings.filledIn(`Carrier ${radio.carrierGHz} GHz.`, 'frequency');
  if (bandwidthMHz === null) findings.filledIn(`Bandwidth ${radio.bandwidthMHz} MHz.`, 'bandwidth');
  const carrierGHz = frequencyMHz === null ? radio.carrierGHz : frequencyMHz / 1000;
  return { ...scenario, radio: { ...radio, carrierGHz, bandwidthMHz: bandwidthMHz ?? radio.bandwidthMHz } };
}

/** A calibration that was fitted to the only carrier stays with that one. */
function withCarriers(scenario: Scenario, open: Carrier[], added: Carrier[]): Scenario {
  if (open.length + added.length > LIMITS.carriers) throw tooMany();
  const { calibration, ...radio } = scenario.radio;
  if (open.length === 0) {
    const [{ carrierGHz, bandwidthMHz }] = added;
    return { ...scenario, radio: { ...scenario.radio, carrierGHz, bandwidthMHz }, carriers: added };
  }
  if (scenario.carriers || !calibration) return { ...scenario, carriers: [...open, ...added] };
  return { ...scenario, radio, carriers: [{ ...open[0], calibration }, ...added] };
}

export function planCarriers(
  scenario: Scenario,
  isNew: boolean,
  sites: SiteDraft[],
  options: ImportOptions,
  findings: Findings,
): CarrierPlan {
  const rows = sites.flatMap(({ sectors }) => sectors);
  const [tuned, byCarrier] = [rows.filter(isTuned), isByCarrier(options)];
  if (tuned.length === 0 || (isNew && !byCarrier)) {
    const single = isNew ? withOneCarrier(scenario, rows, findings) : scenario;
    const [first, ...others] = carriersOf(single);
    if (others.length > 0 && rows.length > 0)
      findings.filledIn(`The carrier ${quote(first.id)}, since no row names one.`, 'frequency');
    const byName = new Map(others.map((carrier) => [carrier.id, carrier]));
    return { scenario: single, carrierOf: ({ carrier = '' }) => byName.get(carrier) ?? first };
  }
  const groups = byCarrier ? groupRows(tuned, sites) : [tuned];
  const open = scenario.sites.length > 0 || scenario.carriers ? carriersOf(scenario) : [];
  const [ids, names, free] = [createIds(open), namesOf(groups), new Set(open)];
  const added: Carrier[] = [];
  const carriers = groups.map((group, index) => {
    const known = findOpen(group, [...free], !byCarrier);
    if (known) free.delete(known);
    else added.push(toCarrier(ids.claim(names[index]), group, findings));
    return known ?? added[added.length - 1];
  });
  for (const { id, carrierGHz } of open.length > 0 ? added : [])
    findings.note(
      `The cells at ${formatBand(bandOf(1000 * carrierGHz))} are on a new carrier, ${quote(id)}.`,
    );
  const byRow = new Map<Values, Carrier>(
    groups.flatMap((group, index) => group.map((row) => [row, carriers[index]])),
  );
  const fullest = carriers[groups.indexOf(groups.reduce((a, b) => (b.length > a.length ? b : a)))];
  if (byCarrier)
    findings.noteCount(
      rows.length - tuned.length,
      'row',
      `named no band, and went on the carrier ${quote(fullest.id)}.`,
    );
  return {
    scenario: added.length > 0 ? withCarriers(scenario, open, added) : scenario,
    carrierOf: (row) => byRow.get(row) ?? fullest,
  };
}
