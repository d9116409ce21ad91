/** What on the map answers a typed name or place. */
import { formatLatLon, parsePlace } from '@core/formats/coordinates';
import type { Point } from '@core/geometry/polygon';
import { REACH_M, roughDistanceM, type LocalPlane } from '@core/geometry/projection';
import { parseNumber } from '@core/text/numbers';
import { formatDistance } from '@core/text/units';
import { positionOf } from '../../map/camera';
import type { Scene, Target } from '../../map/scene';

export interface Match {
  label: string;
  detail: string;
  /** Without it, there is nowhere to go, and `detail` says why. */
  at?: Point;
  target?: Target;
}

const METRES = /^(?:x\s*[=:]?\s*)?(\S+?)\s*m?(?:\s*[,;]\s*|\s+)(?:y\s*[=:]?\s*)?(\S+?)\s*m?$/i;

/** Without case or accents. */
const folded = (text: string): string => text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();

function places(query: string, plane: LocalPlane | null): Match[] {
  const lonLat = /^x|\d\s*m\b/i.test(query) && !/\dd/.test(query) ? null : parsePlace(query);
  if (lonLat && plane) {
    const awayM = roughDistanceM(lonLat, plane.toLonLat([0, 0]));
    const label = formatLatLon(lonLat);
    return [
      awayM <= REACH_M
        ? { label, detail: 'Go there', at: plane.toMetres(lonLat) }
        : { label, detail: `${formatDistance(awayM)} away: too far` },
    ];
  }
  const [x = NaN, y = NaN] =
    METRES.exec(query)
      ?.slice(1)
      .map((text) => parseNumber(text) ?? NaN) ?? [];
  if (Math.hypot(x, y) <= REACH_M) return [{ label: `x ${x} m, y ${y} m`, detail: 'Go there', at: [x, y] }];
  return lonLat ? [{ label: formatLatLon(lonLat), detail: 'No place on Earth is set' }] : [];
}

/** Whole names come first, then those that start with the query, then those that hold each of its words, then random users. */
export function search(typed: string, { scenario, cells, users }: Scene, plane: LocalPlane | null): Match[] {
  const query = folded(typed.trim());
  if (!query) return [];
  const words = query.split(/\s+/);
  const ranks: Match[][] = [places(typed.trim(), plane), [], [], [], []];
  function offer(
    kind: Target['kind'],
    id: string,
    name: string | null | undefined,
    at: Point,
    detail: string,
  ): void {
    const names = [id, name ?? ''].map(folded);
    const text = `${kind} ${names.join(' ')}`;
    if (!words.every((word) => (words.length > 1 ? text : names.join(' ')).includes(word))) return;
    const rank = names.includes(query) ? 1 : names.some((each) => each.startsWith(query)) ? 2 : 3;
    ranks[rank > 1 && kind === 'user' && name === null ? 4 : rank].push({
      label: name || id,
      detail: name && name !== id ? `${detail} ${id}` : detail,
      at,
      target: { kind, id },
    });
  }
  for (const site of scenario.sites) offer('site', site.id, site.name, positionOf(site), 'Site');
  for (const { site, cell } of cells.filter(({ site, cell }) => site.cells.length > 1 || cell.id !== site.id))
    offer('cell', cell.id, null, positionOf(site), `Cell of ${site.name || site.id}`);
  for (const user of users)
    offer('user', user.id, user.label, positionOf(user), user.label === null ? 'Random user' : 'User');
  return ranks.flat();
}
