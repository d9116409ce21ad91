const SWEEPS = 400;
/** Spreads the weight over terms that say the same, and keeps the fit from resting on one that is seldom seen. */
const RIDGE = 0.02;

/** Least squares with weights of at least zero, by coordinate descent on the normal equations. */
export class NonNegativeFit {
  private readonly gram: Float64Array;
  private readonly moment: Float64Array;

  constructor(private readonly size: number) {
    this.gram = new Float64Array(size * size);
    this.moment = new Float64Array(size);
  }

  add(terms: number[], value: number, weight = 1): void {
    const { gram, moment, size } = this;
    for (let row = 0; row < size; row++) {
      if (terms[row] === 0) continue;
      moment[row] += weight * terms[row] * value;
      for (let column = 0; column < size; column++)
        gram[row * size + column] += weight * terms[row] * terms[column];
    }
  }

  solve(): Float64Array {
    const { gram, moment, size } = this;
    const weights = new Float64Array(size);
    for (let sweep = 0; sweep < SWEEPS; sweep++) {
      for (let row = 0; row < size; row++) {
        const own = gram[row * size + row];
        if (own === 0) continue;
        let left = moment[row];
        for (let column = 0; column < size; column++) {
          if (column !== row) left -= gram[row * size + column] * weights[column];
        }
        weights[row] = Math.max(0, left / (own * (1 + RIDGE)));
      }
    }
    return weights;
  }
}
