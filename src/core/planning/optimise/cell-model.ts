/**
 * How a cell's outage and power in one drop follow from its load: a few sums over its users, with weights that are
 * fitted to the real engine's answers. Each user adds at most 1 to a sum, since it cannot cost more than its own outage.
 *
 * Under `scheduled` the sums are of each user's share of the time. Under the beam schemes, with every cell sending its
 * whole budget, a user with target γ that hears R from its own cell of N antennas and I from the others needs γσ² / NR
 * of the budget against noise, and γI / NR against interference.
 */
import { exp } from '../../channel/fast-math';
import { NonNegativeFit } from './non-negative-fit';

/** The places in a cell's load. `crowding` is users over antennas, and `demand` is Σ γ / N. */
export const LOAD = {
  users: 0,
  time: 1,
  timeSquared: 2,
  faint: 3,
  beyond: 4,
  crowding: 5,
  demand: 6,
  interference: 7,
  noise: 8,
  drowned: 9,
} as const;
export const LOAD_SIZE = 10;

/** Adds a user to the load at `at`, or with a `sign` of −1 takes it out. `shortfall` is the least SINR over its own. */
export function addScheduledUser(
  loads: Float64Array,
  at: number,
  sign: number,
  time: number,
  shortfall: number,
): void {
  const faint = shortfall * shortfall;
  const beyond = Math.max(faint, Math.min(time * time, 1e12)) ** 2;
  if (time <= 1) loads[at + LOAD.timeSquared] += sign * time * time;
  // Fading loses some users whose mean SINR would do.
  loads[at + LOAD.faint] += (sign * faint) / (1 + faint);
  loads[at + LOAD.beyond] += (sign * beyond) / (1 + beyond);
}

/** Likewise under a beam scheme. `share` is γ / N. */
export function addBeamUser(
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

/**
 * `count` is one of the sums itself. `shed` is the users that a cell would have to lose to bring the mean of two sums down
 * to `limit`, and `costliest` likewise for its time, if it loses those first who take most. `over` rises to 1 past the limit.
 */
interface Term {
  form: 'count' | 'shed' | 'costliest' | 'over';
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
/** Fading and the neighbours' true loads blur the time at which a cell is full. */
const TIME_LIMITS = [0.5, 0.65, 0.8, 0.95, 1.1, 1.3];
const OVER_WIDTH = 0.3;
/** What a cell's power rises with, beyond what noise alone asks. */
const POWER_LOADS = [LOAD.interference, LOAD.demand, LOAD.crowding];
/** No scheme serves a user beyond its reach, or for more than all the time, though the drops observed may show neither. */
const LEAST_WEIGHT = 0.5;
const FITTING_PASSES = 3;
const LEAST_VARIANCE = 0.02;

function termValue({ form, first, second, limit }: Term, loads: Float64Array, at: number): number {
  const mix = 0.5 * (loads[at + first] + loads[at + second]);
  if (form === 'count') return mix;
  if (mix <= limit) return 0;
  if (form === 'shed') return loads[at + LOAD.users] * (1 - limit / mix);
  if (form === 'over') return Math.min(1, (mix - limit) / OVER_WIDTH);
  return ((mix - limit) * mix) / loads[at + LOAD.timeSquared];
}

const term = (form: Term['form'], first: number, limit = 0, second = first): Term => ({
  form,
  first,
  second,
  limit,
  weight: 0,
});

const scheduledTerms = (): Term[] => [
  term('count', LOAD.faint),
  term('count', LOAD.beyond),
  ...TIME_LIMITS.flatMap((limit) => [term('over', LOAD.time, limit), term('costliest', LOAD.time, limit)]),
];

function beamTerms(observations: Observation[]): Term[] {
  const shedding = MIXES.flatMap(([first, second]) => {
    const mixes = Float64Array.from(observations, ({ load }) => 0.5 * (load[first] + load[second])).sort();
    const limits = QUANTILES.map((share) => mixes[Math.floor(share * mixes.length)]);
    return [...new Set([...limits, ...(first === LOAD.crowding ? CROWDS : [])])]
      .filter((limit) => limit > 0)
      .map((limit) => term('shed', first, limit, second));
  });
  return [...COUNTS.map((place) => term('count', place)), ...shedding];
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
function fitOutage(terms: Term[], observations: Observation[]): Term[] {
  const rows = observations.map(({ load }) => terms.map((term) => termValue(term, load, 0)));
  for (let pass = 0; pass < FITTING_PASSES; pass++) {
    const fit = new NonNegativeFit(terms.length);
    observations.forEach(({ load, outages }, index) =>
      fit.add(rows[index], outages, 1 / (LEAST_VARIANCE + termSum(terms, load, 0))),
    );
    fit.solve().forEach((weight, index) => (terms[index].weight = weight));
  }
  const certain = [
    terms.filter(({ first }) => first === LOAD.beyond),
    terms.filter(({ form }) => form === 'costliest'),
  ];
  for (const some of certain.filter(({ length }) => length > 0))
    some[some.length - 1].weight += Math.max(
      0,
      LEAST_WEIGHT - some.reduce((sum, { weight }) => sum + weight, 0),
    );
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

  constructor(
    private readonly isScheduled: boolean,
    observations: Observation[],
  ) {
    this.terms = fitOutage(isScheduled ? scheduledTerms() : beamTerms(observations), observations);
    this.slopes = fitPower(isScheduled ? [] : observations);
    this.offset = this.slopes[POWER_LOADS.length] - this.slopes[POWER_LOADS.length + 1];
  }

  outages(loads: Float64Array, at: number): number {
    return Math.min(termSum(this.terms, loads, at), loads[at + LOAD.users]);
  }

  budgetShare(loads: Float64Array, at: number): number {
    if (loads[at + LOAD.users] === 0) return 0;
    if (this.isScheduled) return Math.min(1, loads[at + LOAD.time]);
    let logarithm = this.offset;
    for (let k = 0; k < POWER_LOADS.length; k++) logarithm += this.slopes[k] * loads[at + POWER_LOADS[k]];
    return Math.min(1, Math.max(0, loads[at + LOAD.noise]) * exp(Math.min(logarithm, 100)));
  }
}
