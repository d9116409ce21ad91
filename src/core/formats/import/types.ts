/** What an import is asked and what it answers. Apart from the files themselves, all of it is plain data. */
import { InputError } from '../../model/errors';
import type { Point } from '../../geometry/projection';
import type { Place } from '../../geometry/world';
import type { Carrier, Scenario } from '../../scenario/schema';
import type { DecimalMark } from '../../text/numbers';
import { formatCount, formatNumber } from '../../text/units';
import type { Channel } from '../carriers';
import type { InputFile } from '../tables/bytes';
import type { Field, Role } from './fields';

export type { Role };
/** A header, or a position counted from 1. */
export type ColumnRef = string | number;
/** West, south, east, north: in degrees, or in metres for a file in local metres. */
export type Box = [number, number, number, number];

/** The user's word on a table, over what was recognised. */
export interface TableChoices {
  role?: Role | 'ignore';
  /** Null leaves a field out. */
  columns?: Partial<Record<Field, ColumnRef | null>>;
  units?: Partial<Record<Field, string>>;
  /** True exchanges the two coordinates; false confirms that they are right. */
  swapAxes?: boolean;
  /** Sets aside what was remembered for its headers. */
  forgets?: boolean;
}

/** A table's choices, with its columns by header. */
export interface Mapping {
  role: Role;
  columns: Partial<Record<Field, string | null>>;
  units: Partial<Record<Field, string>>;
}

/** By the headers of the tables that they serve. */
export type Mappings = Record<string, Mapping>;

/** What a row gets where its file is silent. */
export interface Defaults {
  height: number;
  power: number;
  antennas: number;
  tilt: number;
  rate: number;
  /** In dBi. Without it an omni has 0, a sector 17, and a pattern file without a gain its directivity. */
  gain?: number;
}

export interface ImportOptions {
  name?: string;
  /** Of x and y: "local", or anything `resolveCrs` takes. */
  crs?: string;
  encoding?: string;
  decimalMark?: DecimalMark;
  /** Reads only these sheets of a workbook. */
  sheets?: string[];
  operator?: string;
  /**
   * The band to import, or a frequency in MHz within it. Without it, a realistic import takes all, and any other the
   * open scenario's band or else the commonest.
   */
  band?: Channel | number | 'all';
  /** Carrier by carrier, with equipment, and for a new scenario with a real network's link. */
  realistic?: boolean;
  where?: { column: ColumnRef; value: string }[];
  box?: Box;
  near?: { centre: Point; radiusM: number };
  defaults?: Partial<Defaults>;
  remembered?: Mappings;
  /** Sets all of those aside. */
  forgets?: boolean;
  byRole?: Partial<Record<Role, TableChoices>>;
  /** By the table's place in the report. */
  byTable?: Record<number, TableChoices>;
}

export interface ImportRequest {
  /** A file without a role gets the one that its name and contents suggest. */
  files: { file: InputFile; role?: Role | 'pattern' | 'background' }[];
  options: ImportOptions;
  /** The scenario to add to; without it a new one is made. */
  base?: Scenario;
  /** Reads on after a file has proved too large for one scenario, to show all of it in `overview`. */
  survey?: boolean;
}

/** Words for any host, and the command-line option that goes with them. */
export interface Note {
  text: string;
  flag?: string;
  /** Each holds the options to import with instead. */
  answers?: { label: string; options: ImportOptions }[];
  /** Columns that were not read, but may hold what was filled in: the table's place in the report, and theirs in it. */
  unread?: { table: number; columns: number[] };
}

/** Why there is no scenario yet. */
export interface Question extends Note {
  /** `base` means that the files need a scenario to be added to. */
  topic: 'crs' | 'columns' | 'size' | 'base' | 'other';
  /** The place in the report of the table that it is about. */
  table?: number;
  answers: NonNullable<Note['answers']>;
}

export interface BadRow {
  table: string;
  /** "line 12", "feature 3". */
  place: string;
  cause: string;
}

export interface TableReport {
  name: string;
  role: Role | 'ignore';
  /** Whether its rows are polygons. */
  outlined?: boolean;
  /** The register or tool whose shape it has. */
  shape: string | null;
  /** The coordinate system that its file declares. */
  system: string | null;
  /** `qualifies` is the field whose unit or kind a column gives, row by row. */
  columns: { header: string; field: Field | null; unit: string | null; qualifies?: Field }[];
  /** The headers of the columns that nothing is taken from. */
  unread: string[];
  preview: { number: number; cells: string[]; bad: boolean }[];
  /** The code page that was guessed for text that is not Unicode. */
  guessedEncoding: string | null;
  rows: number;
  /** Left out by an area, operator or other filter. */
  filteredRows: number;
  /** Left out as not in service. */
  inactiveRows: number;
}

/** Where the site rows that pass the filters lie: a sample of them, to choose an area by. */
export interface Overview {
  geographic: boolean;
  points: Point[];
  /** Over the whole file, most rows first. */
  operators: { name: string; rows: number }[];
  /** Among the rows that pass the other filters, most rows first; each is named by a round frequency. */
  bands: { bandMHz: number; rows: number }[];
}

export interface ImportReport {
  tables: TableReport[];
  overview: Overview;
  /** The first thousand of `badRowCount`. */
  badRows: BadRow[];
  badRowCount: number;
  notes: Note[];
  /** What was filled in, one sentence each. */
  defaults: string[];
  /** The band that was imported, where that is one. */
  bandMHz: number | null;
  /** Those that the imported cells are on, where the scenario lists its carriers. */
  carriers: (Carrier & { cells: number })[];
  /** The one that was imported. Overlapping polygons count twice in its area. */
  boundary: { polygons: number; areaKm2: number } | null;
  /** To remember for these tables' headers; null where there is nothing. */
  mappings: Record<string, Mapping | null>;
  /** Where on Earth the imported positions lie. */
  place: Place | null;
  added: { sites: number; cells: number; users: number; areas?: number; subscribers?: number };
  /** Exactly one of these two is null. */
  scenario: Scenario | null;
  question: Question | null;
}

/** Stops an import until the user has answered. */
export class Unanswered extends InputError {
  readonly question: Question;

  constructor(question: Note & Partial<Question>) {
    super(question.text);
    this.question = { topic: 'other', answers: [], ...question };
  }
}

/** What to ask the user about bad input. Any other error is thrown again. */
export function questionOf(error: unknown): Question {
  if (!(error instanceof InputError)) throw error;
  return (error instanceof Unanswered ? error : new Unanswered({ text: error.message })).question;
}

/** Spoils one row only. */
export class RowFault extends Error {}

export function withChoices(options: ImportOptions, table: number, choices: TableChoices): ImportOptions {
  const before = options.byTable?.[table];
  const columns = { ...before?.columns, ...choices.columns };
  const units = { ...before?.units, ...choices.units };
  return { ...options, byTable: { ...options.byTable, [table]: { ...before, ...choices, columns, units } } };
}

/** Whether each carrier of the files stays one of its own, rather than a band becoming one. */
export const isByCarrier = ({ realistic, band }: ImportOptions): boolean =>
  Boolean(realistic) || band === 'all';

export function describeCarrier({
  id,
  carrierGHz,
  bandwidthMHz,
  downlinkShare,
  cells,
}: ImportReport['carriers'][0]): string {
  const [centre, width] = [1000 * carrierGHz, bandwidthMHz].map((value) => `${formatNumber(value, 6)} MHz`);
  return `${id}: ${width} of ${downlinkShare < 1 ? 'TDD' : 'FDD'} at ${centre}, ${formatCount(cells, 'cell')}`;
}

export const describeBoundary = ({ polygons, areaKm2 }: NonNullable<ImportReport['boundary']>): string =>
  `${formatNumber(areaKm2)} km² in ${formatCount(polygons, 'polygon')}`;
