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

test('the best scheme, the best local one and the next are named with their margins', () => {
  expect(
    dropVerdict(resultOf({ 'oma-mf': [10, 0.0012], pcuc: [10, 0.012], coordinated: [10, 0.001, 'optimal'] })),
  ).toEqual([
    'The coordinated optimum serves all 10 users on the least power, 1 mW.',
    'It needs all cells’ channels in one place. With local knowledge only, MISO-OMA-MF does best, serving all 10 users on 1.2 mW: 20% more than the coordinated optimum.',
    'Next comes MISO-NOMA-PCUC, serving all 10 users on 12 mW: 10 times (10.0 dB) the power of MISO-OMA-MF.',
  ]);
});

test('schemes within a thousandth of each other tie', () => {
  const [headline, knowledge] = dropVerdict(
    resultOf({ 'oma-mf': [10, 1.0005], coordinated: [10, 1, 'optimal'] }),
  );
  expect(headline).toMatch(/^The coordinated optimum and MISO-OMA-MF tie for the least power/);
  expect(knowledge).toMatch(/^MISO-OMA-MF needs local knowledge only/);
});

test('where nobody serves everyone, the margin is in users', () => {
  const verdict = dropVerdict(resultOf({ ccuc: [6, 1], pcuc: [9, 2] }));
  expect(verdict[0]).toBe(
    'No scheme serves everyone. MISO-NOMA-PCUC does best, serving 9 of 10 users on 2 W.',
  );
  expect(verdict[2]).toMatch(/3 fewer than MISO-NOMA-PCUC/);
});

test('a proof is kept apart from a search that did not converge', () => {
  const verdictIf = (optimality) =>
    dropVerdict(resultOf({ noma: [10, 1], coordinated: [4, 1, optimality] })).join(' ');
  expect(verdictIf('impossible')).toMatch(/proved that no linear beams can serve everyone/);
  expect(verdictIf('unsettled')).toMatch(/did not converge/);
  expect(verdictIf('unsettled')).not.toMatch(/proved/);
});

test('nothing is called best where there is no contest', () => {
  expect(dropVerdict(resultOf({ pcuc: [10, 1] }))[0]).toBe('MISO-NOMA-PCUC serves all 10 users on 1 W.');
  expect(dropVerdict(resultOf({ noma: [0, 0], pcuc: [0, 0] }))).toEqual(['No scheme serves any user.']);
  expect(dropVerdict(resultOf({ pcuc: [0, 0] }, 0))).toEqual([
    'This drop has no users, so there is nothing to compare.',
  ]);
});
