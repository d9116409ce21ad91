/** A raster of colour classes as SVG, under a printed map. */
import type { CoverageWindow } from '../../analysis/coverage/types';
import type { Point } from '../../geometry/polygon';
import { formatNumber } from '../../text/units';

export interface MapRaster extends CoverageWindow {
  /** Each pixel's index into `colours`, or −1 to leave it blank. */
  classes: number[];
  colours: string[];
}

/** Lets what lies beneath show through. */
const OPACITY = 0.55;
const SWATCH = { width: 24, height: 6 };

export const rasterCorners = ({ westM, northM, pixelM, columns, rows }: CoverageWindow): Point[] => [
  [westM, northM],
  [westM + columns * pixelM, northM - rows * pixelM],
];

/** One path for each class, made of the runs along each row. `corner` is the north-west one, and `scale` is per metre. */
export function rasterSvg(
  { classes, colours, columns, pixelM }: MapRaster,
  corner: Point,
  scale: number,
): string {
  const runs = colours.map((): string[] => []);
  for (let start = 0, end = 1; start < classes.length; start = end++) {
    while (end % columns > 0 && classes[end] === classes[start]) end++;
    const length = end - start;
    runs[classes[start]]?.push(`M${start % columns} ${Math.floor(start / columns)}h${length}v1h${-length}Z`);
  }
  const paths = runs.map((shapes, index) =>
    shapes.length > 0
      ? `<path d="${shapes.join('')}" fill="${colours[index]}" fill-opacity="${OPACITY}"/>`
      : '',
  );
  return `<g transform="translate(${corner.join(' ')}) scale(${pixelM * scale})">${paths.join('')}</g>`;
}

/** The classes in a row, with the `limits` between them. */
export function colourScaleSvg(colours: string[], limits: number[], opacity = OPACITY): string {
  const { width, height } = SWATCH;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width * colours.length}" height="${height + 12}">`,
    ...colours.map(
      (colour, index) =>
        `<rect x="${index * width}" width="${width}" height="${height}" fill="${colour}" fill-opacity="${opacity}"/>`,
    ),
    ...limits.map(
      (limit, index) =>
        `<text x="${(index + 1) * width}" y="${height + 8}" font-size="7" text-anchor="middle">${formatNumber(limit, 4)}</text>`,
    ),
    '</svg>',
  ].join('');
}
