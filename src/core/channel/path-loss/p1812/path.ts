/**
 * The analysis of a path's profile in ITU-R P.1812-8, whose equation numbers stand in brackets throughout this folder.
 * Distances are in km, heights in m and angles in mrad.
 */
import type { WholeProfile } from '../../../ground/fan';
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
  /** Where the profile is only an outline. */
  whole: WholeProfile | undefined;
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

  analyse(profile: Profile, mastM: number, userM: number, earthKm: number, whole?: WholeProfile): void {
    const last = profile.points - 1;
    this.whole = whole;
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
    const { kernels, at, points, results } = this.profile;
    const bulgePerM = 0.0005 / earthKm;
    // prettier-ignore
    kernels.findHorizons(at.distanceM, at.groundM, at.clutterM, points, clutter, bulgePerM, this.antennaT, this.antennaR, at.results);
    found.slopeT = 1000 * results[0];
    found.pointT = results[1] | 0;
    found.slopeR = 1000 * results[2];
    found.pointR = results[3] | 0;
    found.intrusion = 1e6 * results[4];
    found.point = results[5] | 0;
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
    const { kernels, at, points, distanceM, groundM, results } = this.profile;
    const { antennaT, antennaR, whole } = this;
    const lengthM = distanceM[points - 1];
    if (!whole) kernels.integrateProfile(at.distanceM, at.groundM, points, at.results);
    const area = whole ? whole.area : results[0] / lengthM;
    const moment = whole ? whole.moment : results[1] / (lengthM * lengthM);
    this.surfaceT = 2 * area - moment;
    this.surfaceR = moment - area;
    kernels.findObstacle(at.distanceM, at.groundM, points, antennaT, antennaR, at.results);
    const obstacle = results[0];
    const shareT = obstacle > 0 ? results[1] / (results[1] + results[2]) : 0;
    this.smoothT = antennaT - Math.min(groundM[0], this.surfaceT - obstacle * shareT);
    this.smoothR = antennaR - Math.min(groundM[points - 1], this.surfaceR - obstacle * (1 - shareT));
  }
}
