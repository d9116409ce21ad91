/** What a drive test may measure: losses in dB, and levels in dBm. */
export const MEASURED_QUANTITIES = ['rsrp', 'receivedPower', 'pathLoss', 'couplingLoss'] as const;

export type MeasuredQuantity = (typeof MEASURED_QUANTITIES)[number];

/** `cell` is the id of a cell or a site, or null where the strongest cell was heard. */
export type Sample = [xM: number, yM: number, value: number, cell: string | null];

/** A column of few values that nothing was taken from. */
export interface UnreadColumn {
  header: string;
  values: string[];
  /** A digit for each sample: the place of its value. */
  kinds: string;
}

/** The digits' base. */
export const MOST_KINDS = 36;

export const packKinds = (kinds: number[]): string => kinds.map((kind) => kind.toString(MOST_KINDS)).join('');

export const kindOfSample = ({ kinds }: UnreadColumn, sample: number): number =>
  parseInt(kinds[sample], MOST_KINDS);

export interface DriveTest {
  name: string;
  quantity: MeasuredQuantity;
  samples: Sample[];
  /** Of a scenario with `carriers`; the first, unless stated. */
  carrier?: string;
  unread?: UnreadColumn[];
  /** What its reader left out or assumed. */
  notes?: string[];
}

/** A loss grows as the signal fades, and a level falls. */
export const isLoss = (quantity: MeasuredQuantity): boolean =>
  quantity === 'pathLoss' || quantity === 'couplingLoss';

export const unitOfQuantity = (quantity: MeasuredQuantity): string => (isLoss(quantity) ? 'dB' : 'dBm');
