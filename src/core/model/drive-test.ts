/** What a drive test may measure: losses in dB, and levels in dBm. */
export const MEASURED_QUANTITIES = ['rsrp', 'receivedPower', 'pathLoss', 'couplingLoss'] as const;

export type MeasuredQuantity = (typeof MEASURED_QUANTITIES)[number];

export interface DriveTest {
  name: string;
  quantity: MeasuredQuantity;
  /** `cell` is the id of a cell or a site, or null where the strongest cell was heard. */
  samples: [xM: number, yM: number, value: number, cell: string | null][];
}

/** A loss grows as the signal fades, and a level falls. */
export const isLoss = (quantity: MeasuredQuantity): boolean =>
  quantity === 'pathLoss' || quantity === 'couplingLoss';

export const unitOfQuantity = (quantity: MeasuredQuantity): string => (isLoss(quantity) ? 'dB' : 'dBm');
