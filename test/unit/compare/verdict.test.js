import { expect, test } from 'vitest';
import { dropVerdict, rankSchemes } from '@core/presentation/verdicts/drop';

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
