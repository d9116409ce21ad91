/** Reads a settled allocation out as plain results. */
import { efficiencyAt } from '../../model/link';
import type { UserAllocation } from '../../model/problem';
import type { Allocation } from './allocation';

export function readTotalPowerW({ network, beamOf, userPowerW }: Allocation): number {
  let sum = 0;
  for (let user = 0; user < network.users; user++) if (beamOf[user] >= 0) sum += userPowerW[user];
  return sum;
}

export function readOutages({ network, beamOf }: Allocation): number[] {
  const outages = [];
  for (let user = 0; user < network.users; user++) if (beamOf[user] < 0) outages.push(user);
  return outages;
}

/** Every served user, with each cluster's last decoded first. */
function servedUsers({ network, served, servedCount }: Allocation): number[] {
  const users = [];
  for (let cell = 0; cell < network.cells; cell++) {
    for (let i = 0; i < servedCount[cell]; i++) users.push(served[network.firstMember[cell] + i]);
  }
  return users;
}

export function readAllocations(allocation: Allocation): UserAllocation[] {
  const { beamOf, userPowerW, cause, beams } = allocation;
  const users = cause.map((outage): UserAllocation => ({ beam: null, order: null, powerW: 0, outage }));
  const decoded = new Int32Array(beams.count);
  for (const user of servedUsers(allocation).reverse()) {
    const beam = beamOf[user];
    users[user] = { beam, order: ++decoded[beam], powerW: userPowerW[user], outage: null };
  }
  return users;
}

/** What each user hears and cannot cancel at the final beam powers, on top of `noiseW`. */
export function readDisturbanceW(
  allocation: Allocation,
  beamPowerW: Float64Array,
  noiseW: number,
): Float64Array {
  const { network, beamOf, userPowerW, ownGain, heardW } = allocation;
  const { sicResidual = 0 } = network.problem;
  const earlierW = new Float64Array(allocation.beams.count);
  const laterW = new Float64Array(allocation.beams.count);
  const residualW = new Float64Array(network.users);
  for (const user of servedUsers(allocation).reverse()) {
    residualW[user] = sicResidual * earlierW[beamOf[user]];
    earlierW[beamOf[user]] += userPowerW[user];
  }
  allocation.measureInterference(beamPowerW.byteOffset, noiseW);
  const disturbanceW = heardW.slice(0, network.users);
  for (const user of servedUsers(allocation)) {
    disturbanceW[user] += (laterW[beamOf[user]] + residualW[user]) * ownGain[user];
    laterW[beamOf[user]] += userPowerW[user];
  }
  return disturbanceW;
}

/** log₂(1 + SINR / Γ) for each user, at the final beam powers. */
export function readSpectralEfficiencies(allocation: Allocation, beamPowerW: Float64Array): Float64Array {
  const { network, beamOf, userPowerW, ownGain } = allocation;
  const { sinrGap, noiseW } = network.problem;
  return readDisturbanceW(allocation, beamPowerW, noiseW).map((disturbanceW, user) =>
    beamOf[user] < 0 ? 0 : efficiencyAt((userPowerW[user] * ownGain[user]) / disturbanceW, sinrGap),
  );
}
