/** Reads rasters and base maps off the page's thread, and only the parts that the network needs. */
import { layGround, type GroundReport, type GroundRequest } from '@core/formats/rasters';
import { withBaseMap } from '@core/formats/tiles';
import { hasTileFileName } from '@core/formats/tiles/file';
import { InputError, toFailure, type Outcome } from '@core/model/errors';
import { SURROUNDINGS } from '@core/scenario/realistic';
import type { Scenario } from '@core/scenario/schema';
import { rasterFileOf } from './files';

export interface GroundJob extends Pick<GroundRequest, 'crs'> {
  scenario: Scenario;
  files: File[];
  /** What the files hold. */
  layer: 'terrain' | 'landCover' | 'population' | 'baseMap' | 'unsorted';
}

const reply = (outcome: Outcome<GroundReport>): void => self.postMessage(outcome);

async function read({ scenario, files, layer, crs }: GroundJob): Promise<GroundReport> {
  const maps = files.filter(({ name }) => layer === 'baseMap' || hasTileFileName(name));
  if (maps.length > 1) throw new InputError('A scenario has one base map. Give one PMTiles or MBTiles file.');
  const rasters = files.filter((file) => !maps.includes(file)).map(rasterFileOf);
  const report: GroundReport =
    rasters.length > 0
      ? await layGround(scenario, { [layer]: rasters, crs, centre: true, clutterM: SURROUNDINGS.suburban })
      : { scenario, blobs: new Map(), kept: [], notes: [] };
  return maps.length > 0 ? withBaseMap(report, rasterFileOf(maps[0])) : report;
}

self.onmessage = async ({ data }: MessageEvent<GroundJob>) => {
  try {
    reply({ ok: true, value: await read(data) });
  } catch (error) {
    reply({ ok: false, error: toFailure(error) });
  }
};
