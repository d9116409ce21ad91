/** A vector base map and its credit as SVG, for print. */
import type { MapName } from './names';
import { ABOVE_COVERAGE, NAME_LOOKS, SHAPE_LOOKS } from './style';
import type { Shapes } from './vector';

export const escapeXml = (text: string): string =>
  text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);

const tenths = (value: number): number => Math.round(10 * value) / 10;

/** A lone point becomes a line too short to see, whose round ends make a dot. */
const pathOf = (line: number[]): string => `M${line.map(tenths).join(' ')}${line.length > 2 ? '' : 'h0.01'}`;

export const shapesSvg = (shapes: Shapes[]): string =>
  shapes
    .map(({ colour, width, dash, features }) => {
      const ends = dash ? `stroke-dasharray="${dash.join(' ')}"` : 'stroke-linecap="round"';
      const ink = width
        ? `fill="none" stroke="${colour}" stroke-width="${width}" stroke-linejoin="round" ${ends}`
        : `fill="${colour}"`;
      return `<path d="${features.flat().map(pathOf).join('')}" ${ink}/>`;
    })
    .join('');

export const streetsSvg = (streets: Shapes[]): string =>
  `<g stroke-opacity="${ABOVE_COVERAGE.opacity}">${shapesSvg(streets)}</g>`;

export const namesSvg = (names: MapName[]): string =>
  names
    .map(({ kind, text, x, y, angle }) => {
      const { size, light } = NAME_LOOKS[kind];
      const place = `transform="translate(${tenths(x)} ${tenths(y)}) rotate(${tenths((180 * angle) / Math.PI)})"`;
      const write = (ink: string) =>
        `<text y="${0.35 * size}" font-size="${size}" text-anchor="middle" ${ink}>${escapeXml(text)}</text>`;
      const rim = `fill="none" stroke="${SHAPE_LOOKS.land.light}" stroke-width="2" stroke-linejoin="round"`;
      return `<g ${place}>${write(rim)}${write(`fill="${light}"`)}</g>`;
    })
    .join('');

/** In the bottom right corner, wrapped so that it stays clear of a large map's scale bar. */
export function creditSvg(
  credit: string,
  { width, height }: { width: number; height: number },
  small: boolean,
  widthOf: (text: string, size: number) => number,
): string {
  const size = small ? 4 : 6;
  const room = small ? width - 6 : 0.75 * width;
  const lines: string[] = [];
  for (const word of credit.split(' ')) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && widthOf(longer, size) <= room) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  const [boxWidth, boxHeight] = [
    Math.max(...lines.map((line) => widthOf(line, size))) + 5,
    1.2 * size * lines.length + 2,
  ];
  const texts = lines.map(
    (line, index) =>
      `<text x="${width - 3}" y="${height - boxHeight + (1.2 * index + 1.1) * size}" font-size="${size}" fill="#4a505c" text-anchor="end">${escapeXml(line)}</text>`,
  );
  return `<rect x="${width - boxWidth}" y="${height - boxHeight}" width="${boxWidth}" height="${boxHeight}" fill="#fff" fill-opacity="0.8"/>${texts.join('')}`;
}
