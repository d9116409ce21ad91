/** The features of a GeoJSON file (RFC 7946), with the `crs` member of the 2008 specification where it has one. */
import { InputError } from '../model/errors';
import { isRecord, parseJson } from '../text/json';

export interface Feature {
  id: unknown;
  properties: Record<string, unknown>;
  /** Collections are flattened. Coordinates are as found, and unchecked. */
  geometries: { type: unknown; coordinates: unknown }[];
}

const NESTING_LIMIT = 16;

function geometriesOf(geometry: unknown, depth = 0): Feature['geometries'] {
  if (!isRecord(geometry) || depth > NESTING_LIMIT) return [];
  if (Array.isArray(geometry.geometries))
    return geometry.geometries.flatMap((part) => geometriesOf(part, depth + 1));
  return [{ type: geometry.type, coordinates: geometry.coordinates }];
}

function toFeature(value: unknown): Feature {
  const { type, id, properties, geometry } = isRecord(value) ? value : ({} as Record<string, unknown>);
  return {
    id,
    properties: isRecord(properties) ? properties : {},
    geometries: geometriesOf(type === 'Feature' || geometry !== undefined ? geometry : value),
  };
}

export function readFeatures(text: string, source: string): { features: Feature[]; crs: string | null } {
  const root = parseJson(text, source);
  const record = isRecord(root) ? root : {};
  const list = Array.isArray(root) ? root : (record.features ?? [root]);
  const features = Array.isArray(list) ? list.map(toFeature) : [];
  if (
    record.type !== 'FeatureCollection' &&
    !features.some(({ geometries }) => geometries.at(0)?.coordinates)
  ) {
    const fix = record.format
      ? 'If it is a scenario, open it instead'
      : 'Export it as a FeatureCollection, or as CSV';
    throw new InputError(`${source} is JSON, but not GeoJSON. ${fix}.`);
  }
  const name = isRecord(record.crs) && isRecord(record.crs.properties) ? record.crs.properties.name : null;
  return { features, crs: typeof name === 'string' ? name : null };
}
