/** Made-up regions: the first site of the three-carrier example, repeated over an uneven hexagonal grid. */
import { uniform } from '@core/channel/random';
import { hexSites } from '@core/geometry/hex';
import { loadExample } from '@core/scenario/examples';
import { scenarioSchema } from '@core/scenario/schema';
import { terrainOf } from '../../test/support/ground.js';

const SPACING_M = 1000;
/** A few masts stand this high, and are heard from far away. */
const TOWER_M = 120;
const TOWER_SHARE = 0.01;

/** Ridges up to 250 m high and 2 to 20 km apart. */
const hillsM = (x, y) =>
  400 +
  150 * Math.sin(x / 3100) * Math.cos(y / 2300) +
  70 * Math.sin((x + 2 * y) / 1900) +
  30 * Math.sin(x / 370) * Math.sin((y - x) / 530);

/** Five random users a cell, who choose their cell and their carrier. `carriers` are ids of the example's. */
export function region({ cells, carriers, rateMbps, onTerrain = false }) {
  const example = loadExample('three-carriers');
  const sectors = example.sites[0].cells.filter(({ carrier }) => carriers.includes(carrier));
  const count = Math.round(cells / sectors.length);
  const sites = hexSites(Math.ceil(Math.sqrt(count / 3)), SPACING_M)
    .slice(0, count)
    .map(([x, y], site) => {
      const chance = (counter) => uniform(site, 1, counter);
      return {
        id: `s${site}`,
        xM: x + 0.4 * SPACING_M * (chance(0) - 0.5),
        yM: y + 0.4 * SPACING_M * (chance(1) - 0.5),
        cells: sectors.map((cell, index) => ({
          ...cell,
          id: `s${site}-${index}`,
          azimuthDeg: cell.azimuthDeg + 60 * chance(2),
          heightM: chance(3) < TOWER_SHARE ? TOWER_M : cell.heightM,
        })),
      };
    });
  const pathLoss = { model: 'itu-p1812', clutter: 'terminal', clutterM: 10 };
  return scenarioSchema.parse({
    ...example,
    carriers: example.carriers.filter(({ id }) => carriers.includes(id)),
    sites,
    areas: [],
    boundary: undefined,
    prices: undefined,
    randomUsers: { perCell: 5, rateMbps, minDistanceM: 10, pinned: false },
    ...(onTerrain && {
      radio: { ...example.radio, pathLoss },
      ground: { terrain: terrainOf(hillsM, { halfM: 36_000, spacingM: 90 }) },
    }),
  });
}
