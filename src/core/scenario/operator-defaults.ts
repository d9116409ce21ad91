/** What a real network starts with, drawn or imported. The schema's own defaults are the paper's, at 0.1 W a cell. */
import { LINK_PRESETS } from '../model/link';
import { withLink } from './link';
import { blankScenario } from './parse';
import { withRealLink } from './realistic';
import type { Cell, Radio, Scenario } from './schema';

export const MACRO_CELL = { antennas: 8, budgetW: 20, heightM: 25 } satisfies Partial<Cell>;

export const SECTOR_TILT_DEG = 6;

export const OPERATOR_RADIO = {
  carrierGHz: 2,
  bandwidthMHz: 20,
  noiseFigureDb: 9,
  pathLoss: { model: '3gpp-uma', lineOfSight: 'random' },
  fading: { model: 'local-scattering', angularSpreadDeg: 10, ricianFactorDb: null },
} satisfies Partial<Radio>;

const LEAST_DISTANCE_M = 10;

/** An empty scenario whose users join the strongest cell. */
export function plainScenario(name: string, link: keyof typeof LINK_PRESETS): Scenario {
  const blank = withLink(blankScenario(name), LINK_PRESETS[link]);
  return {
    ...blank,
    association: 'strongest',
    radio: { ...blank.radio, ...structuredClone(OPERATOR_RADIO) },
    randomUsers: { ...blank.randomUsers, minDistanceM: LEAST_DISTANCE_M, pinned: false },
  };
}

/** What the window begins with. */
export const newScenario = (name = 'Untitled'): Scenario => withRealLink(plainScenario(name, 'practical'));
