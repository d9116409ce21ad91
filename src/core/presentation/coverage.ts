/** Coverage in words and colours, alike in the window, on the command line and in reports. */
import { measureAt } from '../analysis/coverage/levels';
import {
  SURROUNDINGS,
  type CoverageAssumptions,
  type CoverageRaster,
  type CoverageShares,
  type Share,
  type Surroundings,
} from '../analysis/coverage/types';
import { MEASURE_IDS, type Measure } from '../scenario/thresholds';
import { formatCount, formatDb, formatNumber, formatPercent } from '../text/units';

interface MeasureWords {
  label: string;
  unit: string;
  /** The value that lies so many colour classes above the threshold. */
  step(threshold: number, classes: number): number;
}

export const MEASURES: Record<Measure, MeasureWords> = {
  rsrpDbm: { label: 'RSRP', unit: 'dBm', step: (dbm, classes) => dbm + 10 * classes },
  sinrDb: { label: 'SINR', unit: 'dB', step: (db, classes) => db + 5 * classes },
  rateMbps: { label: 'Rate', unit: 'Mbit/s', step: (mbps, classes) => mbps * 2 ** classes },
};

export const describeThreshold = (measure: Measure, value: number): string =>
  `${MEASURES[measure].label} ≥ ${formatNumber(value, 6)} ${MEASURES[measure].unit}`;

/** Finer than a tenth of a per cent is the luck of the spots. */
export const formatShare = (share: number | null): string =>
  formatPercent(share && Math.round(share * 1000) / 1000);

export function describeShare({ area, demand }: Share): string {
  return `${formatShare(area)} of the area${demand === null ? '' : ` and ${formatShare(demand)} of the demand`}`;
}

export function coverageVerdict({ thresholds, outdoors, indoors }: CoverageShares): string {
  const least = `${formatNumber(thresholds.rsrpDbm, 6)} dBm`;
  return `The signal (RSRP) reaches ${least} over ${describeShare(outdoors.rsrpDbm)} outdoors, and ${describeShare(indoors.rsrpDbm)} indoors.`;
}

export const SHARE_HEADS = ['Area outdoors', 'Demand outdoors', 'Area indoors', 'Demand indoors'];

/** A row for each measure: its threshold, then the figures that SHARE_HEADS names. */
export const shareRows = (shares: CoverageShares): string[][] =>
  MEASURE_IDS.map((measure) => [
    describeThreshold(measure, shares.thresholds[measure]),
    ...SURROUNDINGS.map((where) => shares[where][measure]).flatMap(({ area, demand }) =>
      [area, demand].map(formatShare),
    ),
  ]);

export const describeCounted = ({ areaKm2 }: CoverageShares): string =>
  `The area is the ${formatNumber(areaKm2)} km² of the sites’ territories and the demand areas. Demand is weighted by rate. There is no shadowing, and no gain from beams.`;

/** What each measure, and being indoors, takes for granted. */
export function describeAssumptions(assumed: CoverageAssumptions): Record<Measure | 'indoors', string> {
  const { subcarriers, subcarrierKHz, buildingLossDb, bandwidthMHz, efficiency, gapDb } = assumed;
  const share = efficiency < 1 ? `${formatPercent(efficiency)} of ` : '';
  const gap = gapDb > 0 ? `, with a gap of ${formatDb(gapDb)}` : '';
  return {
    rsrpDbm: `RSRP is per resource element, with each cell’s whole budget spread over ${formatCount(subcarriers, 'subcarrier')} of ${subcarrierKHz} kHz.`,
    sinrDb: 'SINR is the best server’s, with every cell sending its whole budget.',
    rateMbps: `Rate is ${share}Shannon’s at that SINR${gap}, for one user who has all ${formatNumber(bandwidthMHz, 6)} MHz.`,
    indoors: `Indoors is on the ground floor, behind a mean building loss of ${formatDb(buildingLossDb)}.`,
  };
}

/** Orange falls short of the threshold, and green-blue meets it. From ColorBrewer's PuOr and BrBG. */
export const CLASS_COLOURS = ['#b35806', '#fdb863', '#c7eae5', '#80cdc1', '#35978f', '#01665e'];
const STEPS = [-1, 0, 1, 2, 3];

/** The ascending values between the colour classes. The threshold is the second. */
export const classLimits = (measure: Measure, threshold: number): number[] =>
  STEPS.map((classes) => MEASURES[measure].step(threshold, classes));

export interface CoverageView {
  measure: Measure;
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
