import type { Point } from '../../geometry/polygon';
import { fansOver } from '../../ground/fan';
import { stepsOver } from '../../ground/profile';
import type { Scenario } from '../../scenario/schema';
import type { PathLossModel, Propagation, SettingsOf } from './model';
import { effectiveEarthKm } from './p1812/climate';
import { P1812 } from './p1812/loss';
import { TerminalClutter } from './terminal-clutter';

type Settings = SettingsOf<'itu-p1812'>;

/** The Recommendation holds from this distance, and for antennas from this height. */
export const SHORTEST_PATH_M = 250;
const LOWEST_ANTENNA_M = 1;

const METRES_PER_DEGREE = 111_195;
/** The latitude of a network that has no origin. It matters only to ducting. */
const MIDDLE_LATITUDE_DEG = 45;

/**
 * ITU-R P.1812-8 over the scenario's ground. A path under 250 m keeps the number of steps that it has at 250 m, and what
 * the method gives beyond free space is scaled by distance / 250 m. So the loss runs without a jump from the
 * Recommendation's at 250 m to free space at the foot of the mast. `byOutlines` is for maps: see `suitsOutlines`.
 */
export function p1812Propagation(
  settings: Settings,
  carrierGHz: number,
  place: Pick<Scenario, 'ground' | 'origin'>,
  byOutlines = false,
): Propagation {
  const { stepM, deltaN, n0, timePercent } = settings;
  const model = new P1812({ carrierGHz, timePercent, deltaN, n0, polarisation: 'vertical' });
  const clutter = new TerminalClutter(settings, carrierGHz, place.ground);
  const ground = clutter.pathGround;
  const fanOf = byOutlines ? fansOver(ground, 0.0005 / effectiveEarthKm(deltaN)) : null;
  const originDeg = place.origin?.latitudeDeg ?? MIDDLE_LATITUDE_DEG;
  const shortSteps = stepsOver(SHORTEST_PATH_M, stepM);
  const from: Point = [NaN, NaN];
  const to: Point = [NaN, NaN];
  return {
    lossDb({ groundM, mastM, userM, mastXM, mastYM, userXM, userYM }) {
      // Level ground is the same in every direction, and a user at the very foot of a mast has none.
      const goesEast = !place.ground || groundM <= 1;
      from[0] = mastXM;
      from[1] = mastYM;
      to[0] = goesEast ? mastXM + groundM : userXM;
      to[1] = goesEast ? mastYM : userYM;
      const depthM = clutter.depthM(userXM, userYM, userM);
      const fan = fanOf?.(mastXM, mastYM);
      const outline = fan?.outline(to, stepM);
      const toRoofsDb = model.lossDb(
        outline ?? ground.profile(from, to, groundM < SHORTEST_PATH_M ? groundM / shortSteps : stepM),
        Math.max(mastM, LOWEST_ANTENNA_M),
        Math.max(userM + depthM, LOWEST_ANTENNA_M),
        originDeg + (from[1] + to[1]) / (2 * METRES_PER_DEGREE),
        outline ? fan?.whole : undefined,
      );
      const lossDb = toRoofsDb + clutter.lossDb(depthM);
      if (groundM >= SHORTEST_PATH_M) return lossDb;
      return model.freeSpaceDb + ((lossDb - model.freeSpaceDb) * groundM) / SHORTEST_PATH_M;
    },
    // What the profile cannot see. The figure is Beamplan's own choice; a drive test gives a better one.
    shadowingDb: () => 5.5,
  };
}

/**
 * Outlines know neither clutter along the path nor the sea, which at 50% of the time matters only to long waves. With
 * longer steps a whole profile is as quick.
 */
export const suitsOutlines = ({ clutter, timePercent, stepM }: Settings, carrierGHz: number): boolean =>
  clutter === 'terminal' && timePercent === 50 && carrierGHz >= 0.4 && stepM <= 100;

export const ituP1812: PathLossModel<Settings> = {
  label: 'Terrain (ITU-R P.1812)',
  help: 'Follows the hills, trees and buildings along each path. 0.03 to 6 GHz; under 250 m it fades into free space.',
  describe({ stepM, deltaN, n0, timePercent, clutter, clutterM = 0 }) {
    const method = `ITU-R P.1812-8 in steps of ${stepM} m, for ${timePercent}% of the time, with ΔN ${deltaN} and N0 ${n0}`;
    return clutter === 'terminal'
      ? `${method}, and clutter at the terminal (ITU-R P.2108; ${clutterM} m high without land cover)`
      : method;
  },
  ranges: { carrierGHz: [0.03, 6], mastM: [LOWEST_ANTENNA_M, 3000], userM: [LOWEST_ANTENNA_M, 3000] },
  followsGround: true,
  create: p1812Propagation,
};
