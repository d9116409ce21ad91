/**
 * Outlines of the many paths from one mast over bare ground. Only a point of a profile's upper convex hull can be a
 * horizon, and in hills that hull has about six. So a fan of rays is read once, to learn where the crests lie on each
 * bearing. A path then reads its own ground just round the crests of the nearest ray, and at its far end.
 */
import QuickLRU from 'quick-lru';
import type { Point } from '../geometry/polygon';
import type { Ground } from './ground';
import { stepsOver, type Profile } from './profile';

/** What the points that an outline leaves out would have added up to. */
export interface WholeProfile {
  /** It has this many equal steps. */
  steps: number;
  /** 2 ∫ h dx / d and 6 ∫ h x dx / d², for a path of length d. */
  area: number;
  moment: number;
}

/** Between a ray's points, and the most that a path lies beside its ray. */
const STEP_M = 60;
/** Each ring of rays reaches twice as far as the last, with twice as many. Shorter and longer paths are read in full. */
const FIRST_RING_STEPS = 32;
const RINGS = 6;
const SHORTEST_M = (FIRST_RING_STEPS * STEP_M) / 2;
const LONGEST_M = SHORTEST_M * 2 ** RINGS;
/** The far end is near the ground, so every bump before it counts. */
const TAIL_M = 180;
/** P.1812 needs five points. */
const LEAST_TAIL_STEPS = 3;
/** On a plain every point is on the hull. Those within this of a straight line between others are left out. */
const FLAT_M = 0.1;
const STEPS_A_SUM = 8;
/**
 * Where the ground bends nearly as much as it slopes, as under a survey's noise on a plain, a ray says little of the
 * paths beside it. Σ |second difference| / Σ |central difference| is about 0.2 in hills, and 1.7 for pure noise.
 */
const MOST_BUMPINESS = 0.4;
/** A mean second difference under this casts no shadow. */
const LEAST_BUMP_M = 0.05;
const RAY = { uncast: 0, cast: 1, bumpy: 2 } as const;

/** For the ray that is being cast: its heights less the Earth's drop, and its hull so far. */
const MOST_POINTS = LONGEST_M / STEP_M + 1;
const curvedM = new Float64Array(MOST_POINTS);
const hull = new Int32Array(MOST_POINTS);
/** By point: the slope with which the hull leaves the crest before it. */
const leaving = new Float64Array(MOST_POINTS);

function isBumpy(groundM: Float64Array, steps: number): boolean {
  let bendsM = 0;
  let slopesM = 0;
  for (let point = 1; point < steps; point++) {
    bendsM += Math.abs(groundM[point + 1] + groundM[point - 1] - 2 * groundM[point]);
    slopesM += Math.abs(groundM[point + 1] - groundM[point - 1]);
  }
  return bendsM > Math.max(MOST_BUMPINESS * slopesM, LEAST_BUMP_M * steps);
}

class Ring {
  readonly rays: number;
  readonly states: Uint8Array;
  /** By ray and point: the crest before it on the hull of the ground up to it. The mast is point 0. */
  readonly crestBefore: Uint16Array;
  /** By ray, at every eighth point: `area` and `moment` of the ground up to it. */
  readonly sums: Float32Array;

  constructor(readonly steps: number) {
    this.rays = Math.ceil(Math.PI * steps);
    this.states = new Uint8Array(this.rays);
    this.crestBefore = new Uint16Array(this.rays * steps);
    this.sums = new Float32Array((2 * this.rays * steps) / STEPS_A_SUM);
  }
}

class Fan {
  /** After `outline`. */
  readonly whole: WholeProfile = { steps: 0, area: NaN, moment: NaN };
  private readonly rings: (Ring | undefined)[] = [];
  private readonly crests = new Int32Array(MOST_POINTS);
  private readonly profile: Profile;

  /** At x from the mast, the effective Earth lies `dropPerM2` x² below the level. */
  constructor(
    private readonly ground: Ground,
    readonly from: Point,
    private readonly dropPerM2: number,
  ) {
    this.profile = ground.profile(from, [from[0] + STEP_M, from[1]], STEP_M);
  }

  /**
   * Some of the points of `ground.profile(from, to, stepM)`, in its place, and all inland. Null for a path that is to
   * be read in full. It does not depend on which paths came before.
   */
  outline(to: Point, stepM: number): Profile | null {
    const { ground, from, crests, whole } = this;
    const eastM = to[0] - from[0];
    const northM = to[1] - from[1];
    const lengthM = Math.sqrt(eastM * eastM + northM * northM);
    if (lengthM <= SHORTEST_M || lengthM >= LONGEST_M) return null;
    const level = 31 - Math.clz32(lengthM / SHORTEST_M);
    const ring = (this.rings[level] ??= new Ring(FIRST_RING_STEPS << level));
    const ray = Math.round((Math.atan2(eastM, northM) / (2 * Math.PI) + 1) * ring.rays) % ring.rays;
    if (ring.states[ray] === RAY.uncast) ring.states[ray] = this.cast(ring, ray);
    if (ring.states[ray] === RAY.bumpy) return null;

    const first = ray * ring.steps;
    let count = 0;
    for (let crest = ((lengthM - TAIL_M) / STEP_M) | 0; crest > 0; crest = ring.crestBefore[first + crest])
      crests[count++] = crest;
    const sum = 2 * (first / STEPS_A_SUM + Math.round(lengthM / (STEP_M * STEPS_A_SUM)) - 1);
    whole.area = ring.sums[sum];
    whole.moment = ring.sums[sum + 1];
    const steps = (whole.steps = stepsOver(lengthM, stepM) | 0);

    const { profile } = this;
    const { distanceM } = profile;
    const ownM = lengthM / steps;
    // The allowance keeps a step just short of 30 m from taking in two points on each side.
    const aside = Math.ceil(STEP_M / (2 * ownM) - 0.1) | 0;
    const stride = STEP_M / ownM;
    const tail = Math.max((TAIL_M / ownM) | 0, LEAST_TAIL_STEPS);
    let points = 1;
    for (let read = 0; count >= 0; count--) {
      const middle = count > 0 ? (crests[count - 1] * stride + 0.5) | 0 : steps;
      const before = count > 0 ? aside : tail;
      const last = Math.min(middle + aside, steps);
      for (let point = Math.max(middle - before, read + 1); point <= last; read = point++)
        distanceM[points++] = point * ownM;
    }
    distanceM[0] = 0;
    profile.points = points;
    ground.readHeights(profile, from, to);
    if (profile.hasClutter) profile.clutterM.fill(0);
    profile.hasClutter = profile.hasZones = false;
    return profile;
  }

  /** Andrew's monotone chain, which has the hull of every stretch from the mast on its way. */
  private cast({ steps, rays, crestBefore, sums }: Ring, ray: number): number {
    const { from } = this;
    const [bearing, lengthM, first] = [(2 * Math.PI * ray) / rays, steps * STEP_M, ray * steps];
    const to: Point = [from[0] + lengthM * Math.sin(bearing), from[1] + lengthM * Math.cos(bearing)];
    const { groundM } = this.ground.profile(from, to, STEP_M);
    if (isBumpy(groundM, steps)) return RAY.bumpy;
    const dropM = this.dropPerM2 * STEP_M * STEP_M;
    let area = 0;
    let moment = 0;
    for (let point = 1, sum = (2 * first) / STEPS_A_SUM; point <= steps; point++) {
      area += groundM[point] + groundM[point - 1];
      moment += groundM[point] * (3 * point - 1) + groundM[point - 1] * (3 * point - 2);
      if (point % STEPS_A_SUM > 0) continue;
      sums[sum++] = area / point;
      sums[sum++] = moment / (point * point);
    }
    curvedM[0] = groundM[0];
    for (let point = 1, top = 0; point < steps; point++) {
      const heightM = (curvedM[point] = groundM[point] - dropM * point * point);
      let crest = hull[top];
      for (; top > 0; crest = hull[--top]) {
        const earlier = hull[top - 1];
        if (
          (curvedM[crest] - curvedM[earlier]) * (point - crest) >
          (heightM - curvedM[crest]) * (crest - earlier)
        )
          break;
      }
      // A hull that turns by an angle a over a length L bulges at most a L / 4 from its chord.
      const slope = (heightM - curvedM[crest]) / (point - crest);
      const earlier = crestBefore[first + crest];
      const isFlat = crest > 0 && (leaving[crest] - slope) * (point - earlier) < 4 * FLAT_M;
      crestBefore[first + point] = isFlat ? earlier : crest;
      leaving[point] = isFlat ? leaving[crest] : slope;
      hull[++top] = point;
    }
    return RAY.cast;
  }
}

/** So that the next pass of a map, and a mast's other carriers, find its rays cast. */
const recent = new WeakMap<Ground, QuickLRU<string, Fan>>();
const FANS_KEPT = 32;

/** Gives each mast's fan. */
export function fansOver(ground: Ground, dropPerM2: number): (xM: number, yM: number) => Fan {
  const kept = recent.get(ground) ?? new QuickLRU<string, Fan>({ maxSize: FANS_KEPT });
  recent.set(ground, kept);
  const inUse: Fan[] = [];
  return (xM, yM) => {
    for (const fan of inUse) if (fan.from[0] === xM && fan.from[1] === yM) return fan;
    const key = `${xM} ${yM} ${dropPerM2}`;
    const fan = kept.get(key) ?? new Fan(ground, [xM, yM], dropPerM2);
    kept.set(key, fan);
    inUse.push(fan);
    return fan;
  };
}
