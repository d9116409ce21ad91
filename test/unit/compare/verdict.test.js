import { describe, expect, test } from 'vitest';
import { capacityVerdict } from '@core/presentation/verdicts/capacity';
import { dropVerdict, rankSchemes } from '@core/presentation/verdicts/drop';
import { studyVerdict } from '@core/presentation/verdicts/study';
import { scenarioOf, site } from '../radio/support.js';

/** Ten users; each scheme is `[users served, power in W, optimality]`. */
function resultOf(schemes, users = 10) {
  const entries = Object.entries(schemes).map(([id, [servedUsers, totalPowerW, optimality = null]]) => [
    id,
    { servedUsers, totalPowerW, optimality },
  ]);
  return { users: Array(users).fill({}), schemes: Object.fromEntries(entries) };
}

test('serving more users ranks before using less power', () => {
  expect(rankSchemes(resultOf({ 'oma-zf': [9, 0.001], noma: [10, 5], pcuc: [10, 2] }))).toEqual([
    'pcuc',
    'noma',
    'oma-zf',
  ]);
});

const IDEAL = expect.stringMatching(/^This holds on .*ideal link/);

test('the best scheme is named, with what cancellation and coordination buy, and the paper’s best', () => {
  const schemes = {
    'oma-mf': [10, 6],
    pcuc: [10, 3],
    local: [10, 5],
    'local-noma': [10, 2],
    coordinated: [10, 1.25, 'optimal'],
    'coordinated-noma': [10, 1],
  };
  expect(dropVerdict(resultOf(schemes))).toEqual([
    'Coordinated NOMA serves all 10 users on the least power, 1 W.',
    'Cancellation saves 20% of the power (coordinated NOMA against the coordinated optimum).',
    'Coordination saves 50% of the power (coordinated NOMA against local NOMA).',
    'The paper’s best, PCUC, needs 3 times the power.',
    'Coordinated NOMA is a search, not a proved optimum.',
    IDEAL,
  ]);
});

test('each feature is judged between schemes that are alike in the other', () => {
  const schemes = { 'oma-mf': [10, 40], pcuc: [10, 20], coordinated: [10, 1, 'optimal'] };
  expect(dropVerdict(resultOf(schemes)).slice(1, 3)).toEqual([
    'Cancellation saves 50% of the power (PCUC against MF).',
    'Coordination with optimised beams cuts the power 40-fold (the coordinated optimum against MF).',
  ]);
});

test.each([
  [['local', 'coordinated-noma'], /^Coordination with cancellation saves/],
  [['pcuc', 'coordinated'], /^Coordination in place of cancellation saves/],
  [['local', 'coordinated', 'coordinated-noma'], /^Coordination saves .*optimum against local beamforming/],
  [['oma-mf', 'local', 'coordinated'], /^Coordination saves .*against MF/],
])('among %j, coordination gets no credit for another feature', (ids, sentence) => {
  const schemes = Object.fromEntries(ids.map((id, i) => [id, [10, id.startsWith('coord') ? 1 : 2 + i]]));
  expect(dropVerdict(resultOf(schemes)).find((said) => said.startsWith('Coordination'))).toMatch(sentence);
});

test('schemes within a thousandth of each other tie, and the simplest is named first', () => {
  const schemes = { 'oma-mf': [10, 1.0005], coordinated: [10, 1, 'optimal'] };
  expect(dropVerdict(resultOf(schemes)).slice(0, 2)).toEqual([
    'MF and the coordinated optimum serve all 10 users on the least power, 1 W.',
    'Coordination with optimised beams buys nothing here (the coordinated optimum against MF).',
  ]);
  expect(dropVerdict(resultOf({ ...schemes, local: [10, 1] }))[0]).toMatch(/^MF and 2 other schemes serve/);
});

test('where nobody serves everyone, the margin is in users', () => {
  expect(dropVerdict(resultOf({ ccuc: [6, 1], pcuc: [9, 2] }))).toEqual([
    'No scheme serves everyone. PCUC serves most: 9 of 10 users on 2 W.',
    'The next best, CCUC, serves 3 fewer.',
    IDEAL,
  ]);
  expect(dropVerdict(resultOf({ local: [6, 1], 'local-noma': [9, 2] }))[1]).toMatch(
    /^Cancellation serves 3 more users/,
  );
});

test('a proof is kept apart from a search that did not converge', () => {
  const verdictIf = (optimality) =>
    dropVerdict(resultOf({ noma: [10, 1], coordinated: [4, 1, optimality] })).join(' ');
  expect(verdictIf('impossible')).toMatch(/proved that no beams serve everyone without cancellation/);
  expect(verdictIf('unsettled')).toMatch(/did not converge/);
  expect(verdictIf('unsettled')).not.toMatch(/proved/);
});

test('nothing is called best where there is no contest', () => {
  expect(dropVerdict(resultOf({ pcuc: [10, 1] }))[0]).toBe('PCUC serves all 10 users on 1 W.');
  expect(dropVerdict(resultOf({ noma: [0, 0], pcuc: [0, 0] }))).toEqual([
    'No scheme serves any user.',
    IDEAL,
  ]);
  expect(dropVerdict(resultOf({ pcuc: [0, 0] }, 0))).toEqual([
    'This drop has no users, so there is nothing to compare.',
  ]);
});

describe('against today’s scheduler', () => {
  const MASSIVE = expect.stringMatching(/^Massive arrays .* between today’s scheduler and local/);

  test('a drop of a real network gives its load, then each scheme’s traffic or power', () => {
    const scenario = scenarioOf({ attach: {}, sites: [site('s', 0, 0, [{ budgetW: 40 }])] });
    const users = [1, 1, 2].map((rateMbps) => ({ rateMbps }));
    const answer = (outages, totalPowerW) => ({
      users: outages.map((outage) => ({ outage })),
      servedUsers: outages.filter((outage) => !outage).length,
      cells: [{ id: 'sa', powerW: totalPowerW, budgetW: 40 }],
      totalPowerW,
      electricalPowerW: 1000 + 2 * totalPowerW,
    });
    const schemes = {
      scheduled: answer([null, 'overload', null], 30),
      noma: answer([null, 'budget', 'budget'], 1),
      pcuc: answer([null, 'budget', null], 12),
      'local-noma': answer([null, null, null], 15),
    };
    expect(dropVerdict({ users, schemes }, scenario).slice(0, 5)).toEqual([
      'Today’s scheduler serves 2 of 3 users on 30 W.',
      'The cell’s load is 75%.',
      'Against today’s scheduler: 33% more traffic on 50% less power with local NOMA; 60% less power with PCUC; 67% less traffic with MISO-NOMA.',
      MASSIVE,
      'At the mains, local NOMA would draw 1.03 kW in place of 1.06 kW.',
    ]);
    users[1].rateMbps = 0.01;
    expect(dropVerdict({ users, schemes }, scenario)[2]).toMatch(
      /: 1 more user on 50% less power with local NOMA;/,
    );
  });

  test('it is no stand-in for beams without cancellation', () => {
    expect(dropVerdict(resultOf({ scheduled: [10, 30], pcuc: [10, 1] })).join()).not.toMatch(/Cancellation /);
  });

  test('a study claims only what lies beyond its intervals', () => {
    const figures = (userOutage, bitsPerJ) => ({
      systemOutage: 1,
      userOutage,
      medianPowerW: null,
      electricalPowerW: 2000,
      energyEfficiencyBitsPerJ: bitsPerJ,
      intervals: {
        systemOutage: [0.9, 1],
        userOutage: [userOutage - 0.01, userOutage + 0.01],
        energyEfficiencyBitsPerJ: [0.9 * bitsPerJ, 1.1 * bitsPerJ],
      },
    });
    const schemes = { scheduled: figures(0.2, 1), pcuc: figures(0.195, 1.1), 'local-noma': figures(0.04, 4) };
    expect(studyVerdict({ points: [{ drops: 50, schemes, savings: [] }] }).slice(0, 3)).toEqual([
      'Over 50 drops, today’s scheduler leaves 20% of users in outage, and the network draws 2 kW.',
      'Against today’s scheduler: 20% more users served on 75% less power for each bit with local NOMA; no clear difference with PCUC.',
      MASSIVE,
    ]);
    const points = [0.1, 0.3].map((outage, year) => ({
      settings: { year },
      savings: [],
      drops: 50,
      schemes: { scheduled: figures(outage, 1) },
    }));
    expect(studyVerdict({ points })[0]).toMatch(/^At the hardest point .* 30% of users/);
  });

  test.each([
    [
      'rateMbps',
      'highest',
      '2.5 times the traffic with local NOMA; 5% more traffic (within the 95% intervals) with PCUC',
    ],
    [
      'budgetW',
      'lowest',
      '5% more power (within the 95% intervals) with PCUC; 2.5 times the power with local NOMA',
    ],
    ['year', 'highest', '6 more years with local NOMA; 0.2 more years (within the 95% intervals) with PCUC'],
  ])('a search over %s gives each scheme’s ratio to it', (vary, seeks, against) => {
    const answer = (value) => ({ value, interval: [value - 0.3, value + 0.3] });
    const schemes = { scheduled: answer(4), pcuc: answer(4.2), 'local-noma': answer(10) };
    expect(
      capacityVerdict({ vary, seeks, measure: 'userOutage', maxOutage: 0.05, schemes }).slice(0, 3),
    ).toEqual([
      expect.stringMatching(/ 4\b.*with today’s scheduler/),
      `Against today’s scheduler: ${against}.`,
      MASSIVE,
    ]);
  });
});
