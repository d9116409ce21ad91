/** Cells on a printed map, as wedges in the colour of their load. */
import type { Point } from '../../geometry/polygon';
import { carrierIdOf, carriersOf } from '../../scenario/carriers';
import { cellsOf, isOnAir, type Scenario } from '../../scenario/schema';
import { RADIANS_PER_DEGREE } from '../../text/units';
import { LOAD_COLOURS, LOAD_LIMITS, loadClass } from '../load-colours';
import { colourScaleSvg } from './map-raster';

const HALF_WIDTH_DEG = 35;
/** Of a wedge's radius, what the site's own mark covers. */
const HUB = 0.2;

/** The ids of the carriers that have cells, in the order of their rings from the inside: the highest band first. */
export function ringsOf(scenario: Scenario): string[] {
  const used = new Set(cellsOf(scenario).map(({ cell }) => carrierIdOf(scenario, cell)));
  return carriersOf(scenario)
    .toSorted((a, b) => b.carrierGHz - a.carrierGHz)
    .map(({ id }) => id)
    .filter((id) => used.has(id));
}

/** For the map's top left corner. */
export const LOAD_SCALE_SVG = `<g transform="translate(6 6)"><rect x="-3" y="-3" width="138" height="21" fill="#fff" fill-opacity="0.8"/>${colourScaleSvg(LOAD_COLOURS.light, LOAD_LIMITS.slice(0, -1), 1)}<text x="124" y="6" font-size="7">%</text></g>`;

/** `loads` are by cell id. */
export function loadsSvg(
  scenario: Scenario,
  loads: Map<string, number>,
  project: (xM: number, yM: number) => Point,
  radius: number,
): string {
  const rings = ringsOf(scenario);
  const shapes = LOAD_COLOURS.light.map((): string[] => []);
  for (const { site, cell } of cellsOf(scenario).filter(isOnAir)) {
    const [x, y] = project(site.xM, site.yM);
    const ring = rings.indexOf(carrierIdOf(scenario, cell));
    const [inner, outer] = [ring, ring + 1].map((edge) => radius * (HUB + ((1 - HUB) * edge) / rings.length));
    const halfDeg = cell.antenna.type === 'omni' ? 179.9 : HALF_WIDTH_DEG;
    const at = (distance: number, side: number): string => {
      const angle = (cell.azimuthDeg + side * halfDeg) * RADIANS_PER_DEGREE;
      return `${(x + distance * Math.sin(angle)).toFixed(2)} ${(y - distance * Math.cos(angle)).toFixed(2)}`;
    };
    const arc = (distance: number, side: number) =>
      [0, side].map((to) => `A${distance} ${distance} 0 0 ${side > 0 ? 1 : 0} ${at(distance, to)}`).join('');
    shapes[loadClass(loads.get(cell.id) ?? 0)].push(
      `M${at(outer, -1)}${arc(outer, 1)}L${at(inner, 1)}${arc(inner, -1)}Z`,
    );
  }
  // The fullest come last, and so lie on top.
  return shapes
    .map(
      (some, index) =>
        `<path d="${some.join('')}" fill="${LOAD_COLOURS.light[index]}" stroke="#5a6170" stroke-width="${radius / 100}"/>`,
    )
    .join('');
}
