/** Tilts, azimuths, heights and upgrades: a descent on the stand-in that always makes the best move next. */
import { carrierIdOf } from '../../scenario/carriers';
import type { Lever, Setting } from './levers';
import { apartDeg, type Steering } from './steering';
import type { Change } from './types';

const SWEEPS = 3;
const DETOURS = 3;
/** A lever's values are tried at this many places, or more for a wide turn, and then next to the best of those. */
const COARSE_VALUES = 6;
const WIDEST_STRIDE = 6;
/** Moving a lever again makes no further row, and only has to beat this share of a change's price. */
const RETUNING = 0.1;
const SPREAD_STEP_DEG = 15;
/** The shares of the descent after which the engine takes a look. */
const STOPS = [1 / 16, 1 / 8, 1 / 4, 1 / 2, 3 / 4, 1];

interface Move {
  settings: Setting[];
  gain: number;
}

type Probe = () => Move;

/** What the settings gain beyond their price, which is what a further change has to gain. */
function moveOf(steering: Steering, settings: Setting[], price: number): Move {
  if (!steering.allows(settings)) return { settings, gain: -Infinity };
  const { score, error } = steering.tryOut(settings);
  // The best of many values is partly luck. Other plans are sifted later, but one that holds a cost target stays whole.
  const luck = steering.question.spec.goal === 'cost' ? error : 0;
  const bar = luck + price * (steering.extra(settings).rows + RETUNING);
  return { settings, gain: steering.standIn.guess().score - score - bar };
}

const bestOf = (moves: Move[]): Move =>
  moves.reduce((best, move) => (move.gain > best.gain ? move : best), { settings: [], gain: 0 });

function bestValue(steering: Steering, lever: Lever, price: number): Move {
  const { values } = lever;
  const now = values.indexOf(steering.valueOf(lever));
  const moves = new Map<number, Move>();
  let best = now;
  function look(index: number): void {
    if (index === now || moves.has(index) || index < 0 || index >= values.length) return;
    const move = moveOf(steering, [[lever, values[index]]], price);
    moves.set(index, move);
    if (move.gain > (moves.get(best)?.gain ?? 0)) best = index;
  }
  const stride = Math.min(WIDEST_STRIDE, Math.ceil(values.length / COARSE_VALUES));
  for (let index = now % stride; index < values.length; index += stride) look(index);
  look(values.indexOf(lever.subject.from));
  for (let step = stride >> 1; step > 0; step >>= 1) [best - step, best + step].forEach(look);
  return bestOf([...moves.values()]);
}

/** Sectors cannot pass each other one at a time, so a site's are also tried evenly spread, at each rotation. */
function bestSpread(steering: Steering, sectors: Lever[], price: number): Move {
  const spacingDeg = 360 / sectors.length;
  const firstDeg = ({ subject }: Lever) => (Number(subject.from) + 360) % 360;
  const round = sectors.toSorted((a, b) => firstDeg(a) - firstDeg(b));
  const turnedTo = (deg: number) =>
    round.map((lever, nth): Setting => {
      const offDeg = (value: unknown) => apartDeg(Number(value), (deg + nth * spacingDeg) % 360);
      return [lever, lever.values.reduce((best, value) => (offDeg(value) < offDeg(best) ? value : best))];
    });
  const turnsDeg = (deg: number) =>
    round.reduce((sum, lever, nth) => sum + apartDeg(firstDeg(lever), (deg + nth * spacingDeg) % 360), 0);
  const moves: Move[] = [];
  for (let deg = firstDeg(round[0]); deg < firstDeg(round[0]) + spacingDeg; deg += SPREAD_STEP_DEG) {
    const [leastTurned] = round
      .map((_, nth) => deg + nth * spacingDeg)
      .sort((a, b) => turnsDeg(a) - turnsDeg(b));
    moves.push(moveOf(steering, turnedTo(leastTurned), price));
  }
  return bestOf(moves);
}

/** The ways to look for a move: along each lever, and by turning each site's sectors together. */
function probesOf(steering: Steering, levers: Lever[], price: number): Probe[] {
  const { scenario } = steering.question.spec;
  const panels = Map.groupBy(
    levers.filter(({ kind }) => kind === 'azimuth'),
    ({ site, subject }) =>
      `${site} ${carrierIdOf(scenario, steering.sites[site].cells.find(({ id }) => id === subject.cell) ?? {})}`,
  );
  return [
    ...levers.map((lever) => () => bestValue(steering, lever, price)),
    ...[...panels.values()]
      .filter(({ length }) => length > 1)
      .map((some) => () => bestSpread(steering, some, price)),
  ];
}

/** What one visit should do to a site: each lever's best move, as far as they help together. The plan stays as it is. */
export function bestVisit(steering: Steering, levers: Lever[], price: number): Setting[] {
  const moves = probesOf(steering, levers, price)
    .map((probe) => probe())
    .filter(({ gain }) => gain > 0)
    .sort((a, b) => b.gain - a.gain);
  const joined = (sofar: Move, { settings }: Move) =>
    bestOf([sofar, moveOf(steering, [...new Map([...sofar.settings, ...settings])], price)]);
  return moves.slice(1).reduce(joined, bestOf(moves)).settings;
}

/** Makes the best move until none gains. A gain is worked out again only when it comes to the head of the queue. */
function sweep(steering: Steering, probes: Probe[], barred: Setting[] = []) {
  const isCapped = steering.question.spec.maxChanges !== null;
  function weigh(probe: Probe) {
    const { settings, gain } = probe();
    if (gain <= 0 || settings.some(([lever]) => barred.some(([other]) => other === lever)))
      return { probe, settings, gain: 0 };
    // Under a cap, rows are what is scarce.
    return { probe, settings, gain: isCapped ? gain / Math.max(1, steering.extra(settings).rows) : gain };
  }
  const queue = probes.map(weigh).filter(({ gain }) => gain > 0);
  const promising = queue.map(({ probe }) => probe);
  const made: { settings: Setting[]; plan: Change[] }[] = [];
  while (queue.length > 0) {
    const move = weigh(queue.sort((a, b) => b.gain - a.gain).splice(0, 1)[0].probe);
    if (move.gain === 0) continue;
    if (move.gain < (queue[0]?.gain ?? 0)) queue.push(move);
    else {
      steering.set(move.settings);
      made.push({ settings: move.settings, plan: steering.plan });
    }
  }
  return { made, promising };
}

/** Plans from along the descent. A short list rests on its first few moves, so it also tries to do without each of them. */
export function descend(steering: Steering, levers: Lever[], price: number): Change[][] {
  const start = steering.plan;
  const probes = probesOf(steering, levers, price);
  const { made: path, promising } = sweep(steering, probes);
  if (path.length === 0) return [];
  for (let sweeps = 1, moves = 0; sweeps < SWEEPS && path.length > moves; sweeps++) {
    moves = path.length;
    path.push(...sweep(steering, probes).made);
  }
  const isShort = steering.question.spec.maxChanges !== null && start.length === 0;
  const detours = path.slice(0, isShort ? DETOURS : 0).map(({ settings }) => {
    steering.goTo(start);
    sweep(steering, promising, settings);
    return steering.plan;
  });
  return [...STOPS.map((share) => path[Math.ceil(share * path.length) - 1].plan), ...detours];
}
