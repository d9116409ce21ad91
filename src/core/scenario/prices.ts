/** The scenario's `prices`: what the optimiser may buy. */
import { z } from 'zod';
import { EQUIPMENT_IDS } from '../model/equipment';

export const MOST_PRICE = 1e15;
export const MOST_UPGRADES = 100;

const price = z.number().min(0).max(MOST_PRICE);

/** It puts the carrier on every sector of one site, or replaces its radios there. */
const upgradeSchema = z.strictObject({
  carrier: z.string().min(1).max(200),
  price,
  /** Without it, new cells copy those of the site's first carrier. */
  equipment: z.enum(EQUIPMENT_IDS).optional(),
});

export const pricesSchema = z.strictObject({
  currency: z.string().max(20).optional(),
  /** Any work on a site's antennas. */
  visit: price.optional(),
  site: price.optional(),
  upgrades: z.array(upgradeSchema).max(MOST_UPGRADES).optional(),
});
