/**
 * How a cell's outage and power in one drop follow from its load. The form is the same for every scheme and link, and
 * its weights are fitted to the real engine's answers.
 *
 * With every cell sending its whole budget, a user with target γ that hears R from its own cell of N antennas and I from
 * the others needs γσ² / NR of the budget against noise, and γI / NR against interference. A cell's load is a few sums
 * of those over its users. Each is capped at 1, since one user cannot cost more than its own outage.
 */
import { exp } from '../../channel/fast-math';
import { NonNegativeFit } from './non-negative-fit';

/** The places in a cell's load. `crowding` is users over antennas, and `demand` is Σ γ / N. */
export const LOAD = {
  users: 0,
  crowding: 1,
  demand: 2,
  interference: 3,
  noise: 4,
  faint: 5,
  beyond: 6,
  drowned: 7,
} as const;
export const LOAD_SIZE = 8;

/** Adds a user to the load at `at`, or with a `sign` of −1 takes it out. `share` is γ / N. */
export function addUser(
  loads: Float64Array,
  at: number,
  sign: number,
  perAntenna: number,
  share: number,
  noiseOverSignal: number,
  interferenceOverSignal: number,
): void {
  const noise = share * noiseOverSignal;
  const interference = share * interferenceOverSignal;
  loads[at + LOAD.users] += sign;
  loads[at + LOAD.crowding] += sign * perAntenna;
  loads[at + LOAD.demand] += sign * share;
  loads[at + LOAD.interference] += (sign * interference) / (1 + interference);
  loads[at + LOAD.noise] += (sign * noise) / (1 + noise);
  loads[at + LOAD.faint] += (sign * noise) / (0.03 + noise);
  loads[at + LOAD.beyond] += (sign * noise * noise) / (1 + noise * noise);
  loads[at + LOAD.drowned] += (sign * interference * interference) / (1 + interference * interference);
}

/** One cell in one drop: its load, and what the engine made of it. */
export interface Observation {
  load: Float64Array;
  outages: number;
  /** Radiated power over budget. */
  budgetShare: number;
}

/** The users that a cell would have to shed to bring a mix of its load down to `limit`; with a limit of 0, the mix itself. */
interface Term {
  first: number;
  second: number;
  limit: number;
  weight: number;
}

const MIXES = [
  [LOAD.crowding, LOAD.crowding],
  [LOAD.demand, LOAD.demand],
  [LOAD.interference, LOAD.interference],
  [LOAD.interference, LOAD.demand],
  [LOAD.noise, LOAD.noise],
];
/** The limits that are tried: those that these shares of the observed cells stay within. */
const QUANTILES = [0.3, 0.6, 0.8, 0.92, 0.98];
/** Users for each antenna at which schemes run out of beams or slots. */
const CROWDS = [1, 2, 4, 8];
const COUNTS = [LOAD.interference, LOAD.noise, LOAD.faint, LOAD.beyond, LOAD.drowned];
/** What a cell's power rises with, beyond what noise alone asks. */
const POWER_LOADS = [LOAD.interference, LOAD.demand, LOAD.crowding];
/** No scheme reaches a user beyond the budget, though the drops observed may hold none. */
const LEAST_WEIGHT_BEYOND = 0.5;
const FITTING_PASSES = 3;
const LEAST_VARIANCE = 0.02;

function termValue({ first, second, limit }: Term, loads: Float64Array, at: number): number {
  const mix = 0.5 * (loads[at + first] + loads[at + second]);
  if (limit === 0) return mix;
  return mix > limit ? loads[at + LOAD.users] * (1 - limit / mix) : 0;
}

function termsFor(observations: Observation[]): Term[] {
  const term = (first: number, second: number, limit: number): Term => ({ first, second, limit, weight: 0 });
  const shedding = MIXES.flatMap(([first, second]) => {
    const mixes = Float64Array.from(observations, ({ load }) => 0.5 * (load[first] + load[second])).sort();
    const limits = QUANTILES.map((share) => mixes[Math.floor(share * mixes.length)]);
    return [...new Set([...limits, ...(first === LOAD.crowding ? CROWDS : [])])]
      .filter((limit) => limit > 0)
      .map((limit) => term(first, second, limit));
  });
  return [...COUNTS.map((place) => term(place, place, 0)), ...shedding];
}

const termSum = (terms: Term[], loads: Float64Array, at: number): number => {
  let sum = 0;
  for (const term of terms) sum += term.weight * termValue(term, loads, at);
  return sum;
};

/**
 * A count of outages varies about as much as its mean. So each pass weighs a cell by the inverse of what the last one
 * expected there, and a few overloaded cells do not decide how the lightly loaded ones are judged.
 */
function fitOutage(observations: Observation[]): Term[] {
  const terms = termsFor(observations);
  const rows = observations.map(({ load }) => terms.map((term) => termValue(term, load, 0)));
  for (let pass = 0; pass < FITTING_PASSES; pass++) {
    const fit = new NonNegativeFit(terms.length);
    observations.forEach(({ load, outages }, index) =>
      fit.add(rows[index], outages, 1 / (LEAST_VARIANCE + termSum(terms, load, 0))),
    );
    fit.solve().forEach((weight, index) => (terms[index].weight = weight));
  }
  const beyond = terms[COUNTS.indexOf(LOAD.beyond)];
  beyond.weight = Math.max(beyond.weight, LEAST_WEIGHT_BEYOND);
  return terms.filter(({ weight }) => weight > 0);
}

/** The slopes, then the offset as a part above zero and a part below. Only cells that serve all their users count. */
function fitPower(observations: Observation[]): Float64Array {
  const fit = new NonNegativeFit(POWER_LOADS.length + 2);
  for (const { load, outages, budgetShare } of observations) {
    const excess = Math.log(budgetShare / load[LOAD.noise]);
    if (outages === 0 && Number.isFinite(excess))
      fit.add([...POWER_LOADS.map((place) => load[place]), 1, -1], excess);
  }
  return fit.solve();
}

/** Every weight is at least zero, so the model never rewards a heavier load. */
export class CellModel {
  private readonly terms: Term[];
  /** ln(power / (budget × noise load)) = offset + slopes · POWER_LOADS. */
  private readonly offset: number;
  private readonly slopes: Float64Array;

  constructor(observations: Observation[]) {
    this.terms = fitOutage(observations);
    this.slopes = fitPower(observations);
    this.offset = this.slopes[POWER_LOADS.length] - this.slopes[POWER_LOADS.length + 1];
  }

  outages(loads: Float64Array, at: number): number {
    return Math.min(termSum(this.terms, loads, at), loads[at + LOAD.users]);
  }

  budgetShare(loads: Float64Array, at: number): number {
    if (loads[at + LOAD.users] === 0) return 0;
    let logarithm = this.offset;
    for (let k = 0; k < POWER_LOADS.length; k++) logarithm += this.slopes[k] * loads[at + POWER_LOADS[k]];
    return Math.min(1, Math.max(0, loads[at + LOAD.noise]) * exp(Math.min(logarithm, 100)));
  }
}
