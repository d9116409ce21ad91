/** Delta-Bullington diffraction: the real profile's knife edge, plus what a smooth Earth loses beyond its own. */
import { exp, log10 } from '../../fast-math';
import type { Obstruction, Path } from './path';
import { power } from './powers';

export type Polarisation = 'horizontal' | 'vertical';

/** Relative permittivity, and conductivity in S/m. */
const SURFACES = { land: [22, 0.003], sea: [80, 5] } as const;

export class Diffraction {
  private readonly wavelengthM: number;
  readonly cubeRootGHz: number;
  /** The surface admittance K (29), times the cube root of the Earth's radius. */
  private readonly landAdmittance: number;
  private readonly seaAdmittance: number;

  constructor(carrierGHz: number, polarisation: Polarisation) {
    this.wavelengthM = 0.2998 / carrierGHz;
    this.cubeRootGHz = Math.cbrt(carrierGHz);
    [this.landAdmittance, this.seaAdmittance] = [SURFACES.land, SURFACES.sea].map(
      ([permittivity, conductivity]) => {
        const conduction = (18 * conductivity) / carrierGHz;
        const horizontal = 0.036 / this.cubeRootGHz / Math.sqrt(Math.hypot(permittivity - 1, conduction));
        return polarisation === 'vertical' ? horizontal * Math.hypot(permittivity, conduction) : horizontal;
      },
    );
  }

  /** Ld (39). `obstruction` is that of the cluttered profile on an Earth of this radius. */
  lossDb(path: Path, obstruction: Obstruction, earthKm: number, seaShare: number): number {
    const { slopeT, slopeR, intrusion } = obstruction;
    const realDb = this.bullingtonDb(path.lengthKm, slopeT < 0 ? intrusion : slopeT * slopeR);
    const sphereDb = this.sphereDb(path, earthKm, seaShare);
    if (sphereDb <= 0) return realDb;
    return realDb + Math.max(0, sphereDb - this.bullingtonDb(path.lengthKm, smoothIntrusion(path, earthKm)));
  }

  /** (12) and (21). `intrusion` is ν · |ν| · λ / (0.002 d), of the highest point or of the two horizons' crossing. */
  private bullingtonDb(lengthKm: number, intrusion: number): number {
    const nu = Math.sign(intrusion) * Math.sqrt((0.002 * lengthKm * Math.abs(intrusion)) / this.wavelengthM);
    if (nu <= -0.78) return 0;
    const edgeDb = 6.9 + 20 * log10(Math.sqrt((nu - 0.1) * (nu - 0.1) + 1) + nu - 0.1);
    return edgeDb + (1 - exp(-edgeDb / 6)) * (10 + 0.02 * lengthKm);
  }

  /** Ldsph, (22) to (27). */
  private sphereDb(path: Path, earthKm: number, seaShare: number): number {
    const { lengthKm: d, smoothT: u, smoothR: v } = path;
    const roots = Math.sqrt(u) + Math.sqrt(v);
    if (d >= Math.sqrt(0.002 * earthKm) * roots) return this.firstTermDb(path, earthKm, seaShare);
    const m = (250 * d * d) / (earthKm * (u + v));
    const scale = Math.sqrt((m + 1) / (3 * m));
    const cosine = (1.5 * (u - v)) / ((u + v) * (m + 1) * scale);
    const x1 = (d * (1 + 2 * scale * Math.cos((Math.PI + Math.acos(cosine)) / 3))) / 2;
    const x2 = d - x1;
    const clearanceM = ((u - (500 * x1 * x1) / earthKm) * x2 + (v - (500 * x2 * x2) / earthKm) * x1) / d;
    const neededM = 17.456 * Math.sqrt((x1 * x2 * this.wavelengthM) / d);
    if (!(clearanceM <= neededM)) return 0;
    const grazingEarthKm = (500 * d * d) / (roots * roots);
    return (1 - clearanceM / neededM) * Math.max(0, this.firstTermDb(path, grazingEarthKm, seaShare));
  }

  /** Ldft (28). */
  private firstTermDb(path: Path, earthKm: number, seaShare: number): number {
    const cubeRootKm = power(earthKm, 1 / 3);
    const landDb = this.surfaceDb(path, cubeRootKm, this.landAdmittance / cubeRootKm);
    if (seaShare === 0) return landDb;
    return landDb + seaShare * (this.surfaceDb(path, cubeRootKm, this.seaAdmittance / cubeRootKm) - landDb);
  }

  /** (30) to (36). */
  private surfaceDb({ lengthKm, smoothT, smoothR }: Path, cubeRootKm: number, admittance: number): number {
    const { cubeRootGHz } = this;
    const k2 = admittance * admittance;
    const beta = (1 + 1.6 * k2 + 0.67 * k2 * k2) / (1 + 4.5 * k2 + 1.53 * k2 * k2);
    const x = (21.88 * beta * cubeRootGHz * lengthKm) / (cubeRootKm * cubeRootKm);
    const distanceDb = x >= 1.6 ? 11 + 10 * log10(x) - 17.6 * x : -20 * log10(x) - 5.6488 * power(x, 1.425);
    const perM = (0.9575 * beta * beta * cubeRootGHz * cubeRootGHz) / cubeRootKm;
    const leastDb = 2 + 20 * log10(admittance);
    return (
      -distanceDb -
      Math.max(heightGainDb(perM * smoothT), leastDb) -
      Math.max(heightGainDb(perM * smoothR), leastDb)
    );
  }
}

const heightGainDb = (w: number): number =>
  w > 2 ? 17.6 * Math.sqrt(w - 1.1) - 5 * log10(w - 1.1) - 8 : 20 * log10(w + 0.1 * w * w * w);

/** The intrusion of a profile whose every height is 0, for Lbulls. */
function smoothIntrusion(path: Path, earthKm: number): number {
  const intrusion = smoothPeak(path, earthKm, 'intrusion');
  return intrusion < 0
    ? intrusion
    : smoothPeak(path, earthKm, 'slopeT') * smoothPeak(path, earthKm, 'slopeR');
}

type Measure = 'intrusion' | 'slopeT' | 'slopeR';

/** On a smooth Earth each measure rises to one peak and falls, so bisection finds the point that a scan would. */
function smoothPeak(path: Path, earthKm: number, measure: Measure): number {
  let low = 1;
  for (let high = (path.whole?.steps ?? path.profile.points - 1) - 1; low < high;) {
    const middle = (low + high) >> 1;
    if (smoothAt(path, earthKm, measure, middle) < smoothAt(path, earthKm, measure, middle + 1))
      low = middle + 1;
    else high = middle;
  }
  return smoothAt(path, earthKm, measure, low);
}

function smoothAt(
  { profile, whole, lengthKm, smoothT, smoothR }: Path,
  earthKm: number,
  measure: Measure,
  point: number,
): number {
  const x = whole ? (point * lengthKm) / whole.steps : profile.distanceM[point] * 0.001;
  const rest = lengthKm - x;
  const above = (500 * x * rest) / earthKm - (smoothT * rest + smoothR * x) / lengthKm;
  if (measure === 'intrusion') return (above * Math.abs(above)) / (x * rest);
  return above / (measure === 'slopeT' ? x : rest);
}
