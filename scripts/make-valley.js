/**
 * Writes resources/examples/valley.json with the built program, and the same hills as samples/made-up-terrain.tif. The
 * hills, woods and places are all made up: a river valley with a town, and a ridge that hides a side valley with a
 * village from the town's masts.
 */
import { writeArrayBuffer } from 'geotiff';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import proj4 from 'proj4';

const ROOT = join(import.meta.dirname, '..');
const GRID = { westM: -8100, northM: 6600, stepM: 60, columns: 271, rows: 201 };
const COVER = { trees: 10, grass: 30, crops: 40, built: 50 };

/** From −1 to 1, and the same for the same corner. */
function cornerValue(i, j) {
  let hash = Math.imul(i, 0x27d4eb2d) ^ Math.imul(j + 71, 0x165667b1);
  hash = Math.imul(hash ^ (hash >>> 15), 0x85ebca6b);
  return (hash ^ (hash >>> 13)) / 2 ** 31;
}

const smooth = (share) => (share <= 0 ? 0 : share >= 1 ? 1 : share * share * (3 - 2 * share));
const mix = (a, b, share) => a + share * (b - a);

function noise(x, y) {
  const [i, j] = [Math.floor(x), Math.floor(y)];
  const along = (row) => mix(cornerValue(i, row), cornerValue(i + 1, row), smooth(x - i));
  return mix(along(j), along(j + 1), smooth(y - j));
}

/** Hills from `sizeM` across downwards, each size turned against the one before. */
function hills(x, y, sizeM) {
  let [sum, u, v] = [0, x / sizeM + 40.3, y / sizeM + 17.7];
  for (let weight = 1; weight > 0.04; weight *= 0.47) {
    sum += weight * noise(u, v);
    [u, v] = [1.6 * u - 1.2 * v, 1.2 * u + 1.6 * v];
  }
  return sum;
}

const riverY = (x) => -900 + 320 * Math.sin(x / 1500) + 0.06 * x;
const brookY = (x) => 2050 + 140 * Math.sin(x / 900) + 0.03 * x;

function heightM(x, y) {
  const rough = hills(x, y, 1900);
  const uplandM =
    480 + 85 * rough + 260 * smooth(Math.abs(y - 300) / 2500 - 0.8) * (0.45 - Math.abs(hills(y, x, 3400)));
  const side = (offsetM, floorM, slopeM) => smooth((Math.abs(offsetM) - floorM + 170 * rough) / slopeM);
  const riverM = 170 - 0.005 * x + 5 * hills(x, y, 500);
  const mainM = mix(riverM, uplandM, side(y - riverY(x), 330, 1350));
  // The side valley climbs to the west, and opens into the main one far to the east.
  const brookM = 265 - 0.014 * x + 4 * hills(y, x, 400);
  const cut = (1 - side(y - brookY(x), 160, 1050)) * smooth((x + 4800) / 2600) * smooth((6500 - x) / 1200);
  const gap = (1 - side(x - 5600 + 0.3 * y, 60, 1000)) * smooth((2700 - y) / 900) * smooth((y + 900) / 600);
  return Math.round(mix(mix(mainM, Math.min(brookM, mainM), cut), Math.min(143 + 0.022 * y, mainM), gap));
}

const circle = (id, name, xM, yM, radiusM, users, rateMbps) => ({
  id,
  name,
  shape: { type: 'circle', xM, yM, radiusM },
  users,
  rateMbps,
});
const outline = (id, name, points, users, rateMbps) => ({
  id,
  name,
  shape: { type: 'polygon', points },
  users,
  rateMbps,
});

const ROAD_XS = Array.from({ length: 15 }, (_, step) => -3500 + 500 * step);
const AREAS = [
  circle('town', 'Millford', 0, -900, 600, 16, 5),
  circle('west', 'Westbridge', -2700, -1350, 380, 7, 5),
  circle('works', 'Valley works', 2700, -450, 380, 7, 5),
  circle('village', 'Highcombe', 300, 2080, 380, 8, 5),
  outline(
    'road',
    'Valley road',
    [110, -110].flatMap((offsetM, edge) =>
      (edge ? ROAD_XS.toReversed() : ROAD_XS).map((x) => [x, Math.round(riverY(x)) + offsetM]),
    ),
    10,
    2,
  ),
];

function coverAt(x, y) {
  const isIn = ({ shape }) =>
    Math.hypot(x - shape.xM, y - shape.yM) < shape.radiusM * (0.85 + 0.3 * hills(x, y, 350));
  if (AREAS.some(isIn)) return COVER.built;
  const slope =
    Math.hypot(heightM(x + 60, y) - heightM(x - 60, y), heightM(x, y + 60) - heightM(x, y - 60)) / 120;
  if (heightM(x, y) < 430 && slope + 0.16 * hills(y, x, 900) > 0.24) return COVER.trees;
  return slope < 0.06 && heightM(x, y) < 300 ? COVER.crops : COVER.grass;
}

const site = (id, name, xM, yM, heightM, azimuthsDeg, downtiltDeg, status) => ({
  id,
  name,
  xM,
  yM,
  ...(status && { status }),
  cells: azimuthsDeg.map((azimuthDeg, index) => ({
    id: `${id}-${'abc'[index]}`,
    antennas: 8,
    budgetW: 40,
    heightM,
    azimuthDeg,
    downtiltDeg,
    antenna: { type: '3gpp', elements: 8, spacingWavelengths: 0.8, electricalTiltDeg: 2 },
  })),
});

const SCENARIO = {
  format: 'beamplan-scenario',
  version: 1,
  name: 'Valley',
  description:
    'A made-up valley on made-up terrain; its place on Earth is only for show. Three sites serve the town and the road, ' +
    'and a ridge hides the village of Highcombe from all of them. Three candidate sites might reach it.',
  radio: {
    bandwidthMHz: 20,
    carrierGHz: 2.1,
    noiseFigureDb: 7,
    fading: { model: 'local-scattering', angularSpreadDeg: 10 },
    indoor: { share: 0.3, highLossShare: 0, minFloors: 1, maxFloors: 2 },
  },
  association: 'strongest',
  sites: [
    site('mill', 'Market Street', -50, -850, 30, [0, 120, 240], 2),
    site('west', 'Station Road', -2450, -1150, 25, [100, 230, 340], 1),
    site('works', 'Works yard', 2450, -520, 25, [70, 250, 340], 1),
    site('ridge', 'Ridge top', 250, 950, 25, [0, 120, 240], 6, 'candidate'),
    site('farm', 'Highcombe farm', 1150, 2200, 20, [260, 20, 140], 0, 'candidate'),
    site('quarry', 'South quarry', -700, -2500, 25, [20, 140, 260], 3, 'candidate'),
  ],
  randomUsers: { pinned: false },
  areas: AREAS,
  origin: { latitudeDeg: 52.35, longitudeDeg: -3.65 },
};

function asciiGrid(valueAt) {
  const { westM, northM, stepM, columns, rows } = GRID;
  const line = (row) =>
    Array.from({ length: columns }, (_, k) => valueAt(westM + k * stepM, northM - row * stepM));
  const header = `ncols ${columns}\nnrows ${rows}\nxllcenter ${westM}\nyllcenter ${northM - (rows - 1) * stepM}\ncellsize ${stepM}`;
  return [header, ...Array.from({ length: rows }, (_, row) => line(row).join(' '))].join('\n');
}

/** The hills as an elevation model comes: whole metres on a grid of latitude and longitude, here 3″ by 2″. */
function geoTiff() {
  const { latitudeDeg, longitudeDeg } = SCENARIO.origin;
  const plane = proj4(`+proj=tmerc +lat_0=${latitudeDeg} +lon_0=${longitudeDeg} +datum=WGS84`);
  const [width, height, eastDeg, southDeg] = [280, 200, 3 / 3600, 2 / 3600];
  const [westDeg, northDeg] = [longitudeDeg - (eastDeg * width) / 2, latitudeDeg + (southDeg * height) / 2];
  const heights = Uint16Array.from({ length: width * height }, (_, pixel) => {
    const [column, row] = [pixel % width, Math.floor(pixel / width)];
    return heightM(...plane.forward([westDeg + (column + 0.5) * eastDeg, northDeg - (row + 0.5) * southDeg]));
  });
  return writeArrayBuffer(heights, {
    width,
    height,
    ModelPixelScale: [eastDeg, southDeg, 0],
    ModelTiepoint: [0, 0, 0, westDeg, northDeg, 0],
    GTModelTypeGeoKey: 2,
    GTRasterTypeGeoKey: 1,
    GeographicTypeGeoKey: 4326,
  });
}

writeFileSync(join(ROOT, 'samples/made-up-terrain.tif'), new Uint8Array(geoTiff()));

const folder = mkdtempSync(join(tmpdir(), 'valley-'));
const out = join(ROOT, 'resources/examples/valley.json');
writeFileSync(join(folder, 'flat.json'), JSON.stringify(SCENARIO));
writeFileSync(join(folder, 'terrain.asc'), asciiGrid(heightM));
writeFileSync(join(folder, 'cover.asc'), asciiGrid(coverAt));
const options = '--into flat.json --terrain terrain.asc --land-cover cover.asc --ground-crs local --margin 6';
execFileSync(
  process.execPath,
  [join(ROOT, 'bin/beamplan.js'), 'import', ...options.split(' '), '--out', out],
  {
    cwd: folder,
    stdio: 'inherit',
  },
);
rmSync(folder, { recursive: true });
const written = readFileSync(out, 'utf8').replace('terrain.asc', 'made-up hills');
writeFileSync(out, written.replace('cover.asc (ESA WorldCover)', 'made-up woods and villages'));
