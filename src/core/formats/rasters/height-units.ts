/** The unit of a raster's heights, wherever its file names one. */
import { quote } from '../../text/suggest';
import type { GeoKeys } from './geo-keys';

export const FOOT_M = 0.3048;

/** `metres` is null for a unit that is named but not known. */
export interface HeightUnit {
  name: string;
  metres: number | null;
}

export const METRES: HeightUnit = { name: 'metres', metres: 1 };

const BY_NAME: [name: RegExp, metres: number][] = [
  [/^(m|met(er|re)s?)\b/i, 1],
  [/ft|foot|feet/i, FOOT_M],
  [/^(dm\b|decimet)/i, 0.1],
  [/^(cm\b|centimet)/i, 0.01],
  [/^(mm\b|millimet)/i, 0.001],
  [/^(km\b|kilomet)/i, 1000],
];
/** EPSG's codes of the metre, the centimetre and the millimetre, and of its feet. */
// prettier-ignore
const BY_CODE = new Map([[9001, 1], [1033, 0.01], [1025, 0.001], [9002, FOOT_M], [9003, FOOT_M], [9095, FOOT_M]]);
/** The vertical systems of EPSG v10.076 that are in feet. All its others are in metres, and later codes are not known. */
// prettier-ignore
const SYSTEMS_IN_FEET = [5614, 5702, 5754, 6130, 6131, 6132, 6358, 6359, 6360, 8050, 8051, 8052, 8053, 8228, 8897];
const LAST_KNOWN_SYSTEM = 9999;
const USER_DEFINED = 32_767;

export function unitNamed(name: string | undefined): HeightUnit | undefined {
  if (!name?.trim()) return undefined;
  return { name: quote(name), metres: BY_NAME.find(([words]) => words.test(name.trim()))?.[1] ?? null };
}

function unitOfSystem(code: number): HeightUnit {
  const metres = SYSTEMS_IN_FEET.includes(code) ? FOOT_M : code <= LAST_KNOWN_SYSTEM ? 1 : null;
  return { name: `that of EPSG:${code}`, metres };
}

export function unitOfKeys(keys: GeoKeys): HeightUnit | undefined {
  const [unit, system] = [keys.VerticalUnitsGeoKey, keys.VerticalCSTypeGeoKey].map((code) =>
    typeof code === 'number' && code !== USER_DEFINED ? code : 0,
  );
  if (unit) return { name: `EPSG:${unit}`, metres: BY_CODE.get(unit) ?? null };
  return system ? unitOfSystem(system) : undefined;
}

/** From a compound code such as EPSG:26918+6360, the vertical part of WKT, or ArcInfo's line "Zunits". */
export function unitOfCrs(text: string | null | undefined): HeightUnit | undefined {
  const code = /^(?:EPSG:)?\d+\+(?:EPSG:)?(\d+)$/i.exec(text ?? '')?.[1];
  if (code) return unitOfSystem(Number(code));
  const [, inWkt, inArcInfo] =
    /VERT(?:_?CS|CRS)\[[^]*?UNIT\["([^"]*)"|^Zunits\s+(?!NO\b)(\S+)/im.exec(text ?? '') ?? [];
  return unitNamed(inWkt ?? inArcInfo);
}
