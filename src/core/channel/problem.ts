/** What the engines are asked, from a scenario and one of its drops. */
import { sinrFor } from '../model/link';
import { carrierOf } from '../scenario/carriers';
import { linkOf } from '../scenario/link';
import { cellsOf, type Radio, type Scenario } from '../scenario/schema';
import { areaDemands, demandFactor } from '../scenario/traffic';
import type { Estimates, Problem } from '../model/problem';
import { dbmToWatts, fromDb } from '../text/units';
import { keysOfIds, normal } from './random';
import type { Drop, DropUser } from './types';

/** σ² = density × bandwidth × noise figure. */
export function noiseW(radio: Radio): number {
  return dbmToWatts(radio.noiseDbmPerHz + radio.noiseFigureDb) * radio.bandwidthMHz * 1e6;
}

/** η d W, of one carrier's view: under TDD, only the downlink's share d of the time carries its traffic. */
export const usableMHz = (view: Scenario): number =>
  linkOf(view).efficiency * carrierOf(view).downlinkShare * view.radio.bandwidthMHz;

type Sourced = Pick<DropUser, 'source' | 'sourceIndex'>;

/** Each user's required rate. */
export function ratesMbps(scenario: Scenario, users: Sourced[]): Float64Array {
  const rates = new Float64Array(users.length);
  const [areas, factor] = [areaDemands(scenario), demandFactor(scenario)];
  for (let user = 0; user < users.length; user++) {
    const { source, sourceIndex } = users[user];
    if (source === 'cell') rates[user] = scenario.randomUsers.rateMbps;
    else if (source === 'area') rates[user] = areas[sourceIndex].rateMbps;
    else rates[user] = scenario.users[sourceIndex].rateMbps * factor;
  }
  return rates;
}

/** Keeps a link's errors apart from its fading. */
const ERROR_STREAM = 0x2545f491;

/** Errors are keyed by user and cell, so that all schemes, slots and points of a sweep meet the same ones. */
function estimatesOf(scenario: Scenario, users: DropUser[], errorShare: number): Estimates {
  const cellKeys = keysOfIds(
    'cell',
    cellsOf(scenario).map(({ cell }) => cell.id),
  );
  return {
    errorShare,
    readError(user, cell, out) {
      const keyA = users[user].keyA ^ cellKeys[2 * cell];
      const keyB = users[user].keyB ^ cellKeys[2 * cell + 1] ^ ERROR_STREAM;
      for (let i = 0; i < out.length; i++) out[i] = Math.SQRT1_2 * normal(keyA, keyB, i);
    },
  };
}

/** γ for each rate, on one carrier's view. */
export function sinrTargets(view: Scenario, rates: Float64Array): Float64Array {
  const [widthMHz, sinrGap] = [usableMHz(view), fromDb(linkOf(view).gapDb)];
  const targets = new Float64Array(rates.length);
  // Neighbours in the list mostly share a rate, and so a target.
  for (let user = 0; user < rates.length; user++)
    targets[user] =
      user > 0 && rates[user] === rates[user - 1]
        ? targets[user - 1]
        : sinrFor(rates[user], widthMHz, sinrGap);
  return targets;
}

/** Of one carrier's view. */
export function problemOf(scenario: Scenario, { users, channels }: Drop): Problem {
  const { gapDb, slots, sicResidual, channelError } = linkOf(scenario);
  const userCell = new Int32Array(users.length);
  for (let user = 0; user < users.length; user++) userCell[user] = users[user].cell;
  const antennas: number[] = [];
  const budgetW: number[] = [];
  for (const site of scenario.sites) {
    for (const cell of site.cells) {
      antennas.push(cell.antennas);
      budgetW.push(cell.budgetW);
    }
  }
  return {
    channels,
    userCell,
    sinrTarget: sinrTargets(scenario, ratesMbps(scenario, users)),
    antennas: new Int32Array(antennas),
    budgetW: new Float64Array(budgetW),
    noiseW: noiseW(scenario.radio),
    alpha: scenario.solver.alpha,
    maxClusterSize: scenario.solver.maxClusterSize,
    sinrGap: fromDb(gapDb),
    slots,
    sicResidual,
    estimates: channelError > 0 ? estimatesOf(scenario, users, channelError) : undefined,
  };
}
