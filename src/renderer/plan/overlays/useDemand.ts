/** Shades the ground by its subscribers: those of the demand areas, and the population's share inside the boundary. */
import { boundaryBounds, insideTest } from '@core/geometry/boundary';
import { polygonArea, type Bounds, type Point } from '@core/geometry/polygon';
import { densityOf, inhabitedOutlines } from '@core/scenario/population';
import type { Area, Scenario } from '@core/scenario/schema';
import { trafficOf } from '@core/scenario/traffic';
import { formatNumber } from '@core/text/units';
import { computed } from 'vue';
import { useLoaded } from '../../blobs';
import { holds, overlap, screenX, screenY, toPlane } from '../../map/camera';
import { faded, type Pen } from '../../map/draw/pen';
import { areaBounds } from '../../map/scene';
import { useDocument } from '../../stores/document';
import { usePlan } from '../store';

/** The upper ends of the classes, in subscribers a km². The last class has none. */
export const DENSITY_LIMITS = [10, 30, 100, 300, 1000, 3000, Infinity];
const SAMPLE_PX = 4;

export const densityColour = (colour: string, index: number): string =>
  faded(colour, 0.05 + (0.5 * index) / (DENSITY_LIMITS.length - 1));

export const areaKm2 = ({ shape }: Area): number =>
  (shape.type === 'circle' ? Math.PI * shape.radiusM ** 2 : polygonArea(shape.points)) / 1e6;

interface Source {
  bounds: Bounds;
  densityAt(xM: number, yM: number): number;
}

function areaSource(area: Area): Source {
  const { shape, subscribers = 0 } = area;
  const density = subscribers / areaKm2(area);
  const isInside =
    shape.type === 'polygon'
      ? insideTest({ polygons: [shape] })
      : (xM: number, yM: number) => Math.hypot(xM - shape.xM, yM - shape.yM) <= shape.radiusM;
  return { bounds: areaBounds(area), densityAt: (xM, yM) => (isInside(xM, yM) ? density : 0) };
}

function populationSource(scenario: Scenario, peopleAt: Source['densityAt']): Source {
  const inhabited = { polygons: inhabitedOutlines(scenario) };
  const isInside = insideTest(inhabited);
  const { subscriberShare } = trafficOf(scenario);
  return {
    bounds: boundaryBounds(inhabited),
    densityAt: (xM, yM) => (isInside(xM, yM) && subscriberShare * peopleAt(xM, yM)) || 0,
  };
}

/** Row by row over the screen. Sources that overlap add up. */
function sampleDensity(
  { camera, visible }: Pen,
  sources: Source[],
  columns: number,
  rows: number,
): Float32Array {
  const density = new Float32Array(columns * rows);
  const [westM, northM] = toPlane(camera, [SAMPLE_PX / 2, SAMPLE_PX / 2]);
  const stepM = SAMPLE_PX / camera.pixelsPerM;
  const span = (fromPx: number, toPx: number, count: number) => [
    Math.max(0, Math.floor(fromPx / SAMPLE_PX)),
    Math.min(count, Math.ceil(toPx / SAMPLE_PX)),
  ];
  for (const { bounds, densityAt } of sources.filter((source) => overlap(source.bounds, visible))) {
    const [left, right] = span(screenX(camera, bounds.westM), screenX(camera, bounds.eastM), columns);
    const [top, bottom] = span(screenY(camera, bounds.northM), screenY(camera, bounds.southM), rows);
    for (let row = top; row < bottom; row++) {
      for (let column = left; column < right; column++)
        density[row * columns + column] += densityAt(westM + column * stepM, northM - row * stepM);
    }
  }
  return density;
}

export function useDemand() {
  const [plan, document] = [usePlan(), useDocument()];
  const peopleAt = useLoaded(() => (plan.demand ? document.scenario.population : undefined), densityOf);

  const sources = computed(() => {
    if (!plan.demand) return [];
    const { scenario } = document;
    const areas = scenario.areas.filter(({ subscribers }) => subscribers).map(areaSource);
    return peopleAt.value ? [populationSource(scenario, peopleAt.value), ...areas] : areas;
  });

  function draw(pen: Pen): void {
    if (sources.value.length === 0) return;
    const [columns, rows] = [pen.camera.width, pen.camera.height].map((px) => Math.ceil(px / SAMPLE_PX));
    const colours = DENSITY_LIMITS.map((_, index) =>
      [1, 3, 5, 7].map((at) => parseInt(densityColour(pen.palette.area, index).slice(at, at + 2), 16)),
    );
    const image = new ImageData(columns, rows);
    sampleDensity(pen, sources.value, columns, rows).forEach((density, sample) => {
      if (density > 0)
        image.data.set(colours[DENSITY_LIMITS.findIndex((limit) => density <= limit)], 4 * sample);
    });
    const canvas = new OffscreenCanvas(columns, rows);
    canvas.getContext('2d')?.putImageData(image, 0, 0);
    pen.context.drawImage(canvas, 0, 0, columns * SAMPLE_PX, rows * SAMPLE_PX);
  }

  function readout([xM, yM]: Point): string | null {
    if (!plan.demand) return null;
    const here = sources.value.filter(({ bounds }) => holds(bounds, xM, yM));
    return `${formatNumber(
      here.reduce((sum, { densityAt }) => sum + densityAt(xM, yM), 0),
      2,
    )} subscribers a km²`;
  }

  return { draw, readout };
}
