import type { Scenario } from '../../scenario/schema';
import { cachingLosses } from './cache';
import type { Propagation } from './model';
import { modelOf } from './table';

/** A scenario's path-loss model, at its carrier and over its ground. */
export function propagationOf({ radio: { pathLoss, carrierGHz }, ground, origin }: Scenario): Propagation {
  const model = modelOf(pathLoss);
  const propagation = model.create(pathLoss, carrierGHz, { ground, origin });
  if (!ground || !model.followsGround) return propagation;
  return cachingLosses(propagation, JSON.stringify([pathLoss, carrierGHz, ground, origin]));
}
