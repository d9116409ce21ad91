/** Coverage in words and colours, alike in the window, on the command line and in reports. */
import { measureAt } from '../analysis/coverage/levels';
import {
  SURROUNDINGS,
  type CarrierAssumptions,
  type CoverageAssumptions,
  type CoverageRaster,
  type CoverageShares,
  type Share,
  type Surroundings,
} from '../analysis/coverage/types';
import type { Scenario } from '../scenario/schema';
import { PHONE } from '../scenario/terminals';
import type { MapMeasure } from '../scenario/thresholds';
import { listWords, quote } from '../text/suggest';
import { formatCount, formatDb, formatNumber, formatPercent } from '../text/units';

interface MeasureWords {
  label: string;
  unit: string;
  /** The value that lies so many colour classes above the threshold. */
  step(threshold: number, classes: number): number;
}

export const MEASURES: Record<MapMeasure, MeasureWords> = {
  rsrpDbm: { label: 'RSRP', unit: 'dBm', step: (dbm, classes) => dbm + 10 * classes },
  sinrDb: { label: 'SINR', unit: 'dB', step: (db, classes) => db + 5 * classes },
  rateMbps: { label: 'Rate', unit: 'Mbit/s', step: (mbps, classes) => mbps * 2 ** classes },
  uplinkMbps: { label: 'Uplink', unit: 'Mbit/s', step: (mbps, classes) => mbps * 2 ** classes },
};

export const describeThreshold = (measure: MapMeasure, value: number): string =>
  `${MEASURES[measure].label} ≥ ${formatNumber(value, 6)} ${MEASURES[measure].unit}`;

/** Finer than a tenth of a per cent is the luck of the spots. */
export const formatShare = (share: number | null): string =>
  formatPercent(share && Math.round(share * 1000) / 1000);

export function describeShare({ area, demand }: Share): string {
  return `${formatShare(area)} of the area${demand === null ? '' : ` and ${formatShare(demand)} of the demand`}`;
}

/** Follows a claim, as in "…, with 95% probability". Empty for medians. */
export const describeProbability = (probability: number | null): string =>
  probability === null ? '' : `, with ${formatNumber(100 * probability, 4)}% probability`;

export function coverageVerdict({ thresholds, outdoors, indoors, probability }: CoverageShares): string {
  const sentence = (what: string, unit: string, measure: MapMeasure) => {
    const [least, outside, inside] = [thresholds[measure], outdoors[measure], indoors[measure]];
    if (least === undefined || !outside || !inside) return [];
    return `The ${what} ${formatNumber(least, 6)} ${unit} over ${describeShare(outside)} outdoors, and ${describeShare(inside)} indoors${describeProbability(probability)}.`;
  };
  return [
    sentence('signal (RSRP) reaches', 'dBm', 'rsrpDbm'),
    sentence('uplink carries', 'Mbit/s', 'uplinkMbps'),
  ]
    .flat()
    .join(' ');
}

export const SHARE_HEADS = ['Area outdoors', 'Demand outdoors', 'Area indoors', 'Demand indoors'];

/** A row for each measure: its threshold, then the figures that SHARE_HEADS names. */
export const shareRows = (shares: CoverageShares): string[][] =>
  (Object.entries(shares.thresholds) as [MapMeasure, number][]).map(([measure, threshold]) => [
    describeThreshold(measure, threshold),
    ...SURROUNDINGS.flatMap((where) => shares[where][measure] ?? []).flatMap(({ area, demand }) =>
      [area, demand].map(formatShare),
    ),
  ]);

export function describeCounted(shares: CoverageShares): string {
  const { areaKm2, beyondTerrainKm2, measuredOver, hasSubscribers, probability } = shares;
  const size = `${formatNumber(areaKm2)} km²`;
  return [
    measuredOver === 'boundary'
      ? `Area and demand are those of the ${size} inside the boundary.`
      : `There is no boundary, so the area is the ${size} of the sites’ territories and the demand areas, which changes with the sites.`,
    ...(beyondTerrainKm2 > 0
      ? [`Another ${formatNumber(beyondTerrainKm2)} km² lie beyond the terrain.`]
      : []),
    `Demand is weighted by ${hasSubscribers ? 'subscribers' : 'rate'}.`,
    probability === null
      ? 'Levels are medians: under shadowing, half the spots at the threshold fall short.'
      : `Levels hold under shadowing${describeProbability(probability)}, without counting on a handover.`,
  ].join(' ');
}

/** Why the demand can fare better than the area, and as well indoors as out. Empty where all have phones. */
export const describeOwnTerminals = ({ terminals = [], coverage }: Scenario): string =>
  coverage?.terminal === undefined && terminals.some(({ indoor }) => indoor === false)
    ? ' The area is judged for a phone. Users with a roof antenna count with it, and it stays outdoors.'
    : '';

/** What each measure, and being indoors, takes for granted. */
export function describeAssumptions(
  assumed: CoverageAssumptions,
): Partial<Record<MapMeasure | 'indoors' | 'carriers' | 'terminal', string>> {
  const { efficiency, gapDb, mostSinrDb, hasArrays, terminal, noiseRiseDb, carriers = [assumed] } = assumed;
  /** One value where the carriers agree, and otherwise each with its carrier. */
  const each = (describe: (carrier: CarrierAssumptions) => string): string =>
    new Set(carriers.map(describe)).size === 1
      ? describe(assumed)
      : listWords(
          carriers.map((one) => `${describe(one)} on ${one.carrier}`),
          'and',
        );
  const share = efficiency < 1 ? `${formatPercent(efficiency)} of ` : '';
  const gap = gapDb > 0 ? `, with a gap of ${formatDb(gapDb)}` : '';
  const beam = hasArrays ? ' plus an array’s gain' : '';
  const cap = mostSinrDb === null ? '' : `, up to ${mostSinrDb} dB`;
  const band = ({ bandwidthMHz, downlinkShare }: CarrierAssumptions) =>
    `${formatNumber(bandwidthMHz, 6)} MHz${downlinkShare < 1 ? ` for ${formatPercent(downlinkShare)} of the time` : ''}`;
  const spread = ({ subcarriers, subcarrierKHz }: CarrierAssumptions) =>
    `${formatCount(subcarriers, 'subcarrier')} of ${subcarrierKHz} kHz`;
  const height = terminal.heightM === undefined ? '' : `, ${formatNumber(terminal.heightM)} m up`;
  return {
    ...(carriers.length > 1 && { carriers: 'Each figure is that of the best carrier at the spot.' }),
    ...((terminal.id !== PHONE.id || terminal.gainDbi !== PHONE.gainDbi) && {
      terminal: `The terminal is ${quote(terminal.id)}: ${formatDb(terminal.gainDbi, 'dBi')}${height}.`,
    }),
    rsrpDbm: `RSRP is per resource element, with each cell’s whole budget spread over ${each(spread)}.`,
    sinrDb: 'SINR is the best server’s, without beams, with every cell sending its whole budget.',
    rateMbps: `Rate is ${share}Shannon’s at that SINR${beam}${cap}${gap}, for one user who has all ${each(band)}.${noiseRiseDb === undefined ? '' : ' It holds only where the user can attach.'}`,
    ...(noiseRiseDb !== undefined && {
      uplinkMbps: `Uplink is what one terminal gets through on ${formatDb(terminal.powerDbm, 'dBm')}, with a margin of ${formatDb(noiseRiseDb)} for other users.`,
    }),
    indoors:
      terminal.indoor === false
        ? 'That terminal is outside the building, so indoors is the same.'
        : `Indoors is on the ground floor, behind a mean building loss of ${each((one) => formatDb(one.buildingLossDb))}.`,
  };
}

/** Orange falls short of the threshold, and green-blue meets it. From ColorBrewer's PuOr and BrBG. */
export const CLASS_COLOURS = ['#b35806', '#fdb863', '#c7eae5', '#80cdc1', '#35978f', '#01665e'];
const STEPS = [-1, 0, 1, 2, 3];

/** The ascending values between the colour classes. The threshold is the second. */
export const classLimits = (measure: MapMeasure, threshold: number): number[] =>
  STEPS.map((classes) => MEASURES[measure].step(threshold, classes));

export interface CoverageView {
  measure: MapMeasure;
  where: Surroundings;
  threshold: number;
}

/** Each pixel's index into CLASS_COLOURS, or −1 where nothing is known. */
export function classify(raster: CoverageRaster, { measure, where, threshold }: CoverageView): number[] {
  const limits = classLimits(measure, threshold);
  return raster.bestCell.map((cell, pixel) => {
    const value = measureAt(raster, pixel, measure, where);
    return cell < 0 ? -1 : limits.findLastIndex((limit) => value >= limit) + 1;
  });
}

export type Rgb = [red: number, green: number, blue: number];

const CLASS_RGBS = CLASS_COLOURS.map(
  (hex) => [1, 3, 5].map((at) => parseInt(hex.slice(at, at + 2), 16)) as Rgb,
);

/** Red, green, blue and alpha for each pixel. Those of class −1 stay clear. */
export function colourClasses(
  classes: ArrayLike<number>,
  colourOf = (kind: number): Rgb => CLASS_RGBS[kind],
): Uint8ClampedArray<ArrayBuffer> {
  const pixels = new Uint8ClampedArray(4 * classes.length);
  for (let pixel = 0; pixel < classes.length; pixel++) {
    if (classes[pixel] < 0) continue;
    pixels.set(colourOf(classes[pixel]), 4 * pixel);
    pixels[4 * pixel + 3] = 255;
  }
  return pixels;
}
