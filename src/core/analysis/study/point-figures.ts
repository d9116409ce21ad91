/** The figures of one point, from its drops' summaries taken in drop order. */
import type { SchemeId } from '../../model/schemes';
import { toDb } from '../../text/units';
import { FIGURE_NAMES, MIN_DROPS_FOR_MEAN } from './figures';
import {
  binomialShare,
  clusteredShare,
  mean,
  median,
  positiveMean,
  quantile,
  ratio,
  type Estimate,
} from '../statistics/estimates';
import type { SchemeColumns } from './summaries';
import type { FigureName, Saving, SchemeFigures, StudyPoint } from './types';
import { pickWinners } from './winners';
import { kilowattHoursAYear } from '../../scenario/consumption';

export interface SchemeSample extends SchemeColumns {
  id: SchemeId;
  alpha: number | null;
}

export interface PointSample {
  /** In each drop. */
  users: number;
  /** Electrical power is this with no traffic, plus the slope times radiated power. */
  restingW: number;
  slope: number;
  lowerBoundW: Float64Array;
  schemes: SchemeSample[];
}

/** The drops that all of these serve fully. */
export function servedByAll(samples: Pick<SchemeColumns, 'outages'>[]): Int32Array {
  const drops = samples[0]?.outages.length ?? 0;
  const served = new Int32Array(drops);
  let count = 0;
  for (let drop = 0; drop < drops; drop++) {
    let outages = 0;
    for (let i = 0; i < samples.length; i++) outages += samples[i].outages[drop];
    if (outages === 0) served[count++] = drop;
  }
  return served.subarray(0, count);
}

export function atDrops(column: Float64Array, drops: Int32Array): Float64Array {
  const values = new Float64Array(drops.length);
  for (let i = 0; i < drops.length; i++) values[i] = column[drops[i]];
  return values;
}

/** A loop, since the figures are worked out on one thread while the others wait, and `map` is several times slower. */
function linear(column: Float64Array, factor: number, offset: number): Float64Array {
  const values = new Float64Array(column.length);
  for (let i = 0; i < column.length; i++) values[i] = factor * column[i] + offset;
  return values;
}

function schemeFigures(point: PointSample, sample: SchemeSample, meanPowerW: Estimate | null): SchemeFigures {
  const { powerW, outages, servedMbps } = sample;
  const served = servedByAll([sample]);
  const servedPowerW = atDrops(powerW, served);
  const gapsDb = atDrops(point.lowerBoundW, served);
  for (let i = 0; i < served.length; i++) gapsDb[i] = toDb(servedPowerW[i] / gapsDb[i]);
  const sorted = served.length > 0 ? servedPowerW.sort() : null;
  const servedBitsPerS = linear(servedMbps, 1e6, 0);
  const servedUsers = linear(outages, -1, point.users);
  const electrical = mean(linear(powerW, point.slope, point.restingW));
  const estimates: Record<FigureName, Estimate | null> = {
    systemOutage: binomialShare(outages.length - served.length, outages.length),
    userOutage: clusteredShare(outages, point.users),
    medianPowerW: sorted && median(sorted),
    meanPowerW,
    gapDb: sorted && mean(gapsDb),
    energyEfficiencyBitsPerJ: ratio(servedBitsPerS, powerW),
    connectivityUsersPerW: ratio(servedUsers, powerW),
    electricalPowerW: electrical,
  };
  const each = (part: keyof Estimate) =>
    Object.fromEntries(FIGURE_NAMES.map((name) => [name, estimates[name]?.[part] ?? null]));
  return {
    ...(each('value') as Pick<SchemeFigures, FigureName>),
    intervals: each('interval') as SchemeFigures['intervals'],
    energyKwhPerYear: kilowattHoursAYear(electrical.value),
    alpha: sample.alpha,
    servedDrops: served.length,
    unsettledDrops: sample.unsettledDrops,
    powerPercentilesW: sorted && Array.from({ length: 101 }, (_, percent) => quantile(sorted, percent / 100)),
  };
}

function saving(sample: SchemeSample, over: SchemeSample): Saving {
  const both = servedByAll([sample, over]);
  const share = ratio(atDrops(sample.powerW, both), atDrops(over.powerW, both));
  return {
    scheme: sample.id,
    over: over.id,
    saving: share && 1 - share.value,
    interval: share?.interval ? [1 - share.interval[1], 1 - share.interval[0]] : null,
    drops: both.length,
  };
}

export function pointFigures(point: PointSample): Omit<StudyPoint, 'settings'> {
  const compared = point.schemes.filter((sample) => servedByAll([sample]).length >= MIN_DROPS_FOR_MEAN);
  const common = servedByAll(compared);
  const meanPowerW = (sample: SchemeSample): Estimate | null =>
    compared.includes(sample) && common.length >= MIN_DROPS_FOR_MEAN
      ? positiveMean(atDrops(sample.powerW, common))
      : null;
  const schemes = Object.fromEntries(
    point.schemes.map((sample) => [sample.id, schemeFigures(point, sample, meanPowerW(sample))]),
  );
  const savings = point.schemes.flatMap((sample) =>
    point.schemes.filter((over) => over !== sample).map((over) => saving(sample, over)),
  );
  const winners = pickWinners({ schemes, savings });
  return { drops: point.lowerBoundW.length, commonDrops: common.length, schemes, savings, winners };
}
