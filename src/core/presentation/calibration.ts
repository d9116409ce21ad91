/** A calibration in words, in a table and on the map. */
import { describeCorrection } from '../channel/path-loss/calibration';
import { NODE_M, REACH } from '../channel/path-loss/residual-field';
import { type MeasuredQuantity, unitOfQuantity } from '../model/drive-test';
import { addedBy } from '../planning/calibration/measured-cells';
import { measuredView } from '../planning/calibration/spec';
import type { CalibrationResult, CalibrationSpec, Errors, Spot } from '../planning/calibration/types';
import type { Calibration } from '../scenario/calibration';
import { formatCount, formatDb, formatDistance } from '../text/units';
import type { MapDots } from './map-dots';
import type { Fact } from './report/assumptions';
import { tidy } from './report/tidy';

export interface Calibrated {
  spec: CalibrationSpec;
  result: CalibrationResult;
}

export type Stage = 'before' | 'after';

export const ERROR_HELP =
  'An error is measured loss less predicted loss: above 0, the signal is weaker than predicted.';

const QUANTITIES: Record<MeasuredQuantity, string> = {
  rsrp: 'RSRP, against the cell’s budget spread over its subcarriers; the antenna pattern is taken out',
  receivedPower: 'Received power, against the cell’s whole budget; the antenna pattern is taken out',
  couplingLoss: 'Coupling loss; the antenna pattern is taken out',
  pathLoss: 'Path loss, taken to be without antenna gains',
};

/** ColorBrewer's red to blue, by the upper end of each class. */
const ERROR_CLASSES = [
  { upToDb: -15, colour: '#2166ac', label: 'under −15' },
  { upToDb: -5, colour: '#67a9cf', label: '−15 to −5' },
  { upToDb: 5, colour: '#a8a8a8', label: 'within 5' },
  { upToDb: 15, colour: '#ef8a62', label: '5 to 15' },
  { upToDb: Infinity, colour: '#c2202f', label: 'over 15' },
];

/** More points than this only hide each other on a map, and fill the memory of a report. */
const MOST_DOTS = 5000;

export const correctionAt = ({ spec, result }: Calibrated, stage: Stage): Calibration | undefined =>
  stage === 'after' ? result.calibration : measuredView(spec).radio.calibration;

export function errorsAt(calibrated: Calibrated, stage: Stage): (spot: Spot) => number {
  const addedDb = addedBy(calibrated.spec.scenario, correctionAt(calibrated, stage));
  return (spot) => spot.measuredDb - spot.predictedDb - addedDb(spot);
}

/** An even share of the spots. */
export function atMost(count: number, spots: Spot[]): Spot[] {
  const stride = Math.ceil(spots.length / count);
  return spots.filter((_, index) => index % stride === 0);
}

function describeCells({ cells = [] }: Calibration): string[] {
  const offsetsDb = cells.map(({ offsetDb }) => offsetDb).sort((a, b) => a - b);
  const kriged = cells.find(({ residuals }) => residuals);
  return [
    offsetsDb.some(Boolean) &&
      `Measured cells get offsets of their own, from ${formatDb(offsetsDb[0])} to ${formatDb(offsetsDb.at(-1))}.`,
    kriged !== undefined &&
      `Along the route the map follows the measurements, and fades to the model within ${formatDistance(REACH * (kriged.nodeM ?? NODE_M))}.`,
  ].filter((sentence) => sentence !== false);
}

export function calibrationVerdict(result: CalibrationResult): string[] {
  const { before, after, heldOut, unmeasured, calibration, shadowingDb, carrier } = result;
  const unseen = (heldOut ?? after).rmseDb;
  const ground = heldOut ? 'on ground that the fit did not see' : 'on the ground that was fitted';
  const bias = `${formatDb(Math.abs(before.biasDb))} ${before.biasDb > 0 ? 'weaker' : 'stronger'}`;
  return [
    unseen < before.rmseDb - 0.1
      ? `Calibration cuts the error from ${formatDb(before.rmseDb)} to ${formatDb(unseen)}, ${ground}.`
      : `The model already fits: its error is ${formatDb(before.rmseDb)}, and ${formatDb(unseen)} when calibrated, ${ground}.`,
    `On average the signal is ${bias} than predicted.`,
    `The fit corrects the path loss${carrier === undefined ? '' : ` on ${carrier}`} by ${describeCorrection(calibration)}, and sets shadowing to ${formatDb(shadowingDb)}.`,
    ...describeCells(calibration),
    ...(unmeasured
      ? [
          `A new, moved or unmeasured site gets only the common correction: expect an error of ${formatDb(unmeasured.rmseDb)} there.`,
        ]
      : []),
  ];
}

export const ERROR_HEADS = ['Error', 'Mean', 'Root mean square'];

export function errorRows({ before, after, heldOut, unmeasured }: CalibrationResult): string[][] {
  const row = (label: string, { biasDb, rmseDb }: Errors) => [label, formatDb(biasDb), formatDb(rmseDb)];
  return [
    row('Before', before),
    row('After', after),
    ...(heldOut ? [row('On held-out ground', heldOut)] : []),
    ...(unmeasured ? [row('On a held-out site', unmeasured)] : []),
  ];
}

export function calibrationFacts({ spec, result }: Calibrated): Fact[] {
  const { samples, spots, spotM, floor, heldOut, quantity, calibration } = result;
  return [
    [
      'Drive test',
      `${spec.driveTest.name}: ${formatCount(samples, 'sample')}, averaged on ${formatCount(spots.length, 'spot')} of ${spotM} m, with the receiver ${formatDistance(spec.heightM)} high`,
    ],
    ['Measured', QUANTITIES[quantity]],
    [
      'Receiver’s floor',
      floor
        ? `${formatDb(floor.value, unitOfQuantity(quantity))}, in ${formatCount(floor.samples, 'sample')}. They count as at least that weak`
        : 'None',
    ],
    [
      'Distances',
      `${formatDistance(calibration.nearestM)} to ${formatDistance(calibration.farthestM)}. Beyond them the correction stays as it is at their ends`,
    ],
    [
      'Held out',
      heldOut
        ? `${formatCount(heldOut.patches, 'square')} of ${heldOut.patchM} m, each predicted by a fit without it`
        : 'Nothing: the measurements cover too little ground',
    ],
  ];
}

export function errorDots(calibrated: Calibrated, stage: Stage): MapDots {
  const errorOf = errorsAt(calibrated, stage);
  function classOf(spot: Spot): number {
    const errorDb = errorOf(spot);
    return ERROR_CLASSES.findIndex(({ upToDb }) => errorDb <= upToDb);
  }
  // A bound below the prediction agrees with it.
  const byClass = Map.groupBy(atMost(MOST_DOTS, calibrated.result.spots), (spot) =>
    Math.max(classOf(spot), spot.atFloor ? 2 : 0),
  );
  const heard = new Set(calibrated.result.spots.map(({ cell }) => cell));
  const masts = calibrated.spec.scenario.sites.filter(({ cells }) => cells.some(({ id }) => heard.has(id)));
  return {
    title: 'Error',
    unit: 'dB',
    anchors: masts.map(({ xM, yM }) => [xM, yM]),
    classes: ERROR_CLASSES.map(({ colour, label }, index) => ({
      colour,
      label,
      points: (byClass.get(index) ?? []).map(({ xM, yM, atFloor }) => ({ xM, yM, hollow: atFloor })),
    })),
  };
}

export function calibrationTables(calibrated: Calibrated) {
  function errorAt(stage: Stage) {
    const errorOf = errorsAt(calibrated, stage);
    return (spot: Spot) => Number(errorOf(spot).toFixed(2));
  }
  return {
    spots: tidy(() => calibrated.result.spots, {
      x_m: ({ xM }) => xM,
      y_m: ({ yM }) => yM,
      cell: ({ cell }) => cell,
      distance_m: ({ distanceM }) => distanceM,
      samples: ({ samples }) => samples,
      at_floor: ({ atFloor }) => atFloor,
      measured_loss_dB: ({ measuredDb }) => measuredDb,
      model_loss_dB: ({ predictedDb }) => predictedDb,
      error_before_dB: errorAt('before'),
      error_after_dB: errorAt('after'),
    }),
  };
}
