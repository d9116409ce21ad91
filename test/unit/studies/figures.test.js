import { pointFigures } from '@core/analysis/study/point-figures';
import { Summaries } from '@core/analysis/study/summaries';
import { capacityVerdict, studyVerdict } from '@core/presentation/verdicts/study';
import { describe, expect, test } from 'vitest';

const USERS = 10;

/** A point of ten users at 2 Mbit/s, with a lower bound of 0.1 W. Each scheme gives `[power, outages]` by drop. */
function figuresOf(drops, schemes) {
  const column = (value) => Float64Array.from({ length: drops }, (_, drop) => value(drop));
  return pointFigures({
    users: USERS,
    lowerBoundW: column(() => 0.1),
    schemes: Object.entries(schemes).map(([id, at]) => ({
      id,
      alpha: null,
      powerW: column((drop) => at(drop)[0]),
      outages: column((drop) => at(drop)[1]),
      servedMbps: column((drop) => 2 * (USERS - at(drop)[1])),
      unsettledDrops: 0,
    })),
  });
}

const savingOf = (point, scheme, over) => point.savings.find((s) => s.scheme === scheme && s.over === over);
const wobble = (drop) => 1 + (drop % 3) / 10;

test('each figure follows its definition', () => {
  const rows = [
    [1, 0],
    [10, 0],
    [100, 0],
    [9, 4],
  ];
  const point = figuresOf(4, { pcuc: (drop) => rows[drop], ccuc: (drop) => [22, drop === 2 ? 1 : 0] });
  expect(point.schemes.pcuc).toMatchObject({
    systemOutage: 1 / 4,
    userOutage: 4 / 40,
    medianPowerW: 10,
    meanPowerW: null,
    gapDb: 20,
    energyEfficiencyBitsPerJ: 72e6 / 120,
    connectivityUsersPerW: 36 / 120,
    servedDrops: 3,
  });
  expect([0, 25, 100].map((percent) => point.schemes.pcuc.powerPercentilesW[percent])).toEqual([1, 5.5, 100]);
  expect(savingOf(point, 'pcuc', 'ccuc')).toMatchObject({ saving: 0.75, drops: 2 });
  expect(savingOf(point, 'ccuc', 'pcuc').saving).toBe(-3);
});

test('a scheme that serves nobody has null where a figure does not exist', () => {
  const point = figuresOf(5, { noma: () => [0, USERS], pcuc: () => [1, 0] });
  expect(point.schemes.noma).toMatchObject({
    systemOutage: 1,
    userOutage: 1,
    medianPowerW: null,
    gapDb: null,
    energyEfficiencyBitsPerJ: null,
    powerPercentilesW: null,
  });
  expect(JSON.parse(JSON.stringify(point))).toEqual(point);
});

describe('mean power', () => {
  const serving = (from, to) => (drop) => [drop, drop >= from && drop < to ? 0 : 1];

  test('leaves out a scheme with 29 served drops, and keeps one with 30', () => {
    const point = figuresOf(100, { noma: serving(0, 29), ccuc: serving(50, 80), pcuc: serving(0, 100) });
    expect(point.commonDrops).toBe(30);
    expect(Object.values(point.schemes).map(({ meanPowerW }) => meanPowerW)).toEqual([null, 64.5, 64.5]);
  });

  test('is not given on 29 common drops', () => {
    const point = figuresOf(100, { ccuc: serving(0, 60), pcuc: serving(31, 100) });
    expect(point.commonDrops).toBe(29);
    expect(Object.values(point.schemes).map(({ meanPowerW }) => meanPowerW)).toEqual([null, null]);
  });
});

describe('winners', () => {
  test('outage comes before power', () => {
    const point = figuresOf(200, { ccuc: (drop) => [1, drop % 2], pcuc: () => [5, 0] });
    expect(point.winners).toEqual(['pcuc']);
  });

  test('power decides between outages that cannot be told apart', () => {
    const point = figuresOf(200, { ccuc: (drop) => [wobble(drop), drop === 0 ? 1 : 0], pcuc: () => [5, 0] });
    expect(point.winners).toEqual(['ccuc']);
  });

  test('schemes that differ by noise tie', () => {
    const point = figuresOf(200, {
      noma: () => [9, 0],
      ccuc: (drop) => [wobble(drop), 0],
      pcuc: (drop) => [wobble(drop + 1), 0],
    });
    expect(point.winners.toSorted()).toEqual(['ccuc', 'pcuc']);
  });

  test('where every drop fails, user outage decides', () => {
    expect(figuresOf(200, { ccuc: () => [1, 5], pcuc: () => [2, 1] }).winners).toEqual(['pcuc']);
  });
});

test('the verdict names the best scheme, the best local one and its saving', () => {
  const scaled = (factor) => (drop) => [factor * wobble(drop), 0];
  const point = {
    settings: {},
    ...figuresOf(100, { ccuc: scaled(4), pcuc: scaled(2), coordinated: scaled(1) }),
  };
  expect(studyVerdict({ points: [point] })).toEqual([
    expect.stringMatching(
      /^Over 100 drops, the coordinated optimum does best, with no outage \(under 3.62%.* 1.1 W/,
    ),
    expect.stringMatching(/only local knowledge, PCUC does best/),
    'PCUC needs 50% less power than CCUC, over the 100 drops that both serve fully.',
  ]);
});

test('the capacity verdict follows the direction of the search', () => {
  const answer = (value) => ({ value, interval: value && [value - 1, value + 1], atSearchLimit: false });
  const schemes = { 'oma-zf': answer(null), ccuc: answer(16), pcuc: answer(12), coordinated: answer(8) };
  const result = { vary: 'antennas', seeks: 'lowest', measure: 'systemOutage', maxOutage: 0.01, schemes };
  expect(capacityVerdict(result)).toEqual([
    expect.stringMatching(/within 1% is 8, with the coordinated optimum \(95% interval 7 to 9\)/),
    expect.stringMatching(/local knowledge only, it is 12, with PCUC/),
    expect.stringMatching(/^No value .* with ZF/),
  ]);
});

test('summaries keep their stored byte layout', () => {
  const summaries = new Summaries(new Uint8Array(27), 1, 1);
  summaries.setLowerBoundW(0, 0, 1);
  summaries.set(0, 0, 0, { powerW: 2, servedMbps: 0.5, outages: 258, unsettled: true });
  expect(Buffer.from(summaries.bytes).toString('hex')).toBe(
    ['000000000000f03f', '0000000000000040', '000000000000e03f', '0201', '01'].join(''),
  );
});
