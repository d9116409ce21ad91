/**
 * The classes of three land-cover products, with their names shortened. Suburbs, towns, trees and city centres have
 * the default clutter heights of ITU-R P.2108-1, and the rest none. Which class is which kind is Beamplan's choice.
 */
import type { CoverClass } from '../../scenario/ground-schema';

export interface Legend {
  name: string;
  classes: CoverClass[];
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

/** Of those that fit equally well, the first counts. NLCD shares codes with CORINE's grid, but not its continent. */
export function legendsAt(longitudeDeg: number): Legend[] {
  const american = { name: 'NLCD', classes: NLCD };
  const european = [
    { name: 'CORINE', classes: CORINE },
    // CORINE's own raster numbers the same classes from 1.
    { name: 'CORINE', classes: CORINE.map((each, index) => ({ ...each, code: index + 1 })) },
  ];
  const regional = longitudeDeg < -35 ? [american, ...european] : [...european, american];
  return [{ name: 'ESA WorldCover', classes: WORLD_COVER }, ...regional];
}
