import { coverageGeoTiff, geoTiffWindow } from '@core/presentation/coverage-geotiff';
import { fromArrayBuffer } from 'geotiff';
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runCli, runCliJson, scratchFolder } from '../../support/cli.js';
import { gridOf, scenarioOf, site } from './support.js';

const hasGdal = spawnSync('gdallocationinfo', ['--version']).status === 0;
const SITES = [site('a', 0, 0), site('b', 900, 300), site('c', -200, -700)];
const imageOf = async (bytes) => (await fromArrayBuffer(Uint8Array.from(bytes).buffer)).getImage();

test('the command writes the layers on the scenario’s plane, and takes thresholds', async () => {
  const [source, path] = ['net.json', 'net.tif'].map((name) => join(scratchFolder(), name));
  const origin = { latitudeDeg: -33.9, longitudeDeg: 151.2 };
  writeFileSync(source, JSON.stringify(scenarioOf({ sites: SITES, origin, coverage: { sinrDb: 4 } })));
  const args = ['coverage', source, '--samples', 10, '--geotiff', path];
  const { shares } = await runCliJson([...args, '--pixel', 40, '--min-rsrp', '-120,5']);
  expect(shares.thresholds).toEqual({ rsrpDbm: -120.5, sinrDb: 4, rateMbps: 10 });

  const image = await imageOf(readFileSync(path));
  expect(image.getGeoKeys()).toMatchObject({ ProjNatOriginLatGeoKey: -33.9, ProjNatOriginLongGeoKey: 151.2 });
  const [westM, northM] = image.getOrigin();
  const pixel = Math.floor((northM - 300) / 40) * image.getWidth() + Math.floor((1100 - westM) / 40);
  const values = (await image.readRasters()).map((band) => band[pixel]);
  // The pixel's centre is 200 m east of the second site.
  expect(values[6]).toBeCloseTo(101.8, 1);
  expect(values[0]).toBeCloseTo(20 - 27.78 - 101.82, 1);
  expect(values[7]).toBe(2);

  expect(await runCli([...args, '--pixel', 0.1])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/or more/),
  });
});

test('ground beyond a wrapped grid is no data, and a missing origin is warned of', async () => {
  const scenario = scenarioOf(gridOf(1));
  const { bytes, warnings } = coverageGeoTiff(scenario, geoTiffWindow(scenario, 50));
  const [rsrp] = await (await imageOf(bytes)).readRasters();
  expect(rsrp[0]).toBeNaN();
  expect(rsrp.filter(Number.isFinite).length * 50 ** 2).toBeCloseTo(7 * 0.866 * 500 ** 2, -5);
  expect(warnings).toEqual([expect.stringContaining('no origin')]);
});

/** The second site's place is worked out from the lengths of a degree on WGS 84 at that latitude. */
test.skipIf(!hasGdal).each([
  [{ latitudeDeg: 60, longitudeDeg: -3 }, 55_800, 111_412],
  [{ latitudeDeg: -45, longitudeDeg: 170 }, 78_847, 111_132],
  [null, 111_320, 110_574],
])('GDAL finds the loudest pixel at a site, with the origin %j', (origin, metresEast, metresNorth) => {
  const scenario = scenarioOf({ sites: [site('a', 0, 0), site('b', 910, 310)], origin });
  const path = join(scratchFolder(), 'net.tif');
  writeFileSync(path, coverageGeoTiff(scenario, geoTiffWindow(scenario, 20)).bytes);
  const place = [
    (origin?.longitudeDeg ?? 0) + 910 / metresEast,
    (origin?.latitudeDeg ?? 0) + 310 / metresNorth,
  ];
  const { stdout, stderr } = spawnSync('gdallocationinfo', ['-valonly', '-wgs84', path], {
    input: place.join(' '),
    encoding: 'utf8',
  });
  const values = stdout.trim().split('\n').map(Number);
  expect(stderr).toBe('');
  // At the mast's foot. The next pixel, 20 m off, has a loss of 64 dB.
  expect(values[6]).toBeLessThan(30);
  expect(values[7]).toBe(2);
});
