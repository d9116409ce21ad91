/** The names of sites and demand areas on a printed map: each where it covers nothing else, or not at all. */
import type { Point } from '../../geometry/polygon';
import type { Scenario } from '../../scenario/schema';

export const LABEL_SIZE = 7;
const MOST_LABELLED = 60;
const LONGEST_LABEL = 20;
const MADE_UP_ID = /^area\W?\d*$/;

/** What the report's fonts make of a text. */
export interface Lettering {
  /** With a code in place of each character that cannot be printed. */
  widthOf(text: string, size: number): number;
  canPrint(character: string): boolean;
}

/** By its middle. */
export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface Label extends Box {
  text: string;
  ofArea: boolean;
}

const overlap = (a: Box, b: Box): boolean =>
  Math.abs(a.x - b.x) < (a.width + b.width) / 2 && Math.abs(a.y - b.y) < (a.height + b.height) / 2;

/** The first name that is mostly printable, since a row of codes tells nothing. */
function textOf(names: (string | undefined)[], { canPrint }: Lettering): string | undefined {
  const characters = names
    .map((name) => [...(name ?? '').normalize().replace(/\s+/g, ' ')])
    .find(
      (each) => 2 * each.filter((character) => character !== ' ' && canPrint(character)).length > each.length,
    );
  if (!characters) return undefined;
  if (characters.length <= LONGEST_LABEL) return characters.join('');
  const start = characters.slice(0, LONGEST_LABEL - 1).join('');
  return /^(.{5,}?), /.exec(start)?.[1] ?? `${start}…`;
}

/** `reach` is the radius of a site's mark. A site with no name that can be printed gets its number in the schedule. */
export function placeLabels(
  { sites, areas }: Scenario,
  project: (xM: number, yM: number) => Point,
  { width, height, reach }: { width: number; height: number; reach: number },
  lettering: Lettering,
): Label[] {
  if (sites.length > MOST_LABELLED) return [];
  const marks = sites.map(({ xM, yM }): Box => {
    const [x, y] = project(xM, yM);
    return { x, y, width: 1.6 * reach, height: 1.6 * reach };
  });
  const labels: Label[] = [];
  function place(text: string | undefined, [x, y]: Point, ofArea: boolean): void {
    if (!text || (ofArea && labels.some((label) => label.text === text))) return;
    const size = { width: lettering.widthOf(text, LABEL_SIZE) + 3, height: LABEL_SIZE + 2 };
    const [aside, apart] = [reach + size.width / 2, reach + size.height / 2];
    // prettier-ignore
    const offsets = [...(ofArea ? [[0, 0]] : []), [0, apart], [0, -apart], [aside, 0], [-aside, 0]];
    const free = offsets
      .map(([across, down]) => ({ x: x + across, y: y + down, ...size }))
      .filter(
        (box) =>
          Math.abs(2 * box.x - width) < width - box.width &&
          Math.abs(2 * box.y - height) < height - box.height,
      )
      .find((box) => ![...marks, ...labels].some((other) => overlap(box, other)));
    if (free) labels.push({ ...free, text, ofArea });
  }
  sites.forEach(({ name, id }, index) =>
    place(textOf([name, id], lettering) ?? `#${index + 1}`, [marks[index].x, marks[index].y], false),
  );
  const largest = areas.toSorted((a, b) => (b.subscribers ?? b.users) - (a.subscribers ?? a.users));
  for (const { id, name, shape } of largest.slice(0, MOST_LABELLED)) {
    const corners: Point[] = shape.type === 'circle' ? [[shape.xM, shape.yM]] : shape.points;
    const [xM, yM] = [0, 1].map(
      (axis) => corners.reduce((sum, corner) => sum + corner[axis], 0) / corners.length,
    );
    place(textOf([name, MADE_UP_ID.test(id) ? undefined : id], lettering), project(xM, yM), true);
  }
  return labels;
}
