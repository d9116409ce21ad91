import { clamp, distance, holds, positionOf, screenX, screenY, toScreen } from '../camera';
import { colourOfCluster } from '../palette';
import { servingOf, type Cluster, type SceneUser, type Spot } from '../scene';
import { faded, font, ink, traceCross, traceLine, type Pen } from './pen';

const inView = ({ visible }: Pen, user: SceneUser): boolean => holds(visible, user.xM, user.yM);

export const clusterColour = ({ palette }: Pen, { cellIndex, rank }: Cluster): string =>
  colourOfCluster(palette, cellIndex, rank);

/** Leaves out a line that really runs across the wrapped edge, and would cross the whole map instead. */
function traceTie(pen: Pen, from: Spot, to: Spot): void {
  const ends = [positionOf(from), positionOf(to)];
  if (distance(ends[0], ends[1]) <= pen.scene.wrapReachM) traceLine(pen, ends);
}

export function drawLinks(pen: Pen): void {
  ink(pen, { stroke: pen.palette.link }, () => {
    for (const user of pen.scene.users) {
      const serving = inView(pen, user) && servingOf(pen.scene, user);
      if (serving) traceTie(pen, serving.site, user);
    }
  });
}

/** One line through each cluster, in decoding order. */
export function drawClusters(pen: Pen): void {
  const seen = pen.scene.clusters.filter((cluster) => cluster.users.some((user) => inView(pen, user)));
  for (const [colour, clusters] of Map.groupBy(seen, (cluster) => clusterColour(pen, cluster))) {
    ink(pen, { stroke: faded(colour, 0.55) }, () => {
      for (const { users } of clusters)
        users.forEach((user, index) => index && traceTie(pen, users[index - 1], user));
    });
  }
}

/** In a throng of users this small, discs would look like squares and cost far more. */
const SPECK_PX = 2;
const THRONG = 1500;
/** Beyond this many in sight, served users would hide the ground, and only those in outage are drawn. */
const MOST_SERVED = 8000;
/** Smaller marks are all rim. */
const RIMMED_PX = 2.2;
/** A user without a digit needs less room than one with. */
const PLAIN_PX = 4.5;

/** Placed users are rounded squares; random ones are discs. A rim of the ground's colour sets them off from any layer. */
function drawMark({ context, camera, palette }: Pen, user: SceneUser, radius: number): void {
  const [x, y, half] = [screenX(camera, user.xM), screenY(camera, user.yM), radius * 0.9];

  context.beginPath();
  if (user.label === null) context.arc(x, y, radius, 0, 2 * Math.PI);
  else context.roundRect(x - half, y - half, 2 * half, 2 * half, half / 3);
  if (radius >= RIMMED_PX) Object.assign(context, { strokeStyle: palette.ground, lineWidth: 2 }).stroke();
  context.fill();
}

function colourOf(pen: Pen, { cluster }: SceneUser): string {
  return cluster && pen.layers.clusters && pen.detail.clusters
    ? clusterColour(pen, cluster)
    : pen.palette.user;
}

function drawPlain(pen: Pen, users: SceneUser[]): void {
  const { context, camera } = pen;
  const radius = clamp(0.78 * pen.detail.userPx, 1.2, PLAIN_PX);
  const speck = ({ xM, yM }: SceneUser) =>
    context.fillRect(screenX(camera, xM) - 1, screenY(camera, yM) - 1, 2, 2);
  const draw =
    radius < SPECK_PX && users.length > THRONG ? speck : (user: SceneUser) => drawMark(pen, user, radius);
  for (const [colour, group] of Map.groupBy(users, (user) => colourOf(pen, user))) {
    context.fillStyle = colour;
    group.forEach(draw);
  }
}

/** One by one, so that in a crowd each mark hides the digit beneath it. */
function drawNumbered(pen: Pen, users: SceneUser[]): void {
  const { context, camera, detail } = pen;
  Object.assign(context, { textAlign: 'center', textBaseline: 'middle' });
  context.font = font(Math.round(detail.userPx * 1.35), 700);
  for (const user of users) {
    context.fillStyle = colourOf(pen, user);
    drawMark(pen, user, detail.userPx);
    context.fillStyle = pen.palette.onUser;
    const [x, y] = toScreen(camera, positionOf(user));
    context.fillText(String(user.outcome?.order), x, y + 0.5, detail.userPx * 1.7);
  }
}

export function drawCrosses(
  pen: Pen,
  spots: { xM: number; yM: number }[],
  armPx: number,
  colour: string,
): void {
  pen.context.lineCap = 'round';
  const width = armPx < 3 ? 1 : armPx / 2.2;
  for (const spot of spots) {
    ink(pen, { stroke: colour, width }, () => traceCross(pen, toScreen(pen.camera, positionOf(spot)), armPx));
  }
  pen.context.lineCap = 'butt';
}

/** A few crosses are drawn large enough to be found at any magnification. */
const MANY_OUTAGES = 40;
const MOST_CROSSES = 1500;

/** An even sample, which keeps their density. */
const thinned = <T>(items: T[], most: number): T[] =>
  items.filter((_, index) => index % Math.ceil(items.length / most) === 0);

export const usersInView = (pen: Pen): SceneUser[] => pen.scene.users.filter((user) => inView(pen, user));

export function drawUsers(pen: Pen, seen: SceneUser[]): void {
  const { layers, palette, detail } = pen;
  const digits = layers.order && detail.orderDigits;
  const lost = seen.filter(({ outcome }) => outcome?.outage);
  if (seen.length - lost.length <= MOST_SERVED) {
    const { plain = [], numbered = [] } = Object.groupBy(
      seen.filter(({ outcome }) => !outcome?.outage),
      ({ cluster }) => (cluster && digits ? 'numbered' : 'plain'),
    );
    drawPlain(pen, plain);
    drawNumbered(pen, numbered);
  }
  drawCrosses(
    pen,
    thinned(lost, MOST_CROSSES),
    Math.max(lost.length > MANY_OUTAGES ? 2.25 : 3.5, detail.userPx * 0.7),
    palette.outage,
  );
}
