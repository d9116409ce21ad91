/** The scenario file. x is east and y north, in metres; azimuth is clockwise from north; tilt is positive downwards. */
import { z } from 'zod';
import { isRecord } from '../text/json';
import { calibrationSchema } from './calibration';
import { blobSchema, groundSchema, populationSchema } from './ground-schema';
import { linkOrPresetSchema } from './link';
import { pricesSchema } from './prices';
import { coverageSchema } from './thresholds';

// Zod would otherwise try `new Function`, which the page's content security policy forbids.
z.config({ jitless: true });

export const SCENARIO_FORMAT = 'beamplan-scenario';
export const SCENARIO_VERSION = 1;
export const LIMITS = { cells: 10_000, users: 100_000, antennas: 128, carriers: 32, years: 50 } as const;
/** Of one carrier, under the schemes that design beams: they hold every user's channel to every cell. */
export const BEAM_LIMITS = { cells: 1_000, users: 10_000 } as const;
export const LOAD_RANGE = { min: 0.001, max: 1000 } as const;

const between = (min: number, max: number) => z.number().min(min).max(max);
const id = z.string().min(1).max(200);
const name = z.string().max(500);
const coordinateM = between(-1e7, 1e7);
const point = z.tuple([coordinateM, coordinateM]);
const rateMbps = z.number().positive().max(1e5);
const heightM = between(0, 1000);
const userCount = z.int().min(0).max(LIMITS.users);
const carrierGHz = between(0.03, 100);
const bandwidthMHz = between(0.001, 10_000);
const timeShare = z.number().positive().max(1);
const portCount = z.int().min(1).max(LIMITS.antennas);

export const carrierSchema = z.strictObject({
  id,
  carrierGHz,
  bandwidthMHz,
  /** Of the time: both are 1 under FDD. */
  downlinkShare: timeShare.default(1),
  uplinkShare: timeShare.default(1),
  /** Takes the place of `radio.calibration` on this carrier. */
  calibration: calibrationSchema.optional(),
});

/** Port (column, row, polarisation) has the index column + columns × (row + rows × polarisation), with row 0 lowest. */
export const arraySchema = z.strictObject({
  columns: portCount,
  rows: portCount.default(1),
  polarisations: z.int().min(1).max(2).default(1),
  rowSpacingWavelengths: between(0.1, 20).default(0.5),
});

export const countPorts = ({ columns, rows, polarisations }: PortArray): number =>
  columns * rows * polarisations;

export const terminalSchema = z.strictObject({
  id,
  gainDbi: between(-30, 60).default(0),
  /** With one, it points at its serving cell. Without, the gain holds all round. */
  beamwidthDeg: between(1, 360).nullable().default(null),
  powerDbm: between(-30, 60).default(23),
  heightM: heightM.optional(),
  indoor: z.boolean().optional(),
});

/** What a user needs of a cell before any scheme may serve it. */
export const attachSchema = z.strictObject({
  rsrpDbm: between(-200, 0).default(-120),
  uplinkMbps: between(0, 1e4).default(0.1),
  noiseRiseDb: between(0, 50).default(3),
  /** The cell's. */
  noiseFigureDb: between(0, 50).default(3),
});

export const trafficSchema = z.strictObject({
  gbPerMonth: z.number().positive().max(1e5).default(20),
  busyHourShare: timeShare.default(0.07),
  growthPerYear: between(-0.9, 10).default(0.2),
  /** Of the population: the share that subscribes, and the rate of one who is active. */
  subscriberShare: between(0, 1).default(0.3),
  rateMbps: rateMbps.default(5),
});

const ring = z.array(point).min(3).max(100_000);

const boundarySchema = z.strictObject({
  polygons: z.array(z.strictObject({ points: ring, holes: z.array(ring).optional() })).min(1),
});

const antennaSchema = z.discriminatedUnion('type', [
  z.strictObject({ type: z.literal('omni'), gainDbi: between(-30, 40).default(0) }),
  /** A vertical stack of TR 38.901 elements behind each port. */
  z.strictObject({
    type: z.literal('3gpp'),
    elements: z.int().min(1).max(64).default(1),
    spacingWavelengths: between(0.1, 4).default(0.5),
    electricalTiltDeg: between(-90, 90).default(0),
  }),
  /** `pattern` is the id of an entry of the scenario's `patterns`. */
  z.strictObject({ type: z.literal('pattern'), pattern: id }),
]);

export const cellSchema = z.strictObject({
  id,
  /** The first, unless stated. */
  carrier: id.optional(),
  antennas: portCount.default(12),
  /** Without it, the ports form one row. */
  array: arraySchema.optional(),
  /** Of the feeders, on every link. */
  lossDb: between(0, 60).optional(),
  /** Of the sweep of broadcast beams. It raises RSRP and nothing else. */
  broadcastGainDb: between(0, 30).optional(),
  budgetW: z.number().positive().max(1e6).default(0.1),
  heightM: heightM.default(25),
  azimuthDeg: between(-360, 360).default(0),
  /** Mechanical. */
  downtiltDeg: between(-90, 90).default(0),
  antenna: antennaSchema.prefault({ type: 'omni' }),
  /** It sends nothing and serves nobody. */
  asleep: z.boolean().optional(),
  /** What it draws from the mains: see consumption.ts. */
  transceivers: z.int().min(1).max(1024).optional(),
  idleW: between(0, 1e5).optional(),
  powerSlope: between(0, 1000).optional(),
  sleepW: between(0, 1e5).optional(),
});

/** A cell with an array need not repeat the number of its ports. */
function withCountedPorts(cell: unknown): unknown {
  if (!isRecord(cell) || cell.antennas !== undefined || !cell.array) return cell;
  const array = arraySchema.safeParse(cell.array).data;
  return array ? { ...cell, antennas: countPorts(array) } : cell;
}

export const siteSchema = z.strictObject({
  id,
  name: name.optional(),
  xM: coordinateM,
  yM: coordinateM,
  cells: z.array(z.preprocess(withCountedPorts, cellSchema)).min(1),
  /** On unless stated. A candidate is not built: the optimiser may choose it, and it brings no users. */
  status: z.enum(['on', 'off', 'candidate']).optional(),
  /** The optimiser leaves it alone. */
  locked: z.boolean().optional(),
});

/** A site as it stood when demand was fixed. */
const demandSiteSchema = z.strictObject({
  id,
  xM: coordinateM,
  yM: coordinateM,
  cells: z
    .array(z.strictObject({ id, azimuthDeg: between(-360, 360) }))
    .min(1)
    .max(LIMITS.cells),
});

export const userSchema = z.strictObject({
  id,
  name: name.optional(),
  xM: coordinateM,
  yM: coordinateM,
  rateMbps: rateMbps.default(1),
  /** Pins the user; without it the scenario's association rule decides. */
  cell: id.optional(),
  /** Without these two, `radio.userHeightM` and `radio.indoor` decide in each drop. */
  heightM: heightM.optional(),
  indoor: z.boolean().optional(),
  terminal: id.optional(),
});

export const areaSchema = z.strictObject({
  id,
  name: name.optional(),
  shape: z.discriminatedUnion('type', [
    z.strictObject({
      type: z.literal('circle'),
      xM: coordinateM,
      yM: coordinateM,
      radiusM: z.number().positive().max(1e6),
    }),
    z.strictObject({ type: z.literal('polygon'), points: z.array(point).min(3).max(10_000) }),
  ]),
  users: userCount.default(10),
  /** Takes the place of `users`: see traffic.ts. */
  subscribers: between(0, 1e9).optional(),
  rateMbps: rateMbps.default(1),
  terminal: id.optional(),
});

/** Attenuation below the peak for each whole degree: horizontal clockwise from boresight, vertical downwards. */
export const patternSchema = z.strictObject({
  id,
  gainDbi: between(-30, 60),
  horizontalDb: z.array(z.number()).length(360),
  verticalDb: z.array(z.number()).length(360),
});

const lineOfSight = z.enum(['random', 'always', 'never']).default('random');

export const p1812Schema = z.strictObject({
  model: z.literal('itu-p1812'),
  stepM: between(1, 1000).default(30),
  deltaN: between(0, 150).default(45),
  n0: between(200, 450).default(325),
  timePercent: between(1, 50).default(50),
  /** Whether clutter stands along the profile, as it does unless stated, or only round the user. */
  clutter: z.enum(['profile', 'terminal']).optional(),
  /** The clutter's height round the user, where there is no land cover. */
  clutterM: between(0, 200).optional(),
});

export const pathLossSchema = z.discriminatedUnion('model', [
  z.strictObject({ model: z.literal('paper') }),
  z.strictObject({ model: z.literal('3gpp-uma'), lineOfSight }),
  z.strictObject({ model: z.literal('3gpp-umi'), lineOfSight }),
  z.strictObject({
    model: z.literal('3gpp-rma'),
    lineOfSight,
    buildingHeightM: between(1, 100).default(5),
    streetWidthM: between(1, 100).default(20),
  }),
  z.strictObject({ model: z.literal('cost231-hata'), metropolitan: z.boolean().default(false) }),
  p1812Schema,
  z.strictObject({
    model: z.literal('log-distance'),
    referenceM: z.number().positive().max(1e5).default(1000),
    referenceLossDb: between(0, 300).default(128.1),
    exponent: between(1, 8).default(3.76),
  }),
]);

export const fadingSchema = z.discriminatedUnion('model', [
  z.strictObject({ model: z.literal('rayleigh') }),
  z.strictObject({
    model: z.literal('local-scattering'),
    angularSpreadDeg: between(0, 90).default(10),
    /** For cells with an `array`; 2° unless stated. */
    elevationSpreadDeg: between(0, 90).optional(),
    /** Direct power over scattered power; null for no direct path. */
    ricianFactorDb: between(-40, 60).nullable().default(null),
  }),
]);

const radioSchema = z.strictObject({
  /** These two describe the one carrier of a scenario without `carriers`. */
  bandwidthMHz: bandwidthMHz.default(10),
  carrierGHz: carrierGHz.default(2),
  noiseDbmPerHz: between(-220, -100).default(-174),
  noiseFigureDb: between(0, 50).default(0),
  pathLoss: pathLossSchema.prefault({ model: 'paper' }),
  calibration: calibrationSchema.optional(),
  shadowing: z.enum(['per-link', 'per-antenna']).default('per-link'),
  /** Standard deviation; null takes the path-loss model's own. */
  shadowingDb: between(0, 30).nullable().default(null),
  fading: fadingSchema.prefault({ model: 'rayleigh' }),
  userHeightM: heightM.default(1.5),
  indoor: z
    .strictObject({
      share: between(0, 1).default(0),
      highLossShare: between(0, 1).default(0.5),
      minFloors: z.int().min(1).max(100).default(4),
      maxFloors: z.int().min(1).max(100).default(8),
    })
    .prefault({}),
});

const backgroundSchema = z.strictObject({
  /** (xM, yM) is the image's top left corner. */
  image: z
    .strictObject({
      dataUrl: z.string().regex(/^data:image\/(png|jpeg|webp);base64,/),
      xM: coordinateM,
      yM: coordinateM,
      widthM: z.number().positive(),
      heightM: z.number().positive(),
      opacity: between(0, 1).default(0.6),
    })
    .nullable()
    .default(null),
  /** Roads and outlines, as polylines. */
  lines: z.array(z.array(point).min(2)).default([]),
  /** The tiles round the network, from the file `source`. They lie on Earth, so they need the scenario's origin. */
  baseMap: z
    .strictObject({
      blob: blobSchema,
      source: z.string().max(500).default('unnamed'),
      attribution: z.string().max(500).default(''),
    })
    .optional(),
});

export const scenarioSchema = z.strictObject({
  format: z.literal(SCENARIO_FORMAT),
  version: z.literal(SCENARIO_VERSION),
  name: name.default('Untitled'),
  description: z.string().max(10_000).default(''),
  seed: z.int().min(0).max(0xffffffff).default(1),
  radio: radioSchema.prefault({}),
  solver: z
    .strictObject({
      alpha: z.number().positive().max(1).default(0.4),
      maxClusterSize: z.int().min(1).nullable().default(null),
    })
    .prefault({}),
  association: z.enum(['nearest', 'strongest']).default('nearest'),
  /** Present when the sites form a hexagonal grid whose first neighbour lies on the x axis. */
  grid: z
    .strictObject({ isdM: between(1, 1e5), wrapAround: z.boolean().default(false) })
    .nullable()
    .default(null),
  sites: z.array(siteSchema).default([]),
  users: z.array(userSchema).default([]),
  /** Users drawn anew in each drop, uniformly over each cell's territory. */
  randomUsers: z
    .strictObject({
      perCell: userCount.default(0),
      rateMbps: rateMbps.default(1),
      /** From any site; holds for the users of demand areas too. */
      minDistanceM: between(0, 1e5).default(35),
      /** Served by the cell they were drawn for, as in the paper; otherwise by the association rule. */
      pinned: z.boolean().default(true),
      terminal: id.optional(),
    })
    .prefault({}),
  areas: z.array(areaSchema).default([]),
  /** A factor on the number of random and area users, and on the rate of placed ones. */
  load: between(LOAD_RANGE.min, LOAD_RANGE.max).optional(),
  /** The layout that users are drawn for, where it is no longer that of `sites`: see demand.ts. */
  demandSites: z.array(demandSiteSchema).max(LIMITS.cells).optional(),
  patterns: z.array(patternSchema).default([]),
  /** Where (0, 0) lies on WGS 84, for a network imported from geographic coordinates. */
  origin: z
    .strictObject({ latitudeDeg: between(-90, 90), longitudeDeg: between(-180, 180) })
    .nullable()
    .default(null),
  background: backgroundSchema.prefault({}),
  ground: groundSchema.optional(),
  /** What counts as covered. No drop depends on it. */
  coverage: coverageSchema.optional(),
  link: linkOrPresetSchema.optional(),
  carriers: z.array(carrierSchema).min(1).max(LIMITS.carriers).optional(),
  terminals: z.array(terminalSchema).max(100).optional(),
  attach: attachSchema.optional(),
  /** Where shares are measured. */
  boundary: boundarySchema.optional(),
  traffic: trafficSchema.optional(),
  /** The years of growth that the demand has behind it. */
  year: between(0, LIMITS.years).optional(),
  population: populationSchema.optional(),
  prices: pricesSchema.optional(),
});

export type Scenario = z.output<typeof scenarioSchema>;
export type Radio = Scenario['radio'];
export type Site = z.output<typeof siteSchema>;
export type Cell = z.output<typeof cellSchema>;
export type Antenna = Cell['antenna'];
export type User = z.output<typeof userSchema>;
export type Area = z.output<typeof areaSchema>;
export type Pattern = z.output<typeof patternSchema>;
export type Carrier = z.output<typeof carrierSchema>;
export type PortArray = z.output<typeof arraySchema>;
export type TerminalType = z.output<typeof terminalSchema>;
export type Attach = z.output<typeof attachSchema>;
export type Traffic = z.output<typeof trafficSchema>;
export type Boundary = z.output<typeof boundarySchema>;
export type PathLoss = z.output<typeof pathLossSchema>;

/** Every cell with its site. A cell's index anywhere in the program is its place in this list. */
export function cellsOf(scenario: Pick<Scenario, 'sites'>): { site: Site; cell: Cell }[] {
  return scenario.sites.flatMap((site) => site.cells.map((cell) => ({ site, cell })));
}

export type SiteStatus = NonNullable<Site['status']>;

export const statusOf = (site: Site): SiteStatus => site.status ?? 'on';

/** Whether the cell sends and serves. One that does not keeps its index, and has a zero channel to everyone. */
export const isOnAir = ({ site, cell }: { site: Site; cell: Cell }): boolean =>
  statusOf(site) === 'on' && !cell.asleep;
