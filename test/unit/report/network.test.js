/** The report of a network as it stands, its maps, and the GeoJSON of a network with carriers. */
import { toGeoJson } from '@core/presentation/geojson';
import { placeLabels } from '@core/presentation/report/map-labels';
import { loadExample } from '@core/scenario/examples';
import { cellsOf } from '@core/scenario/schema';
import { canPrint, printable, textWidth } from '@main/pdf/fonts';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runCliJson, scratchFolder } from '../../support/cli.js';
import { scenarioOf, site } from '../radio/support.js';
import { readCsv, readPdf } from './files.js';

const square = (halfM) => [-1, 1].flatMap((x) => [-x, x].map((y) => [x * halfM, y * halfM]));
const network = {
  ...loadExample('three-carriers'),
  boundary: { polygons: [{ points: square(900), holes: [square(100)] }] },
};

test('report answers on page one, agrees with forecast, and writes the schedule', async () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'a.json'), JSON.stringify(network));
  const [report, forecast] = await Promise.all([
    runCliJson(['report', 'a.json', '--drops', '3', '--pdf', 'a.pdf', '--csv', 'a.csv'], { cwd }),
    runCliJson(['forecast', 'a.json', '--drops', '3', '--years', '0'], { cwd }),
  ]);
  expect(report.busyHour).toEqual(forecast.years[0].schemes.scheduled);
  expect(report.shares.areaKm2).toBeCloseTo(3.2, 1);

  const { pages, text, commands } = await readPdf(readFileSync(join(cwd, 'a.pdf')));
  for (const sentence of report.verdict) expect(pages[0]).toContain(sentence);
  expect(pages[0]).toMatch(/Uploads at 1 Mbit\/s.* not calibrated.* Not modelled: .*Hills.* Boundary/);
  expect(pages[0]).not.toMatch(/RSRP|SINR|drop|outage/);
  const fullest = Math.max(...report.busyHour.cells.map(({ load }) => load));
  expect(text).toMatch(
    new RegExp(`Uplink outdoors.* The fullest cells .*?bit/s ${Math.round(100 * fullest)}%`),
  );
  expect(text).toMatch(
    /Carriers .*TDD.* Equipment .*64T64R.* Boundary .* Traffic .* Terminals .* Attachment .* Accuracy/,
  );
  const ids = cellsOf(network).map(({ cell }) => cell.id);
  for (const id of ids) expect(text).toContain(id);
  expect(readCsv(readFileSync(join(cwd, 'a.csv'))).map(({ cell }) => cell)).toEqual(ids);
  expect(commands[0]).toContain('beamplan report scenario.json');
});

test('names on a map never overprint, and one that cannot be printed gives way to its id or number', () => {
  const named = (id, name, xM) => ({ ...site(id, xM, 0), name });
  const sites = [
    named('tokyo', '東京タワー', 0),
    named('大阪', '大阪駅前', 20),
    ...[40, 50, 60].map((xM) => named(`s${xM}`, `Радиомачта ${xM}`, xM)),
  ];
  const lettering = { canPrint, widthOf: (text, size) => textWidth(printable(text), size) };
  const labels = placeLabels(
    scenarioOf({ sites }),
    (x, y) => [100 + x, 100 - y],
    { width: 300, height: 200, reach: 5 },
    lettering,
  );
  expect(labels.map(({ text }) => text).slice(0, 3)).toEqual(['tokyo', '#2', 'Радиомачта 40']);
  for (const a of labels) {
    const touching = labels.filter(
      (b) => Math.abs(a.x - b.x) < (a.width + b.width) / 2 && Math.abs(a.y - b.y) < a.height,
    );
    expect(touching).toEqual([a]);
  }
});

test('GeoJSON has each cell’s carrier, and the boundary with its holes wound the other way', () => {
  const [boundary, ...others] = toGeoJson(network).features;
  const turn = ([[ax, ay], [bx, by], [cx, cy]]) => Math.sign((bx - ax) * (cy - by) - (by - ay) * (cx - bx));
  expect([boundary.properties.kind, boundary.geometry.coordinates[0].map(turn)]).toEqual([
    'boundary',
    [1, -1],
  ]);
  const cells = others.map(({ properties }) => properties).filter(({ kind }) => kind === 'cell');
  for (const { id, carrierGHz } of network.carriers)
    expect(cells).toContainEqual(
      expect.objectContaining({ carrier: id, carrierGHz, equipment: expect.any(String) }),
    );
});
