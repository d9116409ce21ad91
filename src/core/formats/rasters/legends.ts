/**
 * The classes of four land-cover products, with their names shortened. Suburbs, towns, trees and city centres have
 * the default clutter heights of ITU-R P.2108-1, and the rest none. Which class is which kind is Beamplan's choice.
 */
import type { CoverClass } from '../../scenario/ground-schema';

export const LEGEND_IDS = ['worldcover', 'corine', 'nlcd', 'esri'] as const;
export type LegendId = (typeof LEGEND_IDS)[number];

export interface Legend {
  id: LegendId;
  name: string;
  classes: CoverClass[];
  /** What its files are called, and how far apart their samples are: in degrees, that falls towards the poles. */
  files: RegExp;
  spacingM: number[];
  /** The west, south, east and north of what it maps, unless that is the world. */
  home?: number[];
  /** Whether other products use the same numbers for other things. */
  sharesCodes: boolean;
}

const [OPEN, SUBURBAN, URBAN, TREES, DENSE_URBAN] = [0, 10, 15, 15, 20];

type Row = [code: number, name: string, heightM?: number, sea?: boolean];

const classesOf = (rows: Row[]): CoverClass[] =>
  rows.map(([code, name, heightM = OPEN, sea = false]) => ({ code, name, heightM, sea }));

// prettier-ignore
const WORLD_COVER = classesOf([
  [10, 'Tree cover', TREES], [20, 'Shrubland'], [30, 'Grassland'], [40, 'Cropland'], [50, 'Built-up', SUBURBAN],
  [60, 'Bare or sparse'], [70, 'Snow and ice'], [80, 'Water'], [90, 'Wetland'], [95, 'Mangroves', TREES],
  [100, 'Moss and lichen'],
]);

// prettier-ignore
const NLCD = classesOf([
  [11, 'Open water'], [12, 'Ice and snow'], [21, 'Developed, open space'], [22, 'Developed, low', SUBURBAN],
  [23, 'Developed, medium', URBAN], [24, 'Developed, high', DENSE_URBAN], [31, 'Barren land'],
  [41, 'Deciduous forest', TREES], [42, 'Evergreen forest', TREES], [43, 'Mixed forest', TREES], [51, 'Dwarf scrub'],
  [52, 'Shrub'], [71, 'Grassland'], [72, 'Sedge'], [73, 'Lichens'], [74, 'Moss'], [81, 'Pasture'], [82, 'Crops'],
  [90, 'Woody wetlands', TREES], [95, 'Herbaceous wetlands'],
]);

// prettier-ignore
const CORINE = classesOf([
  [111, 'Continuous urban', DENSE_URBAN], [112, 'Discontinuous urban', SUBURBAN], [121, 'Industry and commerce', URBAN],
  [122, 'Roads and railways'], [123, 'Ports', SUBURBAN], [124, 'Airports'], [131, 'Mineral extraction'], [132, 'Dumps'],
  [133, 'Construction sites'], [141, 'Green urban areas', SUBURBAN], [142, 'Sport and leisure'], [211, 'Arable land'],
  [212, 'Irrigated land'], [213, 'Rice fields'], [221, 'Vineyards'], [222, 'Fruit trees'], [223, 'Olive groves'],
  [231, 'Pastures'], [241, 'Annual and permanent crops'], [242, 'Complex cultivation'], [243, 'Farmland with nature'],
  [244, 'Agro-forestry', SUBURBAN], [311, 'Broad-leaved forest', TREES], [312, 'Coniferous forest', TREES],
  [313, 'Mixed forest', TREES], [321, 'Natural grassland'], [322, 'Moors and heath'], [323, 'Sclerophyllous plants'],
  [324, 'Woodland and shrub', SUBURBAN], [331, 'Beaches and dunes'], [332, 'Bare rock'], [333, 'Sparse vegetation'],
  [334, 'Burnt areas'], [335, 'Glaciers and snow'], [411, 'Inland marshes'], [412, 'Peat bogs'], [421, 'Salt marshes'],
  [422, 'Salines'], [423, 'Intertidal flats'], [511, 'Water courses'], [512, 'Water bodies'],
  [521, 'Coastal lagoons', OPEN, true], [522, 'Estuaries', OPEN, true], [523, 'Sea and ocean', OPEN, true],
]);

// prettier-ignore
const ESRI = classesOf([
  [1, 'Water'], [2, 'Trees', TREES], [4, 'Flooded vegetation'], [5, 'Crops'], [7, 'Built area', SUBURBAN],
  [8, 'Bare ground'], [9, 'Snow and ice'], [10, 'Clouds'], [11, 'Rangeland'],
]);

const corine = {
  id: 'corine' as const,
  name: 'CORINE',
  files: /clc|corine/i,
  spacingM: [98, 102],
  home: [-32, 27, 45, 72],
};

// prettier-ignore
export const LEGENDS: Legend[] = [
  { id: 'worldcover', name: 'ESA WorldCover', classes: WORLD_COVER, files: /world.?cover/i, spacingM: [6, 10.5], sharesCodes: true },
  { id: 'nlcd', name: 'NLCD', classes: NLCD, files: /nlcd/i, spacingM: [29, 31], home: [-180, 17, -64, 72], sharesCodes: false },
  { ...corine, classes: CORINE, sharesCodes: false },
  // CORINE's own raster numbers the same classes from 1.
  { ...corine, classes: CORINE.map((each, index) => ({ ...each, code: index + 1 })), sharesCodes: true },
  { id: 'esri', name: 'Esri Land Cover', classes: ESRI, files: /esri|io.?lulc/i, spacingM: [9.5, 10.5], sharesCodes: true },
];

export const knows = ({ classes }: Legend, code: number): boolean =>
  classes.some((each) => each.code === code);

/** Of a product's legends, the one that knows most of the codes. */
export function legendCalled(id: LegendId, codes: number[]): Legend {
  const known = (legend: Legend) => codes.filter((code) => knows(legend, code)).length;
  return LEGENDS.filter((legend) => legend.id === id).reduce((a, b) => (known(b) > known(a) ? b : a));
}

/** A code that the legend lacks is open ground. */
export const classIn = (legend: Legend | null, code: number): CoverClass =>
  legend?.classes.find((each) => each.code === code) ?? {
    code,
    name: `Class ${code}`,
    heightM: 0,
    sea: false,
  };

/** A land cover's `source` ends in the name of its legend. */
export const sourceWith = (files: string, legend: Legend | null): string =>
  legend ? `${files} (${legend.name})` : files;

export function readSource(source: string): { files: string; legend?: LegendId } {
  const legend = LEGENDS.find((each) => source.endsWith(sourceWith('', each)));
  return legend
    ? { files: source.slice(0, -sourceWith('', legend).length), legend: legend.id }
    : { files: source };
}
