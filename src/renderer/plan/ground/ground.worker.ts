/** Reads terrain and land-cover files off the page's thread, and only the parts that the network needs. */
import { layGround, type GroundReport, type GroundRequest } from '@core/formats/rasters';
import { toFailure, type Outcome } from '@core/model/errors';
import type { Scenario } from '@core/scenario/schema';
import { rasterFileOf } from './files';

export interface GroundJob extends Pick<GroundRequest, 'crs'> {
  scenario: Scenario;
  files: File[];
  /** What the files hold. */
  layer: 'terrain' | 'landCover' | 'unsorted';
}

const reply = (outcome: Outcome<GroundReport>): void => self.postMessage(outcome);

self.onmessage = async ({ data: { scenario, files, layer, crs } }: MessageEvent<GroundJob>) => {
  try {
    const report = await layGround(scenario, { [layer]: files.map(rasterFileOf), crs, centre: true });
    reply({ ok: true, value: report });
  } catch (error) {
    reply({ ok: false, error: toFailure(error) });
  }
};
