import { cutOut } from '@core/analysis/service/part';
import { hexSites } from '@core/geometry/hex';
import { polygonArea } from '@core/geometry/polygon';
import { parseScenario } from '@core/scenario/parse';
import { expect, test } from 'vitest';

const REGION = parseScenario({
  format: 'beamplan-scenario',
  version: 1,
  sites: hexSites(4, 1000).map(([xM, yM], index) => ({
    id: `s${index}`,
    xM,
    yM,
    cells: [{ id: `c${index}` }],
  })),
  users: [
    { id: 'near', xM: 100, yM: 0, cell: 'c0' },
    { id: 'stray', xM: 900, yM: 100, cell: 'c60' },
    { id: 'far', xM: 3000, yM: 0 },
  ],
  areas: [
    { id: 'all', shape: { type: 'circle', xM: 0, yM: 0, radiusM: 4000 }, subscribers: 10_000 },
    { id: 'square', shape: { type: 'circle', xM: 0, yM: 0, radiusM: 200 }, subscribers: 300 },
    { id: 'village', shape: { type: 'circle', xM: 3000, yM: 0, radiusM: 200 }, subscribers: 50 },
  ],
});

test('a part has the chosen site, its six neighbours and the demand on their ground', () => {
  const part = parseScenario(cutOut(REGION, ['s0']));
  expect(part.sites).toEqual(REGION.sites.slice(0, 7));
  expect(part.users.map(({ id, cell }) => [id, cell])).toEqual([
    ['near', 'c0'],
    ['stray', undefined],
  ]);
  const groundM2 = polygonArea(part.boundary.polygons[0].points);
  const hexagonM2 = (Math.sqrt(3) / 2) * 1000 ** 2;
  // Seven hexagons, and six notches of a sixth of one each.
  expect(groundM2 / hexagonM2).toBeCloseTo(8, 3);
  expect(part.areas.slice(1)).toEqual([REGION.areas[1]]);
  expect(part.areas[0].subscribers).toBeCloseTo((10_000 * groundM2) / (Math.PI * 4000 ** 2), -1);
});
