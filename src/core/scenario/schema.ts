/** The scenario file. x is east and y north, in metres; azimuth is clockwise from north; tilt is positive downwards. */
import { z } from 'zod';
import { calibrationSchema } from './calibration';
import { demandLayout } from '../geometry/layout';
import { blobSchema, groundSchema } from './ground-schema';
import { linkOrPresetSchema } from './link';
import { thresholdsSchema } from './thresholds';

// Zod would otherwise try `new Function`, which the page's content security policy forbids.
z.config({ jitless: true });

export const SCENARIO_FORMAT = 'beamplan-scenario';
export const SCENARIO_VERSION = 1;
export const LIMITS = { cells: 1_000, users: 10_000, antennas: 128 } as const;
export const LOAD_RANGE = { min: 0.001, max: 1000 } as const;

const between = (min: number, max: number) => z.number().min(min).max(max);
const id = z.string().min(1).max(200);
const name = z.string().max(500);
const coordinateM = between(-1e7, 1e7);
const point = z.tuple([coordinateM, coordinateM]);
const rateMbps = z.number().positive().max(1e5);
const heightM = between(0, 1000);
const userCount = z.int().min(0).max(LIMITS.users);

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
  antennas: z.int().min(1).max(LIMITS.antennas).default(12),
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

export const siteSchema = z.strictObject({
  id,
  name: name.optional(),
  xM: coordinateM,
  yM: coordinateM,
  cells: z.array(cellSchema).min(1),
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
  rateMbps: rateMbps.default(1),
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
    /** Direct power over scattered power; null for no direct path. */
    ricianFactorDb: between(-40, 60).nullable().default(null),
  }),
]);

const radioSchema = z.strictObject({
  bandwidthMHz: between(0.001, 10_000).default(10),
  carrierGHz: between(0.03, 100).default(2),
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
  coverage: thresholdsSchema.optional(),
  link: linkOrPresetSchema.optional(),
});

export type Scenario = z.output<typeof scenarioSchema>;
export type Radio = Scenario['radio'];
export type Site = z.output<typeof siteSchema>;
export type Cell = z.output<typeof cellSchema>;
export type Antenna = Cell['antenna'];
export type User = z.output<typeof userSchema>;
export type Area = z.output<typeof areaSchema>;
export type Pattern = z.output<typeof patternSchema>;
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

export const loadOf = (scenario: Scenario): number => scenario.load ?? 1;

/** The users that a demand area holds in each drop. */
export const countAreaUsers = (scenario: Scenario, area: Area): number =>
  Math.round(area.users * loadOf(scenario));

/** The users drawn over all the cells' territories in each drop. */
export function countCellUsers(scenario: Scenario): number {
  const cells = demandLayout(scenario).sites.reduce((sum, site) => sum + site.cells.length, 0);
  return Math.round(scenario.randomUsers.perCell * cells * loadOf(scenario));
}

/** The users in one drop: placed, random and those of demand areas. */
export function countUsers(scenario: Scenario): number {
  const inAreas = scenario.areas.reduce((sum, area) => sum + countAreaUsers(scenario, area), 0);
  return scenario.users.length + countCellUsers(scenario) + inAreas;
}
