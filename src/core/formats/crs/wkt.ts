/**
 * WKT 1 (OGC's and ESRI's) and WKT 2 as PROJ strings. proj4js reads WKT itself, but drops datum shifts, axis
 * directions and the parameters of some methods without a word.
 */
import { RADIANS_PER_DEGREE } from '../../text/units';
import { findCode, findDatum, nameKey, type Definition } from './epsg';

interface Element {
  keyword: string;
  /** Its name, numbers and bare words, in order. */
  values: string[];
  children: Element[];
}

const PARIS_DEG = 2.33722917;

/** Methods by their name key, the first match counting. */
const METHODS: [name: RegExp, proj: string][] = [
  [/^(transversemercator(southorientated|complex)?|gausskruger)$/, 'tmerc'],
  [/^lambert(conformalconic|conicconformal)([12]sp)?$/, 'lcc'],
  [/^albers/, 'aea'],
  [/^lambertazimuthalequalarea$/, 'laea'],
  [/^cassini(soldner)?$/, 'cass'],
  [/^(oblique|double)stereographic$/, 'sterea'],
  [
    /^(hotineobliquemercator(varianta|azimuthnaturalorigin)?|rectifiedskeworthomorphicnaturalorigin)$/,
    'omerc +no_uoff',
  ],
  [/^(hotineobliquemercator(variantb|azimuthcenter)|rectifiedskeworthomorphiccenter)$/, 'omerc'],
  [/^krovak(northorientated)?$/, 'krovak'],
  [/^mercator([12]sp|variant[ab])?$/, 'merc'],
  [/^(american)?polyconic$/, 'poly'],
  [/^newzealandmapgrid$/, 'nzmg'],
  [/^(colombiaurban|igacplanocartesiano)$/, 'col_urban'],
  [/^sinusoidal$/, 'sinu'],
  [/^mollweide$/, 'moll'],
];

const PARAMETERS: [name: RegExp, proj: string, kind: 'angle' | 'length' | 'ratio'][] = [
  [/^(standardparallel1|latitudeof1ststandardparallel)$/, 'lat_1', 'angle'],
  [/^(standardparallel2|latitudeof2ndstandardparallel)$/, 'lat_2', 'angle'],
  [/^latitudeof.*(origin|cent(re|er))$/, 'lat_0', 'angle'],
  [/^(centralmeridian|longitudeof.*(origin|cent(re|er)))$/, 'lon_0', 'angle'],
  [/^azimuth/, 'alpha', 'angle'],
  [/^(rectifiedgridangle|anglefromrectifiedtoskewgrid|xyplanerotation)$/, 'gamma', 'angle'],
  [/^scalefactor/, 'k_0', 'ratio'],
  [/^xscale$/, 'x_scale', 'ratio'],
  [/^(falseeasting|eastingat)/, 'x_0', 'length'],
  [/^(falsenorthing|northingat)/, 'y_0', 'length'],
  [/^(height|projectionplaneoriginheight)$/, 'h_0', 'length'],
];

function parse(text: string): Element {
  const root: Element = { keyword: '', values: [], children: [] };
  const open = [root];
  for (const [token, keyword] of text.matchAll(/"(?:[^"]|"")*"|(\w+)\s*[[(]|[\])]|[^\s,[\]()"]+/g)) {
    const parent = open[open.length - 1];
    if (keyword) {
      const child: Element = { keyword: keyword.toUpperCase(), values: [], children: [] };
      parent.children.push(child);
      open.push(child);
    } else if (token !== ']' && token !== ')') parent.values.push(token.replace(/^"|"$/g, ''));
    else if (open.length > 1) open.pop();
  }
  // Cut-off text may have lost its unit, so it defines nothing.
  return open.length === 1 ? root : { ...root, children: [] };
}

/** Every element with such a keyword below `element`, outermost first. */
function findAll(element: Element | undefined, keyword: RegExp, depth = 0): Element[] {
  if (!element || depth > 16) return [];
  const own = element.children.filter((child) => keyword.test(child.keyword));
  return [...own, ...element.children.flatMap((child) => findAll(child, keyword, depth + 1))];
}

const find = (element: Element | undefined, keyword: RegExp) => findAll(element, keyword).at(0);

/** In metres or radians: the element's own unit, or that of its axes. */
function unitOf(element: Element | undefined): number | undefined {
  const holders = [element, element?.children.find(({ keyword }) => keyword === 'AXIS')];
  const unit = holders.flatMap((each) => each?.children ?? []).find(({ keyword }) => /UNIT$/.test(keyword));
  return unit && Number(unit.values[1]);
}

const toDegrees = (radians: number): number => Number((radians / RADIANS_PER_DEGREE).toPrecision(13));

/** WKT 1 holds it in the datum, and WKT 2 in a transformation that the system is bound to. */
function givenShift(root: Element): string {
  const bound = find(root, /^ABRIDGEDTRANSFORMATION$/);
  const values =
    find(root, /^TOWGS84$/)?.values.map(Number) ??
    findAll(bound, /^PARAMETER$/).map(({ values }) => Number(values[1]));
  if (values.length !== 3 && values.length !== 7) return '';
  if (bound && values.length === 7) {
    const sign = /coordinate frame/i.test(find(bound, /^METHOD$/)?.values[0] ?? '') ? -1 : 1;
    values.splice(3, 4, ...values.slice(3, 6).map((arcsec) => sign * arcsec), (values[6] - 1) * 1e6);
  }
  return ` +towgs84=${values.join(',')}`;
}

function readFigure(geographic: Element): string | null {
  const ellipsoid = find(geographic, /^(SPHEROID|ELLIPSOID)$/);
  if (!ellipsoid) return null;
  const [a, inverseFlattening] = [
    Number(ellipsoid.values[1]) * (unitOf(ellipsoid) ?? 1),
    Number(ellipsoid.values[2]),
  ];
  const meridian = find(geographic, /^PRIMEM/);
  // Writers of WKT 1 disagree on whether Paris is given in degrees or in grads.
  const meridianDeg = /^paris$/i.test(meridian?.values[0] ?? '')
    ? PARIS_DEG
    : toDegrees(Number(meridian?.values[1] ?? 0) * (unitOf(meridian) ?? RADIANS_PER_DEGREE));
  const b = inverseFlattening === 0 ? a : a * (1 - 1 / inverseFlattening);
  return `+a=${a} +b=${b}${meridianDeg ? ` +pm=${meridianDeg}` : ''}`;
}

function readProjection(projected: Element, angleUnit: number): string | null {
  const methodKey = nameKey(find(projected, /^(PROJECTION|METHOD)$/)?.values[0] ?? '');
  const method = METHODS.find(([name]) => name.test(methodKey))?.[1];
  if (!method) return null;
  const unitM = unitOf(projected) ?? 1;
  const given = new Map<string, number>();
  for (const parameter of findAll(projected, /^PARAMETER$/)) {
    const [, name, kind] =
      PARAMETERS.find(([pattern]) => pattern.test(nameKey(parameter.values[0] ?? ''))) ?? [];
    const value =
      Number(parameter.values[1]) *
      (unitOf(parameter) ?? (kind === 'angle' ? angleUnit : kind === 'length' ? unitM : 1));
    if (name) given.set(name, kind === 'angle' ? toDegrees(value) : value);
  }
  const axes = projected.children.filter(({ keyword }) => keyword === 'AXIS');
  let directions = axes.map(({ values }) => values[1]?.[0].toLowerCase()).join('');
  // ESRI has no axes, and turns a grid by its method's name or a negative scale.
  const scale = given.get('k_0') ?? 1;
  if (axes.length === 0 && (methodKey.endsWith('southorientated') || scale < 0)) directions = 'ws';
  if (axes.length === 0 && given.get('x_scale') === 1) directions = 'sw';
  // GDAL leaves out the axes that an EPSG code implies.
  const code = projected.children.find(({ keyword }) => keyword === 'AUTHORITY')?.values[1];
  if (directions === '') directions = /\+axis=(\w+)/.exec(findCode(Number(code))?.proj ?? '')?.[1] ?? '';
  given.set('k_0', Math.abs(scale)).delete('x_scale');
  const words = [...given].map(([name, value]) => {
    const own = name === 'lon_0' && method.startsWith('omerc') ? 'lonc' : name;
    return `+${own === 'lat_1' && method === 'merc' ? 'lat_ts' : own}=${value}`;
  });
  const isTurned = /^(w[ns]|[ns]w|es|se)/.test(directions);
  return `+proj=${method} ${words.join(' ')} +to_meter=${unitM}${isTurned ? ` +axis=${directions.slice(0, 2)}u` : ''}`;
}

/** Null where the text is not WKT, or its method is none of those known here. */
export function readWkt(text: string): Definition | null {
  const root = parse(text);
  const system = find(root, /^SOURCECRS$/) ?? root;
  const projected = find(system, /^PROJ(CS|CRS|ECTEDCRS)$/);
  const geographic = find(projected ?? system, /^(GEOGCS|(BASE)?GEO(G|D|DETIC|GRAPHIC)CRS)$/);
  const figure = geographic && readFigure(geographic);
  if (!figure) return null;
  const name = (projected ?? geographic).values[0]?.replaceAll('_', ' ') ?? 'the given WKT';
  if (/pseudo.?mercator|auxiliary_sphere|web.?mercator/i.test(text))
    return { name: `${name} (Web Mercator)`, proj: 'EPSG:3857' };
  const angleUnit = unitOf(geographic) ?? RADIANS_PER_DEGREE;
  const projection = projected ? readProjection(projected, angleUnit) : '+proj=longlat';
  if (!projection) return null;
  const names = [find(geographic, /^(DATUM|ENSEMBLE|GEODETICDATUM|TRF)$/), geographic];
  const datum = names.map((element) => findDatum(element?.values[0] ?? '')).find(Boolean);
  const unitDeg = projected ? undefined : Number(toDegrees(angleUnit).toPrecision(9));
  return { name, proj: `${projection} ${figure}${givenShift(root)}`, datum, unitDeg };
}
