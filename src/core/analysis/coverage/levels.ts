/** From what a spot receives to the three measures of coverage, outdoors and indoors. */
import { countSubcarriers, subcarrierKHz } from '../../channel/attachment';
import { INDOOR_LOSS_DB_PER_M, TOWN_BUILDINGS, wallLosses } from '../../channel/building';
import { modelOf } from '../../channel/path-loss';
import { efficiencyAt } from '../../model/link';
import { linkOf } from '../../scenario/link';
import type { Radio, Scenario } from '../../scenario/schema';
import type { Measure } from '../../scenario/thresholds';
import { fromDb } from '../../text/units';
import type { CoverageAssumptions, CoverageRaster, Levels, Surroundings } from './types';

/** The mean, in dB, of what `Terminal` draws. Its depth is the lesser of two uniform draws, and so a third of the most. */
function buildingLossDb(radio: Radio): number {
  const { maxDepthM, highLossWalls } = modelOf(radio.pathLoss).buildings ?? TOWN_BUILDINGS;
  const { low, high } = wallLosses(radio.carrierGHz);
  const highShare = highLossWalls ? radio.indoor.highLossShare : 0;
  return low.lossDb + highShare * (high.lossDb - low.lossDb) + (INDOOR_LOSS_DB_PER_M * maxDepthM) / 3;
}

export function coverageAssumptions(scenario: Scenario): CoverageAssumptions {
  const { radio } = scenario;
  const { efficiency, gapDb } = linkOf(scenario);
  return {
    subcarriers: countSubcarriers(radio),
    subcarrierKHz: subcarrierKHz(radio),
    buildingLossDb: buildingLossDb(radio),
    bandwidthMHz: radio.bandwidthMHz,
    efficiency,
    gapDb,
  };
}

/** The rate is η W log₂(1 + SINR / Γ): that of a user who has the cell to itself. */
export function measureOf(
  levels: Levels,
  measure: Measure,
  where: Surroundings,
  { buildingLossDb, bandwidthMHz, efficiency, gapDb }: CoverageAssumptions,
): number {
  const indoors = where === 'indoors';
  if (measure === 'rsrpDbm') return levels.rsrpDbm - (indoors ? buildingLossDb : 0);
  const sinrDb = indoors ? levels.indoorSinrDb : levels.sinrDb;
  return measure === 'sinrDb' ? sinrDb : efficiency * bandwidthMHz * efficiencyAt(fromDb(sinrDb - gapDb));
}

/** At one of a raster's pixels. NaN beyond the terrain. */
export function measureAt(
  raster: CoverageRaster,
  pixel: number,
  measure: Measure,
  where: Surroundings,
): number {
  if (raster.bestCell[pixel] < 0) return NaN;
  const levels = {
    rsrpDbm: raster.rsrpDbm[pixel],
    sinrDb: raster.sinrDb[pixel],
    indoorSinrDb: raster.indoorSinrDb[pixel],
  };
  return measureOf(levels, measure, where, raster.assumptions);
}
