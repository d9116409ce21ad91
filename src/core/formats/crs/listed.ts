/** The coordinate systems that the dialog lists by name. Parameters are those of the EPSG Geodetic Parameter Dataset. */

interface Definition {
  name: string;
  proj: string;
}

// Each datum's shift to WGS 84 is its published Helmert transformation, good to a few metres.
const GRS80 = '+ellps=GRS80 +towgs84=0,0,0';
const OSGB36 = '+ellps=airy +towgs84=446.448,-125.157,542.06,0.15,0.247,0.842,-20.489';
const TM75 = '+ellps=mod_airy +towgs84=482.5,-130.6,564.6,-1.042,-0.214,-0.631,8.15';
const NTF = '+a=6378249.2 +b=6356515 +towgs84=-168,-60,320';
const BD72 = '+ellps=intl +towgs84=-106.8686,52.2978,-103.7239,0.3366,-0.457,1.8422,-1.2747';
const AMERSFOORT = '+ellps=bessel +towgs84=565.417,50.3319,465.552,-0.398957,0.343988,-1.8774,4.0725';
const CH1903 = '+ellps=bessel +towgs84=674.374,15.056,405.346';
const DHDN = '+ellps=bessel +towgs84=598.1,73.7,418.2,0.202,0.045,-2.455,6.7';
const MGI = '+ellps=bessel +towgs84=577.326,90.129,463.919,5.137,1.474,5.297,2.4232';
const JTSK = '+ellps=bessel +towgs84=570.8,85.7,462.8,4.998,1.587,5.261,3.56';
const MONTE_MARIO = '+ellps=intl +towgs84=-104.1,-49.1,-9.9,0.971,-2.917,0.714,-11.68';
const GGRS87 = '+ellps=GRS80 +towgs84=-199.87,74.79,246.62';
const HD72 = '+ellps=GRS67 +towgs84=52.17,-71.82,-14.9';
const PULKOVO_58 = '+ellps=krass +towgs84=2.329,-147.042,-92.08,-0.309,0.325,0.497,5.69';
const ED50 = '+ellps=intl +towgs84=-87,-98,-121';

const centred =
  (method: string) =>
  (lat: number, lon: number, scale: number, x: number, y: number, datum = GRS80) =>
    `+proj=${method} +lat_0=${lat} +lon_0=${lon} +k_0=${scale} +x_0=${x} +y_0=${y} ${datum}`;
const [tmerc, sterea, somerc, krovak, laea] = ['tmerc', 'sterea', 'somerc', 'krovak', 'laea'].map(centred);
const lambert = (parallels: [number, number], ...centre: Parameters<typeof tmerc>) =>
  `${centred('lcc')(...centre)} +lat_1=${parallels[0]} +lat_2=${parallels[1]}`;
const degrees = (datum: string) => `+proj=longlat ${datum}`;
const utm = (zone: number, side: 'N' | 'S', datum: string) =>
  `+proj=utm +zone=${zone} ${side === 'S' ? '+south ' : ''}${datum}`;

// prettier-ignore
const SINGLE: [code: number, name: string, proj: string][] = [
  [4326, 'WGS 84 longitude and latitude', degrees('+datum=WGS84')],
  [4258, 'ETRS89 longitude and latitude', degrees(GRS80)],
  [4269, 'NAD83 longitude and latitude', degrees(GRS80)],
  [4283, 'GDA94 longitude and latitude', degrees(GRS80)],
  [7844, 'GDA2020 longitude and latitude', degrees(GRS80)],
  [4230, 'ED50 longitude and latitude', degrees(ED50)],
  [4277, 'OSGB36 longitude and latitude', degrees(OSGB36)],
  [3857, 'Web Mercator', 'EPSG:3857'],
  [3035, 'Europe, LAEA', laea(52, 10, 1, 4321000, 3210000)],
  [31287, 'Austria, Lambert', lambert([49, 46], 47.5, 40 / 3, 1, 400000, 400000, MGI)],
  [31370, 'Belgium, Lambert 72', lambert([51.1666672333, 49.8333339], 90, 4.3674866667, 1, 150000.013, 5400088.438, BD72)],
  [3978, 'Canada, Atlas Lambert', lambert([49, 77], 49, -95, 1, 0, 0)],
  [3347, 'Canada, Statistics Canada Lambert', lambert([49, 77], 63.390675, -91.8666666667, 1, 6200000, 3000000)],
  [5514, 'Czechia and Slovakia, Krovak East North', krovak(49.5, 24.8333333333, 0.9999, 0, 0, `+alpha=30.2881397528 ${JTSK}`)],
  [3301, 'Estonia, L-EST97', lambert([59.3333333333, 58], 57.5175539306, 24, 1, 500000, 6375000)],
  [3067, 'Finland, TM35FIN', utm(35, 'N', GRS80)],
  [2154, 'France, Lambert-93', lambert([49, 44], 46.5, 3, 1, 700000, 6600000)],
  [27572, 'France, Lambert II étendu', lambert([46.8, 46.8], 46.8, 2.3372291667, 0.99987742, 600000, 2200000, NTF)],
  [27700, 'Great Britain, British National Grid', tmerc(49, -2, 0.9996012717, 400000, -100000, OSGB36)],
  [2100, 'Greece, Greek Grid', tmerc(0, 24, 0.9996, 500000, 0, GGRS87)],
  [23700, 'Hungary, EOV', somerc(47.1443937222, 19.0485717778, 0.99993, 650000, 200000, HD72)],
  [2157, 'Ireland, ITM', tmerc(53.5, -8, 0.99982, 600000, 750000)],
  [29903, 'Ireland, Irish Grid', tmerc(53.5, -8, 1.000035, 200000, 250000, TM75)],
  [3003, 'Italy, Gauss-Boaga west', tmerc(0, 9, 0.9996, 1500000, 0, MONTE_MARIO)],
  [3004, 'Italy, Gauss-Boaga east', tmerc(0, 15, 0.9996, 2520000, 0, MONTE_MARIO)],
  [3059, 'Latvia, LKS92', tmerc(0, 24, 0.9996, 500000, -6000000)],
  [3346, 'Lithuania, LKS94', tmerc(0, 24, 0.9998, 500000, 0)],
  [28992, 'Netherlands, RD New', sterea(52.1561605556, 5.3876388889, 0.9999079, 155000, 463000, AMERSFOORT)],
  [2193, 'New Zealand, NZTM2000', tmerc(0, 173, 0.9996, 1600000, 10000000)],
  [2180, 'Poland, CS92', tmerc(0, 19, 0.9993, 500000, -5300000)],
  [3763, 'Portugal, TM06', tmerc(39.6682583333, -8.1331083333, 1, 0, 0)],
  [3844, 'Romania, Stereo70', sterea(46, 25, 0.99975, 500000, 500000, PULKOVO_58)],
  [3414, 'Singapore, SVY21', tmerc(1.3666666667, 103.8333333333, 1, 28001.642, 38744.572)],
  [5179, 'South Korea, Unified CS', tmerc(38, 127.5, 0.9996, 1000000, 2000000)],
  [3006, 'Sweden, SWEREF99 TM', utm(33, 'N', GRS80)],
  [2056, 'Switzerland, LV95', somerc(46.9524055556, 7.4395833333, 1, 2600000, 1200000, CH1903)],
  [21781, 'Switzerland, LV03', somerc(46.9524055556, 7.4395833333, 1, 600000, 200000, CH1903)],
  [3826, 'Taiwan, TWD97', tmerc(0, 121, 0.9999, 250000, 0)],
];

/** Systems whose code is a base plus the zone number. A # in the name stands for the zone. */
// prettier-ignore
const ZONED: [base: number, first: number, last: number, name: string, proj: (zone: number) => string][] = [
  [31464, 2, 5, 'Germany, Gauss-Krüger zone #', (zone) => tmerc(0, 3 * zone, 1, zone * 1e6 + 5e5, 0, DHDN)],
  [2171, 5, 8, 'Poland, CS2000 zone #', (zone) => tmerc(0, 3 * zone, 0.999923, zone * 1e6 + 5e5, 0)],
  [32600, 1, 60, 'WGS 84, UTM zone #N', (zone) => utm(zone, 'N', '+datum=WGS84')],
  [32700, 1, 60, 'WGS 84, UTM zone #S', (zone) => utm(zone, 'S', '+datum=WGS84')],
  [25800, 28, 37, 'Europe, ETRS89 UTM zone #N', (zone) => utm(zone, 'N', GRS80)],
  [23000, 28, 38, 'Europe, ED50 UTM zone #N', (zone) => utm(zone, 'N', ED50)],
  [26900, 1, 23, 'North America, NAD83 UTM zone #N', (zone) => utm(zone, 'N', GRS80)],
  [31960, 17, 25, 'South America, SIRGAS 2000 UTM zone #S', (zone) => utm(zone, 'S', GRS80)],
  [28300, 48, 58, 'Australia, GDA94 MGA zone #', (zone) => utm(zone, 'S', GRS80)],
  [7800, 46, 59, 'Australia, GDA2020 MGA zone #', (zone) => utm(zone, 'S', GRS80)],
];

/** By code, as in "EPSG:27700". */
export const KNOWN_CRS: ReadonlyMap<string, Definition> = new Map([
  ...SINGLE.map(([code, name, proj]) => [`EPSG:${code}`, { name, proj }] as const),
  ...ZONED.flatMap(([base, first, last, name, proj]) =>
    Array.from({ length: last - first + 1 }, (_, index) => first + index).map(
      (zone) => [`EPSG:${base + zone}`, { name: name.replace('#', String(zone)), proj: proj(zone) }] as const,
    ),
  ),
]);
