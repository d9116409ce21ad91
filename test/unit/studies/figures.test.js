import { pointFigures } from '@core/analysis/study/point-figures';
import { Summaries } from '@core/analysis/study/summaries';
import { describeBracket } from '@core/presentation/capacity';
import { capacityVerdict } from '@core/presentation/verdicts/capacity';
import { studyVerdict } from '@core/presentation/verdicts/study';
import { describe, expect, test } from 'vitest';

const USERS = 10;

/** A point of ten users at 2 Mbit/s, with a lower bound of 0.1 W. Each scheme gives `[power, outages]` by drop. */
function figuresOf(drops, schemes) {
  const column = (value) => Float64Array.from({ length: drops }, (_, drop) => value(drop));
  return pointFigures({
    restingW: 1000,
    slope: 4,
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

describe('the verdict of a study', () => {
  const scaled = (factor) => (drop) => [factor * wobble(drop), 0];
  const failing = (drop) => [1, drop % 2];
  const pointOf = (schemes, settings = {}) => ({ settings, ...figuresOf(100, schemes) });

  test('names the best scheme, and what cancellation and coordination buy', () => {
    const point = pointOf({
      'oma-mf': failing,
      pcuc: scaled(4),
      coordinated: scaled(2),
      'coordinated-noma': scaled(1),
    });
    expect(studyVerdict({ points: [point] })).toEqual([
      'Over 100 drops, coordinated NOMA does best: no outage seen, and a median power of 1.1 W.',
      'Cancellation saves 50% of the power (coordinated NOMA against the coordinated optimum).',
      'Coordination with optimised beams saves 75% of the power (coordinated NOMA against PCUC).',
      'Against the paper’s best, PCUC, coordinated NOMA saves 75% of the power.',
      'Coordinated NOMA is a search, not a proved optimum.',
      expect.stringMatching(/ideal link/),
    ]);
  });

  test('claims no gain that the intervals do not bear out', () => {
    const gainOf = (mf, pcuc) => studyVerdict({ points: [pointOf({ 'oma-mf': mf, pcuc })] })[1];
    expect(gainOf(failing, scaled(2))).toMatch(/^Cancellation cuts outage from 50% to 0% of drops/);
    expect(gainOf(scaled(1), scaled(2))).toMatch(/^Cancellation buys nothing here/);
    expect(gainOf(scaled(1), (drop) => [wobble(drop + 1), 0])).toMatch(
      /^Cancellation makes no clear difference/,
    );
  });

  test('of schemes that few drops cannot tell apart, names the one that ranks highest', () => {
    const losing = (drops) => (drop) => [wobble(drop), Number(drop < drops)];
    const schemes = { 'oma-zf': () => [1, 5], 'oma-mf': losing(3), pcuc: losing(1) };
    const points = [1, 2].map((rateMbps) => ({ settings: { rateMbps }, ...figuresOf(20, schemes) }));
    expect(studyVerdict({ points })[0]).toBe(
      'PCUC is best, or too close to the best to tell, at every point.',
    );
  });

  test('says which scheme to choose across a sweep, a tie counting for both', () => {
    const opening = (...factors) =>
      studyVerdict({
        points: factors.map((factor, i) =>
          pointOf({ 'oma-mf': scaled(2), pcuc: scaled(factor) }, { rateMbps: i + 1 }),
        ),
      })[0];
    expect(opening(1, 1, 1)).toBe('PCUC is the best choice at every point.');
    expect(opening(2, 1, 1)).toBe('PCUC is best, or too close to the best to tell, at every point.');
    expect(opening(3, 1, 1)).toBe('PCUC is the best choice at 2 of the 3 points and MF at 1.');
    expect(opening(2, 2)).toBe('No scheme is clearly ahead of the others.');
  });
});

test('the capacity verdict follows the direction of the search', () => {
  const answer = (value) => ({ value, interval: value && [value - 1, value + 1], atSearchLimit: false });
  const schemes = { 'oma-zf': answer(null), ccuc: answer(16), pcuc: answer(12), coordinated: answer(8) };
  const result = { vary: 'antennas', seeks: 'lowest', measure: 'systemOutage', maxOutage: 0.01, schemes };
  expect(capacityVerdict(result)).toEqual([
    expect.stringMatching(/within 1% is 8, with the coordinated optimum \(95% interval 7 to 9\)/),
    'Cancellation brings the target within reach (PCUC against ZF).',
    'Coordination with optimised beams brings the target within reach (the coordinated optimum against ZF).',
    'The target is out of reach with ZF.',
    expect.stringMatching(/ideal link/),
  ]);
  expect(capacityVerdict({ ...result, schemes: { ...schemes, 'oma-zf': answer(14) } }).slice(1, 3)).toEqual([
    'Cancellation lowers it from 14 to 12, but the 95% intervals overlap (PCUC against ZF).',
    'Coordination with optimised beams lowers it from 14 to 8 (the coordinated optimum against ZF).',
  ]);
  expect(capacityVerdict({ ...result, schemes: { ...schemes, local: answer(6) } })).toContain(
    'Local beamforming is a search, not a proved optimum.',
  );
});

test('summaries keep their stored byte layout', () => {
  const summaries = new Summaries(new Uint8Array(27), 1, 1);
  summaries.setLowerBoundW(0, 0, 1);
  summaries.set(0, 0, 0, { powerW: 2, servedMbps: 0.5, outages: 258, unsettled: true });
  expect(Buffer.from(summaries.bytes).toString('hex')).toBe(
    ['000000000000f03f', '0000000000000040', '000000000000e03f', '0201', '01'].join(''),
  );
});

test('electrical power is the mean over all drops, those with outage too', () => {
  const { pcuc } = figuresOf(4, { pcuc: (drop) => [drop + 1, drop % 2] }).schemes;
  expect(pcuc).toMatchObject({ electricalPowerW: 1010, energyKwhPerYear: expect.closeTo(8847.6, 6) });
});

test('a bracket on a share is all in per cent', () => {
  const bracket = { meets: 0.05, misses: 0.2, estimate: 0.125 };
  expect(describeBracket({ vary: 'channelError', seeks: 'highest' }, bracket)).toBe(
    '5% to 20% so far, near 12.5%',
  );
});
