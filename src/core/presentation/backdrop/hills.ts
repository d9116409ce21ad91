/** Hill shading: a veil that darkens the slopes facing away from a sun in the north-west, and lightens those facing it. */
import type { Ground } from '../../ground/ground';
import type { Raster } from '../../ground/raster';
import type { Theme } from './style';
import type { MapView, Pixels } from './view';

/** It covers whole pixels of `pixelM` east and south of a corner. */
export interface HillShading extends Pixels {
  westM: number;
  northM: number;
  pixelM: number;
}

/** Red, green, blue, and the opacity on the steepest slope. */
const VEILS = {
  light: { shade: [44, 52, 72, 135], lit: [255, 255, 255, 190] },
  dark: { shade: [0, 0, 0, 210], lit: [176, 188, 210, 78] },
};
/** Level ground has a little of the veil, so that there is room both ways on a white or a black map. */
const LEVEL = { light: -0.24, dark: 0.22 };
/** Slopes gain less light than they lose. On a dark map the gain has to carry the shape. */
const LIT_GAIN = { light: 1.1, dark: 1.8 };
/** Gentle country is exaggerated until its usual slope looks like this one, within a limit that keeps plains flat. */
const USUAL_SLOPE = 0.3;
const MOST_EXAGGERATION = 5;
const SLOPE_SAMPLES = 40;
/** Of the terrain's own spacing. Finer pixels would show nothing more. */
const FINEST_SHARE = 0.5;

/** From the root mean square slope over `baseM`, across the whole terrain, so that panning does not change it. */
function exaggeration(ground: Ground, terrain: Raster, baseM: number): number {
  const { westM, eastM, southM, northM } = terrain.bounds;
  let [sum, count] = [0, 0];
  for (let index = 0; index < SLOPE_SAMPLES ** 2; index++) {
    const x = westM + (((index % SLOPE_SAMPLES) + 0.5) / SLOPE_SAMPLES) * (eastM - westM);
    const y = southM + ((Math.floor(index / SLOPE_SAMPLES) + 0.5) / SLOPE_SAMPLES) * (northM - southM);
    if (terrain.supportAt(x, y) !== 'known') continue;
    const here = ground.heightM(x, y);
    sum += (ground.heightM(x + baseM, y) - here) ** 2 + (ground.heightM(x, y + baseM) - here) ** 2;
    count++;
  }
  return Math.max(1, Math.min(MOST_EXAGGERATION, (USUAL_SLOPE * baseM) / Math.sqrt(sum / count) || 1));
}

/** Null without terrain in the view. `density` is the most pixels to each of the view's. */
export function shadeHills(ground: Ground, view: MapView, theme: Theme, density = 1): HillShading | null {
  const { terrain } = ground;
  if (!terrain) return null;
  const spacingM = Math.max(...terrain.spacingM);
  const pixelM = Math.max(FINEST_SHARE * spacingM, 1 / (view.pixelsPerM * density));
  const [halfM, halfUpM] = [view.width, view.height].map(
    (sidePx) => sidePx / 2 / view.pixelsPerM + 2 * pixelM,
  );
  const { bounds } = terrain;
  const westM = pixelM * Math.floor(Math.max(view.xM - halfM, bounds.westM) / pixelM);
  const northM = pixelM * Math.ceil(Math.min(view.yM + halfUpM, bounds.northM) / pixelM);
  const width = Math.ceil((Math.min(view.xM + halfM, bounds.eastM) - westM) / pixelM);
  const height = Math.ceil((northM - Math.max(view.yM - halfUpM, bounds.southM)) / pixelM);
  if (!(width > 0 && height > 0)) return null;

  // With a border of one pixel, for the slopes along the edges.
  const stride = width + 2;
  const heights = new Float32Array(stride * (height + 2));
  for (let at = 0; at < heights.length; at++)
    heights[at] = ground.heightM(
      westM + ((at % stride) - 0.5) * pixelM,
      northM - (Math.floor(at / stride) - 0.5) * pixelM,
    );

  const perRise = exaggeration(ground, terrain, Math.max(spacingM, pixelM)) / (2 * pixelM);
  const { shade, lit } = VEILS[theme];
  const data = new Uint8ClampedArray(4 * width * height);
  for (let row = 0, out = 0; row < height; row++) {
    for (let column = 0, at = (row + 1) * stride + 1; column < width; column++, at++, out += 4) {
      if (terrain.supportAt(westM + (column + 0.5) * pixelM, northM - (row + 0.5) * pixelM) === 'beyond')
        continue;
      const east = (heights[at + 1] - heights[at - 1]) * perRise;
      const north = (heights[at - stride] - heights[at + stride]) * perRise;
      // Lambert's law for a sun 45° high, over what level ground gets, less 1.
      const light = (1 + Math.SQRT1_2 * (east - north)) / Math.sqrt(1 + east * east + north * north) - 1;
      const strength = LEVEL[theme] + (light > 0 ? LIT_GAIN[theme] : 1) * light;
      const veil = strength > 0 ? lit : shade;
      data[out] = veil[0];
      data[out + 1] = veil[1];
      data[out + 2] = veil[2];
      data[out + 3] = veil[3] * Math.min(1, Math.abs(strength));
    }
  }
  return { width, height, data, westM, northM, pixelM };
}
