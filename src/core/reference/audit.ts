/** Checks a solution against its problem from channels, beams and powers alone, trusting neither engine. */
import { BEST_SLOTS, efficiencyAt, SCHEDULED_SINR } from '../model/link';
import { heedsClusterCap, type SchemeId } from '../model/schemes';
import type { Problem, Solution } from '../model/problem';
import { formatCount, formatNumber, formatPercent, formatPower } from '../text/units';
import { sum } from './lists';
import { clustersOf, peakPowersW, receive, sinrOf, spectralEfficiency } from './reception';
import { receiveInTurns } from './scheduled';

/** Relative. Rates are limits of an iteration; sums and norms are exact but for rounding. */
const RATE_TOLERANCE = 1e-6;
const ROUNDING = 1e-9;

export interface Audit {
  /** What is wrong, in plain words. Empty when the solution passes. */
  findings: string[];
  /** The largest share of its rate that a signal lacks, at its own user or at one that cancels it. */
  largestRateShortfall: number;
}

export interface Names {
  user(index: number): string;
  cell(index: number): string;
}

interface Case {
  problem: Problem;
  solution: Solution;
  clusters: number[][];
  names: Names;
}

function* beamFaults({ problem, solution }: Case): Generator<string> {
  for (const [b, { cell, re, im }] of solution.beams.entries()) {
    const norm = Math.hypot(...re, ...im);
    if (re.length !== problem.antennas[cell] || im.length !== re.length) {
      yield `Beam ${b} does not have one weight for each antenna of its cell.`;
    } else if (!(Math.abs(norm - 1) <= ROUNDING))
      yield `Beam ${b} has norm ${formatNumber(norm, 10)}, not 1.`;
  }
}

function* slotFaults({ problem, solution: { slots = 1, beams } }: Case): Generator<string> {
  const allowed = problem.slots === 'best' ? BEST_SLOTS : [problem.slots ?? 1];
  if (!allowed.includes(slots))
    yield `The solution has ${formatCount(slots, 'slot')}, which the link does not allow.`;
  for (const [b, { slot = 0 }] of beams.entries())
    if (!Number.isInteger(slot) || slot < 0 || slot >= slots)
      yield `Beam ${b} is in none of the solution’s slots.`;
}

function* userFaults({ problem, solution, clusters, names }: Case): Generator<string> {
  for (const [i, { beam, order, powerW, outage }] of solution.users.entries()) {
    const user = `User ${names.user(i)}`;
    if (outage !== null) {
      if (beam !== null || order !== null || powerW !== 0)
        yield `${user} is in outage, yet has a beam or power.`;
    } else if (beam === null || solution.beams[beam]?.cell !== problem.userCell[i]) {
      yield `${user} counts as served, yet is on no beam of its cell.`;
    } else if (!(powerW > 0 && powerW < Infinity))
      yield `${user} counts as served, yet its power is ${powerW} W.`;
    else if (order === null || clusters[beam][order - 1] !== i) {
      yield `${user} has no place of its own in the decoding order of beam ${beam}.`;
    }
  }
}

function* capFaults({ problem, clusters }: Case, scheme: SchemeId): Generator<string> {
  if (scheme === 'noma' || scheme === 'custom') return;
  const cap = heedsClusterCap(scheme) ? (problem.maxClusterSize ?? Infinity) : 1;
  for (const [b, { length }] of clusters.entries()) {
    if (length > cap) yield `Beam ${b} carries ${formatCount(length, 'user')}; the most allowed is ${cap}.`;
  }
}

/** Every budget holds in every slot. */
function* powerFaults({ problem, solution, names }: Case): Generator<string> {
  const peaksW = peakPowersW(solution, problem.budgetW.length);
  for (const [m, budgetW] of problem.budgetW.entries()) {
    if (peaksW[m] <= budgetW * (1 + ROUNDING)) continue;
    yield `Cell ${names.cell(m)} sends ${formatPercent(peaksW[m] / budgetW - 1)} more than its budget of ${formatPower(budgetW)}.`;
  }
  const usersW = sum(solution.users.map(({ powerW }) => powerW));
  if (!(Math.abs(usersW - solution.totalPowerW) <= ROUNDING * usersW)) {
    yield `The total of ${formatPower(solution.totalPowerW)} is not the sum of the users’ powers, ${formatPower(usersW)}.`;
  }
}

/** Each signal must be decodable at its rate by its own user, and by every later user that cancels it. */
function auditRates({ problem, solution, clusters, names }: Case): Audit {
  const heard = receive(problem, solution);
  const { sicResidual = 0, sinrGap } = problem;
  const sentW = (users: number[]): number =>
    (solution.slots ?? 1) * sum(users.map((user) => solution.users[user].powerW));
  const findings: string[] = [];
  let largestRateShortfall = 0;
  for (const cluster of clusters) {
    cluster.forEach((owner, place) => {
      const matesW = sentW(cluster.slice(place + 1)) + sicResidual * sentW(cluster.slice(0, place));
      for (const listener of cluster.slice(place)) {
        const { gain, ownCellW, otherCellsW } = heard[listener];
        const sinr = (gain * sentW([owner])) / (gain * matesW + ownCellW + otherCellsW + problem.noiseW);
        const shortfall =
          1 - spectralEfficiency(sinr, problem, solution) / efficiencyAt(problem.sinrTarget[owner], sinrGap);
        largestRateShortfall = Math.max(largestRateShortfall, shortfall);
        if (shortfall <= RATE_TOLERANCE) continue;
        findings.push(
          listener === owner
            ? `User ${names.user(owner)} gets ${formatPercent(shortfall)} less than its rate.`
            : `User ${names.user(listener)} cannot cancel user ${names.user(owner)}: it hears that signal ${formatPercent(shortfall)} short of its rate.`,
        );
      }
    });
  }
  return { findings, largestRateShortfall };
}

/** Under `scheduled`, a user's power over the budget is its share of time, which must carry its rate. */
function auditTurns({ problem, solution, names }: Case): Audit {
  const findings: string[] = [];
  let largestRateShortfall = 0;
  receiveInTurns(problem, solution).forEach((heard, i) => {
    if (solution.users[i].outage) return;
    const shortfall = 1 - heard.efficiency / efficiencyAt(problem.sinrTarget[i], problem.sinrGap);
    largestRateShortfall = Math.max(largestRateShortfall, shortfall);
    if (!(shortfall <= RATE_TOLERANCE))
      findings.push(`User ${names.user(i)} gets ${formatPercent(shortfall)} less than its rate.`);
    if (sinrOf(heard, problem.noiseW) < SCHEDULED_SINR.least * (1 - RATE_TOLERANCE))
      findings.push(`User ${names.user(i)} counts as served, yet its SINR is under −10 dB.`);
  });
  return { findings, largestRateShortfall };
}

/** The scheme only sets whether users take turns, and how many may share a beam. Rates are checked once the records are well formed. */
export function audit(
  problem: Problem,
  solution: Solution,
  scheme: SchemeId,
  names: Names = { user: String, cell: String },
): Audit {
  if (solution.users.length !== problem.userCell.length) {
    return { findings: ['The solution does not list every user once.'], largestRateShortfall: 1 };
  }
  const subject = { problem, solution, clusters: clustersOf(solution), names };
  const takesTurns = scheme === 'scheduled';
  const malformed = [
    ...beamFaults(subject),
    ...(takesTurns ? [] : slotFaults(subject)),
    ...userFaults(subject),
  ];
  if (malformed.length > 0) return { findings: malformed, largestRateShortfall: 1 };
  const rates = takesTurns ? auditTurns(subject) : auditRates(subject);
  return { ...rates, findings: [...capFaults(subject, scheme), ...powerFaults(subject), ...rates.findings] };
}
