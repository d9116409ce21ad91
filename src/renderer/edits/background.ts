import { InputError } from '@core/model/errors';
import type { Bounds, Point } from '@core/geometry/polygon';
import type { Scenario } from '@core/scenario/schema';
import { centreOf, distance, type Size } from '../map/camera';
import { PLANE_LIMIT_M, spotAt } from './draft';

const FIRST_OPACITY = 0.6;

/** Lays an image in the middle of `within`, as large as fits, until it is given its true scale. */
export function setImage(draft: Scenario, dataUrl: string, pixels: Size, within: Bounds): void {
  const metresPerPixel = Math.min(
    (within.eastM - within.westM) / pixels.width,
    (within.northM - within.southM) / pixels.height,
  );
  const [widthM, heightM] = [pixels.width * metresPerPixel, pixels.height * metresPerPixel];
  const [x, y] = centreOf(within);
  draft.background.image = {
    dataUrl,
    ...spotAt([x - widthM / 2, y + heightM / 2]),
    widthM,
    heightM,
    opacity: FIRST_OPACITY,
  };
}

/** Stretches the image about `from`, so that what lay at `to` ends up `trueM` away. */
export function scaleImage(draft: Scenario, from: Point, to: Point, trueM: number): void {
  const { image } = draft.background;
  const factor = trueM / distance(from, to);
  if (!image) return;
  if (!(factor > 0 && Math.max(image.widthM, image.heightM) * factor <= PLANE_LIMIT_M)) {
    throw new InputError(
      'That would make the image over 10,000 km wide. Pick two points further apart, or check the distance.',
    );
  }
  Object.assign(image, {
    ...spotAt([from[0] + (image.xM - from[0]) * factor, from[1] + (image.yM - from[1]) * factor]),
    widthM: image.widthM * factor,
    heightM: image.heightM * factor,
  });
}
