/** From a receiver's samples to path losses: averages over each spot, with the antenna pattern taken out. */
import { referencePowerDbm } from '../../channel/attachment';
import { Links } from '../../channel/links';
import { Terminal } from '../../channel/terminal';
import { groundOf } from '../../ground/ground';
import { isLoss, unitOfQuantity } from '../../model/drive-test';
import { cellsOf, isOnAir, type Scenario } from '../../scenario/schema';
import { formatCount, formatDb, formatDistance, wattsToDbm } from '../../text/units';
import { isAtFloor, type Readings } from './readings';
import { squareOf } from './squares';
import type { CalibrationSpec, Spot } from './types';

/** Nearer than this, a satellite fix says too little of the distance and the direction. */
const NEAREST_M = 10;
/** Farther than this, a sample cannot have come from its cell. */
const FARTHEST_M = 200_000;

/** Forty wavelengths even out fast fading (W. C. Y. Lee, 1985). A fix is no better than 5 m, and shadowing changes in 30. */
export const spotSizeM = (carrierGHz: number): number =>
  Math.round(Math.min(Math.max((40 * 0.3) / carrierGHz, 5), 30));

/** Says why a spot cannot be used, or gives its cell and that cell's losses. A name of null means any cell. */
function createPredictor(view: Scenario, { driveTest: { quantity }, heightM }: CalibrationSpec) {
  const links = new Links(view, 'mean');
  const receiver = Object.assign(new Terminal(view.radio), { heightM });
  const { terrain } = groundOf(view);
  const onAir = cellsOf(view).flatMap((entry, index) => {
    const { id, budgetW, lossDb = 0 } = entry.cell;
    const sentDbm = quantity === 'rsrp' ? referencePowerDbm(view, entry.cell) : wattsToDbm(budgetW);
    return isOnAir(entry) ? { id, index, site: links.siteOfCell[index], sentDbm, feederDb: lossDb } : [];
  });
  const named = [
    ...Map.groupBy(onAir, ({ site }) => view.sites[site].id),
    ...Map.groupBy(onAir, ({ id }) => id),
  ];
  const senders = new Map<string | null, { cells: typeof onAir; sites?: Int32Array }>([
    [null, { cells: onAir }],
    ...named.map(([name, cells]) => [name, { cells, sites: Int32Array.of(cells[0].site) }] as const),
  ]);

  return (xM: number, yM: number, name: string | null, value: number) => {
    const { cells, sites } = senders.get(name) ?? {};
    if (!cells) return 'on cells that are off the air or on another carrier';
    if (terrain?.supportAt(xM, yM) === 'beyond') return 'beyond the terrain’s edge';
    links.trace(Object.assign(receiver, { xM, yM }), sites);
    const { id, index, site, sentDbm, feederDb } = cells.reduce((a, b) =>
      b.sentDbm + links.gainDb[b.index] > a.sentDbm + links.gainDb[a.index] ? b : a,
    );
    const distanceM = Math.sqrt(links.finder.measure(site, xM, yM));
    if (distanceM < NEAREST_M) return `within ${formatDistance(NEAREST_M)} of their mast`;
    if (distanceM > FARTHEST_M) return `over ${formatDistance(FARTHEST_M)} from their mast`;
    const equipmentDb = links.antennaDbi[index] - feederDb;
    const couplingDb = isLoss(quantity) ? value : sentDbm - value;
    return {
      cell: id,
      distanceM,
      predictedDb: equipmentDb - links.gainDb[index],
      measuredDb: quantity === 'pathLoss' ? value : couplingDb + equipmentDb,
    };
  };
}

/**
 * `view` is one carrier's, without calibration. A spot is at the floor where half of its samples are. Each sample's
 * loss lies `aboveSpotDb` above that of the spot `spotOfSample`, which is −1 for one that was left out.
 */
export function spotsOf(
  view: Scenario,
  spec: CalibrationSpec,
  spotM: number,
  { floor, placeholders }: Readings,
) {
  const { quantity, samples } = spec.driveTest;
  const heldValue = (sample: number) =>
    floor !== null && isAtFloor(quantity, samples[sample][2], floor) ? floor : samples[sample][2];
  const predict = createPredictor(view, spec);
  const spots: Spot[] = [];
  const spotOfSample = new Int32Array(samples.length).fill(-1);
  const aboveSpotDb = new Float64Array(samples.length);
  const leftOut = new Map<string, number>();
  const leaveOut = (why: string, count: number) => leftOut.set(why, (leftOut.get(why) ?? 0) + count);
  let samplesAtFloor = 0;

  function addSpot(group: number[], name: string | null): void {
    const mean = (read: (sample: number) => number) =>
      group.reduce((sum, each) => sum + read(each), 0) / group.length;
    const [xM, yM, value] = [
      mean((each) => samples[each][0]),
      mean((each) => samples[each][1]),
      mean(heldValue),
    ];
    const found = predict(xM, yM, name, value);
    if (typeof found === 'string') return void leaveOut(found, group.length);
    let unheard = 0;
    for (const sample of group) {
      spotOfSample[sample] = spots.length;
      aboveSpotDb[sample] = (heldValue(sample) - value) * (isLoss(quantity) ? 1 : -1);
      if (heldValue(sample) === floor) unheard++;
    }
    samplesAtFloor += unheard;
    const { cell, distanceM, predictedDb, measuredDb } = found;
    spots.push({
      xM,
      yM,
      cell,
      distanceM,
      predictedDb,
      measuredDb,
      samples: group.length,
      atFloor: 2 * unheard >= group.length,
    });
  }

  const real = [...samples.keys()].filter((sample) => {
    const value = samples[sample][2];
    if (placeholders.has(value))
      leaveOut(
        `of ${formatDb(value, unitOfQuantity(quantity))}, which looks like a placeholder for no reading`,
        1,
      );
    return !placeholders.has(value);
  });
  for (const [name, own] of Map.groupBy(real, (sample) => samples[sample][3] ?? spec.cell)) {
    const groups = Map.groupBy(own, (sample) => squareOf(samples[sample][0], samples[sample][1], spotM));
    for (const group of groups.values()) addSpot(group, name);
  }
  const notes = [...leftOut].map(([why, count]) => `Left out ${formatCount(count, 'sample')} ${why}.`);
  return { spots, samplesAtFloor, notes, spotOfSample, aboveSpotDb };
}
