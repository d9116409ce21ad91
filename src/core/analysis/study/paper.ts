/** Ready-made runs for Figures 1 to 6 of the paper. */
import type { DropRequest } from '../drop/types';
import { loadExample } from '../../scenario/examples';
import type { Radio } from '../../scenario/schema';
import { applySettings, type Settings } from '../../scenario/settings';
import { PAPER_SCHEME_IDS, type SchemeId } from '../../model/schemes';
import type { FigureName, Sweep, StudySpec } from './types';

export type Shadowing = Radio['shadowing'];

export const PAPER_DROPS = 10_000;
const MAX_TUNING_DROPS = 2000;

interface PaperSweep {
  kind: 'study';
  /** Figures with the same name here plot the same run. */
  name: string;
  settings: Settings;
  schemes: SchemeId[];
  sweeps: Sweep[];
  tuneAlpha: boolean;
}

interface PaperDrop {
  kind: 'drop';
  name: string;
  settings: Settings;
  /** The first drop in which PCUC does what the figure is about. */
  drop: Record<Shadowing, number>;
}

export interface PaperStudy {
  id: string;
  title: string;
  /** What it plots. Empty for Figure 2, which shows one drop's power by iteration. */
  figures: FigureName[];
  run: PaperSweep | PaperDrop;
}

const BY_ALPHA: PaperSweep = {
  kind: 'study',
  name: 'alpha',
  settings: { rateMbps: 1 },
  schemes: ['ccuc'],
  sweeps: [
    { name: 'usersPerCell', values: [8, 9, 10, 11, 12, 13, 14, 15] },
    { name: 'alpha', values: [0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8] },
  ],
  tuneAlpha: false,
};

const BY_RATE: PaperSweep = {
  kind: 'study',
  name: 'rate',
  settings: { usersPerCell: 12 },
  schemes: PAPER_SCHEME_IDS,
  sweeps: [{ name: 'rateMbps', values: [0.2, 0.4, 0.6, 0.8, 1, 1.2, 1.4] }],
  tuneAlpha: true,
};

const BY_USERS: PaperSweep = {
  ...BY_RATE,
  name: 'users',
  settings: { rateMbps: 1.4 },
  sweeps: [{ name: 'usersPerCell', values: [8, 9, 10, 11, 12, 13] }],
};

const SERVED_DROP: PaperDrop = {
  kind: 'drop',
  name: 'served-drop',
  settings: { rateMbps: 1 },
  drop: { 'per-link': 8, 'per-antenna': 0 },
};

const OUTAGE_DROP: PaperDrop = {
  kind: 'drop',
  name: 'outage-drop',
  settings: { rateMbps: 1.4 },
  drop: { 'per-link': 0, 'per-antenna': 33 },
};

const figure = (
  number: string,
  subject: string,
  run: PaperStudy['run'],
  ...figures: FigureName[]
): PaperStudy => ({
  id: `figure-${number}`,
  title: `Figure ${number}: ${subject}`,
  figures,
  run,
});

export const PAPER_STUDIES: PaperStudy[] = [
  figure('1', 'CCUC’s system outage against α', BY_ALPHA, 'systemOutage'),
  figure('2a', 'power by iteration, everyone served', SERVED_DROP),
  figure('2b', 'power by iteration, with outage', OUTAGE_DROP),
  figure('3a', 'system outage against rate', BY_RATE, 'systemOutage'),
  figure('3b', 'system outage against users', BY_USERS, 'systemOutage'),
  figure('4a', 'user outage against rate', BY_RATE, 'userOutage'),
  figure('4b', 'user outage against users', BY_USERS, 'userOutage'),
  figure('5a', 'power against rate', BY_RATE, 'meanPowerW', 'medianPowerW'),
  figure('5b', 'power against users', BY_USERS, 'meanPowerW', 'medianPowerW'),
  figure('6', 'efficiency against rate', BY_RATE, 'energyEfficiencyBitsPerJ', 'connectivityUsersPerW'),
];

/** The run behind one of the paper's figures: a study, or for Figure 2 a drop of PCUC to show in Compare. */
export function paperRequest(
  { run }: PaperStudy,
  shadowing: Shadowing,
  drops = PAPER_DROPS,
): { kind: 'study'; spec: StudySpec } | { kind: 'drop'; spec: DropRequest } {
  const example = loadExample(shadowing === 'per-link' ? 'paper' : 'paper-as-published');
  const scenario = applySettings(example, run.settings);
  const { seed } = scenario;
  if (run.kind === 'drop') {
    return { kind: 'drop', spec: { scenario, seed, drop: run.drop[shadowing], schemes: ['pcuc'] } };
  }
  const { schemes, sweeps, tuneAlpha } = run;
  const tuning = tuneAlpha ? { tuningDrops: Math.min(MAX_TUNING_DROPS, Math.ceil(drops / 5)) } : {};
  return {
    kind: 'study',
    spec: { scenario, seed, drops, schemes, sweeps, tuneAlpha, ...tuning, targetPrecision: null },
  };
}
