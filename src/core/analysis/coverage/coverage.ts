/** Coverage as a raster, and as distributions over the ground. */
import { quantileSorted } from 'simple-statistics';
import { modelWarnings } from '../../channel/path-loss';
import { keysInDrop, keysOfIds } from '../../channel/random';
import { territoryRegion } from '../../channel/regions';
import { Terminal } from '../../channel/terminal';
import { demandLayout } from '../../geometry/layout';
import { siteTerritories } from '../../geometry/territory';
import { groundOf } from '../../ground/ground';
import type { Scenario } from '../../scenario/schema';
import { coverageAssumptions } from './levels';
import { createReceiver, createSpotReceiver, requireCellOnAir } from './receiver';
import type { CoverageRaster, CoverageWindow } from './types';

/** Each holds the percentiles 0, 1, … 100, ascending. With a single cell nothing interferes, and the SIR is null. */
export interface CoveragePercentiles {
  couplingLossDb: number[];
  sinrDb: number[];
  sirDb: (number | null)[];
}

const toHundredths = (db: number): number => Math.round(db * 100) / 100;

/** Beyond the terrain's edge a map stays blank. `onRow` hears how many rows are done. */
export function coverageRaster(
  scenario: Scenario,
  area: CoverageWindow,
  onRow?: (done: number) => void,
): CoverageRaster {
  requireCellOnAir(scenario);
  const receive = createSpotReceiver(scenario);
  const { terrain } = groundOf(scenario);
  const blank = (value: number) => new Array<number>(area.columns * area.rows).fill(value);
  const raster: CoverageRaster = {
    ...area,
    bestCell: blank(-1),
    couplingLossDb: blank(NaN),
    rsrpDbm: blank(NaN),
    sinrDb: blank(NaN),
    indoorSinrDb: blank(NaN),
    assumptions: coverageAssumptions(scenario),
  };
  for (let row = 0; row < area.rows; row++) {
    onRow?.(row);
    const yM = area.northM - (row + 0.5) * area.pixelM;
    for (let column = 0; column < area.columns; column++) {
      const xM = area.westM + (column + 0.5) * area.pixelM;
      if (terrain?.supportAt(xM, yM) === 'beyond') continue;
      const heard = receive(xM, yM);
      const pixel = row * area.columns + column;
      raster.bestCell[pixel] = heard.cell;
      raster.couplingLossDb[pixel] = toHundredths(heard.couplingLossDb);
      raster.rsrpDbm[pixel] = toHundredths(heard.rsrpDbm);
      raster.sinrDb[pixel] = toHundredths(heard.sinrDb);
      raster.indoorSinrDb[pixel] = toHundredths(heard.indoorSinrDb);
    }
  }
  return raster;
}

/** Over users spread evenly across all the sites' territories, each with its own building and shadowing. */
export function coveragePercentiles(
  scenario: Scenario,
  seed: number,
  samples: number,
  onProgress?: (done: number) => void,
): CoveragePercentiles {
  requireCellOnAir(scenario);
  const receive = createReceiver(scenario, 'per-link');
  // The ground stays the same when the network changes under fixed demand, so that shares can be compared.
  const drawnFor = demandLayout(scenario);
  const layout = drawnFor.sites.length > 0 ? drawnFor : demandLayout({ ...scenario, demandSites: undefined });
  const territories = siteTerritories(layout);
  // Sites on one spot share a territory, which counts once.
  const spots = new Map(
    layout.sites.map((site, index) => [`${site.xM},${site.yM}`, { site, polygon: territories[index] }]),
  );
  const ground = territoryRegion([...spots.values()], scenario.randomUsers.minDistanceM, 'the network');
  const user = new Terminal(scenario.radio);
  const key = keysOfIds('user', ['coverage']);
  const [couplingLossDb, sinrDb, sirDb] = [0, 1, 2].map(() => new Float64Array(samples));
  for (let sample = 0; sample < samples; sample++) {
    if (sample % 1000 === 0) onProgress?.(sample);
    const [keyA, keyB] = keysInDrop(key, seed, sample);
    user.draw(keyA, keyB, ground);
    const reception = receive(user);
    couplingLossDb[sample] = reception.couplingLossDb;
    sinrDb[sample] = reception.sinrDb;
    sirDb[sample] = reception.sirDb;
  }
  return {
    couplingLossDb: percentiles(couplingLossDb),
    sinrDb: percentiles(sinrDb),
    sirDb: percentiles(sirDb).map((db) => (Number.isFinite(db) ? db : null)),
  };
}

/** The samples fall where random users would, whichever users the scenario has. */
export function coverageWarnings(scenario: Scenario): string[] {
  return modelWarnings({
    ...scenario,
    users: [],
    areas: [],
    randomUsers: { ...scenario.randomUsers, perCell: 1 },
  });
}

function percentiles(values: Float64Array): number[] {
  const sorted = Array.from(values.sort());
  return Array.from({ length: 101 }, (_, percent) => quantileSorted(sorted, percent / 100));
}
