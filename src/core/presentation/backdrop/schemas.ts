/** What the features of vector tiles are, in the schemas of Protomaps (old and new), OpenMapTiles and Shortbread. */
import type { NameKind, ShapeKind } from './style';

export type Geometry = 'point' | 'line' | 'area';

export interface Meaning {
  shape?: ShapeKind;
  name?: NameKind;
}

type Rule = (kind: string, geometry: Geometry) => Meaning;

/** The properties that say what kind a feature is, in one schema or another. */
export const KIND_KEYS = [
  'pmap:kind',
  'kind',
  'class',
  'kind_detail',
  'pmap:kind_detail',
  'place',
  'highway',
  'waterway',
  'natural',
  'landuse',
  'leisure',
];

const GREEN =
  /park|forest|wood|grass|garden|meadow|scrub|cemetery|golf|pitch|recreation|orchard|vineyard|green|heath|allotments/;
const BUILT =
  /residential|commercial|industrial|retail|urban|school|university|hospital|railway|aerodrome|parking/;

const cover: Rule = (kind, geometry) => {
  if (geometry !== 'area' || /national_park|protected|reserve/.test(kind)) return {};
  return { shape: BUILT.test(kind) ? 'built' : GREEN.test(kind) ? 'green' : undefined };
};

const water: Rule = (kind, geometry) => {
  if (geometry === 'area') return /swimming|fountain/.test(kind) ? {} : { shape: 'water' };
  if (geometry === 'point') return /swimming|fountain/.test(kind) ? {} : { name: 'water' };
  if (/river|canal/.test(kind)) return { shape: 'river', name: 'water' };
  return /stream/.test(kind) ? { shape: 'stream' } : {};
};

const road: Rule = (kind, geometry) => {
  if (geometry !== 'line' || /ferry|aerialway|subway|tram|transit|pier/.test(kind)) return {};
  if (/rail/.test(kind)) return { shape: 'rail' };
  if (/highway|motorway|trunk/.test(kind)) return { shape: 'motorway', name: 'road' };
  if (/major|medium|primary|secondary|tertiary|runway/.test(kind)) return { shape: 'road', name: 'road' };
  if (/pedestrian|living/.test(kind)) return { shape: 'street', name: 'street' };
  return /path|track|foot|steps|cycle|service|other/.test(kind)
    ? { shape: 'path' }
    : { shape: 'street', name: 'street' };
};

const place: Rule = (kind, geometry) => {
  if (geometry !== 'point' || /other|isolated|farm|continent/.test(kind)) return {};
  if (/\b(city|country|capital|state_capital)\b/.test(kind)) return { name: 'city' };
  return { name: /town|state|region|province/.test(kind) ? 'town' : 'district' };
};

const only =
  (wanted: Geometry, shape: ShapeKind): Rule =>
  (_, geometry) =>
    geometry === wanted ? { shape } : {};
const nameOnly =
  (rule: Rule): Rule =>
  (kind, geometry) => ({ name: rule(kind, geometry).name });

/** A layer of no known schema is drawn plainly, by its geometry. */
const plain: Rule = (_, geometry) =>
  geometry === 'point'
    ? { shape: 'dot', name: 'town' }
    : { shape: geometry === 'line' ? 'otherLine' : 'otherArea' };

const LAYERS: [names: RegExp, rule: Rule][] = [
  [/^earth$/, only('area', 'land')],
  [/^mask$/, only('area', 'mask')],
  [
    /^(landuse|landcover|natural|park|land|sites)$/,
    (kind, geometry) => (kind.trim() ? cover : plain)(kind, geometry),
  ],
  [/^(water|waterway|ocean|water_polygons|water_lines|physical_line)$/, water],
  [/^(water_name|water_lines_labels|water_polygons_labels)$/, nameOnly(water)],
  [/^buildings?$/, only('area', 'building')],
  [/^(roads?|transportation|streets|transit|aeroway)$/, road],
  [/^(transportation_name|street_labels)$/, nameOnly(road)],
  [/^(places?|place_labels?)$/, place],
  [/^(boundary|boundaries|admin)$/, only('line', 'border')],
  [/^mountain_peak$/, (_, geometry) => (geometry === 'point' ? { name: 'district' } : {})],
  [
    /^(pois?|housenumber|addresses|physical_point|public_transport|ferries|aerialways|bridges)$|_labels?(_points)?$|^(street|dam|pier)_|^streets_/,
    () => ({}),
  ],
  [/ocean|lakes?$/, only('area', 'water')],
];

export const ruleFor = (layer: string): Rule => LAYERS.find(([names]) => names.test(layer))?.[1] ?? plain;
