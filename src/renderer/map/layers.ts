/** What a map can show or hide. */
export const LAYERS = {
  borders: 'Cell borders',
  load: 'Cell load',
  users: 'Users',
  clusters: 'Clusters',
  order: 'Decoding order',
  links: 'Lines to serving sites',
  areas: 'Demand areas',
  boundary: 'Boundary',
  labels: 'Names',
  baseMap: 'Base map',
  hills: 'Hill shading',
  background: 'Background image and roads',
  graticule: 'Grid',
} as const;

export type Layers = Record<keyof typeof LAYERS, boolean>;

export const DEFAULT_LAYERS: Layers = {
  borders: true,
  load: true,
  users: true,
  clusters: true,
  order: true,
  links: false,
  areas: true,
  boundary: true,
  labels: true,
  baseMap: true,
  hills: true,
  background: true,
  graticule: false,
};
