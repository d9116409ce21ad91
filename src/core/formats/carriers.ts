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

/** The middles of the bands that only NR has. */
// prettier-ignore
const NR_BANDS = new Map([
  [77, 3750], [78, 3550], [79, 4700], [90, 2593], [257, 28_000], [258, 25_875], [259, 41_500], [260, 38_500], [261, 27_925],
]);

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

/** Each conversion gives MHz, or NaN for a number that its scheme does not have. */
export function lteChannelMHz(channel: number): number {
  // An uplink channel is 18,000 above the downlink that it is paired with.
  const downlink = channel >= 18_000 && channel < 28_000 ? channel - 18_000 : channel;
  const band = LTE_BANDS.find(
    ([, , first, widthMHz]) => downlink >= first && downlink < first + 10 * widthMHz,
  );
  return band && Number.isInteger(channel) ? band[1] + (downlink - band[2]) / 10 : NaN;
}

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

/** The middle of a 3GPP band's downlink. */
function bandNumberMHz(number: number): number {
  const lte = LTE_BANDS.find(([band]) => band === number);
  return lte ? lte[1] + lte[3] / 2 : (NR_BANDS.get(number) ?? NaN);
}

/** A bare number in a column of bands: 20 is a 3GPP band, 800 is in MHz, and 3.5 in GHz. */
export const bandMHz = (value: number): number =>
  value >= 300 ? value : Number.isInteger(value) ? bandNumberMHz(value) : value * 1000;

/** "B20", "n78", "Band 3", "L800", "LTE 1800", "NR 3.5 GHz", "B3 (1800)", "L21", "AWS". NaN for anything else. */
export function bandNameMHz(text: string): number {
  const name = text.toLowerCase().replace(/(?<=\d),(?=\d)/, '.');
  const numbered = /(?<![a-z])(?:b|n|band[ae]?|pasmo)[\s_-]*(\d{1,3})(?![\d.]|\s*[mg]hz)/.exec(name);
  if (numbered && Number(numbered[1]) < 300) return bandNumberMHz(Number(numbered[1]));
  const stated =
    /^(?:[2-5]g|lte|nr|gsm|umts|wcdma|dcs|pcs|[ft]dd|band[ae]?|[lnugb]|[\s_-])*(\d+(?:\.\d+)?)\s*([mg]hz)?(?![\d.a-eg-su-z])/.exec(
      name,
    );
  if (!stated) return BAND_NAMES.get(name.replace(/[^a-z]/g, '')) ?? NaN;
  const value = Number(stated[1]);
  if (stated[2] === 'ghz' || (value < 100 && !Number.isInteger(value))) return value * 1000;
  // Operators shorten L800 and L2100 to L8 and L21.
  if (/^[lug]\d\d?$/.test(name)) return NAMED_BANDS.find(([named]) => named === value * 100)?.[0] ?? NaN;
  return value >= 300 ? value : NaN;
}

/** The band that a frequency lies in, named by a round number of MHz. */
export const bandOf = (frequencyMHz: number): number =>
  NAMED_BANDS.find(([, from, to]) => frequencyMHz >= from && frequencyMHz < to)?.[0] ??
  Number(frequencyMHz.toPrecision(2));

export const formatBand = (bandMHz: number): string =>
  bandMHz < 10_000 ? `${bandMHz} MHz` : `${bandMHz / 1000} GHz`;

/** Counts that mean another width at 15 kHz spacing (106, 133) are taken as the mid bands use them, at 30 kHz. */
// prettier-ignore
const BLOCKS_MHZ = new Map([
  [6, 1.4], [15, 3], [25, 5], [50, 10], [75, 15], [100, 20], [52, 10], [79, 15], [160, 30], [216, 40], [270, 50],
  [24, 10], [38, 15], [51, 20], [65, 25], [78, 30], [106, 40], [133, 50], [162, 60], [189, 70], [217, 80], [245, 90], [273, 100],
]);

export const resourceBlocksMHz = (count: number): number => BLOCKS_MHZ.get(count) ?? NaN;
