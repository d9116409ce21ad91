import { expect, test } from 'vitest';
import { solveDrop } from '@core/analysis/drop/solve';
import { cellFigures } from '@core/analysis/service/cell-figures';
import { createNetworkDrops } from '@core/analysis/service/drops';
import { serve } from '@core/analysis/service/service';
import { uniform } from '@core/channel/random';
import { hexSites } from '@core/geometry/hex';
import { SiteFinder } from '@core/geometry/site-finder';
import { requestOf, steadyNetwork } from './networks.js';

const grid = (rings, cells, more) =>
  steadyNetwork(
    hexSites(rings, 500).map((place) => [...place, ...cells]),
    [],
    more,
  );

function loadsOf(scenario, hearsAll) {
  const drop = createNetworkDrops(scenario, { hearsAll }).draw(1, 0);
  const service = serve(scenario, drop);
  const { start, end } = service.scheduler(service.parts('scheduled')[0]).audible;
  const listed = end.reduce((sum, stop, user) => sum + stop - start[user], 0) / end.length;
  return { listed, load: cellFigures(scenario, service.outcome('scheduled')).load };
}

const largestError = (a, b) => Math.max(...a.load.map((load, cell) => Math.abs(load - b.load[cell])));

test.each([{ model: 'paper' }, { model: '3gpp-uma' }])(
  'lists of audible cells keep loads within a point of the full sum, under $model',
  (pathLoss) => {
    const scenario = grid(12, [{ antennas: 4 }], {
      radio: { pathLoss },
      randomUsers: { perCell: 3, rateMbps: 3, pinned: false },
    });
    const [sampled, full] = [false, true].map((hearsAll) => loadsOf(scenario, hearsAll));
    expect(sampled.listed).toBeLessThan(full.listed / 5);
    expect(largestError(sampled, full)).toBeLessThan(0.01);
  },
);

test('a far mast that arrives loud is heard', () => {
  const quiet = grid(12, [{}], { randomUsers: { perCell: 2, rateMbps: 2 } });
  const scenario = structuredClone(quiet);
  Object.assign(scenario.sites.at(-1).cells[0], { budgetW: 1e6, antenna: { type: 'omni', gainDbi: 20 } });
  const [sampled, full] = [false, true].map((hearsAll) => loadsOf(scenario, hearsAll));
  expect(full.load[0] - loadsOf(quiet, true).load[0]).toBeGreaterThan(0.02);
  expect(largestError(sampled, full)).toBeLessThan(0.01);
});

test('beyond their limits the beam schemes say so, and the scheduler goes on, on two carriers', () => {
  const carriers = ['low', 'high'].map((id, band) => ({ id, carrierGHz: 1 + band, bandwidthMHz: 10 }));
  const scenario = grid(18, [{ carrier: 'low' }, { carrier: 'high' }], {
    carriers,
    attach: {},
    randomUsers: { perCell: 1, pinned: false },
  });
  expect(() => solveDrop(requestOf(scenario, ['scheduled', 'pcuc']))).toThrow(
    /up to 1,000 cells on a carrier, and carrier "low" has 1,027/,
  );
  const { servedUsers, users } = solveDrop(requestOf(scenario)).schemes.scheduled;
  expect(servedUsers).toBe(2054);
  expect(users.filter(({ cell }) => cell.slice(1) % 2).length / users.length).toBeCloseTo(0.5, 0);
});

test.each([false, true])(
  'the nearest site is that of a search through all, with wrap-around %s',
  (wrapAround) => {
    const scenario = grid(5, [{}], { grid: { isdM: 500, wrapAround } });
    const finder = new SiteFinder(scenario);
    const spots = Array.from({ length: 200 }, (_, spot) =>
      [0, 1].map((axis) => 7000 * uniform(spot, 0, axis) - 3500),
    );
    for (const [xM, yM] of [...spots, [250, 0], [-250, 0]]) {
      const squares = scenario.sites.map((_, site) => finder.measure(site, xM, yM));
      expect(finder.nearest(xM, yM)).toBe(squares.indexOf(Math.min(...squares)));
    }
  },
);
