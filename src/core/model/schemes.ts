/** The schemes, in the order in which every result lists them. */
export interface SchemeInfo {
  name: string;
  shortName: string;
  /** Whether each cell needs only its own users' channels. */
  local: boolean;
  /** Whether users may share a beam and cancel each other's signals. */
  cancels: boolean;
  usesAlpha: boolean;
  /** Whether it searches for its beams and clusters, with no proof that it finds the best. */
  searches: boolean;
}

const OMA = { local: true, cancels: false, usesAlpha: false, searches: false };
const NOMA = { ...OMA, cancels: true };

export const SCHEMES = {
  scheduled: { ...OMA, name: 'Today’s scheduler', shortName: 'Scheduled' },
  'oma-zf': { ...OMA, name: 'MISO-OMA-ZF', shortName: 'ZF' },
  'oma-mf': { ...OMA, name: 'MISO-OMA-MF', shortName: 'MF' },
  'oma-mmse': { ...OMA, name: 'MISO-OMA-MMSE', shortName: 'MMSE' },
  noma: { ...NOMA, name: 'MISO-NOMA', shortName: 'NOMA' },
  ccuc: { ...NOMA, name: 'MISO-NOMA-CCUC', shortName: 'CCUC', usesAlpha: true },
  pcuc: { ...NOMA, name: 'MISO-NOMA-PCUC', shortName: 'PCUC', usesAlpha: true },
  local: { ...OMA, name: 'Local beamforming', shortName: 'Local', searches: true },
  'local-noma': { ...NOMA, name: 'Local NOMA', shortName: 'Local NOMA', searches: true },
  coordinated: { ...OMA, name: 'Coordinated optimum', shortName: 'Coordinated', local: false },
  'coordinated-noma': {
    ...NOMA,
    name: 'Coordinated NOMA',
    shortName: 'Coord. NOMA',
    local: false,
    searches: true,
  },
  custom: { ...OMA, name: 'Custom beams', shortName: 'Custom' },
} as const satisfies Record<string, SchemeInfo>;

export type SchemeId = keyof typeof SCHEMES;

/** Every scheme that a result may list. */
export const LISTED_SCHEME_IDS = Object.keys(SCHEMES) as SchemeId[];

/** Those that a user may choose. `custom` comes only with a file of beams. */
export const SCHEME_IDS: SchemeId[] = LISTED_SCHEME_IDS.filter((id) => id !== 'custom');

/** Those that serve a cell's users at once, on beams that are designed together. */
export type BeamSchemeId = Exclude<SchemeId, 'scheduled'>;

export const designsBeams = (id: SchemeId): id is BeamSchemeId => id !== 'scheduled';

export const BEAM_SCHEME_IDS: BeamSchemeId[] = SCHEME_IDS.filter(designsBeams);

/** The six that the paper compares. */
export const PAPER_SCHEME_IDS: SchemeId[] = ['oma-zf', 'oma-mf', 'oma-mmse', 'noma', 'ccuc', 'pcuc'];

/** What a study or a capacity search compares unless told otherwise. The searches take several times as long. */
export const DEFAULT_RUN_SCHEME_IDS: SchemeId[] = [...PAPER_SCHEME_IDS, 'coordinated'];

export type SearchSchemeId = 'local' | 'local-noma' | 'coordinated-noma';

export const isSearch = (id: SchemeId): id is SearchSchemeId => SCHEMES[id].searches;

/** Whether `maxClusterSize` limits its clusters. */
export const heedsClusterCap = (id: SchemeId): boolean => SCHEMES[id].cancels && id !== 'noma';

/** A value for each scheme that was asked for. */
export type ByScheme<T> = Partial<Record<SchemeId, T>>;

/** The entries of a per-scheme record, in the table's order. */
export function schemeEntries<T>(record: ByScheme<T>): [SchemeId, T][] {
  return LISTED_SCHEME_IDS.flatMap((id) =>
    record[id] === undefined ? [] : [[id, record[id]] as [SchemeId, T]],
  );
}
