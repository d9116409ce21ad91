/** The gain of the antenna behind each of a cell's ports. */
import { InputError } from '../model/errors';
import type { Antenna, Cell, Pattern } from '../scenario/schema';
import { RADIANS_PER_DEGREE } from '../text/units';
import { atan2, log10, sin } from './fast-math';

/** In the antenna's own frame: azimuth clockwise from boresight, in ±180°, and depression below its horizon, in ±90°. */
export interface AntennaPattern {
  gainDbi: (azimuthDeg: number, depressionDeg: number) => number;
  /** The depression of the main lobe. */
  tiltDeg: number;
}

/** Keeps the nulls of a stack finite. */
const DEEPEST_NULL = 1e-6;

const measured = new WeakMap<Pattern, AntennaPattern>();

export function antennaPattern(antenna: Antenna, patterns: Pattern[]): AntennaPattern {
  if (antenna.type === 'omni') return { gainDbi: () => antenna.gainDbi, tiltDeg: 0 };
  if (antenna.type === '3gpp') return stackedElements(antenna);
  const pattern = patterns.find(({ id }) => id === antenna.pattern);
  if (!pattern)
    throw new InputError(
      `There is no antenna pattern "${antenna.pattern}". Import it, or choose another antenna.`,
    );
  const made = measured.get(pattern) ?? measuredPattern(pattern);
  measured.set(pattern, made);
  return made;
}

/**
 * The element of TR 38.901 table 7.3-1 (8 dBi, 65° wide, 30 dB front to back), times the factor of M of them fed with
 * unit total power: sin²(Mψ) / (M sin²ψ), where ψ = π · spacing · (sin depression − sin tilt).
 */
function stackedElements(antenna: Extract<Antenna, { type: '3gpp' }>): AntennaPattern {
  const { elements, spacingWavelengths, electricalTiltDeg } = antenna;
  const sinTilt = Math.sin(electricalTiltDeg * RADIANS_PER_DEGREE);
  return {
    tiltDeg: elements > 1 ? electricalTiltDeg : 0,
    gainDbi(azimuthDeg, depressionDeg) {
      const elementDbi = 8 - Math.min((12 / 65 ** 2) * (azimuthDeg ** 2 + depressionDeg ** 2), 30);
      if (elements === 1) return elementDbi;
      const psi = Math.PI * spacingWavelengths * (sin(depressionDeg * RADIANS_PER_DEGREE) - sinTilt);
      const sinPsi = sin(psi);
      const factor = Math.abs(sinPsi) < 1e-9 ? elements : (sin(elements * psi) / sinPsi) ** 2 / elements;
      return elementDbi + 10 * log10(Math.max(factor, DEEPEST_NULL));
    },
  };
}

/** Adds the attenuations of the two cuts, down to the deepest that either of them holds. */
function measuredPattern(pattern: Pattern): AntennaPattern {
  const { gainDbi } = pattern;
  const [horizontalDb, verticalDb] = [pattern.horizontalDb, pattern.verticalDb].map((cutDb) =>
    Float64Array.from({ length: 362 }, (_, at) => cutDb[(at + 180) % 360]),
  );
  const deepestDb = Math.max(...horizontalDb, ...verticalDb);
  let tiltDeg = 0;
  for (let degree = -90; degree <= 90; degree++) {
    if (readCut(verticalDb, degree) < readCut(verticalDb, tiltDeg)) tiltDeg = degree;
  }
  return {
    tiltDeg,
    gainDbi: (azimuthDeg, depressionDeg) =>
      gainDbi - Math.min(readCut(horizontalDb, azimuthDeg) + readCut(verticalDb, depressionDeg), deepestDb),
  };
}

/** Interpolates between whole degrees, in a cut that runs from −180° to 181°. */
function readCut(cutDb: Float64Array, angleDeg: number): number {
  const whole = (angleDeg + 180) | 0;
  return cutDb[whole] + (angleDeg + 180 - whole) * (cutDb[whole + 1] - cutDb[whole]);
}

/** The gain in dBi towards a point so far east, north and above the antenna. */
export type MountedAntenna = (eastM: number, northM: number, upM: number) => number;

type Mounting = Pick<Cell, 'azimuthDeg' | 'downtiltDeg'>;

/**
 * Turns a panel to the cell's azimuth, then tips it forwards by its mechanical tilt (TR 38.901 clause 7.1.3). The result
 * takes a point so far east, north and above it, and gives `read` of that point's angles in the panel's own frame.
 */
export function inPanelFrame<T>(
  cell: Mounting,
  read: (azimuthDeg: number, depressionDeg: number) => T,
): (eastM: number, northM: number, upM: number) => T {
  const azimuth = cell.azimuthDeg * RADIANS_PER_DEGREE;
  const tilt = cell.downtiltDeg * RADIANS_PER_DEGREE;
  const [sinAzimuth, cosAzimuth] = [Math.sin(azimuth), Math.cos(azimuth)];
  const [sinTilt, cosTilt] = [Math.sin(tilt), Math.cos(tilt)];
  return (eastM, northM, upM) => {
    const ahead = eastM * sinAzimuth + northM * cosAzimuth;
    const right = eastM * cosAzimuth - northM * sinAzimuth;
    const forward = ahead * cosTilt - upM * sinTilt;
    const down = -ahead * sinTilt - upM * cosTilt;
    return read(
      atan2(right, forward) / RADIANS_PER_DEGREE,
      atan2(down, Math.sqrt(forward * forward + right * right)) / RADIANS_PER_DEGREE,
    );
  };
}

export const mountAntenna = (cell: Mounting, pattern: AntennaPattern): MountedAntenna =>
  inPanelFrame(cell, pattern.gainDbi);
