import { explainUser } from '@core/analysis/drop/explain';
import { solveDrop } from '@core/analysis/drop/solve';
import { BEAM_SCHEME_IDS } from '@core/model/schemes';
import { adviserFor } from '@core/presentation/diagnosis/advice';
import { limitOf } from '@core/presentation/diagnosis/limits';
import { areaRows, changesFor, diagnoseNetwork } from '@core/presentation/diagnosis/network';
import { signalShare } from '@core/presentation/diagnosis/signal';
import { withDiagnosis } from '@core/presentation/diagnosis/user';
import { dropTables } from '@core/presentation/report/drop-tables';
import { loadExample } from '@core/scenario/examples';
import { applySettings } from '@core/scenario/settings';
import { ROOF_ANTENNA } from '@core/scenario/terminals';
import { describe, expect, test } from 'vitest';
import { scenarioOf, site } from '../radio/support.js';

const requestOf = (scenario, schemes) => ({ scenario, seed: 1, drop: 0, schemes });
const usersOf = (scenario, scheme) => solveDrop(requestOf(scenario, [scheme])).schemes[scheme].users;
const told = (scenario, scheme, id) =>
  withDiagnosis(explainUser(requestOf(scenario, [scheme]), scheme, id), scenario, scheme);
const user = (id, xM, rateMbps = 1) => ({ id, xM, yM: 0, rateMbps });
const mill = (users, cell = {}, more = {}) =>
  scenarioOf({
    radio: { shadowingDb: 0 },
    sites: [{ ...site('s', 0, 0, [{ antennas: 32, budgetW: 20, ...cell }]), name: 'Old Mill' }],
    users,
    ...more,
  });

describe.each(['ideal', 'practical'])('on the %s link', (link) => {
  // Alone, these would need about 3 times and 1,000 times the budget.
  const scenario = mill([user('near', 200), user('far', 21_000), user('lost', 100_000)], {}, { link });

  test.each(['fast', 'reference'])(
    'the %s engine tells power from signal under every beam scheme',
    (engine) => {
      const lone = (id) => ({ ...scenario, users: scenario.users.filter((each) => each.id === id) });
      for (const [id, limit] of [
        ['near', null],
        ['far', 'power'],
        ['lost', 'signal'],
      ]) {
        const { schemes } = solveDrop(requestOf(lone(id), BEAM_SCHEME_IDS), { engine });
        expect(Object.values(schemes).map(({ users }) => users[0].limit)).toEqual(
          BEAM_SCHEME_IDS.map(() => limit),
        );
      }
    },
  );

  test('two users who need more than one antenna can give are held back by interference', () => {
    const crowded = mill([user('a', 100, 30), user('b', 110, 30)], { antennas: 1 }, { link });
    for (const scheme of ['oma-mf', 'coordinated']) {
      const limits = usersOf(applySettings(crowded, { slots: 1 }), scheme).map(({ limit }) => limit);
      expect(new Set(limits.filter(Boolean))).toEqual(new Set(['interference']));
    }
  });
});

describe('following the advice', () => {
  const paper = (set) => applySettings(loadExample('paper'), set);
  /** The share of the users with this limit that `change` serves. */
  function helped(set, scheme, limit, change, newScheme = scheme) {
    const after = usersOf(paper({ ...set, ...change }), newScheme);
    const served = usersOf(paper(set), scheme).flatMap((each, index) =>
      each.limit === limit ? [!after[index].outage] : [],
    );
    expect(served.length).toBeGreaterThan(2);
    return served.filter(Boolean).length / served.length;
  }

  test('power: a larger budget serves them', () => {
    for (const scheme of ['pcuc', 'coordinated'])
      expect(helped({ budgetW: 1e-4 }, scheme, 'power', { budgetW: 1 })).toBe(1);
  });

  test('interference: a larger budget does not, and the remedies do', () => {
    const set = { budgetW: 20, rateMbps: 4 };
    expect(helped(set, 'pcuc', 'interference', { budgetW: 200 })).toBeLessThan(0.2);
    expect(helped(set, 'pcuc', 'interference', { rateMbps: 0.5 })).toBeGreaterThan(0.8);
    expect(helped(set, 'pcuc', 'interference', {}, 'coordinated-noma')).toBeGreaterThan(0.8);
  });

  test('slots: a larger budget does not, and time slots do', () => {
    const set = { antennas: 4, rateMbps: 0.1 };
    expect(helped(set, 'oma-zf', 'slots', { budgetW: 1 })).toBe(0);
    expect(helped(set, 'oma-zf', 'slots', { slots: 'best' })).toBeGreaterThan(0.9);
  });

  test('a turn that is too short: fewer slots serve it', () => {
    const scenario = mill([user('a', 3000, 20)], {}, { link: { slots: 16 } });
    expect(told(scenario, 'pcuc', 'a')).toMatchObject({
      user: { limit: 'slots' },
      advice: expect.stringContaining('fewer time slots'),
    });
    expect(usersOf(applySettings(scenario, { slots: 1 }), 'pcuc')[0].limit).toBeNull();
  });
});

describe('in words', () => {
  const village = {
    id: 'v',
    name: 'Village',
    shape: { type: 'circle', xM: 1e5, yM: 0, radiusM: 100 },
    users: 3,
  };
  const scenario = mill([user('near', 200)], {}, { areas: [village] });
  const result = solveDrop(requestOf(scenario, ['oma-mf']));

  test('a user is told its limit by the site’s name, and one who is served nothing', () => {
    expect(told(scenario, 'oma-mf', 'v@1')).toMatchObject({
      user: { limit: 'signal', outage: 'budget' },
      outageReason: expect.stringMatching(/all 20 W of Old Mill .* would be [\d.]+ dB too weak/),
      advice: expect.stringContaining('Build a site'),
    });
    expect(told(scenario, 'oma-mf', 'near')).toMatchObject({ outageReason: null, advice: null });
  });

  test('the network has one line, and each demand area its count', () => {
    expect(diagnoseNetwork(scenario, result, 'oma-mf')).toMatchObject({
      finding: 'Signal is the limit for the 3 users that MF leaves out, mostly in Village.',
      change: ['sites'],
    });
    expect(areaRows(scenario, result, [result.schemes['oma-mf']])).toEqual([['Village', '0 of 3']]);
  });

  test('aiming is tried before building, unless signal is the limit or there are candidates', () => {
    const [site] = scenario.sites;
    const aimed = { ...site, cells: [{ ...site.cells[0], antenna: { type: '3gpp' } }] };
    const kinds = (limit, ...more) => changesFor({ ...scenario, sites: [aimed, ...more] }, limit).join();
    expect(kinds('power')).toBe('tilt,azimuth');
    expect(kinds('signal')).toBe('tilt,azimuth,sites');
    expect(kinds('power', { ...site, id: 'new', status: 'candidate' })).toBe('tilt,azimuth,sites');
  });

  test('a result stored without limits is not guessed at', () => {
    expect(['budget', 'no-slot', null].map((outage) => limitOf({ outage }))).toEqual([
      'unknown',
      'slots',
      null,
    ]);
  });
});

describe('advice fits the network', () => {
  const advice = (scenario, limit, scheme, more) =>
    adviserFor(scenario)(limit, [scheme], [{ cell: 'sa', outage: 'budget', ...more }]);
  const real = (cell, carrierGHz = 1.8) =>
    mill([], cell, { attach: {}, radio: { carrierGHz }, terminals: [ROOF_ANTENNA] });

  test('it asks for nothing that no radio has', () => {
    expect(advice(mill([]), 'power', 'pcuc', { neededW: 50 })).toMatch(/^Raise .* 200 W/);
    expect(advice(mill([]), 'power', 'pcuc', { neededW: 398 })).toMatch(/^Build/);
    expect(advice(mill([], { budgetW: 200 }), 'power', 'pcuc')).toMatch(/^Build/);
    expect(advice(real({ antennas: 4 }), 'load', 'scheduled')).toMatch(/more ports/);
    expect(advice(real({ antennas: 64 }), 'load', 'scheduled')).not.toMatch(/ports/);
    expect(advice(real({ antennas: 4 }, 0.8), 'load', 'scheduled')).not.toMatch(/ports/);
  });

  test('it offers nothing that is chosen already', () => {
    expect(advice(mill([]), 'interference', 'coordinated-noma')).not.toMatch(/Coordinated/);
    for (const outage of ['no-slot', 'budget'])
      expect(advice(mill([], {}, { link: 'practical' }), 'slots', 'pcuc', { outage })).not.toMatch(
        /slots|scheme/,
      );
    expect(advice(real(), 'uplink', 'scheduled')).toMatch(/lower band, .*roof antenna or .*site nearer/);
    expect(advice(real({}, 0.8), 'signal', 'scheduled', { terminal: 'roof' })).toMatch(/^Build/);
  });
});

describe('on a real network', () => {
  const users = [
    user('near', 100, 60),
    user('greedy', 110, 70),
    user('faint', 2500, 0.01),
    user('unheard', 3200),
    user('lost', 9000),
  ];
  const scenario = mill(users, { antennas: 1, budgetW: 40 }, { attach: { rsrpDbm: -135, uplinkMbps: 0.03 } });

  test.each([
    ['greedy', 'load', /needs [\d.]+% of the time of Old Mill, whose other users take [\d.]+%/],
    ['unheard', 'uplink', /can send only .* back, and needs 30 kbit\/s/],
    ['lost', 'signal', /RSRP of −145\.\d dBm, and needs −135\.0 dBm/],
  ])('the %s user is limited by %s', (id, limit, reason) => {
    expect(told(scenario, 'scheduled', id)).toMatchObject({
      user: { limit },
      outageReason: expect.stringMatching(reason),
    });
  });

  test('the share with signal is given, with why it is not the share served', () => {
    const result = solveDrop(requestOf(scenario, ['scheduled']));
    expect(signalShare(scenario, result, 'scheduled')).toEqual({
      share: 0.4,
      finding: '40% of the users have signal: an RSRP of −110 dBm or more.',
      difference:
        'Today’s scheduler leaves out 1 user with signal, because of load; it serves 1 user below that level, since users attach down to −135 dBm.',
    });
  });
});

test('a user who needs next to nothing alone is told of congestion, and not to raise the power', () => {
  const scenario = mill([user('a', 100, 30), user('b', 110, 30)], { antennas: 1 });
  const { id } = usersOf(scenario, 'oma-mf').find(({ outage }) => outage);
  expect(told(scenario, 'oma-mf', id)).toMatchObject({
    outageReason: expect.stringMatching(/^This is congestion: alone it would need only [\d.]+ [µm]W/),
    advice: expect.stringMatching(/^More power seldom helps/),
  });
});

test.each([1, 3])(
  'with %i slots, the users’ table holds the loss, and what the audit would hear',
  (slots) => {
    const scenario = applySettings(loadExample('paper'), { slots, sicResidual: 0.01, shadowingDb: 0 });
    const spec = requestOf(scenario, ['pcuc']);
    const { headers, rows } = dropTables({ kind: 'drop', spec, result: solveDrop(spec) }).users;
    const records = [...rows()].map((row) =>
      Object.fromEntries(row.map((value, at) => [headers[at], value])),
    );
    for (const record of records.filter(({ outage }) => !outage).slice(0, 12)) {
      const heard = explainUser(spec, 'pcuc', record.user);
      const distanceM = Math.hypot(record.x_m, record.y_m);
      if (record.cell === 'c0')
        expect(record.coupling_loss_dB).toBeCloseTo(128.1 + 37.6 * Math.log10(distanceM / 1000), 0);
      expect(record.sinr_dB).toBeCloseTo(10 * Math.log10(2 ** (slots / 10) - 1), 4);
      expect(record.signal_dBm).toBeCloseTo(10 * Math.log10(heard.signalW) + 30, 4);
      expect(record.interference_dBm).toBeCloseTo(10 * Math.log10(heard.user.interferenceW) + 30, 4);
    }
  },
);
