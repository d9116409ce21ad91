/** Clutter round the user alone: the path runs over bare terrain to the roofs, and ITU-R P.2108 §3.1 takes it down to the street. */
import { type Ground, groundOf } from '../../ground/ground';
import type { Scenario } from '../../scenario/schema';
import { RADIANS_PER_DEGREE } from '../../text/units';
import type { SettingsOf } from './model';

const STREET_WIDTH_M = 27;

/** J(ν) − 6.03 dB with ν = 0.342 √(f depth θ), for a user `depthM` below the roofs who sees their edge θ degrees up. */
export function heightGainLossDb(carrierGHz: number, depthM: number): number {
  if (depthM <= 0) return 0;
  const angleDeg = Math.atan(depthM / STREET_WIDTH_M) / RADIANS_PER_DEGREE;
  const shifted = 0.342 * Math.sqrt(carrierGHz * depthM * angleDeg) - 0.1;
  return 6.9 + 20 * Math.log10(Math.sqrt(shifted * shifted + 1) + shifted) - 6.03;
}

/** Of the land cover, only the sea is left. */
function bareGround(ground: Scenario['ground']): Ground {
  const cover = ground?.landCover;
  const seas = cover?.classes.filter(({ sea }) => sea).map((each) => ({ ...each, heightM: 0 })) ?? [];
  const landCover = cover && seas.length > 0 ? { ...cover, classes: seas } : undefined;
  return groundOf({ ground: ground && { ...ground, landCover } });
}

/** Either treatment of clutter behind one face: in the profile, nothing stands round the user. */
export class TerminalClutter {
  /** What profiles are read from. */
  readonly pathGround: Ground;
  private readonly cover: Ground | null;
  private readonly usualM: number;
  private lastDepthM = 0;
  private lastLossDb = 0;

  constructor(
    { clutter, clutterM = 0 }: SettingsOf<'itu-p1812'>,
    private readonly carrierGHz: number,
    ground: Scenario['ground'],
  ) {
    const atTerminal = clutter === 'terminal';
    this.pathGround = atTerminal ? bareGround(ground) : groundOf({ ground });
    this.cover = atTerminal && ground?.landCover ? groundOf({ ground }) : null;
    this.usualM = atTerminal ? clutterM : 0;
  }

  /** How far the roofs or trees stand above a user, or 0. The path ends that much higher. */
  depthM(xM: number, yM: number, userM: number): number {
    return Math.max((this.cover ? this.cover.clutterM(xM, yM) : this.usualM) - userM, 0);
  }

  lossDb(depthM: number): number {
    if (depthM !== this.lastDepthM) {
      this.lastDepthM = depthM;
      this.lastLossDb = heightGainLossDb(this.carrierGHz, depthM);
    }
    return this.lastLossDb;
  }
}
