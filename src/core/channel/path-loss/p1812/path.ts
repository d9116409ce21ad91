/**
 * The analysis of a path's profile in ITU-R P.1812-8, whose equation numbers stand in brackets throughout this folder.
 * Distances are in km, heights in m and angles in mrad.
 */
import type { Profile } from '../../../ground/profile';

/** How a profile rises into the straight line between two antennas. Slopes are in m/km, above that line. */
export class Obstruction {
  /** The steepest slope from each end, and the point that has it. Both are positive where the line is blocked. */
  slopeT = NaN;
  slopeR = NaN;
  pointT = 0;
  pointR = 0;
  /** The greatest c · |c| / (x (d − x)), for a point c above the line at x. It orders points as ν does. */
  intrusion = NaN;
  point = 0;
}

/** One record, filled in for one path after another. The symbols of the Recommendation follow each field. */
export class Path {
  profile!: Profile;
  /** d */
  lengthKm = NaN;
  /** The antennas above sea level: hts, hrs. */
  antennaT = NaN;
  antennaR = NaN;
  /** The horizons' elevations and distances: θt, θr, dlt, dlr. */
  angleT = NaN;
  angleR = NaN;
  horizonT = NaN;
  horizonR = NaN;
  /** The profile's points at the horizons. */
  pointT = 0;
  pointR = 0;
  /** The ends of the least-squares line through the ground: hst, hsr. */
  surfaceT = NaN;
  surfaceR = NaN;
  /** The antennas above the smooth Earth that stands for the path in diffraction (37). */
  smoothT = NaN;
  smoothR = NaN;
  /** With clutter, on the median effective Earth. */
  readonly cluttered = new Obstruction();
  private readonly bare = new Obstruction();

  analyse(profile: Profile, mastM: number, userM: number, earthKm: number): void {
    const last = profile.points - 1;
    this.profile = profile;
    this.lengthKm = profile.distanceM[last] / 1000;
    this.antennaT = profile.groundM[0] + mastM;
    this.antennaR = profile.groundM[last] + userM;
    this.fitSurface();
    this.scan(earthKm, 1, this.cluttered);
    this.findHorizons(earthKm, profile.hasClutter ? this.scan(earthKm, 0, this.bare) : this.cluttered);
  }

  /** Looks over the interior points, with `clutter` 1 to count trees and buildings and 0 for the bare ground. */
  scan(earthKm: number, clutter: 0 | 1, found: Obstruction): Obstruction {
    const { points, distanceM, groundM, clutterM } = this.profile;
    const { lengthKm, antennaT } = this;
    const rise = (this.antennaR - antennaT) / lengthKm;
    const bulge = 500 / earthKm;
    let slopeT = -Infinity;
    let slopeR = -Infinity;
    let intrusion = -Infinity;
    for (let i = 1; i < points - 1; i++) {
      const x = distanceM[i] * 0.001;
      const rest = lengthKm - x;
      const above = groundM[i] + clutter * clutterM[i] + bulge * x * rest - (antennaT + rise * x);
      const scaled = above / (x * rest);
      if (scaled * rest > slopeT) {
        slopeT = scaled * rest;
        found.pointT = i;
      }
      if (scaled * x >= slopeR) {
        slopeR = scaled * x;
        found.pointR = i;
      }
      if (scaled * Math.abs(above) >= intrusion) {
        intrusion = scaled * Math.abs(above);
        found.point = i;
      }
    }
    found.slopeT = slopeT;
    found.slopeR = slopeR;
    found.intrusion = intrusion;
    return found;
  }

  /** (76) to (81). */
  private findHorizons(earthKm: number, bare: Obstruction): void {
    const { lengthKm, profile } = this;
    const isBlocked = bare.slopeT > 0;
    const rise = (this.antennaR - this.antennaT) / lengthKm;
    const dip = (500 * lengthKm) / earthKm;
    this.angleT = 1000 * Math.atan(((isBlocked ? bare.slopeT : 0) + rise - dip) / 1000);
    this.angleR = 1000 * Math.atan(((isBlocked ? bare.slopeR : 0) - rise - dip) / 1000);
    this.pointT = isBlocked ? bare.pointT : bare.point;
    this.pointR = isBlocked ? bare.pointR : bare.point;
    this.horizonT = profile.distanceM[this.pointT] / 1000;
    this.horizonR = lengthKm - profile.distanceM[this.pointR] / 1000;
  }

  /** (83) to (89): the least-squares line, lowered under the highest obstacle and never above the ends' ground. */
  private fitSurface(): void {
    const { points, distanceM, groundM } = this.profile;
    const { lengthKm, antennaT, antennaR } = this;
    const rise = (antennaR - antennaT) / lengthKm;
    let area = 0;
    let moment = 0;
    let obstacle = 0;
    let slopeT = 0;
    let slopeR = 0;
    for (let i = 1, xBefore = 0, before = groundM[0]; i < points; i++) {
      const x = distanceM[i] * 0.001;
      const height = groundM[i];
      area += (x - xBefore) * (height + before);
      moment += (x - xBefore) * (height * (2 * x + xBefore) + before * (x + 2 * xBefore));
      xBefore = x;
      before = height;
      const above = height - (antennaT + rise * x);
      if (above <= 0 || i === points - 1) continue;
      if (above > obstacle) obstacle = above;
      if (above > slopeT * x) slopeT = above / x;
      if (above > slopeR * (lengthKm - x)) slopeR = above / (lengthKm - x);
    }
    this.surfaceT = (2 * area * lengthKm - moment) / (lengthKm * lengthKm);
    this.surfaceR = (moment - area * lengthKm) / (lengthKm * lengthKm);
    const lowering = obstacle > 0 ? obstacle / (slopeT + slopeR) : 0;
    this.smoothT = antennaT - Math.min(groundM[0], this.surfaceT - lowering * slopeT);
    this.smoothR = antennaR - Math.min(groundM[points - 1], this.surfaceR - lowering * slopeR);
  }
}
