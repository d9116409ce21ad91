import { compareOutcomes } from '@core/planning/paired';
import { optimiseVerdict } from '@core/presentation/verdicts/optimise';
import { expect, test } from 'vitest';

const outcomes = (outages) =>
  [0, 1, 0, 1].map((more) => ({ users: 100, outages: outages + more, radiatedW: 1, electricalW: 100 }));

/** From 20 users in outage, to each of `outages` after one more change to `field`. */
function verdict(field, outages) {
  const figures = (after) => compareOutcomes(outcomes(20), outcomes(after));
  return optimiseVerdict({
    scheme: 'pcuc',
    goal: 'outage',
    maxOutage: null,
    drops: 4,
    finished: true,
    changes: outages.map(() => ({ field })),
    curve: outages.map((after, index) => ({ changes: index + 1, ...figures(after) })),
    ...figures(outages.at(-1) ?? 20),
  }).join(' ');
}

test('says when the end of the list adds nothing', () => {
  expect(verdict('azimuthDeg', [4, 0])).toContain('The first change gives 80% of the gain.');
  expect(verdict('azimuthDeg', [4, 4])).toContain('the rest can wait');
});

test('points to new sites where aiming leaves most of the outage', () => {
  for (const outages of [[], [15]]) expect(verdict('azimuthDeg', outages)).toContain('It may take new sites');
  expect(verdict('azimuthDeg', [4])).not.toContain('new sites');
  expect(verdict('status', [15])).not.toContain('new sites');
});
