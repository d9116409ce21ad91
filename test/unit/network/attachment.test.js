import { expect, test } from 'vitest';
import { explainUser } from '@core/analysis/drop/explain';
import { solveDrop } from '@core/analysis/drop/solve';
import { createNetworkDrops } from '@core/analysis/service/drops';
import { solveChunk } from '@core/analysis/study/chunk';
import { Summaries } from '@core/analysis/study/summaries';
import { leastUplinkDbHz, uplinkMbps } from '@core/channel/attachment';
import { npyHeader } from '@core/formats/npy-writer';
import { SCHEME_IDS } from '@core/model/schemes';
import { distanceAt, requestOf, solved, steadyNetwork } from './networks.js';

const TWO_PORTS = { antennas: 2, array: { columns: 1, polarisations: 2 } };
const ROOF = { id: 'roof', gainDbi: 12, beamwidthDeg: 45, heightM: 6, indoor: false };
const behind = (lossDb, more) => ({ xM: distanceAt(lossDb), rateMbps: 0.1, ...more });
const lone = (cell, users, more) =>
  steadyNetwork([[0, 0, { ...TWO_PORTS, ...cell }]], users, { attach: {}, terminals: [ROOF], ...more });
const limitsOf = (scenario) => solved(scenario).users.map(({ limit }) => limit);

test('a 2T2R cell hears 0.1 Mbit/s up to 138.4 dB, and nobody is served beyond, under any scheme', () => {
  // The RSRP is 18.24 dBm less the loss.
  const users = [138.3, 138.5, 143.3].map((lossDb) => behind(lossDb));
  const request = requestOf(lone({}, users, { attach: { rsrpDbm: -125 } }), SCHEME_IDS);
  for (const scheme of Object.values(solveDrop(request).schemes)) {
    expect(scheme.users.map(({ limit }) => limit)).toEqual([null, 'uplink', 'signal']);
    expect(scheme.totalPowerW).toBe(scheme.users[0].powerW);
  }
  const { access } = explainUser(request, 'pcuc', 'u1');
  expect(access).toMatchObject({ rsrpDbm: expect.closeTo(-120.26, 2), uplinkMbps: expect.closeTo(0.098, 3) });
});

test.each([0.01, 0.5, 5, 25])('the least uplink signal for %s Mbit/s carries just that', (rateMbps) => {
  const carrier = { bandwidthMHz: 20, uplinkShare: 0.5 };
  expect(uplinkMbps(carrier, leastUplinkDbHz(carrier, rateMbps))).toBeCloseTo(rateMbps, 9);
});

test('feeders lower a link, a terminal raises it, and broadcast gain raises only the RSRP', () => {
  expect(limitsOf(lone({ lossDb: 3 }, [behind(135), behind(135.5)]))).toEqual([null, 'signal']);
  expect(limitsOf(lone({}, [behind(150, { terminal: 'roof' }), behind(150)]))).toEqual([null, 'signal']);
  expect(limitsOf(lone({ broadcastGainDb: 9 }, [behind(140)]))).toEqual(['uplink']);
  const powerW = (cell) => solved(lone(cell, [behind(130)])).totalPowerW;
  expect(powerW({ broadcastGainDb: 9 })).toBe(powerW({}));
});

test('association goes by RSRP, among the cells that can hear the user', () => {
  const cellOf = (far, more) => {
    const masts = [
      [0, 0, { budgetW: 1 }],
      [distanceAt(120) + distanceAt(141), 0, far],
    ];
    return solved(steadyNetwork(masts, [behind(120)], more)).users[0].cell;
  };
  expect(cellOf({})).toBe('c0');
  expect(cellOf({ broadcastGainDb: 9 })).toBe('c1');
  expect(cellOf({ broadcastGainDb: 9 }, { attach: {} })).toBe('c0');
});

test.each(['scheduled', 'oma-mf'])('under %s, a roof antenna turns from the other cells', (scheme) => {
  const heardDb = (terminal, [xM, yM]) => {
    const users = [
      { xM: 0, cell: 'c0', terminal },
      { xM, yM: yM + 50, cell: 'c1' },
    ];
    const scenario = steadyNetwork(
      [
        [0, 500, {}],
        [xM, yM, {}],
      ],
      users,
      { terminals: [ROOF] },
    );
    const {
      users: [user],
      cells,
    } = solved(scenario, scheme);
    return 10 * Math.log10(user.interferenceW / cells[1].powerW);
  };
  const gainDb = (place) => heardDb('roof', place) - heardDb(undefined, place);
  expect(
    [
      [0, 900],
      [900, 900],
      [0, -900],
    ].map(gainDb),
  ).toEqual([12, 0, -13].map((db) => expect.closeTo(db, 6)));
});

test('a terminal’s height and walls hold unless the user states its own', () => {
  const scenario = lone({}, [behind(100, { terminal: 'roof', heightM: 9 })], {
    radio: { indoor: { share: 1 } },
    randomUsers: { perCell: 1, terminal: 'roof' },
  });
  expect(createNetworkDrops(scenario).draw(1, 0).users).toMatchObject([
    { heightM: 9, indoor: false },
    { heightM: 6, indoor: false },
  ]);
});

test('a channel file decides whether a pinned user attaches', () => {
  const values = [130, 145].flatMap((lossDb) => [10 ** (-lossDb / 20), 0, 10 ** (-lossDb / 20), 0]);
  const channelsNpy = Buffer.concat([
    npyHeader('c16', [2, 1, 2]),
    Buffer.from(Float64Array.from(values).buffer),
  ]);
  const scenario = lone(
    {},
    [160, 100].map((lossDb) => behind(lossDb, { cell: 'c0' })),
  );
  const { users } = solveDrop({ ...requestOf(scenario), channelsNpy }).schemes.scheduled;
  expect(users.map(({ limit }) => limit)).toEqual([null, 'signal']);
});

test('a sweep of the budget decides anew who attaches', () => {
  const points = [{ budgetW: 40 }, { budgetW: 4 }];
  const job = { ...requestOf(lone({}, [behind(135)]), ['oma-zf']), points };
  const summaries = new Summaries(solveChunk({ key: 'budgets', job, drops: [0] }), 2, 1);
  expect([0, 1].map((point) => summaries.get(0, point, 0).outages)).toEqual([0, 1]);
});
