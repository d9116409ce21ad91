/** Reads a header word by word: the field that it names, and what the rest of it says about the values. */
import { FIELDS, type Field } from './fields';
import { findUnit, headerKey } from './units';

/** `other` makes it another quantity than its field, as a pilot's power is not the cell's. */
export type Mark = 'south' | 'west' | 'sea' | 'ground' | 'eirp' | 'erp' | 'total' | 'additional' | 'other';

/** What words say about a field's values. */
export interface Qualifiers {
  unit?: string;
  marks: Mark[];
  /** The words that were not understood. */
  unknown: string[];
}

const BRACKETS = /[([{]([^)\]}]*)[)\]}]/g;
const LONGEST_UNIT = 7;
const MOST_WORDS = 16;
/** In words. */
const LONGEST_NAME = 5;
/** Added to the rank of a header that names its field among other words. */
const AMONG_WORDS = 10;

const exactly = (pattern: string): RegExp => new RegExp(`^(${pattern})$`);

const OWNERS =
  'site|cell|sector|transmitter|transmit|tx|antenn?[ae]n?|anteny|ant|bs|bts|station|user|ue|carrier|dl|downlink|standort|cellule|secteur|антенны';
const OWNER_PREFIX = new RegExp(`^(${OWNERS})+`);
/** Words that change nothing, in any header. */
const PLAIN = exactly(
  `${OWNERS}|properties|value|val|nominal|actual|current|configured|cent(er|re)|of|the|in|en|de|d|du|des|der|del|della|di|da|do|la|l|van`,
);

type Words = [words: RegExp, mark?: Mark][];

const COORDINATE =
  'geo|geogr(afische|aphische|aphic)?|gps|pos(ition)?|location|loc|point|coord(s|inates?|enada|onnee)?';
const DEGREES: Words = [
  [
    exactly(
      `${COORDINATE}|wgs(19)?(84)?|epsg4326|etrs89|nad83|gda(94|2020)|dec(imale?s?)?|dezimal(grad)?|dd|dms|d|deg(ree|re)?s?|grad(i|os)?`,
    ),
  ],
  [exactly('ns|ew|sn|we|n|e|north|east|nord|norte|ost|est|este')],
];
const GRID: Words = [[exactly(`${COORDINATE}|utm|grid|local|offset|delta|relative|rel|east|north`)]];
const HEIGHT: Words = [
  [
    exactly(
      'm?a?m?sl|(above|over)?(mean)?sea(level)?|(m?u(e?ber)?)?(nn|nhn)|m?u(e?ber)?m(eer)?|m?npm|m?snm|m?slm|ngf|nap|aod|moh|absolute?',
    ),
    'sea',
  ],
  [
    exactly(
      'm?agl|(above|over)?ground(level)?|(u|ue?ber)grund|m?npt|(au)?(dessus)?(du)?sol|(sobre|dal)(el)?(suelo|suolo)',
    ),
    'ground',
  ],
];
const POWER: Words = [
  [exactly('eirp|pire'), 'eirp'],
  [exactly('erp|par|pra'), 'erp'],
  [
    exactly(
      'rs|crs|ref(erence)?|pilot|p?cpich|epre|perre|ssb?|rx|received|ul|uplink|consumption|supply|dc|ac',
    ),
    'other',
  ],
  [exactly('max(imum|imale?)?|total|output|rf|pa|conducted|power|emission')],
];
const TILT: Words = [
  [exactly('total|sum|gesamt'), 'total'],
  [exactly('additional'), 'additional'],
  [exactly('angle|down(wards?)?|pos(itive)?(is)?down(wards?)?|down(is)?pos(itive)?|neg(ative)?(is)?up')],
];
const CARRIER: Words = [
  [exactly('ul|uplink|rx|receive'), 'other'],
  [exactly('channel|ssb|lte|nr|freq(uency)?')],
];

const MEASURED: Words = [
  [exactly('serving|srv|pcell|primary|measured|mean|average|avg|lte|nr|[45]g')],
  [exactly('n(eigh)?(bou?r)?\\d*|predicted|model(led)?|simulated|ul|uplink'), 'other'],
];

const WORDS: Partial<Record<Field, Words>> = {
  latitude: [
    [exactly('s|south(ern)?|sud|sued|sur|sul|zuid|south(is)?positive|positivesouth'), 'south'],
    ...DEGREES,
  ],
  longitude: [[exactly('w|west(ern)?|ouest|oeste|ovest|west(is)?positive|positivewest'), 'west'], ...DEGREES],
  x: GRID,
  y: GRID,
  height: HEIGHT,
  seaHeight: HEIGHT,
  ground: HEIGHT,
  azimuth: [[exactly('angle|true|tn|(from)?(true)?north|n|clockwise|cw|0360|0359|list')]],
  tilt: TILT,
  electricalTilt: TILT,
  power: POWER,
  eirp: POWER,
  erp: POWER,
  gain: [[exactly('max|peak')], [exactly('rx|receive|tma|lna|amplifier'), 'other']],
  beamwidth: [[exactly('3db')], [exactly('v|ver|vert|vertical|el|elev|elevation'), 'other']],
  loss: [
    [exactly('total')],
    [exactly('ul|uplink|rx|receive|reception|path|body|penetration|return'), 'other'],
  ],
  subscribers: [[exactly('count|total|mobile|lte|[45]g|(19|20)\\d\\d')]],
  upperFrequency: CARRIER,
  rsrp: MEASURED,
  receivedPower: MEASURED,
  pathLoss: MEASURED,
  couplingLoss: MEASURED,
  antennas: [[exactly('count')]],
  frequency: CARRIER,
  bandwidth: CARRIER,
  rate: [[exactly('required|target|min|mean|average|avg')], [exactly('ul|uplink'), 'other']],
};

/** The mark that makes a height or a power one of these fields. */
const KINDS: [field: Field, base: Field, mark: Mark][] = [
  ['seaHeight', 'height', 'sea'],
  ['eirp', 'power', 'eirp'],
  ['erp', 'power', 'erp'],
];

/** Latitude and longitude in metres are offsets north and east. */
const OFFSETS: Partial<Record<Field, RegExp>> = {
  x: exactly('(d|delta)?(lon|lng|long|longitude)|(d|delta)east|offsete|eoffset'),
  y: exactly('(d|delta)?lat(itude)?|(d|delta)north|offsetn|noffset'),
};

export const wordsOf = (text: string): string[] =>
  text
    .replaceAll('º', '°')
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .split(/[^\p{L}\p{N}]+|(?<=\p{Ll})(?=\p{Lu})|(?<=\p{L})(?=\p{N})|(?<=\p{N})(?=\p{L})/u, MOST_WORDS)
    .map(headerKey)
    .filter(Boolean);

/** Takes the longest run of words that means something, again and again. */
export function qualify(field: Field, words: string[]): Qualifiers {
  const { units } = FIELDS[field];
  const found: Qualifiers = { marks: [], unknown: [] };
  function take(key: string): boolean {
    const unit = findUnit(units, key);
    const known = WORDS[field]?.find(([pattern]) => pattern.test(key));
    // Of "degrees, positive up" and of "band (MHz)", the second says more.
    if (unit && (!found.unit || unit !== '°')) found.unit = unit;
    if (known && WORDS[field] === HEIGHT && /^m(?!sl)/.test(key)) found.unit ??= 'm';
    if (known?.[1]) found.marks.push(known[1]);
    return Boolean(unit ?? known) || PLAIN.test(key);
  }
  for (let start = 0; start < words.length;) {
    let end = Math.min(words.length, start + LONGEST_NAME);
    while (end > start && !take(words.slice(start, end).join(''))) end--;
    if (end === start) found.unknown.push(words[end++]);
    start = end;
  }
  return found;
}

export interface HeaderMatch extends Qualifiers {
  /** How surely it names the field; 0 is surest. */
  rank: number;
}

/** The whole of `key` as the field's name, with any unit that is joined on to it, as in "Powerdbw". */
function matchKey(
  field: Field,
  patterns: readonly RegExp[],
  key: string,
): { rank: number; unit?: string } | null {
  const isAngle = field === 'latitude' || field === 'longitude';
  const { units } = FIELDS[isAngle ? 'azimuth' : field];
  for (let cut = 0; cut <= Math.min(LONGEST_UNIT, key.length - 1); cut++) {
    const [stem, ending] = [key.slice(0, key.length - cut), key.slice(key.length - cut)];
    const rank = patterns.findIndex((pattern) => pattern.test(stem));
    // Some names are their own unit, as EARFCN is.
    const unit = rank < 0 ? undefined : findUnit(units, ending || stem);
    if (rank >= 0 && (cut === 0 || (unit && (!isAngle || unit === '°'))))
      return { rank, unit: isAngle ? undefined : unit };
  }
  return null;
}

/**
 * The run of words that names the field and leaves the fewest unexplained. `isSure` where those lie in brackets:
 * "Height (top)" is a height, but "Height source" may be anything.
 */
function findName(field: Field, patterns: readonly RegExp[], header: string) {
  const inBrackets = [...header.matchAll(BRACKETS)].map(([, text]) => text);
  const outside = header.replace(BRACKETS, ' ');
  const words = wordsOf(outside);
  const whole = matchKey(field, patterns, headerKey(outside).slice(0, 60));
  let best = whole && { ...whole, rest: { marks: [], unknown: [] } as Qualifiers };
  for (let start = 0; !whole && WORDS[field] && start < words.length; start++) {
    for (let end = Math.min(words.length, start + LONGEST_NAME); end > start; end--) {
      const key = words.slice(start, end).join('');
      const name =
        matchKey(field, patterns, key) ??
        (OWNER_PREFIX.test(key) ? matchKey(field, patterns, key.replace(OWNER_PREFIX, '')) : null);
      if (!name) continue;
      const rest = qualify(field, [...words.slice(0, start), ...words.slice(end)]);
      if (!best || rest.unknown.length < best.rest.unknown.length)
        best = { ...name, rank: name.rank + AMONG_WORDS, rest };
    }
  }
  if (!best) return null;
  const added = qualify(field, inBrackets.flatMap(wordsOf));
  const symbol = inBrackets
    .map((text) => (/B\/s|^'$/.test(text) ? findUnit(FIELDS[field].units, text) : undefined))
    .find(Boolean);
  const units = [symbol, /\b[kM]B\/s/.exec(outside)?.[0], added.unit, best.rest.unit, best.unit];
  const named = words.filter((word) => /^(total|additional)$/.test(word)) as Mark[];
  return {
    rank: best.rank,
    unit: units.find((unit) => unit && unit !== '°') ?? units.find(Boolean),
    marks: [...best.rest.marks, ...added.marks, ...named],
    unknown: [...best.rest.unknown, ...(WORDS[field] ? added.unknown : [])],
    isSure: best.rest.unknown.length === 0,
  };
}

/** Spells out a lone S, which would join on to "deg", and drops a hemisphere that only explains the sign: "+N, −S". */
function withPlainHemisphere(header: string): string {
  const explainsSign =
    /neg|minus|[(\s][-−] ?[sw]|[sw]\w* ?(=|is)? ?[-−] ?[)\]]|(?<![a-z])([ne]|north|east)(?![a-z])/i;
  return explainsSign.test(header)
    ? header.replace(/(?<![a-z])([sw]|south|west|neg\w*|pos\w*|minus|or|is)(?![a-z])/gi, ' ')
    : header.replace(/(?<![a-z]|m\W+)s(?![a-z])/gi, 'south');
}

function matchOwn(field: Field, header: string): HeaderMatch | null {
  const isAngle = field === 'latitude' || field === 'longitude';
  const match = findName(field, FIELDS[field].headers, isAngle ? withPlainHemisphere(header) : header);
  return match?.isSure && !match.marks.includes('other') ? match : null;
}

function matchOffset(field: Field, header: string): HeaderMatch | null {
  const match = OFFSETS[field] && findName(field, [OFFSETS[field]], header);
  return match?.unknown.length === 0 && /^(k?m|ft)$/.test(match.unit ?? '')
    ? { ...match, rank: 2 * AMONG_WORDS }
    : null;
}

/** Null unless the header names this field, and nothing in it makes it another. */
export function matchHeader(field: Field, header: string): HeaderMatch | null {
  const match = matchOwn(field, header);
  if (field === 'latitude' || field === 'longitude')
    return matchOffset(field === 'latitude' ? 'y' : 'x', header) ? null : match;
  if (field === 'ground' && /ant|tx/i.test(header)) return null;
  if (field === 'height' && !match) {
    // "Ground height" is no antenna's, but an altitude above ground is.
    const above = findName('ground', FIELDS.ground.headers.slice(1), header);
    return above?.isSure && above.marks.includes('ground') && /agl|above/i.test(header) ? above : null;
  }
  if ((field === 'height' || field === 'seaHeight') && /^ground/i.test(header)) return null;
  if (match)
    return KINDS.some(([, base, mark]) => base === field && match.marks.includes(mark)) ? null : match;
  const [, base, mark] = KINDS.find(([kind]) => kind === field) ?? [];
  const ofBase = base && matchOwn(base, header);
  return ofBase && mark && ofBase.marks.includes(mark) ? ofBase : matchOffset(field, header);
}

/** Whether the field's name is in the header at all, whatever else is. */
export const mentions = (field: Field, header: string): boolean =>
  findName(field, FIELDS[field].headers, header) !== null;

/** What a header says about the values of a column that is read as `field`, even one that the user chose. */
export function readHeader(field: Field, header: string): Qualifiers {
  const match = matchHeader(field, header);
  if (match) return match;
  const bytes = /\b[kM]B\/s/.exec(header)?.[0];
  const { unit, marks } = findName(field, FIELDS[field].headers, header) ?? qualify(field, wordsOf(header));
  const joined = /(dbm|dbw|[kmg]hz|[kmg]bps)$/i.exec(header)?.[0];
  return { unit: findUnit(FIELDS[field].units, bytes ?? unit ?? joined ?? 'none'), marks, unknown: [] };
}

/** The field that marks make of a height or a power. */
export const markedField = (field: Field, marks: Mark[]): Field =>
  KINDS.find(([, base, mark]) => base === field && marks.includes(mark))?.[0] ?? field;
