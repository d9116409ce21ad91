/** Fits a scenario's path loss to a drive test. */
import { describeModel } from '../../channel/path-loss';
import { describeUncorrected } from '../../channel/path-loss/calibration';
import { InputError } from '../../model/errors';
import { correctionDb } from '../../scenario/calibration';
import { formatCount, formatDb, formatPercent } from '../../text/units';
import { errorsOf, heldOutErrors } from './errors';
import { type Fit, fitCorrection, MAX_SLOPE_DB_PER_DECADE } from './fit';
import { findFloor, spotSizeM, spotsOf } from './spots';
import type { CalibrationResult, CalibrationSpec, Spot } from './types';

const LEAST_SPOTS = 10;
const FEW_SPOTS = 100;
/** Beyond this the cause is seldom the ground, and beyond the second it cannot be. */
const DOUBTFUL_OFFSET_DB = 20;
const MAX_OFFSET_DB = 100;
/** The most that a scenario holds. */
const MAX_SHADOWING_DB = 30;

const LIKELY_SLIPS =
  'Check the unit and kind of the measurements, and the cells’ power, antenna, height and carrier.';

/** To the hundredth of a decibel or a metre, which is finer than any of it is known. */
function rounded<T extends object>(record: T): T {
  const round = (value: unknown) => (typeof value === 'number' ? Number(value.toFixed(2)) + 0 : value);
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, round(value)])) as T;
}

function doubts({ scenario: { radio } }: CalibrationSpec, spots: Spot[], fit: Fit): string[] {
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
    drawsSight &&
      'The measured spread includes that of line of sight, which drops also draw at random. To count it once, set line of sight to never and calibrate again.',
  ].filter((doubt) => doubt !== false);
}

export function calibrate(spec: CalibrationSpec): CalibrationResult {
  const { driveTest } = spec;
  const { calibration: earlier, ...radio } = spec.scenario.radio;
  const scenario = { ...spec.scenario, radio };
  const spotM = spotSizeM(radio.carrierGHz);
  const floor =
    spec.floor === 'auto' ? findFloor(driveTest, spotM) : spec.floor === 'none' ? null : spec.floor;
  const { spots, samplesAtFloor, notes } = spotsOf(scenario, spec, spotM, floor);
  const heard = spots.filter(({ atFloor }) => !atFloor).length;
  if (heard < LEAST_SPOTS) {
    const above = heard < spots.length ? ' above the receiver’s floor' : '';
    throw new InputError(
      [
        `${driveTest.name} gives ${formatCount(heard, 'spot')}${above}, and a fit needs ${LEAST_SPOTS}.`,
        ...notes,
      ].join(' '),
    );
  }
  const fit = fitCorrection(spots);
  if (Math.abs(fit.offsetDb) > MAX_OFFSET_DB)
    throw new InputError(
      `${driveTest.name} is ${formatDb(Math.abs(fit.offsetDb))} off the model. ${LIKELY_SLIPS}`,
    );
  const { spreadDb, slope, ...correction } = fit;
  const heldOut = heldOutErrors(spots, fit);
  return {
    model: describeModel(spec.scenario),
    warnings: [...notes, ...doubts(spec, spots, fit)],
    quantity: driveTest.quantity,
    samples: spots.reduce((sum, { samples }) => sum + samples, 0),
    spotM,
    floor: floor === null ? null : { value: floor, samples: samplesAtFloor },
    calibration: {
      ...rounded(correction),
      source: driveTest.name.slice(0, 200),
      fittedOn: describeUncorrected(scenario),
    },
    shadowingDb: Math.min(Number(spreadDb.toFixed(2)), MAX_SHADOWING_DB),
    before: rounded(
      errorsOf(spots, fit, ({ distanceM }) => (earlier ? correctionDb(earlier, distanceM) : 0)),
    ),
    after: rounded(errorsOf(spots, fit, ({ distanceM }) => correctionDb(fit, distanceM))),
    heldOut: heldOut && rounded(heldOut),
    spots: spots.map(rounded),
  };
}
