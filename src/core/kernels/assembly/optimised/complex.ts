/** Single complex numbers, each one SIMD value [re, im]. */
import { join, sumOfLanes } from '../lanes';

export function scaled(z: v128, factor: f64): v128 {
  return f64x2.mul(z, f64x2.splat(factor));
}

export function conjugate(z: v128): v128 {
  return v128.xor(z, f64x2(0, -0.0));
}

export function times(a: v128, b: v128): v128 {
  return join(f64x2.mul(a, v128.shuffle<f64>(b, b, 0, 0)), f64x2.mul(a, v128.shuffle<f64>(b, b, 1, 1)));
}

/** Re(a·conj(b)); with b = a, |a|². */
export function projection(a: v128, b: v128): f64 {
  return sumOfLanes(f64x2.mul(a, b));
}
