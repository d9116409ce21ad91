/** Fits a scenario's path loss to a drive test. */
import { describeModel } from '../../channel/path-loss';
import { describeUncorrected } from '../../channel/path-loss/calibration';
import { InputError } from '../../model/errors';
import { formatCount, formatDb, formatPercent } from '../../text/units';
import { errorsOf, heldOutErrors, unmeasuredErrors } from './errors';
import { type Fit, fitCorrection, fittedDb, MAX_SLOPE_DB_PER_DECADE } from './fit';
import { addedBy, measuredCells } from './measured-cells';
import { judgeReadings } from './readings';
import { measuredView } from './spec';
import { spotSizeM, spotsOf } from './spots';
import type { CalibrationResult, CalibrationSpec, Spot } from './types';
import { unreadWarnings } from './unread';

const LEAST_SPOTS = 10;
const FEW_SPOTS = 100;
/** Beyond this the cause is seldom the ground, and beyond the second it cannot be. */
const DOUBTFUL_OFFSET_DB = 20;
const MAX_OFFSET_DB = 100;
/** The most that a scenario holds. */
const MAX_SHADOWING_DB = 30;

const LIKELY_SLIPS =
  'Check the unit and kind of the measurements, and the cells’ power, antenna, height and carrier.';

/** Of a decibel or a metre, which is finer than any of it is known. */
const hundredths = (value: number): number => Math.round(100 * value) / 100 + 0;

function rounded<T extends object>(record: T): T {
  const copy = { ...record };
  for (const key in copy)
    if (typeof copy[key] === 'number') (copy[key] as number) = hundredths(copy[key] as number);
  return copy;
}

function checkedFit(name: string, spots: Spot[], notes: string[]): Fit {
  const heard = spots.filter(({ atFloor }) => !atFloor).length;
  if (heard < LEAST_SPOTS) {
    const above = heard < spots.length ? ' above the receiver’s floor' : '';
    const refusal = `${name} gives ${formatCount(heard, 'spot')}${above}, and a fit needs ${LEAST_SPOTS}.`;
    throw new InputError([refusal, ...notes].join(' '));
  }
  const fit = fitCorrection(spots);
  if (Math.abs(fit.offsetDb) <= MAX_OFFSET_DB) return fit;
  throw new InputError(`${name} is ${formatDb(Math.abs(fit.offsetDb))} off the model. ${LIKELY_SLIPS}`);
}

function doubts({ scenario: { radio, carriers = [] } }: CalibrationSpec, spots: Spot[], fit: Fit): string[] {
  const floorShare = spots.filter(({ atFloor }) => atFloor).length / spots.length;
  const drawsSight = 'lineOfSight' in radio.pathLoss && radio.pathLoss.lineOfSight === 'random';
  return [
    Math.abs(fit.offsetDb) > DOUBTFUL_OFFSET_DB &&
      `The model is ${formatDb(Math.abs(fit.offsetDb))} off, which is much. ${LIKELY_SLIPS}`,
    fit.slope === 'bounded' &&
      `The slope was held at its bound of ${MAX_SLOPE_DB_PER_DECADE} dB a decade. Another path-loss model may suit this ground better.`,
    fit.slope === 'none' && 'The measurements lie at much the same distance, so only an offset was fitted.',
    spots.length < FEW_SPOTS && `The fit rests on only ${formatCount(spots.length, 'spot')}.`,
    floorShare > 0.5 &&
      `${formatPercent(floorShare)} of the spots are at the receiver’s floor, so the fit leans on log-normal shadowing.`,
    carriers.length > 1 &&
      radio.shadowingDb !== null &&
      `The scenario sets shadowing to ${formatDb(radio.shadowingDb)} on all carriers. Leave that empty to use this carrier’s measured spread.`,
    drawsSight &&
      'The measured spread includes that of line of sight, which drops also draw at random. To count it once, set line of sight to never and calibrate again.',
  ].filter((doubt) => doubt !== false);
}

export function calibrate(spec: CalibrationSpec): CalibrationResult {
  const { driveTest } = spec;
  const asItWas = measuredView(spec);
  const { calibration: earlier, ...radio } = asItWas.radio;
  const view = { ...asItWas, radio };
  const spotM = spotSizeM(radio.carrierGHz);
  const readings = judgeReadings(driveTest, spec.floor, spotM);
  const measured = spotsOf(view, spec, spotM, readings);
  const { spots, spotOfSample, aboveSpotDb } = measured;
  const notes = [...(driveTest.notes ?? []), ...measured.notes];
  const fit = checkedFit(driveTest.name, spots, notes);
  const { spreadDb, slope, cellOffsetsDb, ...correction } = fit;
  const cells = measuredCells(view, spots, fit);
  const [heldOut, unmeasured] = [heldOutErrors(view, spots, fit), unmeasuredErrors(view, spots, fit)];
  const spotErrorsDb = spots.map((spot) => spot.measuredDb - spot.predictedDb - fittedDb(fit, spot));
  const sampleErrorsDb = aboveSpotDb.map((db, sample) => db + spotErrorsDb[spotOfSample[sample]]);
  const calibration = {
    ...rounded(correction),
    source: driveTest.name.slice(0, 200),
    fittedOn: describeUncorrected(view),
    ...(heldOut && { heldOutDb: hundredths(heldOut.rmseDb) }),
    ...(unmeasured && { unmeasuredDb: hundredths(unmeasured.rmseDb) }),
    ...(cells.length > 0 && { cells }),
  };
  return {
    model: describeModel(asItWas),
    warnings: [
      ...notes,
      ...unreadWarnings(driveTest.unread ?? [], sampleErrorsDb),
      ...doubts(spec, spots, fit),
    ],
    ...(view.carriers && { carrier: view.carriers[0].id }),
    quantity: driveTest.quantity,
    samples: spots.reduce((sum, { samples }) => sum + samples, 0),
    spotM,
    floor: readings.floor === null ? null : { value: readings.floor, samples: measured.samplesAtFloor },
    calibration,
    shadowingDb: Math.min(hundredths(spreadDb), MAX_SHADOWING_DB),
    before: rounded(errorsOf(spots, fit, addedBy(view, earlier))),
    after: rounded(errorsOf(spots, fit, addedBy(view, { ...correction, cells }))),
    heldOut: heldOut && rounded(heldOut),
    unmeasured: unmeasured && rounded(unmeasured),
    spots: spots.map(rounded),
  };
}
