/** GeoTIFFs as GDAL writes them: see test/fixtures/rasters/make.py. */
import { rasterFileOf } from '@core/formats/rasters/file';
import { openGrids } from '@core/formats/rasters/open';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../../support/cli.js';

const FOLDER = join(ROOT, 'test/fixtures/rasters');
const names = readdirSync(FOLDER);

test.each(names.filter((name) => name.endsWith('.tif')))('%s has its heights and its voids', async (name) => {
  const own = names.filter((each) => each.startsWith(name));
  const [grid] = await openGrids(own.map((each) => rasterFileOf(each, readFileSync(join(FOLDER, each)))));
  const { columns, rows } = grid;
  const expected = Float32Array.from({ length: columns * rows }, (_, at) => {
    const [column, row] = [at % 32, at >> 5];
    return name.startsWith('void') && column >= 16 && row >= 16 ? NaN : 400 + 10 * column + row;
  });
  expect(await grid.read({ column: 0, row: 0, columns, rows, stride: 1 })).toEqual(expected);
});
