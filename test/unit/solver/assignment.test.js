import munkres from 'munkres-js';
import { expect, test } from 'vitest';
import { Arena } from '@core/kernels/arena';
import { uniforms } from './networks.js';

function* instances(count) {
  for (let seed = 1; seed <= count; seed++) {
    const random = uniforms(seed);
    const [users, beams, depth] = [9, 4, 5].map((most) => Math.ceil(most * random()));
    const cost = Float64Array.from(
      { length: users * (beams + 1) },
      () => 10 ** ((seed % 3 ? 1 : 6) * random()),
    );
    yield { users, beams, depth, growth: 1 + random() ** 2, cost, random };
  }
}

/** Each beam takes its costliest user first. */
function totalCost({ users, beams, growth, cost }, beamOf) {
  let total = 0;
  for (let beam = 0; beam < beams; beam++) {
    const own = [...Array(users).keys()]
      .filter((user) => beamOf[user] === beam)
      .map((user) => cost[user * (beams + 1) + beam]);
    own.sort((a, b) => b - a).forEach((value, position) => (total += value * growth ** position));
  }
  return total;
}

function leastCost({ users, beams, depth, growth, cost }) {
  const slotCost = (user, slot) =>
    cost[user * (beams + 1) + (slot % beams)] * growth ** Math.floor(slot / beams);
  const matrix = Array.from({ length: users }, (_, user) =>
    Array.from({ length: beams * depth }, (_, slot) => slotCost(user, slot)),
  );
  return munkres(matrix).reduce((sum, [user, slot]) => sum + slotCost(user, slot), 0);
}

const arena = new Arena();
arena.reset(0);
const [cost, place, integers, reals] = [
  arena.reals(50),
  arena.integers(9),
  arena.integers(14),
  arena.reals(84),
];

function assign(instance) {
  const { users, beams, depth, growth } = instance;
  cost.set(instance.cost);
  arena.kernels.assignSlots(
    cost.byteOffset,
    users,
    beams,
    depth,
    growth,
    integers.byteOffset,
    reals.byteOffset,
    place.byteOffset,
  );
  return place.slice(0, users);
}

test('the assignment costs what the Hungarian method finds, with more users than slots too', () => {
  for (const instance of instances(400)) {
    const beamOf = assign(instance);
    const { users, beams, depth } = instance;
    expect(beamOf.filter((beam) => beam < beams)).toHaveLength(Math.min(users, beams * depth));
    expect(totalCost(instance, beamOf) / leastCost(instance)).toBeCloseTo(1, 10);
  }
});

test('the quick test accepts the cheapest clusters and no others', () => {
  const verdicts = [];
  for (const instance of instances(1000)) {
    const { users, beams, depth, growth, random } = instance;
    if (users > beams * depth) continue;
    const best = assign(instance);
    const [a, b] = [random(), random()].map((share) => Math.floor(share * users));
    const moved = best.with(a, Math.floor(random() * beams));
    for (const candidate of [best, moved, best.with(a, best[b]).with(b, best[a])]) {
      if (candidate.filter((beam) => beam === candidate[a]).length > depth) continue;
      cost.set(instance.cost);
      place.set(candidate);
      candidate.forEach((own, user) => {
        const row = cost.subarray(user * (beams + 1));
        row[beams] = Math.min(...row.subarray(0, beams).filter((_, beam) => beam !== own));
      });
      const verdict = arena.kernels.isCheapest(
        cost.byteOffset,
        place.byteOffset,
        users,
        beams,
        depth,
        growth,
        integers.byteOffset,
        reals.byteOffset,
      );
      expect(verdict === 1).toBe(totalCost(instance, candidate) <= totalCost(instance, best) * (1 + 1e-12));
      verdicts.push(verdict);
    }
  }
  expect(verdicts.filter((verdict) => verdict === 0).length).toBeGreaterThan(300);
});
