import { describe, expect, test } from 'vitest';
import { explainCell, explainUser } from '@core/analysis/drop/explain';
import { packDrop, unpackDrop } from '@core/analysis/drop/packed';
import { solveDrop } from '@core/analysis/drop/solve';
import { verifyDrop } from '@core/analysis/drop/verify';
import { deal } from '@core/analysis/service/dealing';
import { createNetworkDrops } from '@core/analysis/service/drops';
import { serve } from '@core/analysis/service/service';
import { problemOf } from '@core/channel/problem';
import { channelParts, npyHeader } from '@core/formats/npy-writer';
import { carrierView } from '@core/scenario/carriers';
import { loadExample } from '@core/scenario/examples';
import { cellsOf } from '@core/scenario/schema';
import { applySettings } from '@core/scenario/settings';
import { Scheduler } from '@core/solver/scheduled/scheduler';
import { requestOf, solved } from './networks.js';

const example = loadExample('three-carriers');
const cells = cellsOf(example).map(({ cell }) => cell);
const carrierOfCell = new Map(cells.map(({ id, carrier }) => [id, carrier]));

describe('a lightly loaded drop of three carriers', () => {
  const scenario = applySettings(example, { load: 0.1, slots: 2 });
  const request = requestOf(scenario, ['scheduled', 'oma-zf', 'pcuc']);
  const result = solveDrop(request, { trace: true });
  const drop = createNetworkDrops(scenario).draw(1, 0);
  const powersOf = ({ users }) => users.map(({ cell, powerW }) => [cell, powerW]);

  test.each(request.schemes)(
    'under %s, each carrier with its users pinned gives what it gives alone',
    (scheme) => {
      const users = drop.users.map(({ id, xM, yM }, index) => ({
        id: id.replace('@', ' '),
        xM,
        yM,
        rateMbps: 2,
        cell: result.schemes[scheme].users[index].cell,
      }));
      const together = solved({ ...scenario, areas: [], users }, scheme).users;
      for (const { id } of scenario.carriers) {
        const isOwn = ({ cell }) => carrierOfCell.get(cell) === id;
        const alone = solved(
          { ...carrierView(scenario, id).scenario, areas: [], users: users.filter(isOwn) },
          scheme,
        );
        expect(alone.totalPowerW).toBeGreaterThan(0);
        expect(powersOf({ users: together.filter(isOwn) })).toEqual(powersOf(alone));
      }
    },
  );

  test.each(request.schemes)('under %s, records, explanations and the light form agree', (scheme) => {
    const { users, cells, beams, traceW, totalPowerW } = result.schemes[scheme];
    const outcome = serve(scenario, drop).outcome(scheme);
    expect([...outcome.cellPowerW]).toEqual(cells.map(({ powerW }) => powerW));
    expect(serve(scenario, drop).summarise(scheme).totalPowerW).toBe(totalPowerW);
    expect(traceW.at(-1)).toEqual(cells.map(({ powerW }) => expect.closeTo(powerW, 4)));
    for (const { beam, cell } of users) expect(beams[beam]?.cell ?? cell).toBe(cell);
    const user = users.find(({ cell, outage }) => !outage && carrierOfCell.get(cell) === 'N3500');
    expect(user.rateMbps).toBeCloseTo(result.users[users.indexOf(user)].rateMbps, 5);
    expect(explainUser(request, scheme, user.id)).toMatchObject({
      user: { beam: user.beam, cell: user.cell },
      access: { carrier: 'N3500' },
    });
    expect(explainCell(request, scheme, user.cell).beams.map(({ beam }) => beam)).toContain(user.beam);
  });

  test('passes Verify, and travels packed', () => {
    for (const check of Object.values(verifyDrop(request))) expect(check.findings).toEqual([]);
    expect(unpackDrop(packDrop(result))).toEqual(result);
  });

  test('gives the same from its channel file, and takes beams from a file', () => {
    const antennas = cells.map((cell) => cell.antennas);
    const parts = channelParts(drop.allChannels(), drop.users.length, antennas);
    const channelsNpy = Buffer.concat([npyHeader('c16', [drop.users.length, cells.length, 64]), ...parts]);
    const fromFile = solveDrop({ ...requestOf(scenario, ['oma-zf']), channelsNpy }, { weights: true });
    expect(powersOf(fromFile.schemes['oma-zf'])).toEqual(powersOf(result.schemes['oma-zf']));

    const { users, beams, totalPowerW } = fromFile.schemes['oma-zf'];
    const rows = users.flatMap(({ beam }) => {
      const { re, im } = beams[beam] ?? { re: [1], im: [] };
      return Array.from({ length: 64 }, (_, port) => [re[port] ?? 0, im[port] ?? 0]).flat();
    });
    const beamsNpy = Buffer.concat([
      npyHeader('c16', [users.length, 64]),
      Buffer.from(Float64Array.from(rows).buffer),
    ]);
    const { custom } = solveDrop({ ...requestOf(scenario, ['custom']), beamsNpy }).schemes;
    expect(custom.totalPowerW / totalPowerW).toBeCloseTo(1, 6);
  });
});

test('the dealing levels loads, minds users without a choice, and ignores one that no cell can carry', () => {
  const offer = (cell, share) => ({ cell: Int32Array.from(cell), share: Float64Array.from(share) });
  const offers = [
    offer([0, 0, 0, -1, -1], [0.6, 0.2, 0.2, 0, 0]),
    offer([-1, 1, 1, 1, -1], [0, 0.3, 0.3, 9, 0]),
  ];
  expect([...deal(offers, 2)]).toEqual([0, 1, 1, 1, -1]);
});

test('near the limit, the dealing loses under a quarter of the users that the highest band loses', () => {
  const scenario = applySettings(example, { load: 1.5 });
  const drops = createNetworkDrops(scenario);
  const lost = { dealt: 0, highest: 0 };
  for (let number = 0; number < 4; number++) {
    const drop = drops.draw(1, number);
    const service = serve(scenario, drop);
    lost.dealt += service.countOutages('scheduled');
    const bands = Map.groupBy(drop.users.keys(), (user) =>
      drop.surveys.findLastIndex(({ refusal }) => !refusal[user]),
    );
    for (const [band, users] of bands) {
      if (band < 0) lost.highest += users.length;
      else {
        const problem = problemOf(
          service.views[band].scenario,
          drop.onCarrier(band, Int32Array.from(users), true),
        );
        lost.highest += new Scheduler(problem).countOutages();
      }
    }
  }
  expect(lost.dealt).toBeGreaterThan(0);
  expect(lost.dealt).toBeLessThanOrEqual(lost.highest / 4);
});
