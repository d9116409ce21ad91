/**
 * Coverage: what one antenna port hears with every cell sending its whole budget, with no beams and no fast fading.
 * This is the large-scale calibration of TR 38.901 clause 7.8.1, applied to any network.
 */
import { requireSites } from '../../channel/drop';
import { exp } from '../../channel/fast-math';
import { Links, type LinkMode } from '../../channel/links';
import { noiseW } from '../../channel/problem';
import { Terminal } from '../../channel/terminal';
import { InputError } from '../../model/errors';
import { cellsOf, isOnAir, type Scenario } from '../../scenario/schema';
import { fromDb, toDb } from '../../text/units';
import { coverageAssumptions } from './levels';
import type { Levels } from './types';

export interface Reception extends Levels {
  cell: number;
  couplingLossDb: number;
  sirDb: number;
}

const LOG_PER_DB = Math.LN10 / 10;

export function requireCellOnAir(scenario: Scenario): void {
  requireSites(scenario);
  if (!cellsOf(scenario).some(isOnAir))
    throw new InputError('No cell is on air, so nothing is covered. Switch a site on, or wake a cell.');
}

/** Attaches a user to the strongest cell. */
export function createReceiver(scenario: Scenario, mode: LinkMode): (user: Terminal) => Reception {
  const links = new Links(scenario, mode);
  const budgetW = cellsOf(scenario).map(({ cell }) => cell.budgetW);
  const noise = noiseW(scenario.radio);
  const { subcarriers, buildingLossDb } = coverageAssumptions(scenario);
  // A wall weakens signal and interference alike, which is the same as more noise.
  const indoorNoise = noise * fromDb(buildingLossDb);
  const toRsrpDb = 30 - toDb(subcarriers);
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
      rsrpDbm: signalDbw + toRsrpDb,
      sinrDb: signalDbw - toDb(interferenceW + noise),
      indoorSinrDb: signalDbw - toDb(interferenceW + indoorNoise),
      sirDb: signalDbw - toDb(interferenceW),
    };
  };
}

/** The mean picture, at the scenario's user height: no shadowing, and line of sight weighted by its odds. */
export function createSpotReceiver(scenario: Scenario): (xM: number, yM: number) => Reception {
  const receive = createReceiver(scenario, 'mean');
  const user = new Terminal(scenario.radio);
  return (xM, yM) => {
    user.xM = xM;
    user.yM = yM;
    return receive(user);
  };
}
