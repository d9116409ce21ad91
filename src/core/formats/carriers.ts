/** Carrier frequencies from channel numbers and band names, after 3GPP TS 36.101, 38.104, 25.101 and 45.005. */

// prettier-ignore
const LTE_BANDS: [band: number, lowMHz: number, firstChannel: number, widthMHz: number][] = [
  [1, 2110, 0, 60], [2, 1930, 600, 60], [3, 1805, 1200, 75], [4, 2110, 1950, 45], [5, 869, 2400, 25],
  [6, 875, 2650, 10], [7, 2620, 2750, 70], [8, 925, 3450, 35], [9, 1844.9, 3800, 35], [10, 2110, 4150, 60],
  [11, 1475.9, 4750, 20], [12, 729, 5010, 17], [13, 746, 5180, 10], [14, 758, 5280, 10], [17, 734, 5730, 12],
  [18, 860, 5850, 15], [19, 875, 6000, 15], [20, 791, 6150, 30], [21, 1495.9, 6450, 15], [22, 3510, 6600, 80],
  [23, 2180, 7500, 20], [24, 1525, 7700, 34], [25, 1930, 8040, 65], [26, 859, 8690, 35], [27, 852, 9040, 17],
  [28, 758, 9210, 45], [29, 717, 9660, 11], [30, 2350, 9770, 10], [31, 462.5, 9870, 5], [32, 1452, 9920, 44],
  [33, 1900, 36000, 20], [34, 2010, 36200, 15], [35, 1850, 36350, 60], [36, 1930, 36950, 60], [37, 1910, 37550, 20],
  [38, 2570, 37750, 50], [39, 1880, 38250, 40], [40, 2300, 38650, 100], [41, 2496, 39650, 194],
  [42, 3400, 41590, 200], [43, 3600, 43590, 200], [44, 703, 45590, 100], [45, 1447, 46590, 20],
  [46, 5150, 46790, 775], [47, 5855, 54540, 70], [48, 3550, 55240, 150], [49, 3550, 56740, 150],
  [50, 1432, 58240, 85], [51, 1427, 59090, 5], [52, 3300, 59140, 100], [53, 2483.5, 60140, 11.5],
  [65, 2110, 65536, 90], [66, 2110, 66436, 90], [67, 738, 67336, 20], [68, 753, 67536, 30], [69, 2570, 67836, 50],
  [70, 1995, 68336, 25], [71, 617, 68586, 35], [72, 461, 68936, 5], [73, 460, 68986, 5], [74, 1475, 69036, 43],
  [75, 1432, 69466, 85], [76, 1427, 70316, 5], [85, 728, 70366, 18], [87, 420, 70546, 5], [88, 422, 70596, 5],
];

/** The downlinks of the bands that only NR has. */
// prettier-ignore
const NR_BANDS: [band: number, lowMHz: number, widthMHz: number][] = [
  [77, 3300, 900], [78, 3300, 500], [79, 4400, 600], [90, 2496, 194], [257, 26_500, 3000], [258, 24_250, 3250],
  [259, 39_500, 4000], [260, 37_000, 3000], [261, 27_500, 850],
];

/** LTE's bands that NR does not have. */
const LTE_ONLY = [4, 6, 9, 10, 11, 17, 19, 21, 22, 23, 27, 32, 33, 35, 36, 37, 42, 43, 44, 45, 49, 52];

/** Up to band 28, an uplink channel is 18,000 above its downlink's. These are the others. */
// prettier-ignore
const LTE_UPLINKS: [first: number, last: number, firstDownlink: number][] = [
  [18_000, 27_659, 0], [27_660, 27_759, 9770], [27_760, 27_809, 9870], [131_072, 131_971, 65_536],
  [131_972, 132_671, 66_436], [132_672, 132_971, 67_536], [132_972, 133_121, 68_336], [133_122, 133_471, 68_586],
  [133_472, 133_521, 68_936], [133_522, 133_571, 68_986], [133_572, 134_001, 69_036], [134_002, 134_181, 70_366],
  [134_182, 134_231, 70_546], [134_232, 134_281, 70_596],
];

/** UMTS bands II, IV and V also have channels off the 200 kHz raster, which are not known here. */
// prettier-ignore
const UMTS_CHANNELS: [first: number, last: number, offsetMHz: number][] = [
  [10562, 10838, 0], [9662, 9938, 0], [1162, 1513, 1575], [1537, 1738, 1805], [4357, 4458, 0], [2237, 2563, 2175], [2937, 3088, 340],
];

// prettier-ignore
const BAND_NAMES = new Map([
  ['gsm', 900], ['egsm', 900], ['dcs', 1800], ['pcs', 1900], ['aws', 2100], ['imt', 2100], ['wcs', 2300],
  ['brs', 2500], ['cbrs', 3625], ['cband', 3700],
]);

/** The bands as planners name them, each with the downlink frequencies that it holds, up to but not including the last. */
// prettier-ignore
const NAMED_BANDS: [nameMHz: number, fromMHz: number, toMHz: number][] = [
  [450, 440, 470], [600, 600, 690], [700, 690, 791], [800, 791, 824], [850, 824, 895], [900, 895, 961],
  [1500, 1400, 1560], [1800, 1780, 1880], [1900, 1880, 2000], [2100, 2000, 2201], [2300, 2300, 2400],
  [2600, 2483, 2700], [3500, 3300, 4201], [4700, 4400, 5001], [26_000, 24_250, 29_501], [39_000, 37_000, 43_501],
];

export type Duplex = 'FDD' | 'TDD';
export type Generation = 2 | 3 | 4 | 5;

/** As much as a table says of a carrier. */
export interface Channel {
  /** The middle of a band, where only that is known. */
  frequencyMHz: number;
  /** The band as planners name it, by a round frequency. */
  bandMHz: number;
  /** Where its centre may lie: one frequency twice, if that is known. */
  spanMHz: [number, number];
  /** The band's name, as it was written. */
  name?: string;
  /** Where the band settles it. */
  duplex?: Duplex;
  generation?: Generation;
  /** What else it could mean, as the end of a sentence. */
  doubt?: string;
}

const isOnRaster = (frequencyMHz: number, edgeMHz: number): boolean => (frequencyMHz - edgeMHz) % 2.5 === 0;
/** Bands 28 and 20 overlap here. Their blocks of 5 MHz start at 758 and 791 MHz, so a carrier's centre tells them apart. */
const isInOverlap = (frequencyMHz: number): boolean => frequencyMHz >= 791 && frequencyMHz < 803;

const namedBand = (frequencyMHz: number) =>
  NAMED_BANDS.find(([, from, to]) => frequencyMHz >= from && frequencyMHz < to);

export const isMobileBand = (frequencyMHz: number): boolean => namedBand(frequencyMHz) !== undefined;

/** The band that a frequency lies in, named by a round number of MHz. */
export function bandOf(frequencyMHz: number): number {
  if (isInOverlap(frequencyMHz) && isOnRaster(frequencyMHz, 758)) return 700;
  return namedBand(frequencyMHz)?.[0] ?? Number(frequencyMHz.toPrecision(2));
}

/** A frequency. One such as 1800 MHz may only name its band. */
export function channelAt(frequencyMHz: number): Channel {
  const [, from, to] = NAMED_BANDS.find(([name]) => name === frequencyMHz) ?? [];
  const bandMHz = bandOf(frequencyMHz);
  if (from && to) return { frequencyMHz, bandMHz, spanMHz: [from, to] };
  const isOpen = isInOverlap(frequencyMHz) && bandMHz === 800 && !isOnRaster(frequencyMHz, 791);
  const doubt = 'was taken for the 800 MHz band, though 700 MHz (band 28) reaches to 803 MHz';
  return { frequencyMHz, bandMHz, spanMHz: [frequencyMHz, frequencyMHz], ...(isOpen && { doubt }) };
}

/** A 3GPP band, by the middle of its downlink. */
function numberedBand(number: number): Channel | null {
  const band = [...LTE_BANDS, ...NR_BANDS].find(([known]) => known === number);
  if (!band) return null;
  const [lowMHz, widthMHz] = [band[1], band[band.length - 1]];
  const frequencyMHz = lowMHz + widthMHz / 2;
  const isTdd = (number >= 33 && number <= 53) || NR_BANDS.some(([known]) => known === number);
  return {
    frequencyMHz,
    bandMHz: bandOf(frequencyMHz),
    spanMHz: [lowMHz, lowMHz + widthMHz],
    duplex: isTdd ? 'TDD' : 'FDD',
  };
}

/** The downlink of an EARFCN, or of the one that it is paired with. */
export function lteChannel(channel: number): Channel | null {
  const uplink = LTE_UPLINKS.find(([first, last]) => channel >= first && channel <= last);
  const downlink = uplink ? channel - uplink[0] + uplink[2] : channel;
  const row = LTE_BANDS.find(
    ([, , first, widthMHz]) => downlink >= first && downlink < first + 10 * widthMHz,
  );
  const band = row && Number.isInteger(channel) && numberedBand(row[0]);
  if (!band) return null;
  const frequencyMHz = Number((row[1] + (downlink - row[2]) / 10).toFixed(1));
  return { ...band, frequencyMHz, spanMHz: [frequencyMHz, frequencyMHz], generation: 4 };
}

/** Each conversion gives MHz, or NaN for a number that its scheme does not have. */
export const lteChannelMHz = (channel: number): number => lteChannel(channel)?.frequencyMHz ?? NaN;

export function nrChannelMHz(channel: number): number {
  if (!Number.isInteger(channel) || channel < 80_000) return NaN;
  if (channel < 600_000) return channel * 0.005;
  return channel < 2_016_667 ? 3000 + (channel - 600_000) * 0.015 : 24_250.08 + (channel - 2_016_667) * 0.06;
}

export function umtsChannelMHz(channel: number): number {
  const range = UMTS_CHANNELS.find(([first, last]) => channel >= first && channel <= last);
  return range && Number.isInteger(channel) ? channel / 5 + range[2] : NaN;
}

/** Channels 512 to 885 are taken for 1800 MHz; the Americas use the same numbers at 1900 MHz. */
export function gsmChannelMHz(channel: number): number {
  if (!Number.isInteger(channel) || channel < 0) return NaN;
  if (channel <= 124) return 935 + channel / 5;
  if (channel >= 128 && channel <= 251) return 869.2 + (channel - 128) / 5;
  if (channel >= 512 && channel <= 885) return 1805.2 + (channel - 512) / 5;
  return channel >= 955 && channel <= 1023 ? 935 + (channel - 1024) / 5 : NaN;
}

/** A bare number in a column of bands: 20 is a 3GPP band, 800 is in MHz, and 3.5 in GHz. */
export function bareBand(value: number): Channel | null {
  if (value < 300 && Number.isInteger(value)) return numberedBand(value);
  return Number.isFinite(value) ? channelAt(value >= 300 ? value : value * 1000) : null;
}

/** Operators shorten L800 and N3500 to L8 and N35, which may be the number of a band as well. */
function shortName(letter: string, number: number): Channel | null {
  const isNr = /n/i.test(letter);
  const isBand = isNr ? isMobileBand(100 * number) : bandOf(100 * number) === 100 * number;
  const short = isBand && isMobileBand(100 * number) ? channelAt(100 * number) : null;
  const numbered = isNr && LTE_ONLY.includes(number) ? null : numberedBand(number);
  const [chosen, other] = isNr && numbered ? [numbered, short] : [short, numbered];
  if (!chosen) return null;
  const taken = `was taken for ${formatBand(chosen === short ? 100 * number : chosen.bandMHz)}`;
  if (isNr && !numbered) return { ...chosen, doubt: `${taken}, since NR has no band ${number}` };
  // 3GPP writes a small n. Bands 9, 18, 19, 21 and 23 are too rare to be meant by an L.
  const isOpen =
    other && other.bandMHz !== chosen.bandMHz && (letter === 'N' || (/l/i.test(letter) && number < 9));
  return isOpen ? { ...chosen, doubt: `${taken}, but may mean ${formatBand(other.bandMHz)}` } : chosen;
}

function bandNamed(text: string): Channel | null {
  const short = /^([lugn])(\d\d?)$/i.exec(text);
  if (short) return shortName(short[1], Number(short[2]));
  const name = text.toLowerCase().replace(/(?<=\d),(?=\d)/, '.');
  const numbered = /(?<![a-z])(b|n|band[ae]?|pasmo)[\s_-]*(\d{1,3})(?![\d.]|\s*[mg]hz)/.exec(name);
  const number = Number(numbered?.[2]);
  if (number < 300) return numbered?.[1] === 'n' ? shortName('n', number) : numberedBand(number);
  const stated =
    /^(?:[2-5]g|lte|nr|gsm|umts|wcdma|dcs|pcs|[ft]dd|band[ae]?|[lnugb]|[\s_-])*(\d+(?:\.\d+)?)\s*([mg]hz)?(?![\d.a-eg-su-z])/.exec(
      name,
    );
  const value = stated ? Number(stated[1]) : (BAND_NAMES.get(name.replace(/[^a-z]/g, '')) ?? NaN);
  if (stated?.[2] === 'ghz' || (value < 100 && !Number.isInteger(value))) return channelAt(value * 1000);
  return value >= 300 ? channelAt(value) : null;
}

const GENERATIONS: [name: RegExp, Generation][] = [
  [/(?<![a-z\d])(5g|nr|new radio)(?![a-z])|^n\d/i, 5],
  [/(?<![a-z\d])(4g|lte|e-?utran?)|^l\d/i, 4],
  [/(?<![a-z\d])(3g|umts|w-?cdma|utran?|hspa)|^u\d/i, 3],
  [/(?<![a-z\d])(2g|e?gsm|gprs|edge)|^g\d/i, 2],
];

/** The newest that a technology's or a band's name mentions. */
export const generationOf = (text: string): Generation | undefined =>
  GENERATIONS.find(([name]) => name.test(text))?.[1];

export const duplexIn = (text: string): Duplex | undefined =>
  /tdd|td-?lte/i.test(text) ? 'TDD' : /fdd/i.test(text) ? 'FDD' : undefined;

/** "B20", "n78", "Band 3", "L800", "LTE 1800", "NR 3.5 GHz", "B3 (1800)", "L21", "AWS". Null for anything else. */
export function namedChannel(text: string): Channel | null {
  const band = bandNamed(text);
  return (
    band && { ...band, name: text, duplex: duplexIn(text) ?? band.duplex, generation: generationOf(text) }
  );
}

export const bandNameMHz = (text: string): number => namedChannel(text)?.frequencyMHz ?? NaN;

/** Whether the two can be the same carrier's, or one the other's band. */
export const mayCoincide = (a: Channel, b: Channel): boolean =>
  a.bandMHz === b.bandMHz && a.spanMHz[0] <= b.spanMHz[1] && b.spanMHz[0] <= a.spanMHz[1];

/** Unpaired spectrum is 2.3 GHz, the 2.6 GHz band below its paired downlink, and all from 3 GHz. */
export function usualDuplex({ duplex, frequencyMHz, bandMHz, spanMHz }: Channel, bandwidthMHz = 0): Duplex {
  if (duplex) return duplex;
  if (bandMHz === 2600) return spanMHz[1] < 2620 || bandwidthMHz > 30 ? 'TDD' : 'FDD';
  return bandMHz === 2300 || frequencyMHz >= 3000 ? 'TDD' : 'FDD';
}

export const formatBand = (bandMHz: number): string =>
  bandMHz < 10_000 ? `${bandMHz} MHz` : `${bandMHz / 1000} GHz`;

/** Resource blocks and their MHz: LTE's, then NR's at 15 kHz, and at 30 and 120 kHz. */
// prettier-ignore
const BLOCKS_MHZ = {
  FDD: new Map([
    [6, 1.4], [15, 3], [25, 5], [50, 10], [75, 15], [100, 20],
    [52, 10], [79, 15], [106, 20], [133, 25], [160, 30], [188, 35], [216, 40], [242, 45], [270, 50],
  ]),
  TDD: new Map([
    [11, 5], [24, 10], [38, 15], [51, 20], [65, 25], [78, 30], [92, 35], [106, 40], [119, 45], [133, 50], [162, 60],
    [189, 70], [217, 80], [245, 90], [273, 100], [32, 50], [66, 100], [132, 200], [264, 400],
  ]),
};

/** 106 and 133 blocks depend on the spacing, which is as a rule 15 kHz in paired bands and 30 kHz in the others. */
export const resourceBlocksMHz = (count: number, duplex: Duplex = 'TDD'): number =>
  BLOCKS_MHZ[duplex].get(count) ?? BLOCKS_MHZ.FDD.get(count) ?? BLOCKS_MHZ.TDD.get(count) ?? NaN;
