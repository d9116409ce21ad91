import { describe, expect, test } from 'vitest';
import { compareSolutions } from '@core/analysis/drop/agreement';
import { explainCell, explainUser } from '@core/analysis/drop/explain';
import { solveDrop } from '@core/analysis/drop/solve';
import { verifyDrop } from '@core/analysis/drop/verify';
import { loadExample } from '@core/scenario/examples';
import { applySettings } from '@core/scenario/settings';
import { isSearch, SCHEME_IDS } from '@core/model/schemes';
import { loadCase, solve } from '../reference/problems.js';

function caseRequest(name) {
  const { scenario, channelsNpy } = loadCase(name);
  return { scenario, channelsNpy, seed: 1, drop: 0, schemes: SCHEME_IDS };
}

const paperRequest = (settings = {}, more = {}) => ({
  scenario: applySettings(loadExample('paper'), settings),
  seed: 1,
  drop: 0,
  schemes: SCHEME_IDS,
  ...more,
});

const sum = (values) => values.reduce((total, value) => total + value, 0);

describe('solveDrop', () => {
  test.each(['fast', 'reference'])('the %s engine reports the stored answer by id', (engine) => {
    const { expected } = loadCase('capped-clusters');
    const result = solveDrop(caseRequest('capped-clusters'), { engine, weights: true });
    const { users, cells, beams, servedUsers, gapDb, totalPowerW } = result.schemes.pcuc;
    const { outage } = expected.schemes.pcuc;
    expect(totalPowerW / expected.schemes.pcuc.totalPowerW).toBeCloseTo(1, 5);
    expect(users.filter((user) => user.outage).map(({ id }) => id)).toEqual(outage);
    users.forEach((user, index) =>
      expect(user.rateMbps).toBeCloseTo(user.outage ? 0 : result.users[index].rateMbps, 5),
    );
    expect(servedUsers).toBe(13 - outage.length);
    expect(sum(cells.map(({ powerW }) => powerW)) / totalPowerW).toBeCloseTo(1, 12);
    expect(beams[0].re).toHaveLength(3);
    expect(gapDb).toBeNull();
    const gap = 10 * Math.log10(expected.schemes.coordinated.totalPowerW / expected.lowerBoundW);
    expect(result.schemes.coordinated.gapDb).toBeCloseTo(gap, 2);
  });

  test('weights and traces come only when asked for', () => {
    const lean = solveDrop(paperRequest()).schemes.ccuc;
    expect(lean.beams[0].re).toEqual([]);
    expect(lean).not.toHaveProperty('traceW');
    expect(solveDrop(paperRequest(), { trace: true }).schemes.ccuc.traceW[0]).toHaveLength(7);
  });

  test('the remembered drop never answers another request', () => {
    const powerOf = (...request) => solveDrop(paperRequest(...request)).schemes.pcuc.totalPowerW;
    const requests = [
      [],
      [{}, { drop: 1 }],
      [{}, { seed: 2 }],
      [{ rateMbps: 0.5 }],
      [{ alpha: 0.2 }],
      [{ antennas: 8 }],
    ];
    const powers = requests.map((request) => powerOf(...request));
    expect(new Set(powers).size).toBe(requests.length);
    expect(powerOf()).toBe(powers[0]);
  });

  test('a tuned α applies to its own scheme alone', () => {
    const { ccuc, pcuc } = solveDrop(paperRequest({}, { alphas: { ccuc: 0.2 } })).schemes;
    expect(ccuc).toEqual(solveDrop(paperRequest({ alpha: 0.2 })).schemes.ccuc);
    expect(pcuc).toEqual(solveDrop(paperRequest()).schemes.pcuc);
  });

  test('a network without users solves, explains and verifies', () => {
    const request = paperRequest({ usersPerCell: 0 });
    const { pcuc } = solveDrop(request).schemes;
    expect(pcuc).toMatchObject({ totalPowerW: 0, servedUsers: 0, gapDb: null, users: [] });
    expect(explainCell(request, 'pcuc', pcuc.cells[0].id)).toMatchObject({ powerW: 0, beams: [] });
    expect(verifyDrop(request).pcuc.notes).toEqual([expect.stringMatching(/no users/)]);
  });

  test('the reference engine refuses a network beyond its size', () => {
    expect(() => solveDrop(paperRequest({ usersPerCell: 40 }), { engine: 'reference' })).toThrow(
      /Local beamforming: .* up to 250 users/,
    );
  });
});

describe('explanations', () => {
  const request = caseRequest('seven-cells-in-outage');
  const { users, cells } = solveDrop(request).schemes.noma;

  test('a served user’s signal, noise and interference give its target', () => {
    const first = users.find(
      ({ beam, order }) => order === 1 && users.some((mate) => mate.beam === beam && mate.order === 2),
    );
    const told = explainUser(request, 'noma', first.id);
    const disturbanceW =
      told.noiseW + told.clusterInterferenceW + told.ownCellInterferenceW + told.otherCellsInterferenceW;
    expect(told.signalW / disturbanceW).toBeCloseTo(2 ** (told.requiredRateMbps / 10) - 1, 6);
    expect(told.sinrDb).toBeCloseTo(told.targetSinrDb, 4);
    expect(told.cluster[0]).toBe(first.id);
    expect(told.clusterInterferenceW).toBeGreaterThan(0);
    const heardW = told.interferers.map(({ powerW }) => powerW);
    expect(heardW).toEqual(heardW.toSorted((a, b) => b - a));
    expect(sum(heardW) / told.otherCellsInterferenceW).toBeCloseTo(1, 1);
    expect(told.interferers.map(({ cell }) => cell)).not.toContain(first.cell);
  });

  test('an outage comes with its cause, and its cell lists it', () => {
    const lost = users.find(({ outage }) => outage);
    expect(explainUser(request, 'noma', lost.id)).toMatchObject({
      signalW: 0,
      sinrDb: null,
      cluster: [],
      user: { limit: lost.limit },
      shortfall: { budgetW: 0.1, cellUsers: 13 },
    });
    const told = explainCell(request, 'noma', lost.cell);
    expect(told.outages).toContain(lost.id);
    expect(told.beams.flatMap((beam) => beam.users).length + told.outages.length).toBe(13);
    expect(told.powerW).toBeCloseTo(cells.find(({ id }) => id === lost.cell).powerW, 12);
  });

  test('an unknown id is refused', () => {
    expect(() => explainUser(request, 'noma', '__proto__')).toThrow(/no user/);
    expect(() => explainCell(request, 'noma', 'nowhere')).toThrow(/no cell/);
  });
});

describe('verifyDrop', () => {
  test('passes every scheme of a drop of the paper’s network', () => {
    for (const [id, verification] of Object.entries(verifyDrop(paperRequest()))) {
      const notes = isSearch(id) ? [expect.stringContaining('no proved optimum')] : [];
      expect(verification).toMatchObject({ passed: true, findings: [], notes });
      expect(verification.largestPowerDifference).toBeLessThan(1e-3);
    }
  });

  test('says what it did not compare', () => {
    expect(verifyDrop(caseRequest('overloaded')).coordinated).toMatchObject({
      passed: true,
      notes: [expect.stringMatching(/Both engines prove/)],
    });
    const large = paperRequest({ usersPerCell: 40, rateMbps: 0.01 }, { schemes: ['coordinated'] });
    expect(verifyDrop(large).coordinated).toMatchObject({
      passed: true,
      largestPowerDifference: null,
      notes: [expect.stringMatching(/^Audited only/)],
    });
  });

  test.each([
    ['pcuc', (solution) => (solution.users[0].powerW *= 1.001), /power of user 0 differs/],
    ['pcuc', (solution) => (solution.users[0].outage = 'budget'), /User 0 is in outage .* puts it on beam/],
    ['coordinated', (solution) => (solution.totalPowerW *= 1.01), /total power differs/],
    [
      'coordinated',
      (solution) => (solution.optimality = 'impossible'),
      /proves .* reference engine serves everyone/,
    ],
  ])('finds a %s answer that is not the reference engine’s', (scheme, tamper, finding) => {
    const reference = solve(loadCase('mixed-rates').problem, scheme);
    const tampered = structuredClone(reference);
    tamper(tampered);
    const { findings } = compareSolutions(tampered, reference, { user: String, cell: String });
    expect(findings).toEqual([expect.stringMatching(finding)]);
  });
});
