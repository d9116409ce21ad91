/**
 * Coverage: what one antenna port hears with every cell sending its whole budget, with no beams and no fast fading.
 * This is the large-scale calibration of TR 38.901 clause 7.8.1, applied to any network.
 */
import { quantileSorted } from 'simple-statistics';
import type { CoverageRaster, CoverageWindow } from './types';
import { requireSites } from '../../channel/drop';
import { exp } from '../../channel/fast-math';
import { Links, type LinkMode } from '../../channel/links';
import { modelWarnings } from '../../channel/path-loss';
import { noiseW } from '../../channel/problem';
import { keysInDrop, keysOfIds } from '../../channel/random';
import { territoryRegion } from '../../channel/regions';
import { Terminal } from '../../channel/terminal';
import { demandLayout } from '../../geometry/layout';
import { siteTerritories } from '../../geometry/territory';
import { groundOf } from '../../ground/ground';
import { InputError } from '../../model/errors';
import { cellsOf, isOnAir, type Scenario } from '../../scenario/schema';
import { toDb } from '../../text/units';

/** Each holds the percentiles 0, 1, … 100, ascending. With a single cell nothing interferes, and the SIR is null. */
export interface CoveragePercentiles {
  couplingLossDb: number[];
  sinrDb: number[];
  sirDb: (number | null)[];
}

interface Reception {
  cell: number;
  couplingLossDb: number;
  sinrDb: number;
  sirDb: number;
}

/** Beyond the terrain's edge a map stays blank. */
const UNKNOWN: Reception = { cell: -1, couplingLossDb: NaN, sinrDb: NaN, sirDb: NaN };

const LOG_PER_DB = Math.LN10 / 10;

/** Attaches a user to the strongest cell. */
function createReceiver(scenario: Scenario, mode: LinkMode): (user: Terminal) => Reception {
  requireSites(scenario);
  if (!cellsOf(scenario).some(isOnAir))
    throw new InputError('No cell is on air, so nothing is covered. Switch a site on, or wake a cell.');
  const links = new Links(scenario, mode);
  const budgetW = cellsOf(scenario).map(({ cell }) => cell.budgetW);
  const noise = noiseW(scenario.radio);
  return (user) => {
    links.trace(user);
    const cell = links.strongestCell();
    let interferenceW = 0;
    for (let other = 0; other < budgetW.length; other++) {
      if (other !== cell) interferenceW += budgetW[other] * exp(links.gainDb[other] * LOG_PER_DB);
    }
    const signalDbw = toDb(budgetW[cell]) + links.gainDb[cell];
    return {
      cell,
      couplingLossDb: -links.gainDb[cell],
      sinrDb: signalDbw - toDb(interferenceW + noise),
      sirDb: signalDbw - toDb(interferenceW),
    };
  };
}

/** The mean picture for a user outdoors: no shadowing, and line of sight weighted by its odds. */
export function coverageRaster(scenario: Scenario, area: CoverageWindow): CoverageRaster {
  const receive = createReceiver(scenario, 'mean');
  const user = new Terminal(scenario.radio);
  const { terrain } = groundOf(scenario);
  const raster: CoverageRaster = { ...area, bestCell: [], couplingLossDb: [], sinrDb: [] };
  const toHundredths = (db: number) => Math.round(db * 100) / 100;
  for (let row = 0; row < area.rows; row++) {
    for (let column = 0; column < area.columns; column++) {
      user.xM = area.westM + (column + 0.5) * area.pixelM;
      user.yM = area.northM - (row + 0.5) * area.pixelM;
      const { cell, couplingLossDb, sinrDb } =
        terrain?.supportAt(user.xM, user.yM) === 'beyond' ? UNKNOWN : receive(user);
      raster.bestCell.push(cell);
      raster.couplingLossDb.push(toHundredths(couplingLossDb));
      raster.sinrDb.push(toHundredths(sinrDb));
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
