import { explainUser } from '@core/analysis/drop/explain';
import { solveDrop } from '@core/analysis/drop/solve';
import { BEAM_SCHEME_IDS } from '@core/model/schemes';
import { limitOf } from '@core/presentation/diagnosis/limits';
import { areaRows, changesFor, diagnoseNetwork } from '@core/presentation/diagnosis/network';
import { withDiagnosis } from '@core/presentation/diagnosis/user';
import { dropTables } from '@core/presentation/report/drop-tables';
import { loadExample } from '@core/scenario/examples';
import { applySettings } from '@core/scenario/settings';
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

  test.each(['fast', 'reference'])('the %s engine tells power from signal under every beam scheme', (engine) => {
    const lone = (id) => ({ ...scenario, users: scenario.users.filter((each) => each.id === id) });
    for (const [id, limit] of [
      ['near', null],
      ['far', 'power'],
      ['lost', 'signal'],
    ]) {
      const { schemes } = solveDrop(requestOf(lone(id), BEAM_SCHEME_IDS), { engine });
      expect(Object.values(schemes).map(({ users }) => users[0].limit)).toEqual(BEAM_SCHEME_IDS.map(() => limit));
    }
  });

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
