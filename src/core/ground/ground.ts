/** Heights and clutter on the scenario's plane. Beyond a raster's edge, the values of that edge go on. */
import QuickLRU from 'quick-lru';
import type { Point } from '../geometry/polygon';
import { readBlob } from '../model/blobs';
import { Profile, stepsOver, ZONE } from './profile';
import { Raster } from './raster';
import { decodeRaster } from './raster-blob';

/** What it reads of a scenario's `ground`. */
export interface GroundDescription {
  terrain?: { blob: string; unit: 'm' | 'ft'; sea: boolean };
  landCover?: { blob: string; classes: readonly { code: number; heightM: number; sea: boolean }[] };
}

const METRES_PER_UNIT = { m: 1, ft: 0.3048 };
const COVER_CODES = 65_536;
/** Of rasters and of grounds: enough for a before and an after. */
const KEPT = 4;

function recall<T>(kept: QuickLRU<string, T>, key: string, make: () => T): T {
  const value = kept.get(key) ?? make();
  kept.set(key, value);
  return value;
}

const rasters = new QuickLRU<string, Raster>({ maxSize: KEPT });
let threadProfile: Profile | undefined;

export const rasterOf = (blob: string): Raster =>
  recall(rasters, blob, () => new Raster(decodeRaster(readBlob(blob))));

export class Ground {
  /** In the file's unit: read heights with `heightM`. Without it, the ground is level at 0 m. */
  readonly terrain: Raster | null;
  readonly landCover: Raster | null;
  private readonly metresPerUnit: number;
  private readonly lowGroundIsSea: boolean;
  /** By land-cover code. There are no zones where no class is sea. */
  private readonly classHeightM: Float64Array;
  private readonly classZones: Float64Array | null;

  constructor({ terrain, landCover }: GroundDescription = {}) {
    const classes = landCover?.classes ?? [];
    this.terrain = terrain ? rasterOf(terrain.blob) : null;
    this.landCover = landCover ? rasterOf(landCover.blob) : null;
    this.metresPerUnit = METRES_PER_UNIT[terrain?.unit ?? 'm'];
    this.lowGroundIsSea = terrain?.sea ?? false;
    this.classHeightM = new Float64Array(landCover ? COVER_CODES : 0);
    this.classZones = classes.some(({ sea }) => sea) ? new Float64Array(COVER_CODES).fill(ZONE.inland) : null;
    for (const { code, heightM, sea } of classes) {
      this.classHeightM[code] = heightM;
      if (sea && this.classZones) this.classZones[code] = ZONE.sea;
    }
  }

  /** Above sea level, interpolated bilinearly. */
  heightM(xM: number, yM: number): number {
    const heightM = (this.terrain?.interpolatedAt(xM, yM) ?? 0) * this.metresPerUnit;
    return this.lowGroundIsSea ? Math.max(heightM, 0) : heightM;
  }

  /** The height of the trees or buildings of the nearest land-cover sample. */
  clutterM(xM: number, yM: number): number {
    return this.landCover ? this.classHeightM[this.landCover.nearestAt(xM, yM) & 0xffff] : 0;
  }

  /** In equal steps of about `stepM`: see `stepsOver`. The thread's next profile overwrites it. A page may not run its kernels. */
  profile(from: Point, to: Point, stepM: number): Profile {
    const { terrain, landCover, classZones } = this;
    const profile = (threadProfile ??= new Profile());
    const lengthM = Math.sqrt((to[0] - from[0]) * (to[0] - from[0]) + (to[1] - from[1]) * (to[1] - from[1]));
    const steps = stepsOver(lengthM, stepM);
    profile.points = steps + 1;
    profile.kernels.fillSteps(lengthM / steps, steps + 1, profile.at.distanceM);
    if (terrain) terrain.readHeights(profile, from, to, this.metresPerUnit);
    else profile.groundM.fill(0, 0, steps + 1);
    if (landCover) landCover.readClasses(profile, from, to, this.classHeightM, profile.at.clutterM);
    else if (profile.hasClutter) profile.clutterM.fill(0);
    profile.hasClutter = landCover !== null;
    if (classZones) landCover?.readClasses(profile, from, to, classZones, profile.at.zones);
    profile.hasZones = classZones !== null;
    if (this.lowGroundIsSea) flood(profile);
    return profile;
  }

  /** Fills in the heights of a profile whose distances are set. */
  readHeights(profile: Profile, from: Point, to: Point): void {
    if (this.terrain) this.terrain.readUnevenHeights(profile, from, to, this.metresPerUnit);
    else profile.groundM.fill(0, 0, profile.points);
    if (this.lowGroundIsSea) flood(profile);
  }
}

/** Makes sea of the ground at or below 0 m. */
function flood(profile: Profile): void {
  const { points, groundM, zones } = profile;
  for (let point = 0; point < points; point++) {
    if (groundM[point] > 0) continue;
    if (!profile.hasZones) zones.fill(ZONE.inland, 0, points);
    profile.hasZones = true;
    groundM[point] = 0;
    zones[point] = ZONE.sea;
  }
}

const grounds = new QuickLRU<string, Ground>({ maxSize: KEPT });

/** A scenario's ground, which is level and bare where it has none. It needs the scenario's blobs. */
export const groundOf = ({ ground = {} }: { ground?: GroundDescription }): Ground =>
  recall(grounds, JSON.stringify(ground), () => new Ground(ground));
