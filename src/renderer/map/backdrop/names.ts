/** The base map's names. They are written over the coverage, and keep clear of the sites. */
import type { Point } from '@core/geometry/polygon';
import { fitNames, type MapName } from '@core/presentation/backdrop/names';
import { NAME_LOOKS, type NameKind, type Theme } from '@core/presentation/backdrop/style';
import { holds, positionOf, toScreen, visibleBounds } from '../camera';
import { faded, font, type Pen } from '../draw/pen';
import { reuse } from '../usePaintedCamera';
import type { Picture } from './paint.worker';

/** Where a site's mark and its own name lie, from the site. */
const SITE_SPOTS: Point[] = [
  [0, 0],
  [-24, 20],
  [0, 20],
  [24, 20],
];
/** Masts stand in the middle of towns, so a place's name may step this far up or down to get clear. */
const PLACE_SHIFTS_PX = [0, -36, 48];
const PLACES: NameKind[] = ['city', 'town', 'district'];
/** Names that were fitted for a closer view would now run into each other. */
const LEAST_SCALE = 0.8;

/** Chosen once for each picture, so that they hold still during a drag. */
const fitted = new WeakMap<Picture, MapName[]>();

const fontOf = ({ kind }: MapName): string =>
  `${kind === 'water' ? 'italic ' : ''}${font(NAME_LOOKS[kind].size, 450)}`;

function choose({ context, scene }: Pen, { names, view }: Picture): MapName[] {
  const bounds = visibleBounds(view);
  const taken = scene.scenario.sites
    .filter(({ xM, yM }) => holds(bounds, xM, yM))
    .map((site) => toScreen(view, positionOf(site)))
    .flatMap(([x, y]) => SITE_SPOTS.map(([right, down]): Point => [x + right, y + down]));
  function widthOf(name: MapName): number {
    context.font = fontOf(name);
    return context.measureText(name.text).width;
  }
  const tries = names.flatMap((name) =>
    PLACES.includes(name.kind) ? PLACE_SHIFTS_PX.map((down) => ({ ...name, y: name.y + down })) : name,
  );
  return fitNames(tries, view, widthOf, taken);
}

export function drawNames(pen: Pen, picture: Picture, theme: Theme): void {
  const { context, camera, palette } = pen;
  const { x: left, y: top, scale } = reuse(picture.view, camera);
  if (picture.names.length === 0 || scale < LEAST_SCALE) return;
  const names = fitted.get(picture) ?? choose(pen, picture);
  fitted.set(picture, names);
  for (const name of names) {
    const [x, y] = [Math.round(left) + scale * name.x, Math.round(top) + scale * name.y];
    if (x < 0 || y < 0 || x > camera.width || y > camera.height) continue;
    context.save();
    context.translate(x, y);
    context.rotate(name.angle);
    Object.assign(context, {
      font: fontOf(name),
      textAlign: 'center',
      textBaseline: 'middle',
      lineWidth: 2.5,
    });
    context.strokeStyle = faded(palette.ground, 0.75);
    context.strokeText(name.text, 0, 0);
    context.fillStyle = NAME_LOOKS[name.kind][theme];
    context.fillText(name.text, 0, 0);
    context.restore();
  }
}
