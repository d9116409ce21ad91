/** Tilts, azimuths and heights: a descent on the stand-in that always makes the best move next. */
import { STAGE_OF_FIELD, type Lever } from './levers';
import type { Steering } from './steering';
import type { Change, Value } from './types';

const SWEEPS = 3;
/** A lever's values are tried at this many places, and then next to the best of those. */
const COARSE_VALUES = 6;
/** Moving a lever again costs no further visit, and only has to beat this share of a change's price. */
const RETUNING = 0.1;
/** The shares of the descent after which the engine takes a look. */
const STOPS = [1 / 16, 1 / 8, 1 / 4, 1 / 2, 3 / 4, 1];

interface Move {
  lever: Lever;
  value: Value;
  gain: number;
}

/** `price` is what a further change has to gain. */
function bestMove(steering: Steering, lever: Lever, price: number): Move {
  const { values } = lever;
  const now = values.indexOf(steering.valueOf(lever));
  const { score } = steering.standIn.guess();
  const gains = new Map([[now, 0]]);
  let best = now;
  function look(index: number): void {
    if (gains.has(index) || index < 0 || index >= values.length) return;
    const value = values[index];
    const cost = price * (steering.extraChanges(lever, value) + RETUNING);
    const gain = steering.allows(lever, value)
      ? score - steering.standIn.tryOut(lever, value).score - cost
      : -Infinity;
    gains.set(index, gain);
    if (gain > (gains.get(best) ?? 0)) best = index;
  }
  const stride = Math.ceil(values.length / COARSE_VALUES);
  for (let index = now % stride; index < values.length; index += stride) look(index);
  look(values.indexOf(lever.from));
  for (let step = stride >> 1; step > 0; step >>= 1) [best - step, best + step].forEach(look);
  return { lever, value: values[best], gain: gains.get(best) ?? 0 };
}

/** Plans from along the descent. A move's gain is worked out again only when it comes to the head of the queue. */
export function aimAntennas(steering: Steering, price: number): Change[][] {
  const levers = steering.levers.filter(({ field }) => STAGE_OF_FIELD[field] === 'antennas');
  const path: Change[][] = [];
  for (let sweep = 0, made = -1; sweep < SWEEPS && path.length > made; sweep++) {
    made = path.length;
    const queue = levers.map((lever) => bestMove(steering, lever, price)).filter(({ gain }) => gain > 0);
    while (queue.length > 0) {
      const [{ lever }] = queue.sort((a, b) => b.gain - a.gain).splice(0, 1);
      const move = bestMove(steering, lever, price);
      if (move.gain <= 0) continue;
      if (move.gain < (queue[0]?.gain ?? 0)) queue.push(move);
      else {
        steering.set(lever, move.value);
        path.push(steering.plan);
      }
    }
  }
  return path.length > 0 ? STOPS.map((share) => path[Math.ceil(share * path.length) - 1]) : [];
}
