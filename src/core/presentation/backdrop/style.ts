/** How a base map looks: pale and nearly grey, so that the network's colours keep their meaning over it. */

export type Theme = 'light' | 'dark';

interface Look extends Record<Theme, string> {
  /** It is hidden in wider views. */
  fromZoom?: number;
  /** Of a line, in pixels at zoom 14. Without it, the shape is filled. */
  width?: number;
  dash?: number[];
}

/** From the ground up. */
const SHAPES = {
  land: { light: '#f6f6f4', dark: '#16181d' },
  built: { light: '#f0efed', dark: '#1a1c22' },
  green: { light: '#e6eee2', dark: '#17211d' },
  otherArea: { light: '#eeede8', dark: '#1c1f25' },
  water: { light: '#cfe0ec', dark: '#142638' },
  stream: { light: '#c4d8e8', dark: '#193048', width: 0.9, fromZoom: 11.5 },
  river: { light: '#cfe0ec', dark: '#142638', width: 2.4 },
  building: { light: '#e7e5e2', dark: '#22262f', fromZoom: 12.5 },
  path: { light: '#e0ded9', dark: '#262a32', width: 0.6, fromZoom: 14.5 },
  street: { light: '#dad8d4', dark: '#333843', width: 1.1, fromZoom: 11 },
  rail: { light: '#c5c5c9', dark: '#383c47', width: 0.8, dash: [5, 3], fromZoom: 9 },
  road: { light: '#d1cdc5', dark: '#404653', width: 2.2 },
  motorway: { light: '#d6c9ae', dark: '#544e42', width: 3 },
  otherLine: { light: '#cbcac6', dark: '#383d49', width: 1.6 },
  border: { light: '#bdb6c6', dark: '#4a455a', width: 1.6, dash: [4, 2] },
  /** What lies outside an extract. */
  mask: { light: '#f6f6f4', dark: '#16181d' },
  dot: { light: '#9ea3ad', dark: '#626978', width: 4 },
} satisfies Record<string, Look>;

export type ShapeKind = keyof typeof SHAPES;
export const SHAPE_LOOKS: Record<ShapeKind, Look> = SHAPES;

/** Coverage would wash these out, so they are drawn again above it, in an ink that lets its colour through. */
export const ABOVE_COVERAGE = {
  kinds: ['street', 'rail', 'road', 'motorway', 'otherLine'] as ShapeKind[],
  light: '#2b303a',
  dark: '#e4e8ef',
  opacity: 0.3,
};

/** The first get room first. Sizes are in pixels. */
export const NAME_LOOKS = {
  city: { size: 13, fromZoom: 0, light: '#666d7a', dark: '#b0b7c4' },
  town: { size: 11, fromZoom: 7, light: '#6f7683', dark: '#a5adbb' },
  district: { size: 10, fromZoom: 11, light: '#6f7683', dark: '#9aa2b1' },
  water: { size: 10, fromZoom: 12, light: '#5c81a0', dark: '#7ba3c9' },
  road: { size: 9.5, fromZoom: 13, light: '#6f747f', dark: '#969dab' },
  street: { size: 9.5, fromZoom: 14.3, light: '#6f747f', dark: '#969dab' },
} satisfies Record<string, Look & { size: number }>;

export type NameKind = keyof typeof NAME_LOOKS;

/** Lines widen as the map is magnified, though far less than the ground does. */
export const widthAtZoom = (width: number, zoom: number): number =>
  Math.max(0.5, width * Math.min(6, Math.max(0.4, 1.45 ** (zoom - 14))));
