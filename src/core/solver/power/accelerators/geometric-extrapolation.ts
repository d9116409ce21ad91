import type { Allocation } from '../allocation';

/** In pairs of iterations. */
const MAX_PAIRS = 2 ** 60;

/**
 * Carries powers that rise very slowly towards a budget over the iterations in between. With a spectral radius of almost
 * exactly 1, as identical channels give, those can number 10¹² and more. By then all other modes have died out,
 * so each beam's rise over two iterations is a geometric series. Without it, such drops end as `unsettled`.
 */
export class GeometricExtrapolation {
  private readonly earlier: Float64Array;
  private readonly before: Float64Array;

  constructor(private readonly allocation: Allocation) {
    this.earlier = new Float64Array(allocation.network.stride);
    this.before = new Float64Array(allocation.network.stride);
  }

  /** Call in every second iteration before `extrapolate`. */
  record(q: Float64Array): void {
    this.earlier.set(this.before);
    this.before.set(q);
  }

  /** Moves q to the last even iteration within all budgets. Returns false, leaving q alone, if the series breaks none. */
  extrapolate(q: Float64Array): boolean {
    if (!this.breaksBudget(q, MAX_PAIRS)) return false;
    let [within, beyond] = [0, MAX_PAIRS];
    // Past a million pairs one more changes too little to tell from having settled, so it ends just beyond.
    while (beyond - within > Math.max(1, beyond * 1e-6)) {
      const middle = Math.floor((within + beyond) / 2);
      if (this.breaksBudget(q, middle)) beyond = middle;
      else within = middle;
    }
    const pairs = beyond > 1e6 ? beyond * (1 + 1e-6) : within;
    for (let beam = 0; beam < this.allocation.beams.count; beam++) q[beam] = this.after(q, beam, pairs);
    return true;
  }

  private breaksBudget(q: Float64Array, pairs: number): boolean {
    const { network, beams } = this.allocation;
    for (let cell = 0; cell < network.cells; cell++) {
      let sum = 0;
      for (let beam = beams.firstBeam[cell]; beam < beams.firstBeam[cell + 1]; beam++)
        sum += this.after(q, beam, pairs);
      if (sum > network.problem.budgetW[cell]) return true;
    }
    return false;
  }

  /** A beam's power `pairs` pairs of iterations on. */
  private after(q: Float64Array, beam: number, pairs: number): number {
    const rise = q[beam] - this.before[beam];
    const previousRise = this.before[beam] - this.earlier[beam];
    if (rise <= 1e-9 * q[beam] || previousRise <= 0) return q[beam];
    const excess = rise / previousRise - 1;
    // Rounding in q blurs the ratio; within that blur the growth is linear.
    if (Math.abs(excess) < (1e-14 * q[beam]) / rise) return q[beam] + rise * pairs;
    return q[beam] + (rise * (1 + excess) * Math.expm1(pairs * Math.log1p(excess))) / excess;
  }
}
