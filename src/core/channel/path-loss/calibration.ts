/** A scenario's calibration on top of its path-loss model. */
import { type Calibration, type Correction, correctionDb } from '../../scenario/calibration';
import { carrierIdOf, carriersOf } from '../../scenario/carriers';
import type { Scenario } from '../../scenario/schema';
import { listWords } from '../../text/suggest';
import { formatDistance, formatNumber } from '../../text/units';
import type { Propagation } from './model';
import { modelOf } from './table';

export type Setting = Pick<Scenario, 'radio' | 'ground' | 'carriers'> & Partial<Pick<Scenario, 'sites'>>;

export function corrected(propagation: Propagation, calibration: Calibration): Propagation {
  return {
    lossDb: (link, los) => propagation.lossDb(link, los) + correctionDb(calibration, link.groundM),
    shadowingDb: (link, los) => calibration.shadowingDb ?? propagation.shadowingDb(link, los),
    losProbability: propagation.losProbability?.bind(propagation),
  };
}

const signed = (db: number): string => `${db < 0 ? '−' : '+'}${Math.abs(db).toFixed(1)} dB`;

/** "+25.3 dB at 400 m, −6.0 dB a decade". */
export function describeCorrection({ offsetDb, slopeDbPerDecade, referenceM }: Correction): string {
  if (slopeDbPerDecade === 0) return signed(offsetDb);
  return `${signed(offsetDb)} at ${formatDistance(referenceM)}, ${signed(slopeDbPerDecade)} a decade`;
}

/** All that a correction is relative to. */
export function describeUncorrected({ radio, ground }: Setting, carrierGHz = radio.carrierGHz): string {
  const model = modelOf(radio.pathLoss);
  const layers = model.followsGround ? [ground?.terrain && 'terrain', ground?.landCover && 'land cover'] : [];
  const over = layers.filter(Boolean).join(' and ');
  return `${model.describe(radio.pathLoss)} at ${formatNumber(carrierGHz, 4)} GHz${over && ` over ${over}`}`;
}

export interface CalibratedCarrier {
  id: string;
  carrierGHz: number;
  calibration: Calibration | undefined;
}

/** The carriers that have cells, each with the calibration that holds on it. */
export function calibrationsOf(setting: Setting): CalibratedCarrier[] {
  const carriers = carriersOf(setting);
  const used = new Set<string>();
  for (const { cells } of carriers.length > 1 ? (setting.sites ?? []) : [])
    for (const cell of cells) used.add(carrierIdOf(setting, cell));
  return carriers
    .filter(({ id }) => used.size === 0 || used.has(id))
    .map(({ id, carrierGHz, calibration = setting.radio.calibration }) => ({ id, carrierGHz, calibration }));
}

/** Whether a carrier's calibration was fitted on another model or frequency. */
export function isStale(setting: Setting, { carrierGHz, calibration }: CalibratedCarrier): boolean {
  const fittedOn = calibration?.fittedOn;
  return fittedOn !== undefined && fittedOn !== describeUncorrected(setting, carrierGHz);
}

export function calibrationWarnings(setting: Setting): string[] {
  const carriers = calibrationsOf(setting);
  const stale = carriers.filter((carrier) => isStale(setting, carrier));
  return [...Map.groupBy(stale, ({ calibration }) => calibration?.fittedOn)].map(([fittedOn, some]) => {
    const where =
      carriers.length > 1
        ? ` of ${listWords(
            some.map(({ id }) => id),
            'and',
          )}`
        : '';
    return `The calibration${where} was fitted on ${fittedOn}, and may not hold for the present model and carrier. Calibrate again, or remove it.`;
  });
}
