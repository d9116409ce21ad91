/** A scenario's calibration on top of its path-loss model. */
import { type Correction, correctionDb } from '../../scenario/calibration';
import type { Scenario } from '../../scenario/schema';
import { formatDistance, formatNumber } from '../../text/units';
import type { Propagation } from './model';
import { modelOf } from './table';

type Setting = Pick<Scenario, 'radio' | 'ground'>;

export function corrected(propagation: Propagation, correction: Correction): Propagation {
  return {
    lossDb: (link, los) => propagation.lossDb(link, los) + correctionDb(correction, link.groundM),
    shadowingDb: (link, los) => propagation.shadowingDb(link, los),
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
export function describeUncorrected({ radio, ground }: Setting): string {
  const model = modelOf(radio.pathLoss);
  const layers = model.followsGround ? [ground?.terrain && 'terrain', ground?.landCover && 'land cover'] : [];
  const over = layers.filter(Boolean).join(' and ');
  return `${model.describe(radio.pathLoss)} at ${formatNumber(radio.carrierGHz, 4)} GHz${over && ` over ${over}`}`;
}

export function calibrationWarnings(scenario: Setting): string[] {
  const fittedOn = scenario.radio.calibration?.fittedOn;
  if (fittedOn === undefined || fittedOn === describeUncorrected(scenario)) return [];
  return [
    `The calibration was fitted on ${fittedOn}, and may not hold for the present model and carrier. Calibrate again, or remove it.`,
  ];
}
