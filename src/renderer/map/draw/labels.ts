import type { Point } from '@core/geometry/polygon';
import { formatService } from '@core/presentation/diagnosis/network';
import type { Cell } from '@core/scenario/schema';
import { formatCount } from '@core/text/units';
import { alongAzimuth, centreOf, holds, overlap, positionOf, toScreen } from '../camera';
import { areaBounds, type SceneUser, type Spot } from '../scene';
import { SITE_RING_PX } from './highlight';
import { font, write, type Pen } from './pen';
import { hasSector } from './sites';

const TILE_PX = 4;
const LINE_PX = 12;
const LONGEST_NAME = 24;
/** Up to this many places in sight keep their names, however small they are drawn. */
const MOST_SMALL_AREAS = 60;

/** Which parts of the screen are taken, in small tiles. */
class Room {
  private readonly taken = new Set<number>();

  private tiles([x, y]: Point, width: number, height: number): number[] {
    const tiles = [];
    for (let row = Math.floor((y - height / 2) / TILE_PX); row < (y + height / 2) / TILE_PX; row++) {
      for (let column = Math.floor((x - width / 2) / TILE_PX); column < (x + width / 2) / TILE_PX; column++) {
        tiles.push(row * 4096 + column);
      }
    }
    return tiles;
  }

  take(centre: Point, width: number, height: number): void {
    for (const tile of this.tiles(centre, width, height)) this.taken.add(tile);
  }

  isFree(centre: Point, width: number, height: number): boolean {
    return !this.tiles(centre, width, height).some((tile) => this.taken.has(tile));
  }
}

interface Label {
  name: string;
  /** Follows the name, and is never cut. */
  note?: string;
  at: Point;
  /** How far from `at` the mark itself reaches. */
  clearPx: number;
  colour: string;
  /** Beside its area, a name would be read as that of the next one. */
  neverBeside?: boolean;
}

/** Writes a name below, above or beside its mark: never over another name, and if it can, not over a mark. */
function place(pen: Pen, names: Room, marks: Room, label: Label): void {
  const { name, note, at, clearPx, colour, neverBeside } = label;
  const [x, y] = at;
  const short = name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME - 1)}…` : name;
  const text = note ? `${short}: ${note}` : short;
  const width = pen.context.measureText(text).width + 4;
  const [dx, dy] = [clearPx + width / 2 + 2, clearPx + LINE_PX / 2 + 2];
  const choices: Point[] = [
    [x, y + dy],
    [x, y - dy],
    [x + dx, y],
    [x - dx, y],
  ];
  const free = choices.slice(0, neverBeside ? 2 : 4).filter((choice) => names.isFree(choice, width, LINE_PX));
  const spot = free.find((choice) => marks.isFree(choice, width, LINE_PX / 2)) ?? free.at(0);
  if (!spot) return;
  names.take(spot, width, LINE_PX);
  write(pen, text, spot, colour);
}

const inView = ({ visible }: Pen, { xM, yM }: Spot): boolean => holds(visible, xM, yM);

function siteLabels(pen: Pen): Label[] {
  const { scene, camera, detail, palette } = pen;
  function isSectored({ id }: Cell): boolean {
    const cell = scene.cellById.get(id);
    return cell !== undefined && hasSector(cell, detail);
  }
  return scene.scenario.sites
    .filter((site) => detail.siteLabels && inView(pen, site))
    .map((site) => ({
      name: site.name || site.id,
      at: toScreen(camera, positionOf(site)),
      clearPx: site.cells.some(isSectored) ? detail.sectorPx * 0.9 : detail.sitePx + SITE_RING_PX - 2,
      colour: palette.text,
    }));
}

/** On a narrower map, such as those side by side in Compare, the names of small areas would hide the network. */
const ROOMY_PX = 320;

function areaLabels({ scene, camera, layers, palette, visible }: Pen): Label[] {
  const mostSmall = camera.width < ROOMY_PX ? 0 : MOST_SMALL_AREAS;
  return scene.scenario.areas
    .filter((area) => overlap(areaBounds(area), visible))
    .map((area) => {
      const bounds = areaBounds(area);
      const clearPx = ((bounds.northM - bounds.southM) / 2) * camera.pixelsPerM;
      const service = scene.areaService.get(area.id);
      const { subscribers } = area;
      return {
        name: area.name || area.id,
        note:
          subscribers === undefined
            ? service && formatService(service)
            : formatCount(Math.round(subscribers)),
        at: toScreen(camera, centreOf(bounds)),
        clearPx,
        colour: palette.area,
        neverBeside: true,
      };
    })
    .filter(({ clearPx }, _, { length }) => layers.areas && (clearPx > 12 || length <= mostSmall));
}

function sectorLabels(pen: Pen): Label[] {
  const { scene, camera, detail, palette } = pen;
  if (!detail.sectorLabels) return [];
  return scene.cells
    .filter(({ site }) => site.cells.length > 1 && inView(pen, site))
    .map(({ site, cell }) => ({
      name: cell.id,
      at: alongAzimuth(toScreen(camera, positionOf(site)), cell.azimuthDeg, 3.5 * detail.sectorPx),
      clearPx: 0,
      colour: palette.sector,
    }));
}

function userLabels({ camera, detail, palette }: Pen, users: SceneUser[]): Label[] {
  if (!detail.userLabels) return [];
  return users.flatMap((user) =>
    user.label === null
      ? []
      : {
          name: user.label,
          at: toScreen(camera, positionOf(user)),
          clearPx: detail.userPx,
          colour: palette.text,
        },
  );
}

/** Beyond this many users in sight, every name lies over some. */
const MOST_AVOIDED = 500;

/** `users` are those in sight. */
export function drawLabels(pen: Pen, users: SceneUser[]): void {
  const [names, marks] = [new Room(), new Room()];
  const sites = siteLabels(pen);
  for (const { at } of sites) names.take(at, 1, 1);
  const markPx = 1.5 * pen.detail.userPx;
  if (users.length <= MOST_AVOIDED) {
    for (const user of users) marks.take(toScreen(pen.camera, positionOf(user)), markPx, markPx);
  }
  pen.context.font = font(11, 600);
  for (const label of [...sites, ...areaLabels(pen)]) place(pen, names, marks, label);
  pen.context.font = font(10);
  for (const label of [...sectorLabels(pen), ...userLabels(pen, users)]) place(pen, names, marks, label);
}
