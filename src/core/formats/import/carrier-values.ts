/** A row's carriers and bandwidth, however its table writes them: frequencies, channel numbers or band names. */
import { isAmbiguousNumber, parseNumber, parseQuantity } from '../../text/numbers';
import { quote } from '../../text/suggest';
import {
  bareBand,
  channelAt,
  duplexIn,
  formatBand,
  generationOf,
  lteChannel,
  mayCoincide,
  namedChannel,
  resourceBlocksMHz,
  usualDuplex,
  type Channel,
  type Generation,
} from '../carriers';
import type { Row } from '../tables/table';
import { FIELDS } from './fields';
import type { Findings } from './findings';
import { headerOf, textOf, type Layout } from './layout';
import { RowFault } from './types';
import { findUnit, FREQUENCY } from './units';
import { carrierUnit, isEmptyValue, rowQualifiers, unitOf, type NumberReader } from './values';

/** One carrier of a row. */
export interface CarrierValues {
  channel?: Channel;
  frequency?: number;
  bandwidth?: number;
}

const CHANNEL_UNITS: Record<Generation, string> = { 2: 'GSM-ARFCN', 3: 'UARFCN', 4: 'EARFCN', 5: 'NR-ARFCN' };
const TECHNOLOGY = /^([234]g|lte([-_ ]?[ft]dd)?|e?-?utran?|umts|wcdma|gsm)$/i;
/** Kept so that a large file works out each of its few carriers once. */
const MOST_REMEMBERED = 5000;
/** A bare comma parts only round numbers, as in "800,1800"; elsewhere it is a decimal or thousands mark. */
const LIST_MARK = /\s*[/;|+&]\s*|,\s+|,(?=[a-z])|(?<=\d[05]0),(?=[1-9]\d?[05]0\b)/i;

function channelIn(value: number, unit: string): Channel | null {
  if (unit === 'EARFCN') return lteChannel(value);
  if (unit === 'band') return bareBand(value);
  const frequencyMHz = Number(FREQUENCY[unit](value).toPrecision(12));
  const generation = ([2, 3, 5] as const).find((each) => CHANNEL_UNITS[each] === unit);
  const isShared = generation === 2 && value >= 512 && value <= 810;
  const doubt = 'was taken for 1800 MHz, though the Americas use that GSM channel at 1900 MHz';
  return { ...channelAt(frequencyMHz), generation, ...(isShared && { doubt }) };
}

function readChannel(text: string, bareUnit: string): Channel | null {
  const span = /^([\d.]+)\s*[-–]\s*([\d.]+)(\s*[a-z]*)$/i.exec(text);
  if (span && Number(span[2]) > Number(span[1]))
    return readChannel(
      `${(Number(span[1]) + Number(span[2])) / 2}${span[3]}`,
      bareUnit === 'band' ? 'MHz' : bareUnit,
    );
  const [least, most] = FIELDS.frequency.range ?? [0, 0];
  // Of the two readings of "3,550", only one is a carrier.
  const readings = (isAmbiguousNumber(text) ? (['.', ','] as const) : [undefined]).map((mark) => {
    const quantity = parseQuantity(text, mark);
    const unit = quantity?.unit ? findUnit(FREQUENCY, quantity.unit) : bareUnit;
    return quantity && unit ? channelIn(quantity.value, unit) : namedChannel(text);
  });
  return readings.find((each) => each && each.frequencyMHz >= least && each.frequencyMHz <= most) ?? null;
}

/** What a second column, such as the band's beside a channel number, adds to the first. */
function refined(channel: Channel, other: Channel): Channel {
  const { frequencyMHz } = channel;
  const isWithin = frequencyMHz >= other.spanMHz[0] && frequencyMHz <= other.spanMHz[1];
  const [name, generation] = [channel.name ?? other.name, channel.generation ?? other.generation];
  if (isWithin && other.duplex && !channel.duplex)
    return { ...other, frequencyMHz, spanMHz: channel.spanMHz, name, generation };
  if (mayCoincide(channel, other) || channel.bandMHz === other.bandMHz)
    return { ...channel, name, generation, duplex: channel.duplex ?? other.duplex };
  const doubt = `lies in the ${formatBand(channel.bandMHz)} band, which was taken, but another column says ${formatBand(other.bandMHz)}`;
  return { ...channel, doubt };
}

/** An ITU emission designator, such as 10M0G7W, or "20M": the letter stands for the decimal mark. */
function designatedMHz(text: string): number | undefined {
  const [, whole, letter, part] =
    /^(?:cell_?)?(?:bw_?)?(\d+(?:\.\d)?) ?([km])(\d*)(?:[a-z][\dx][a-z]\S{0,2})?$/i.exec(text) ?? [];
  if (!letter) return undefined;
  return Number(part ? `${whole}.${part}` : whole) / (/k/i.test(letter) ? 1000 : 1) || undefined;
}

/** Gives a row's carriers: one, with what is known of it, unless the row lists several. */
export function createCarrierReader(layout: Layout, numberOf: NumberReader, findings: Findings) {
  const { table, header } = layout;
  const columns = (layout.columns.frequency ?? []).map((column) => ({
    column,
    unit: carrierUnit(layout, column),
  }));
  const [widthUnit, known] = [unitOf(layout, 'bandwidth'), new Map<string, Channel[]>()];

  function doubt(name: string, text: string, what: string, flag?: string): void {
    findings.tally(`${name} ${what}`, text, (rows, examples) => ({
      text: `${table.name}: in ${rows}, ${examples} under ${quote(name)} ${what}.`,
      flag,
    }));
  }

  function passOver(field: 'frequency' | 'bandwidth', text: string): undefined {
    if (isEmptyValue(text)) return;
    findings.tally(field, text, (rows, examples) => ({
      text: `${table.name}: in ${rows}, ${quote(headerOf(layout, field))} holds no ${field} that is known, such as ${examples}, and was passed over.`,
      flag: `Name its unit, as in --unit ${field}=${field === 'frequency' ? 'EARFCN, NR-ARFCN, UARFCN, GSM-ARFCN or kHz' : 'PRB or kHz'}.`,
    }));
  }

  function listed(text: string, unit: string): Channel[] {
    const key = `${unit} ${text}`;
    let channels = known.get(key);
    if (channels) return channels;
    const isOne = /hz$/i.test(unit) && unit !== 'MHz' && parseNumber(text) !== null;
    const found = (isOne ? [text] : text.split(LIST_MARK).filter(Boolean)).map((part) =>
      readChannel(part, unit),
    );
    channels = found.every((each) => each !== null) ? found : [];
    if (known.size < MOST_REMEMBERED) known.set(key, channels);
    return channels;
  }

  function unitIn(row: Row, named: string): string {
    if (named !== 'ARFCN') return rowQualifiers(layout, 'frequency', row)?.unit ?? named;
    const generation = generationOf(row.cells.find((cell) => TECHNOLOGY.test(cell)) ?? '');
    return generation ? CHANNEL_UNITS[generation] : named;
  }

  /** From the first of its columns that holds any, or else from the carrier's name. */
  function channelsOf(row: Row): Channel[] {
    const filled = columns.filter(({ column }) => row.cells[column]);
    const found = filled.map(({ column, unit }) => listed(row.cells[column], unitIn(row, unit)));
    const first = found.findIndex(({ length }) => length > 0);
    if (first < 0) {
      passOver('frequency', filled.length > 0 ? row.cells[filled[0].column] : '');
      const label = textOf(layout, 'carrier', row);
      return /^\d{0,2}$/.test(label) ? [] : listed(label, 'MHz');
    }
    const other = found.find(({ length }, index) => index > first && length === found[first].length);
    const channels = found[first].map((channel, index) => (other ? refined(channel, other[index]) : channel));
    const { column } = filled[first];
    for (const channel of channels)
      if (channel.doubt) doubt(header.names[column], channel.name ?? row.cells[column], channel.doubt);
    return channels;
  }

  function blocksMHz(text: string, count: number, channel: Channel | undefined): number | undefined {
    const bandwidth = resourceBlocksMHz(count, channel && usualDuplex(channel));
    const other = resourceBlocksMHz(count, 'FDD') + resourceBlocksMHz(count, 'TDD') - bandwidth;
    if (other > 0 && other !== bandwidth) {
      const what = `was read as ${bandwidth} MHz, but is ${other} MHz at the other subcarrier spacing`;
      doubt(headerOf(layout, 'bandwidth'), text, what);
    }
    return bandwidth || passOver('bandwidth', text);
  }

  /** Its carrier can take the width from other rows, so a row that lacks it is not spoilt. */
  function bandwidthOf(row: Row, text: string, channel: Channel | undefined): number | undefined {
    if (text === '') return undefined;
    const blocks = /^(?:cell_?)?(?:bw_?)?n(\d+)$|^(\d+) ?p?rbs?$/i.exec(text)?.slice(1).find(Boolean);
    const count = blocks ? Number(blocks) : widthUnit === 'PRB' ? parseNumber(text) : null;
    if (count !== null) return blocksMHz(text, count, channel);
    try {
      return designatedMHz(text) ?? numberOf('bandwidth', row, text);
    } catch (error) {
      if (error instanceof RowFault) return passOver('bandwidth', text);
      throw error;
    }
  }

  return (row: Row): CarrierValues[] => {
    const [channels, width] = [channelsOf(row), textOf(layout, 'bandwidth', row)];
    if (channels.length === 0) {
      const bandwidth = bandwidthOf(row, width, undefined);
      return [bandwidth === undefined ? {} : { bandwidth }];
    }
    const technology = textOf(layout, 'technology', row);
    const generation = technology === '' ? undefined : generationOf(technology);
    const duplex = duplexIn(`${textOf(layout, 'duplex', row)} ${technology}`);
    const widths = channels.length > 1 ? width.split(/\s*[/;|+&,]\s*/) : [];
    const upperMHz = channels.length === 1 ? numberOf('upperFrequency', row) : undefined;
    return channels.map((given, index) => {
      const blockMHz = upperMHz && upperMHz > given.frequencyMHz ? upperMHz - given.frequencyMHz : undefined;
      const centred = blockMHz ? channelAt(given.frequencyMHz + blockMHz / 2) : given;
      const channel = {
        ...centred,
        generation: centred.generation ?? generation,
        duplex: duplex ?? centred.duplex,
      };
      const bandwidth =
        bandwidthOf(row, widths.length === channels.length ? widths[index] : width, channel) ?? blockMHz;
      return { channel, frequency: channel.frequencyMHz, ...(bandwidth && { bandwidth }) };
    });
  };
}
