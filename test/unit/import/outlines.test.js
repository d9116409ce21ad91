import { insideTest } from '@core/geometry/boundary';
import { polygonArea, polygonContains } from '@core/geometry/polygon';
import { localPlane } from '@core/geometry/projection';
import { demandMbps } from '@core/scenario/traffic';
import { describe, expect, test } from 'vitest';
import { file, fixture, imported, report, sites, users } from './support';

const masts = () => sites('Site,Lat,Lon\nA,48.85,2.35\nB,48.86,2.34');
const as = (role, name) => file(name, fixture(`maps/${name}`), role);
const said = ({ notes }) => notes.map(({ text }) => text).join('\n');
const geoJson = (role, geometry, properties = {}) =>
  file('drawn.geojson', JSON.stringify({ type: 'Feature', properties, geometry }), role);
const square = (lon, lat, side = 0.05) => [
  [lon, lat],
  [lon + side, lat],
  [lon + side, lat + side],
  [lon, lat + side],
  [lon, lat],
];

// One town of two parts and a hole, as GDAL saves it: on WGS 84, in UTM, and in Lambert-93 with heights.
describe.each(['town.geojson', 'town.kml', 'town-utm.zip', 'plan.gpkg.gz'])('%s', (name) => {
  const spots = {
    inside: [2.3302, 48.8402],
    hole: [2.36, 48.86],
    gap: [2.3702, 48.845],
    island: [2.385, 48.845],
  };
  function placed({ origin }, holds) {
    const { toMetres } = localPlane(origin);
    return Object.keys(spots).filter((spot) => holds(...toMetres(spots[spot])));
  }

  test('is a boundary, with its parts and its hole', async () => {
    const { scenario, boundary, notes } = await imported([masts(), as('boundary', name)]);
    expect(placed(scenario, insideTest(scenario.boundary))).toEqual(['inside', 'island']);
    // 0.04° by 0.03° at 48.855° north, since the island makes up for the hole.
    expect(boundary.areaKm2).toBeCloseTo(2.9355 * 3.3363, 2);
    expect(notes).toEqual([]);
  });

  test('is demand, shared among its parts by their area', async () => {
    const { scenario: base } = await imported([masts()]);
    const { scenario, added } = await imported([as('areas', name)], {}, base);
    const inAny = (x, y) => scenario.areas.some(({ shape }) => polygonContains(shape.points, x, y));
    expect(placed(scenario, inAny)).toEqual(['inside', 'island']);
    expect(added).toMatchObject({ sites: 0, areas: 2, subscribers: 4000 });
    const [a, b] = scenario.areas.map(({ subscribers, shape }) => subscribers / polygonArea(shape.points));
    expect(a / b).toBeCloseTo(1, 6);
    // 20 GB a month, of which 7% of a day's in the busy hour, and no random users beside them.
    expect(demandMbps(scenario)).toBeCloseTo((4000 * 20 * 8000 * 0.07) / 30 / 3600, 6);
  });
});

test('a GeoPackage’s layers are sorted by what they hold, and keep their columns’ names', async () => {
  const { tables, cells } = await imported([as(undefined, 'plan.gpkg.gz')]);
  expect(tables.map(({ role }) => role).sort()).toEqual(['areas', 'sites']);
  expect(tables.flatMap(({ unread }) => unread)).toEqual(['Antenna height, top (m)']);
  expect(cells.map(({ azimuthDeg }) => azimuthDeg)).toEqual([40, 170]);
});

describe('a boundary', () => {
  test('may be a closed line, and is thinned where it has too many corners', async () => {
    const circle = Array.from({ length: 30_001 }, (_, step) => {
      const angle = (2 * Math.PI * (step % 30_000)) / 30_000;
      return [2.35 + 0.02 * Math.cos(angle), 48.85 + 0.02 * Math.sin(angle)];
    });
    const { scenario, boundary } = await imported([
      masts(),
      geoJson('boundary', { type: 'LineString', coordinates: circle }),
    ]);
    expect(scenario.boundary.polygons[0].points.length).toBeLessThanOrEqual(20_000);
    expect(boundary.areaKm2).toBeCloseTo(Math.PI * 1.4679 * 2.2242, 2);
  });

  test.each([
    [{ type: 'Point', coordinates: [2.35, 48.85] }, 'has no polygons'],
    [
      {
        type: 'Polygon',
        coordinates: [
          [
            [2.3, 48.8],
            [2.4, 'x'],
            [2.4, 48.9],
          ],
        ],
      },
      'its outline is damaged',
    ],
    [{ type: 'Polygon', coordinates: [square(4.8, 45.7)] }, 'from the nearest site'],
    [
      { type: 'MultiPolygon', coordinates: [[square(2.32, 48.83)], [square(2.4, NaN)]] },
      'its outline is damaged',
    ],
    [{ type: 'Polygon', coordinates: [square(48.83, 2.32)] }, 'look swapped'],
    [{ type: 'Polygon', coordinates: [square(650_000, 6_860_000, 5000)] }, 'belong to a map grid'],
  ])('of %j is refused: %s', async (geometry, cause) => {
    expect((await report([masts(), geoJson('boundary', geometry)])).question.text).toContain(cause);
  });

  test('is what a lone polygon is taken for, and says when sites lie outside it', async () => {
    const result = await imported([
      masts(),
      geoJson(undefined, { type: 'Polygon', coordinates: [square(2.345, 48.83)] }, { population: 900 }),
    ]);
    expect([result.scenario.boundary.polygons.length, result.scenario.areas]).toEqual([1, []]);
    expect(said(result)).toContain('1 site of 2 lay outside the boundary');
  });
});

describe('a table of places', () => {
  const places =
    'Village,Lat,Lon,Subscribers,Radius (km)\nUpton,48.85,2.36,"4,000",1.5\nDownton,48.84,2.35,314,';

  test.each([undefined, 'areas', 'users', 'sites'])(
    'given as %s is neither masts nor single users',
    async (role) => {
      const result = await imported([masts(), file('places.csv', places, role)]);
      expect(result.added).toEqual({ sites: 2, cells: 2, users: 0, areas: 2, subscribers: 4314 });
      expect(result.scenario.areas).toMatchObject([
        { id: 'Upton', shape: { radiusM: 1500 }, rateMbps: 5 },
        { id: 'Downton', shape: { radiusM: 316 } },
      ]);
      expect(said(result).includes('its rows became demand areas')).toBe(
        role === 'users' || role === 'sites',
      );
    },
  );

  test('gives the scenario its subscribers’ mean gigabytes', async () => {
    const table = 'Name,Lat,Lon,Subscribers,GB/month\nA,48.85,2.36,300,10\nB,48.84,2.35,100,90';
    expect((await imported([masts(), file('places.csv', table)])).scenario.traffic.gbPerMonth).toBe(30);
  });

  test('alone makes no network, unless the user insists', async () => {
    expect((await report([sites(places)])).question.text).toContain('not masts');
    const insisting = { byRole: { areas: { columns: { subscribers: null } } } };
    expect((await imported([sites(places)], insisting)).added.sites).toBe(2);
  });

  test('is told from masts with their subscribers, and from a list of customers', async () => {
    const result = await imported([
      sites('Site,Lat,Lon,Azimuth,Subscribers\nA,48.85,2.35,0,900'),
      users('Customer,Lat,Lon\n1001,48.85,2.36'),
    ]);
    expect(result.added).toEqual({ sites: 1, cells: 1, users: 1 });
    expect(said(result)).toContain('"Subscribers" counts people, and was not read');
  });

  test('gives a share of its inhabitants, and is asked for its count where no header says', async () => {
    const table = (header) => [
      masts(),
      file('places.csv', `Name,Lat,Lon,${header}\nUpton,48.85,2.36,1000`, 'areas'),
    ];
    expect((await imported(table('Population'))).added.subscribers).toBe(300);
    const { question } = await report(table('Vertragszahl'));
    expect((await imported(table('Vertragszahl'), question.answers[0].options)).added.subscribers).toBe(1000);
  });
});

test.each([
  ['Antenna', 'Roof', 'phone'],
  ['Roof antenna', 'yes', 'no'],
])('a hamlet has roof antennas under "%s", at the height it gives', async (header, roof, none) => {
  const rows = [
    `Hamlet,Lat,Lon,Customers,${header},Antenna height (ft),Plan (Mbps)`,
    `Upper,48.87,2.35,40,${roof},40,25`,
    `Lower,48.84,2.35,60,${none},,25`,
  ];
  const { scenario, notes } = await imported([masts(), file('hamlets.csv', rows.join('\n'))]);
  expect(scenario.terminals).toMatchObject([{ gainDbi: 12, heightM: 12, indoor: false }]);
  expect(scenario.areas.map(({ id, terminal }) => [id, terminal])).toEqual([
    ['Upper', scenario.terminals[0].id],
    ['Lower', undefined],
  ]);
  expect(notes.map(({ flag }) => flag).join()).toContain('areas.rate="Plan (Mbps)"');
});
