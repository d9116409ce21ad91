/** Heights and clutter on the scenario's plane. Beyond a raster's edge, the values of that edge go on. */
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
/** Enough for the terrain and land cover of a before and an after. */
const RASTERS_KEPT = 4;

/** The least recently used first. */
const rasters = new Map<string, Raster>();

export function rasterOf(blob: string): Raster {
  const raster = rasters.get(blob) ?? new Raster(decodeRaster(readBlob(blob)));
  rasters.delete(blob);
  rasters.set(blob, raster);
  for (const oldest of [...rasters.keys()].slice(0, -RASTERS_KEPT)) rasters.delete(oldest);
  return raster;
}

export class Ground {
  /** In the file's unit: read heights with `heightM`. Without it, the ground is level at 0 m. */
  readonly terrain: Raster | null;
  readonly landCover: Raster | null;
  private readonly metresPerUnit: number;
  private readonly lowGroundIsSea: boolean;
  private readonly hasSea: boolean;
  /** By land-cover code. */
  private readonly classHeightM: Float64Array;
  private readonly classIsSea: Uint8Array;
  private readonly lastProfile = new Profile();
  private zones = new Uint8Array(0);

  constructor({ terrain, landCover }: GroundDescription = {}) {
    this.terrain = terrain ? rasterOf(terrain.blob) : null;
    this.landCover = landCover ? rasterOf(landCover.blob) : null;
    this.lastProfile.hasClutter = Boolean(landCover);
    this.metresPerUnit = METRES_PER_UNIT[terrain?.unit ?? 'm'];
    this.lowGroundIsSea = terrain?.sea ?? false;
    this.hasSea = this.lowGroundIsSea || (landCover?.classes.some(({ sea }) => sea) ?? false);
    this.classHeightM = new Float64Array(landCover ? COVER_CODES : 0);
    this.classIsSea = new Uint8Array(this.classHeightM.length);
    for (const { code, heightM, sea } of landCover?.classes ?? []) {
      this.classHeightM[code] = heightM;
      this.classIsSea[code] = Number(sea);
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

  /** In equal steps of about `stepM`: see `stepsOver`. The next call overwrites the answer. */
  profile(from: Point, to: Point, stepM: number): Profile {
    const { lastProfile: profile, metresPerUnit } = this;
    const lengthM = Math.sqrt((to[0] - from[0]) ** 2 + (to[1] - from[1]) ** 2);
    const steps = stepsOver(lengthM, stepM);
    profile.resize(steps + 1);
    const { distanceM, groundM, clutterM } = profile;
    this.terrain?.sampleLine(from, to, steps, 'interpolated', groundM);
    this.landCover?.sampleLine(from, to, steps, 'nearest', clutterM);
    const pitchM = lengthM / steps;
    for (let point = 0; point <= steps; point++) {
      distanceM[point] = point * pitchM;
      groundM[point] *= metresPerUnit;
    }
    if (this.hasSea) this.markSea(profile);
    if (this.landCover) {
      for (let point = 0; point <= steps; point++)
        clutterM[point] = this.classHeightM[clutterM[point] & 0xffff];
    }
    return profile;
  }

  /** While `clutterM` still holds the land-cover codes. */
  private markSea(profile: Profile): void {
    const { points, groundM, clutterM: codes } = profile;
    if (this.zones.length < points) this.zones = new Uint8Array(groundM.length);
    profile.zones = null;
    for (let point = 0; point < points; point++) {
      const isLow = this.lowGroundIsSea && groundM[point] <= 0;
      const isSea = isLow || (this.landCover !== null && this.classIsSea[codes[point] & 0xffff] === 1);
      if (isLow) groundM[point] = 0;
      if (isSea) profile.zones = this.zones;
      this.zones[point] = isSea ? ZONE.sea : ZONE.inland;
    }
  }
}

let last: { key: string; ground: Ground } | undefined;

/** A scenario's ground, which is level and bare where it has none. It needs the scenario's blobs. */
export function groundOf({ ground }: { ground?: GroundDescription }): Ground {
  const key = JSON.stringify(ground ?? {});
  if (last?.key !== key) last = { key, ground: new Ground(ground) };
  return last.ground;
}
