/** What the engines are asked, from a scenario and one of its drops. */
import { sinrFor } from '../model/link';
import { linkOf } from '../scenario/link';
import { cellsOf, type Radio, type Scenario } from '../scenario/schema';
import { areaDemands, demandFactor } from '../scenario/traffic';
import type { Estimates, Problem } from '../model/problem';
import { dbmToWatts } from '../text/units';
import { keysOfIds, normal } from './random';
import type { Drop, DropUser } from './types';

/** σ² = density × bandwidth × noise figure. */
export function noiseW(radio: Radio): number {
  return dbmToWatts(radio.noiseDbmPerHz + radio.noiseFigureDb) * radio.bandwidthMHz * 1e6;
}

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

export function problemOf(scenario: Scenario, { users, channels, customBeams }: Drop): Problem {
  const { efficiency, gapDb, slots, sicResidual, channelError } = linkOf(scenario);
  const sinrGap = 10 ** (gapDb / 10);
  const userCell = new Int32Array(users.length);
  const sinrTarget = new Float64Array(users.length);
  const rates = ratesMbps(scenario, users);
  // Neighbours in the list mostly share a rate, and so a target.
  let rate = NaN;
  let target = NaN;
  for (let user = 0; user < users.length; user++) {
    if (rates[user] !== rate) {
      rate = rates[user];
      target = sinrFor(rate, efficiency * scenario.radio.bandwidthMHz, sinrGap);
    }
    userCell[user] = users[user].cell;
    sinrTarget[user] = target;
  }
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
    sinrTarget,
    antennas: new Int32Array(antennas),
    budgetW: new Float64Array(budgetW),
    noiseW: noiseW(scenario.radio),
    alpha: scenario.solver.alpha,
    maxClusterSize: scenario.solver.maxClusterSize,
    customBeams,
    sinrGap,
    slots,
    sicResidual,
    estimates: channelError > 0 ? estimatesOf(scenario, users, channelError) : undefined,
  };
}
