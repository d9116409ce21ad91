/** The schemes, in the order in which every result lists them. */
export interface SchemeInfo {
  name: string;
  shortName: string;
  /** Whether each cell needs only its own users' channels. */
  local: boolean;
  usesAlpha: boolean;
}

export const SCHEMES = {
  'oma-zf': { name: 'MISO-OMA-ZF', shortName: 'ZF', local: true, usesAlpha: false },
  'oma-mf': { name: 'MISO-OMA-MF', shortName: 'MF', local: true, usesAlpha: false },
  'oma-mmse': { name: 'MISO-OMA-MMSE', shortName: 'MMSE', local: true, usesAlpha: false },
  noma: { name: 'MISO-NOMA', shortName: 'NOMA', local: true, usesAlpha: false },
  ccuc: { name: 'MISO-NOMA-CCUC', shortName: 'CCUC', local: true, usesAlpha: true },
  pcuc: { name: 'MISO-NOMA-PCUC', shortName: 'PCUC', local: true, usesAlpha: true },
  coordinated: { name: 'Coordinated optimum', shortName: 'Coordinated', local: false, usesAlpha: false },
  custom: { name: 'Custom beams', shortName: 'Custom', local: true, usesAlpha: false },
} as const satisfies Record<string, SchemeInfo>;

export type SchemeId = keyof typeof SCHEMES;

/** Every scheme that a result may list. */
export const LISTED_SCHEME_IDS = Object.keys(SCHEMES) as SchemeId[];

/** Those that a user may choose. `custom` comes only with a file of beams. */
export const SCHEME_IDS: SchemeId[] = LISTED_SCHEME_IDS.filter((id) => id !== 'custom');

/** The six that the paper compares. */
export const PAPER_SCHEME_IDS: SchemeId[] = ['oma-zf', 'oma-mf', 'oma-mmse', 'noma', 'ccuc', 'pcuc'];

/** A value for each scheme that was asked for. */
export type ByScheme<T> = Partial<Record<SchemeId, T>>;

/** The entries of a per-scheme record, in the table's order. */
export function schemeEntries<T>(record: ByScheme<T>): [SchemeId, T][] {
  return LISTED_SCHEME_IDS.flatMap((id) =>
    record[id] === undefined ? [] : [[id, record[id]] as [SchemeId, T]],
  );
}
