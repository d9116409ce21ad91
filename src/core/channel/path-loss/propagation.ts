import type { Scenario } from '../../scenario/schema';
import { cachingLosses } from './cache';
import { corrected } from './calibration';
import { p1812Propagation, suitsOutlines } from './itu-p1812';
import type { Propagation } from './model';
import { modelOf } from './table';

/** Each mast's fan takes some megabytes, and among more masts too few of a map's paths share a ray. */
const MOST_FANS = 32;

export interface Use {
  /** Allows a quicker model, which is within 1 dB on 99% of paths. */
  forMaps?: boolean;
  /** For spots that will not be asked for again, whose losses are not worth keeping. */
  once?: boolean;
}

function modelled(
  { radio: { pathLoss, carrierGHz }, ground, origin, sites }: Scenario,
  { forMaps = false, once }: Use,
): Propagation {
  const model = modelOf(pathLoss);
  if (!ground || !model.followsGround) return model.create(pathLoss, carrierGHz, { ground, origin });
  const byOutlines =
    forMaps &&
    sites.length <= MOST_FANS &&
    pathLoss.model === 'itu-p1812' &&
    suitsOutlines(pathLoss, carrierGHz);
  const propagation = byOutlines
    ? p1812Propagation(pathLoss, carrierGHz, { ground, origin }, true)
    : model.create(pathLoss, carrierGHz, { ground, origin });
  if (once) return propagation;
  return cachingLosses(propagation, JSON.stringify([pathLoss, carrierGHz, ground, origin, byOutlines]));
}

/** A scenario's path-loss model, at its carrier, over its ground and with its calibration. */
export function propagationOf(scenario: Scenario, use: Use = {}): Propagation {
  const { calibration } = scenario.radio;
  return calibration ? corrected(modelled(scenario, use), calibration) : modelled(scenario, use);
}
