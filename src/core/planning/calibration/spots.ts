/** From a receiver's samples to path losses: the floor, averages over each spot, and the antenna pattern taken out. */
import { coverageAssumptions } from '../../analysis/coverage/levels';
import { Links } from '../../channel/links';
import { Terminal } from '../../channel/terminal';
import { groundOf } from '../../ground/ground';
import { type DriveTest, isLoss, type MeasuredQuantity } from '../../model/drive-test';
import { cellsOf, isOnAir, type Scenario } from '../../scenario/schema';
import { formatCount, formatDistance, toDb, wattsToDbm } from '../../text/units';
import type { CalibrationSpec, Spot } from './types';

type Sample = DriveTest['samples'][number];

/** Nearer than this, a satellite fix says too little of the distance and the direction. */
const NEAREST_M = 10;
/** Farther than this, a sample cannot have come from its cell. */
const FARTHEST_M = 200_000;
const LEAST_FLOOR_PLACES = 5;
const LEAST_FLOOR_SHARE = 0.01;

/** Forty wavelengths even out fast fading (W. C. Y. Lee, 1985). A fix is no better than 5 m, and shadowing changes in 30. */
export const spotSizeM = (carrierGHz: number): number =>
  Math.round(Math.min(Math.max((40 * 0.3) / carrierGHz, 5), 30));

const squareOf = ([xM, yM]: Sample, sideM: number): string =>
  `${Math.floor(xM / sideM)} ${Math.floor(yM / sideM)}`;

/**
 * Levels thin out towards the weakest, unless the receiver cuts them off. So the weakest value is a floor where it was
 * read in many places, and in at least half as many as the three values next to it.
 */
export function findFloor({ quantity, samples }: DriveTest, spotM: number): number | null {
  const placesOf = (some: Sample[]) => new Set(some.map((sample) => squareOf(sample, spotM))).size;
  const weakestFirst = [...Map.groupBy(samples, ([, , value]) => value)].sort(([a], [b]) =>
    isLoss(quantity) ? b - a : a - b,
  );
  const [places, ...next] = weakestFirst.slice(0, 4).map(([, some]) => placesOf(some));
  const usual = next.reduce((sum, count) => sum + count, 0) / next.length;
  const least = Math.max(LEAST_FLOOR_PLACES, LEAST_FLOOR_SHARE * placesOf(samples), usual / 2);
  return places >= least ? weakestFirst[0][0] : null;
}

export const isAtFloor = (quantity: MeasuredQuantity, value: number, floor: number | null): boolean =>
  floor !== null && (isLoss(quantity) ? value >= floor : value <= floor);

/** Says why a spot cannot be used, or gives its cell and that cell's losses. */
function createPredictor(scenario: Scenario, { driveTest: { quantity }, heightM }: CalibrationSpec) {
  const links = new Links(scenario, 'mean');
  const receiver = Object.assign(new Terminal(scenario.radio), { heightM });
  const { terrain } = groundOf(scenario);
  const cells = cellsOf(scenario).map((entry, index) => ({
    ...entry,
    index,
    powerDbm: wattsToDbm(entry.cell.budgetW),
  }));
  const onAir = cells.filter(isOnAir);
  const named = new Map([
    ...Map.groupBy(onAir, ({ site }) => site.id),
    ...Map.groupBy(onAir, ({ cell }) => cell.id),
  ]);
  const perElementDb = quantity === 'rsrp' ? toDb(coverageAssumptions(scenario).subcarriers) : 0;
  const levelDbm = ({ index, powerDbm }: (typeof cells)[number]) => powerDbm + links.gainDb[index];

  return (xM: number, yM: number, name: string | null, value: number) => {
    const candidates = name === null ? onAir : named.get(name);
    if (!candidates) return 'on cells that are off the air';
    if (terrain?.supportAt(xM, yM) === 'beyond') return 'beyond the terrain’s edge';
    links.trace(Object.assign(receiver, { xM, yM }));
    const { site, cell, index, powerDbm } = candidates.reduce((a, b) => (levelDbm(b) > levelDbm(a) ? b : a));
    const distanceM = Math.sqrt(links.finder.measure(scenario.sites.indexOf(site), xM, yM));
    if (distanceM < NEAREST_M) return `within ${formatDistance(NEAREST_M)} of their mast`;
    if (distanceM > FARTHEST_M) return `over ${formatDistance(FARTHEST_M)} from their mast`;
    const antennaDbi = links.antennaDbi[index];
    const couplingDb = isLoss(quantity) ? value : powerDbm - perElementDb - value;
    return {
      cell: cell.id,
      distanceM,
      predictedDb: antennaDbi - links.gainDb[index],
      measuredDb: quantity === 'pathLoss' ? value : couplingDb + antennaDbi,
    };
  };
}

/** `scenario` has no calibration. A spot is at the floor where half of its samples are. */
export function spotsOf(scenario: Scenario, spec: CalibrationSpec, spotM: number, floor: number | null) {
  const { quantity, samples } = spec.driveTest;
  const predict = createPredictor(scenario, spec);
  const groups = Map.groupBy(samples, (sample) => `${squareOf(sample, spotM)} ${sample[3] ?? ''}`);
  const held = (value: number) => (floor !== null && isAtFloor(quantity, value, floor) ? floor : value);
  const spots: Spot[] = [];
  const leftOut = new Map<string, number>();
  let samplesAtFloor = 0;
  for (const group of groups.values()) {
    const mean = (read: (sample: Sample) => number) =>
      group.reduce((sum, sample) => sum + read(sample), 0) / group.length;
    const [xM, yM] = [mean(([x]) => x), mean(([, y]) => y)];
    const found = predict(
      xM,
      yM,
      group[0][3] ?? spec.cell,
      mean(([, , value]) => held(value)),
    );
    if (typeof found === 'string') {
      leftOut.set(found, (leftOut.get(found) ?? 0) + group.length);
      continue;
    }
    const unheard = group.filter(([, , value]) => isAtFloor(quantity, value, floor)).length;
    samplesAtFloor += unheard;
    spots.push({ xM, yM, ...found, samples: group.length, atFloor: 2 * unheard >= group.length });
  }
  const notes = [...leftOut].map(([why, count]) => `Left out ${formatCount(count, 'sample')} ${why}.`);
  return { spots, samplesAtFloor, notes };
}
