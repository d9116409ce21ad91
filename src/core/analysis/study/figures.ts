import type { FigureName } from './types';

/** A mean power needs this many drops, and so does any claim made from a saving. */
export const MIN_DROPS_FOR_MEAN = 30;

/** In the order in which results list them. */
export const FIGURE_NAMES: FigureName[] = [
  'systemOutage',
  'userOutage',
  'medianPowerW',
  'meanPowerW',
  'gapDb',
  'energyEfficiencyBitsPerJ',
  'connectivityUsersPerW',
  'electricalPowerW',
];
