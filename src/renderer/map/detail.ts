import { clamp } from './camera';
import type { Scene } from './scene';

/** The sizes of the marks in pixels, and what is worth drawing, at one magnification. */
export interface Detail {
  userPx: number;
  sitePx: number;
  sectorPx: number;
  /** Whether sectors and borders would be more than a blur, and whether a sector has room for a ring of each carrier. */
  sectors: boolean;
  rings: boolean;
  clusters: boolean;
  orderDigits: boolean;
  siteLabels: boolean;
  sectorLabels: boolean;
  userLabels: boolean;
}

/** So few names can stand closer without hiding the map. */
const FEW_SITES = 12;
/** Beyond this many, sectors wait until there is room for them. */
const MANY_SITES = 150;
const RING_PX = { least: 2, most: 7 };

export function detailOf(scene: Scene, pixelsPerM: number): Detail {
  // Sites come in close pairs and users in hotspots, so the ground that each has on average counts too.
  const { westM, eastM, southM, northM } = scene.bounds;
  const roomPx = (count: number) =>
    Math.sqrt(((eastM - westM) * (northM - southM)) / count) * pixelsPerM || 0;
  const siteCount = scene.scenario.sites.length;
  const siteGapPx = scene.siteSpacingM * pixelsPerM;
  const crowdGapPx = scene.userSpacingM * pixelsPerM;
  const userGapPx = clamp(0.2 * roomPx(scene.users.length), crowdGapPx, 2 * crowdGapPx);
  const userPx = clamp(0.6 + userGapPx / 2.2, 1.3, 7);
  const outerRings = Math.max(0, scene.carriers.length - 1);
  const sectorPx = clamp(siteGapPx / (outerRings ? 3.5 : 5), 7, 26 + outerRings * RING_PX.most);
  return {
    userPx,
    sitePx: clamp(Math.max(siteGapPx / 12, 1.35 * userPx), 3, 8),
    sectorPx,
    sectors: siteCount <= MANY_SITES || roomPx(siteCount) > 60,
    rings: outerRings > 0 && sectorPx >= RING_PX.least * (outerRings + 3),
    clusters: userGapPx > 4.5,
    orderDigits: userPx >= 5.5,
    siteLabels: siteGapPx > 60 || roomPx(siteCount) > (siteCount <= FEW_SITES ? 85 : 130),
    sectorLabels: siteGapPx > 260 && outerRings === 0,
    userLabels: userGapPx > 40,
  };
}
