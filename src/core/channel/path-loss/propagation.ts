import type { Scenario } from '../../scenario/schema';
import { cachingLosses } from './cache';
import { corrected } from './calibration';
import type { Propagation } from './model';
import { modelOf } from './table';

function modelled({ radio: { pathLoss, carrierGHz }, ground, origin }: Scenario): Propagation {
  const model = modelOf(pathLoss);
  const propagation = model.create(pathLoss, carrierGHz, { ground, origin });
  if (!ground || !model.followsGround) return propagation;
  return cachingLosses(propagation, JSON.stringify([pathLoss, carrierGHz, ground, origin]));
}

/** A scenario's path-loss model, at its carrier, over its ground and with its calibration. */
export function propagationOf(scenario: Scenario): Propagation {
  const { calibration } = scenario.radio;
  return calibration ? corrected(modelled(scenario), calibration) : modelled(scenario);
}
