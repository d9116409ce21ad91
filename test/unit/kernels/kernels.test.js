/** Each kernel against a plain loop, at odd and even sizes. */
import { beforeEach, describe, expect, test } from 'vitest';
import { Arena, evenUp } from '@core/kernels/arena';
import { uniforms } from '../solver/networks.js';

const arena = new Arena();
const random = uniforms(7);
beforeEach(() => arena.reset(1e6));

/** The kernels, taking arrays in place of their addresses. */
const kernel = new Proxy(
  {},
  {
    get:
      (_, name) =>
      (...args) =>
        arena.kernels[name](...args.map((arg) => arg.byteOffset ?? arg)),
  },
);

const range = (count) => [...Array(count).keys()];
const sum = (count, term) => range(count).reduce((total, i) => total + term(i), 0);
const filled = (array, values) => (array.set(values), array);
const reals = (values) => filled(arena.reals(values.length), values);
const integers = (values) => filled(arena.integers(values.length), values);
const positives = (count) => reals(range(count).map(random));
const WIDTHS = [8, 4];
const gains = (count, width) =>
  width === 8 ? positives(count) : filled(arena.singles(count), range(count).map(random));
const complexes = (count) => reals(range(2 * count).map(() => random() - 0.5));
const expectNear = (actual, expected) =>
  expect([...actual].slice(0, expected.length)).toEqual(
    [...expected].map((value) => expect.closeTo(value, 10)),
  );

/** Σₙ a[i, n]·conj(b[j, n]) */
const inner = (a, i, b, j, length) => {
  const [x, y] = [a.subarray(2 * i * length), b.subarray(2 * j * length)];
  return [
    sum(length, (n) => x[2 * n] * y[2 * n] + x[2 * n + 1] * y[2 * n + 1]),
    sum(length, (n) => x[2 * n + 1] * y[2 * n] - x[2 * n] * y[2 * n + 1]),
  ];
};

describe.each([
  [1, 1, 1],
  [2, 4, 6],
  [3, 5, 7],
  [7, 2, 9],
  [12, 11, 12],
  [27, 3, 31],
])('with %i and %i rows of %i', (rows, others, length) => {
  test('innerProducts', () => {
    const [a, b, out] = [complexes(rows * length), complexes(others * length), complexes(rows * others)];
    kernel.innerProducts(a, rows, b, others, length, out);
    expectNear(
      out,
      range(others).flatMap((j) => range(rows).flatMap((i) => inner(a, i, b, j, length))),
    );
  });

  test.each(WIDTHS)('packTiles and beamGains, into entries of %i bytes', (width) => {
    const stride = evenUp(rows);
    const [channels, tiles] = [complexes(rows * length), complexes((rows + 3) * length)];
    const [beams, out] = [complexes(others * length), gains(stride * others, width)];
    kernel.packTiles(channels, rows, length, tiles);
    kernel.beamGains(tiles, rows, beams, others, length, out, width, stride);
    for (const beam of range(others)) {
      const exact = range(rows).map((user) => Math.hypot(...inner(channels, user, beams, beam, length)) ** 2);
      expectNear(out.subarray(beam * stride), width === 4 ? exact.map(Math.fround) : exact);
    }
  });

  test('conjugateGram, choleskyFactor and choleskySolve give Y with (XXᴴ + ridge·I)·Y = B', () => {
    const [x, b, factor, ridge] = [
      complexes(rows * length),
      complexes(rows * others),
      complexes(rows * rows),
      0.3,
    ];
    const y = reals(b);
    kernel.conjugateGram(x, rows, length, factor);
    expect(kernel.choleskyFactor(factor, rows, ridge, 1e-8)).toBe(1);
    kernel.choleskySolve(factor, rows, y, others);
    const entry = (i, n) => {
      const product = [ridge * y[2 * (i * others + n)], ridge * y[2 * (i * others + n) + 1]];
      for (const k of range(rows)) {
        const [re, im] = inner(x, i, x, k, length);
        const [yRe, yIm] = y.subarray(2 * (k * others + n));
        product[0] += re * yRe - im * yIm;
        product[1] += re * yIm + im * yRe;
      }
      return product;
    };
    expectNear(
      b,
      range(rows).flatMap((i) => range(others).flatMap((n) => entry(i, n))),
    );
  });

  test('choleskyFactor reports more rows than dimensions as singular', () => {
    const [x, factor] = [complexes((length + 1) * length), complexes((length + 1) ** 2)];
    kernel.conjugateGram(x, length + 1, length, factor);
    expect(kernel.choleskyFactor(factor, length + 1, 0, 1e-8)).toBe(0);
  });

  test('rowProjections and normaliseRows', () => {
    const [a, b, out] = [complexes(rows * length), complexes(rows * length), positives(rows)];
    kernel.rowProjections(a, b, rows, length, out);
    expectNear(
      out,
      range(rows).map((i) => inner(a, i, b, i, length)[0]),
    );
    const norms = range(rows).map((i) => Math.sqrt(inner(a, i, a, i, length)[0]));
    const expected = a.map((value, at) => value / norms[Math.floor(at / (2 * length))]);
    kernel.normaliseRows(a, rows, length);
    expectNear(a, expected);
  });

  test('gatherRows and transpose', () => {
    const [x, out, scales] = [complexes(rows * length), complexes(rows * length), positives(rows)];
    const entry = (i, n) => [...x.subarray(2 * (i * length + n), 2 * (i * length + n + 1))];
    kernel.gatherRows(x, integers(range(rows).reverse()), rows, length, out);
    expectNear(
      out,
      range(rows)
        .reverse()
        .flatMap((i) => range(length).flatMap((n) => entry(i, n))),
    );
    kernel.transpose(x, rows, length, scales, out);
    expectNear(
      out,
      range(length).flatMap((n) => range(rows).flatMap((i) => entry(i, n).map((part) => part * scales[i]))),
    );
  });

  test.each(WIDTHS)('sumInterference and computeLevels, from entries of %i bytes', (width) => {
    const stride = evenUp(rows);
    const [gain, power, heard] = [gains(length * stride, width), positives(length), positives(stride)];
    power[Math.floor(length / 2)] = 0;
    kernel.sumInterference(gain, width, stride, power, length, 0.5, heard);
    expectNear(
      heard,
      range(rows).map((user) => 0.5 + sum(length, (beam) => power[beam] * gain[beam * stride + user])),
    );
    const [inverseGain, level] = [positives(stride), positives(stride)];
    kernel.computeLevels(heard, inverseGain, rows, level);
    expectNear(
      level,
      range(rows).map((user) => heard[user] * inverseGain[user]),
    );
  });

  test.each(WIDTHS)('addBlockInterference adds to its own users only, from entries of %i bytes', (width) => {
    const stride = evenUp(rows);
    const [gain, power, nextPower] = [gains(length * stride, width), positives(length), positives(length)];
    const [heard, nextHeard] = [positives(stride), positives(stride)];
    const [firstBeam, firstUser, endUser] = [
      Math.min(1, length - 1),
      Math.floor(rows / 7),
      rows - (rows >> 3),
    ];
    power[length - 1] = 0;
    nextPower[Math.floor(length / 2)] = 0;
    const after = (before, powers) =>
      before.map((value, user) =>
        user < firstUser || user >= endUser
          ? value
          : value + sum(length, (beam) => (beam < firstBeam ? 0 : powers[beam] * gain[beam * stride + user])),
      );
    const expected = [...after(heard, power), ...after(nextHeard, nextPower)];
    kernel.addBlockInterference(
      gain,
      width,
      stride,
      firstBeam,
      length,
      firstUser,
      endUser,
      power,
      nextPower,
      heard,
      nextHeard,
    );
    expectNear([...heard, ...nextHeard], expected);
  });

  test('priceBeams', () => {
    const [gain, power, heard, ownGain, target] = [others * rows, others, rows, rows, rows].map(positives);
    const beamOf = integers(range(rows).map((user) => 5 + (user % others)));
    const [cost, place] = [positives(rows * (others + 1)), arena.integers(rows)];
    kernel.priceBeams(
      integers(range(rows)),
      rows,
      5,
      others,
      beamOf,
      target,
      heard,
      ownGain,
      gain,
      rows,
      power,
      0.01,
      1e-9,
      cost,
      place,
    );
    range(rows)
      .reverse()
      .forEach((user, row) => {
        const own = user % others;
        const level = (beam) => {
          const g = beam === own ? ownGain[user] : gain[beam * rows + user];
          return (
            Math.max(heard[user] + power[own] * ownGain[user] - power[beam] * g, beam === own ? 0 : 0.01) / g
          );
        };
        expect(place[row]).toBe(own);
        expectNear(
          cost.subarray(row * (others + 1)),
          range(others).map((beam) => target[user] * level(beam)),
        );
        const costs = cost.subarray(row * (others + 1));
        for (const beam of range(others))
          if (beam !== own) expect(costs[others]).toBeLessThanOrEqual(costs[beam]);
      });
  });

  test('dot, addScaled and orthonormalise', () => {
    const count = 2 * length;
    const basis = positives(2 * count);
    const [a, b] = [basis.slice(0, count), basis.slice(count)];
    expect(kernel.dot(basis, basis.subarray(count), count)).toBeCloseTo(
      sum(count, (i) => a[i] * b[i]),
      12,
    );
    const parts = arena.reals(2);
    kernel.orthonormalise(basis, 0, count, parts);
    expectNear(
      basis,
      a.map((value) => value / Math.hypot(...a)),
    );
    kernel.orthonormalise(basis, 1, count, parts);
    expect(sum(count, (i) => basis[i] * basis[count + i])).toBeCloseTo(0, 12);
    const rebuilt = arena.reals(count).fill(0);
    kernel.addScaled(rebuilt, basis, parts[0], count);
    kernel.addScaled(rebuilt, basis.subarray(count), parts[1], count);
    expectNear(rebuilt, b);
  });
});

test('agree is relative, and fails on NaN', () => {
  expect(kernel.agree(reals([1e-9, 0, 100]), reals([1e-9, 0, 101]), 3, 0.01)).toBe(1);
  expect(kernel.agree(reals([1e-9, 0, 100]), reals([2e-9, 0, 100]), 3, 0.01)).toBe(0);
  expect(kernel.agree(reals([NaN]), reals([1]), 1, 0.01)).toBe(0);
});

test.each([
  // Users 0 and 1 are parallel, 2 is at 45° to them, and 3 is orthogonal to all but weakest.
  [0.5, 3, [1, 3]],
  [0.8, 3, [1, 2, 3]],
  [0.8, 2, [1, 2]],
  [Infinity, 1, [1]],
])('selectUsers with a threshold of %f picks at most %i by their residuals', (threshold, most, expected) => {
  const channels = reals(
    [
      [0, 3, 0, 0, 0, 0],
      [4, 0, 0, 0, 0, 0],
      [2, 0, 0, 2, 0, 0],
      [0, 0, 0, 0, 1, 0],
    ].flat(),
  );
  const [picked, correlation] = [integers([-1, -1, -1]), positives(12)];
  const count = kernel.selectUsers(
    channels,
    reals([9, 16, 8, 1]),
    4,
    3,
    threshold,
    most,
    complexes(20),
    picked,
    correlation,
  );
  expect([...picked.subarray(0, count)]).toEqual(expected);
  expectNear(correlation, [1, 1, 0.5, 0]);
});

test('sortByLevel and stackPowers decode the highest level first, ties to the lower index', () => {
  const [served, first, count] = [integers([0, 1, 2, 3]), integers([0, 3]), integers([3, 1])];
  const level = reals([2, 1, 2, 5]);
  kernel.sortByLevel(served, first, count, 2, level);
  expect([...served]).toEqual([1, 2, 0, 3]);
  const [user, beam, cell] = [positives(4), positives(3), positives(2)];
  kernel.stackPowers(
    served,
    first,
    count,
    integers([0, 2, 3]),
    0,
    2,
    integers([1, 1, 1, 2]),
    reals([1, 2, 3, 4]),
    level,
    user,
    beam,
    cell,
  );
  expect([[...user], [...beam], [...cell]]).toEqual([
    [16, 2, 12, 20],
    [0, 30, 20],
    [30, 20],
  ]);
});

test('raiseTwo', () => {
  const exponents = [0, 0.5, -0.5, 1, -60.25, 40.75, ...range(101).map(() => 30 * (random() - 0.5))];
  const values = reals(exponents);
  kernel.raiseTwo(values, values.length);
  exponents.forEach((exponent, i) => expect(values[i] / 2 ** exponent).toBeCloseTo(1, 13));
});

test.each(WIDTHS)(
  'collectStrongGains and sumStrongInterference keep the loud entries of %i bytes',
  (width) => {
    const [users, beams, stride, share] = [27, 5, 28, 3];
    const gain = gains(beams * stride, width);
    const [power, heard, probe] = [beams, users, beams].map(positives);
    const [first, entryUser, entryGain] = [
      arena.integers(beams + 1),
      arena.integers(135),
      arena.singles(135),
    ];
    const collect = (capacity) =>
      kernel.collectStrongGains(
        gain,
        width,
        stride,
        users,
        power,
        beams,
        heard,
        share,
        capacity,
        first,
        entryUser,
        entryGain,
      );
    expect([collect(27), collect(135)]).toEqual([0, 1]);
    const kept = (beam, user) =>
      power[beam] * gain[beam * stride + user] > share * heard[user]
        ? Math.fround(gain[beam * stride + user])
        : 0;
    const out = positives(users);
    kernel.sumStrongInterference(first, entryUser, entryGain, probe, beams, users, out);
    expectNear(
      out,
      range(users).map((user) => sum(beams, (beam) => probe[beam] * kept(beam, user))),
    );
    expect(first[beams]).toBeLessThan(60);
  },
);
