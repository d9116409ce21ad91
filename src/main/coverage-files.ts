/** A coverage raster as a file to pass on. */
import type { CoverageRaster } from '@core/analysis/coverage/types';
import { withoutImages } from '@core/analysis/coverage/network-raster';
import type { CoverageFormat } from '@core/api/coverage';
import type { Scenario } from '@core/scenario/schema';
import { deflateSync } from 'node:zlib';

async function kmzOf(scenario: Scenario, raster: CoverageRaster): Promise<Uint8Array> {
  const [{ coverageKml }, { zipSync }, { PNG }] = await Promise.all([
    import('@core/presentation/coverage-kml'),
    import('fflate'),
    import('pngjs'),
  ]);
  const { kml, pictures } = coverageKml(scenario, raster);
  const images = Object.entries(pictures).map(([name, { width, height, data }]) => [
    name,
    PNG.sync.write(Object.assign(new PNG(), { width, height, data: Buffer.from(data) }), { filterType: 1 }),
  ]);
  // Readers take the first KML file. A fixed date makes the same coverage the same bytes.
  return zipSync(
    { 'doc.kml': new TextEncoder().encode(kml), ...Object.fromEntries(images) },
    { mtime: '2000-01-02' },
  );
}

export async function coverageFile(
  format: CoverageFormat,
  scenario: Scenario,
  whole: CoverageRaster,
): Promise<Uint8Array> {
  const raster = withoutImages(scenario, whole);
  if (format === 'kmz') return kmzOf(scenario, raster);
  const { coverageGeoTiff } = await import('@core/presentation/coverage-geotiff');
  // Higher levels take several times as long on floats, and save little.
  return coverageGeoTiff(scenario, raster, (bytes) => deflateSync(bytes, { level: 1 }));
}
