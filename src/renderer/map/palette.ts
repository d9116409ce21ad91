/** The map's colours. Red is kept for outage, and the accent for the selection. */
import { LOAD_COLOURS, LOAD_LIMITS, loadClass } from '@core/presentation/load-colours';

export interface Palette {
  ground: string;
  graticule: string;
  road: string;
  border: string;
  link: string;
  text: string;
  site: string;
  sector: string;
  user: string;
  /** For the digit inside a user's disc. */
  onUser: string;
  outage: string;
  area: string;
  accent: string;
  boundary: string;
  /** One for each class of LOAD_SCALES. */
  load: Record<LoadScale, string[]>;
  clusters: string[];
}

/** The upper ends of the classes, in per cent. Under beams, cells' shares of their budgets differ by decades. */
export const LOAD_SCALES = {
  time: { title: 'Busy-hour load, %', limits: LOAD_LIMITS },
  power: { title: 'Budget used, %', limits: [0.1, 1, 10, 50, 100] },
};

export type LoadScale = keyof typeof LOAD_SCALES;

export const loadColour = ({ load }: Palette, scale: LoadScale, share: number): string =>
  load[scale][loadClass(share, LOAD_SCALES[scale].limits)];

export const PALETTES: Record<'light' | 'dark', Palette> = {
  light: {
    ground: '#fbfbfd',
    graticule: '#eceef3',
    road: '#d9cdb4',
    border: '#9ea6b8',
    link: '#b4bfcd',
    text: '#334155',
    site: '#1e293b',
    sector: '#3f4c62',
    user: '#3f4c62',
    onUser: '#ffffff',
    outage: '#d1202f',
    area: '#a21caf',
    accent: '#4548cc',
    boundary: '#0f172a',
    load: {
      time: LOAD_COLOURS.light,
      power: ['#3b82f60a', '#3b82f61c', '#3b82f633', '#f59e0b33', '#f973164d'],
    },
    clusters: ['#0072b2', '#00875f', '#b26a00', '#a8478a', '#5b54d6', '#0e8595', '#6b7d00', '#8a5a3c'],
  },
  dark: {
    ground: '#14161b',
    graticule: '#1f222a',
    road: '#453f33',
    border: '#565d70',
    link: '#3f4c5f',
    text: '#cbd5e1',
    site: '#f1f5f9',
    sector: '#94a3b8',
    user: '#ffffff',
    onUser: '#14161b',
    outage: '#ff6b6b',
    area: '#e79af5',
    accent: '#a5a9ff',
    boundary: '#e2e8f0',
    load: {
      time: LOAD_COLOURS.dark,
      power: ['#60a5fa0a', '#60a5fa1a', '#60a5fa30', '#fbbf242b', '#fb923c47'],
    },
    clusters: ['#56b4e9', '#34d399', '#f0b429', '#e79ac8', '#a5a0ff', '#4fd6e0', '#bcd35f', '#d6a988'],
  },
};

/** A cell's clusters take the colours in turn, and each cell starts at another. */
export const colourOfCluster = ({ clusters }: Palette, cellIndex: number, rank: number): string =>
  clusters[(3 * cellIndex + rank) % clusters.length];
