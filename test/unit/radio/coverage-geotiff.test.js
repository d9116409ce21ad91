import { coverageRaster } from '@core/analysis/coverage/coverage';
import { fileWindow } from '@core/analysis/coverage/network-raster';
import { localPlane } from '@core/geometry/projection';
import { CLASS_COLOURS } from '@core/presentation/coverage';
import { coverageFile } from '@main/coverage-files';
import { strFromU8, unzipSync } from 'fflate';
import { fromArrayBuffer } from 'geotiff';
import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { SaxesParser } from 'saxes';
import { describe, expect, test } from 'vitest';
import { runCli, runCliJson, scratchFolder } from '../../support/cli.js';
import { gridOf, scenarioOf, site } from './support.js';

const hasGdal = spawnSync('gdallocationinfo', ['--version']).status === 0;
const SITES = [site('a', 0, 0), site('b', 900, 300), site('c', -200, -700)];
const imageOf = async (bytes) => (await fromArrayBuffer(Uint8Array.from(bytes).buffer)).getImage();

async function fileOf(scenario, pixelM, format = 'geotiff') {
  const { area, warnings } = fileWindow(scenario, { pixelM });
  return { bytes: await coverageFile(format, scenario, coverageRaster(scenario, area)), warnings };
}

test('the command writes the layers on the scenario’s plane, and takes thresholds', async () => {
  const [source, path] = ['net.json', 'net.tif'].map((name) => join(scratchFolder(), name));
  const origin = { latitudeDeg: -33.9, longitudeDeg: 151.2 };
  writeFileSync(source, JSON.stringify(scenarioOf({ sites: SITES, origin, coverage: { sinrDb: 4 } })));
  const args = ['coverage', source, '--samples', 10, '--geotiff', path];
  const { shares } = await runCliJson([...args, '--pixel', 40, '--min-rsrp', '-120,5', '--workers', 2]);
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
  const onOneThread = await fileOf(scenarioOf({ sites: SITES, origin }), 40);
  expect(readFileSync(path).equals(onOneThread.bytes)).toBe(true);

  expect(await runCli([...args, '--pixel', 0.1])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/or more/),
  });
});

test('ground beyond a wrapped grid is no data, and a missing origin is warned of', async () => {
  const scenario = scenarioOf(gridOf(1));
  const { bytes, warnings } = await fileOf(scenario, 50);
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
])('GDAL finds the loudest pixel at a site, with the origin %j', async (origin, metresEast, metresNorth) => {
  const scenario = scenarioOf({ sites: [site('a', 0, 0), site('b', 910, 310)], origin });
  const path = join(scratchFolder(), 'net.tif');
  writeFileSync(path, (await fileOf(scenario, 20)).bytes);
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

describe('the map’s ground', () => {
  const lone = scenarioOf({
    sites: [site('a', 0, 0, [{ budgetW: 40 }])],
    origin: { latitudeDeg: 1, longitudeDeg: 2 },
  });
  /** Where 46 dBm over 600 subcarriers falls to −110 dBm on the paper's path loss. */
  const reachM = 1000 * 10 ** ((46.02 - 27.78 + 110 - 128.1) / 37.6);

  test('reaches as far as a lone mast’s signal, or says that it does not', () => {
    const { area, warnings } = fileWindow(lone, { pixelM: 20 });
    expect(area.northM / reachM).toBeGreaterThan(1);
    expect(area.northM / reachM).toBeLessThan(1.25);
    expect(warnings).toEqual([]);
    expect(fileWindow(lone, { pixelM: 0.5 }).warnings).toEqual([expect.stringContaining('stops short')]);
  });

  test('is the boundary’s, wherever the sites are', () => {
    const boundary = {
      polygons: [
        {
          points: [
            [-9000, 0],
            [4000, -2000],
            [0, 7000],
          ],
        },
      ],
    };
    const { area } = fileWindow({ ...lone, boundary });
    expect(Math.min(-area.westM - 9000, area.northM - 7000)).toBeGreaterThan(0);
    expect(fileWindow(scenarioOf({ sites: [...SITES, site('far', 50_000, 0)], boundary })).area).toEqual(
      area,
    );
  });
});

test('a KMZ lays each layer where it belongs, with the sites’ names as text', async () => {
  const origin = { latitudeDeg: 64, longitudeDeg: 179.995 };
  const name = '<b>A & "B"\u0007';
  const scenario = scenarioOf({ sites: [{ ...SITES[0], name }, ...SITES.slice(1)], origin, attach: {} });
  const files = unzipSync((await fileOf(scenario, 25, 'kmz')).bytes);
  const [texts, parser] = [{}, new SaxesParser()];
  let tag;
  parser.on('opentag', (opened) => (tag = opened.name));
  parser.on('text', (text) => (texts[tag] ??= []).push(text));
  parser.write(strFromU8(files['doc.kml'])).close();
  expect(texts.name).toEqual(expect.arrayContaining(['<b>A & "B" ', 'RSRP outdoors', 'Uplink indoors']));
  expect(Object.keys(files)).toEqual(['doc.kml', ...texts.href]);

  const { width, height, data } = PNG.sync.read(Buffer.from(files['rsrp-outdoors.png']));
  const [north, south, east, west] = ['north', 'south', 'east', 'west'].map((side) => Number(texts[side][0]));
  function colourAt(point) {
    const [lon, lat] = localPlane(origin).toLonLat(point);
    const [across, down] = [((lon - west + 360) % 360) / (east - west), (north - lat) / (north - south)];
    const at = 4 * (Math.floor(down * height) * width + Math.floor(across * width));
    return `#${data.toString('hex', at, at + 3)}`;
  }
  // −110 dBm is 204 m from a site, and −120 dBm 377 m.
  const colours = [900, 1060, 1160].map((xM) => colourAt([xM, 300]));
  expect(colours).toEqual([5, 2, 1].map((index) => CLASS_COLOURS[index]));
});
