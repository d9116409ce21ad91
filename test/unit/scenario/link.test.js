import { describe, expect, test } from 'vitest';
import { explainCell, explainUser } from '@core/analysis/drop/explain';
import { solveDrop } from '@core/analysis/drop/solve';
import { createDropSource } from '../../support/drops.js';
import { problemOf } from '@core/channel/problem';
import { LINK_PRESETS } from '@core/model/link';
import { dropVerdict } from '@core/presentation/verdicts/drop';
import { loadExample } from '@core/scenario/examples';
import { newScenario } from '@core/scenario/operator-defaults';
import { parseScenario, writeScenario } from '@core/scenario/parse';
import { applySettings, parseSetting, readSetting } from '@core/scenario/settings';

const paper = loadExample('paper');
const withLink = (link) => parseScenario({ ...paper, link });

describe('a scenario’s link', () => {
  test('is a preset or any of its values, and practical in a new scenario', () => {
    expect(withLink('practical').link).toEqual(LINK_PRESETS.practical);
    expect(withLink({ slots: 3 }).link).toEqual({ ...LINK_PRESETS.ideal, slots: 3 });
    expect(readSetting(newScenario(), 'link')).toBe('practical');
  });

  test.each([
    [{ slots: 'many' }, /link.slots is "many". Use a whole number from 1 to 64, or "best"/],
    [{ slots: 0 }, /link.slots is 0/],
    [{ efficiency: 60 }, /link.efficiency is 60, but must be at most 1/],
    [{ gapdb: 1 }, /unknown key "gapdb".*gapDb/],
  ])('refuses %j', (link, message) => expect(() => withLink(link)).toThrow(message));

  test('is refined by single settings in any order, and leaves no trace once ideal again', () => {
    const refined = applySettings(paper, { slots: parseSetting('slots', '2'), link: 'practical' });
    expect(refined.link).toEqual({ ...LINK_PRESETS.practical, slots: 2 });
    expect(writeScenario(applySettings(refined, { link: 'ideal' }))).toBe(writeScenario(paper));
    expect(() => parseSetting('slots', '1.5')).toThrow(/whole number from 1 to 64, or best/);
  });
});

test('tilt and height are set on every cell, and the carrier on the radio', () => {
  const { sites, radio } = applySettings(paper, { downtiltDeg: 7, heightM: 31, carrierGHz: 3.5 });
  for (const { cells } of sites) expect(cells[0]).toMatchObject({ downtiltDeg: 7, heightM: 31 });
  expect(radio.carrierGHz).toBe(3.5);
});

test('channel errors have unit power, are independent of the fading, and stay with their user', () => {
  const errorsOf = (usersPerCell) => {
    const scenario = applySettings(paper, { channelError: 0.1, usersPerCell });
    const drop = createDropSource(scenario).draw(1, 0);
    const errors = drop.users.map(({ id }, user) => {
      const error = new Float64Array(24);
      problemOf(scenario, drop).estimates.readError(user, 0, error);
      return [id, [...error]];
    });
    return { drop, errors: new Map(errors) };
  };
  const [few, many] = [errorsOf(3), errorsOf(30)];
  for (const [id, error] of few.errors) expect(many.errors.get(id)).toEqual(error);
  const values = [...many.errors.values()].flat();
  const channels = new Float64Array(values.length);
  many.drop.channels.read(0, channels);
  const mean = (term) => values.reduce((sum, value, i) => sum + term(value, i), 0) / values.length;
  expect(mean((value) => 2 * value ** 2)).toBeCloseTo(1, 1);
  expect(mean((value, i) => value * Math.sign(channels[i]))).toBeCloseTo(0, 1);
});

describe.each(['fast', 'reference'])('a drop on a link with three slots, by the %s engine', (engine) => {
  const settings = {
    link: 'practical',
    slots: 3,
    gapDb: 3,
    usersPerCell: 7,
    rateMbps: 1,
    antennas: 4,
    budgetW: 20,
  };
  const request = { scenario: applySettings(paper, settings), seed: 1, drop: 0, schemes: ['noma'] };
  const result = solveDrop(request, { engine });
  const { slots, users, beams, cells } = result.schemes.noma;
  const served = users.filter(({ outage }) => !outage);

  test('gives each served user its rate in its beam’s slot, and names the link', () => {
    expect([slots, new Set(served.map(({ slot }) => slot)).size]).toEqual([3, 3]);
    for (const { rateMbps, beam, slot } of served)
      expect([rateMbps, slot]).toEqual([expect.closeTo(1, 5), beams[beam].slot]);
    expect(dropVerdict(result).at(-1)).toMatch(/60% of Shannon’s rate, an SINR gap of 3 dB, 3 time slots/);
  });

  test('is explained by the SINR and the power within a slot', () => {
    const told = explainUser(request, 'noma', served.find(({ order }) => order === 2).id);
    const targetDb = 3 + 10 * Math.log10(2 ** (3 / (0.6 * 10)) - 1);
    expect([told.sinrDb, told.targetSinrDb]).toEqual([
      expect.closeTo(targetDb, 4),
      expect.closeTo(targetDb, 9),
    ]);
    const cell = explainCell(request, 'noma', cells[0].id);
    expect(cell.peakPowerW).toBeCloseTo(3 * Math.max(...cell.beams.map(({ powerW }) => powerW)), 12);
    expect(cells[0].peakPowerW / cell.peakPowerW).toBeCloseTo(1, 4);
  });
});
