/** A path's side view: its ground, its line of sight and how much room that has. */
import { effectiveEarthKm } from '../../channel/path-loss/p1812/climate';
import { TerminalClutter } from '../../channel/path-loss/terminal-clutter';
import { p1812Schema, type Scenario } from '../../scenario/schema';
import type { LinkEndPlace, LinkProfile, Obstacle } from './types';

const LIGHT_M_PER_NS = 0.2998;

export function profileOf(scenario: Scenario, from: LinkEndPlace, to: LinkEndPlace): LinkProfile {
  const { pathLoss, carrierGHz } = scenario.radio;
  const settings = pathLoss.model === 'itu-p1812' ? pathLoss : p1812Schema.parse({ model: 'itu-p1812' });
  const { stepM, deltaN } = settings;
  const clutter = new TerminalClutter(settings, carrierGHz, scenario.ground);
  const profile = clutter.pathGround.profile([from.xM, from.yM], [to.xM, to.yM], stepM);
  const [distanceM, groundM, clutterM] = [profile.distanceM, profile.groundM, profile.clutterM].map(
    (values) => Array.from(values.subarray(0, profile.points)),
  );
  const steps = profile.points - 1;
  clutterM[steps] += clutter.depthM(to.xM, to.yM, 0);
  const lengthM = distanceM[steps];
  const [startM, endM] = [from.groundM + from.heightM, to.groundM + to.heightM];
  const bulgeM = (x: number) => (x * (lengthM - x)) / (2000 * effectiveEarthKm(deltaN));
  return {
    distanceM,
    groundM,
    clutterM,
    lineOfSightM: distanceM.map((x, point) => startM + ((endM - startM) * point) / steps - bulgeM(x)),
    fresnelRadiusM: distanceM.map((x, point) =>
      Math.sqrt((LIGHT_M_PER_NS / carrierGHz) * x * (1 - point / steps)),
    ),
  };
}

/** The ends do not count: an antenna is not blocked by what it stands on. */
export function obstacleOf({
  distanceM,
  groundM,
  clutterM,
  lineOfSightM,
  fresnelRadiusM,
}: LinkProfile): Obstacle {
  const inner = [...distanceM.keys()].slice(1, -1);
  const clearanceM = (point: number) => lineOfSightM[point] - groundM[point] - clutterM[point];
  const room = (point: number) => clearanceM(point) / fresnelRadiusM[point];
  const worst = inner.reduce((a, b) => (room(b) < room(a) ? b : a));
  return {
    distanceM: distanceM[worst],
    clearanceM: clearanceM(worst),
    fresnelRadiusM: fresnelRadiusM[worst],
    isGroundClear: inner.every((point) => lineOfSightM[point] >= groundM[point]),
  };
}
