import { EXAMPLES, loadExample } from '@core/scenario/examples';
import { applySettings, SETTING_NAMES } from '@core/scenario/settings';
import { alignStudy, heldValues, sweptSettings } from '@renderer/study/overlay';
import { shortInterval } from '@renderer/study/columns';
import { checked } from '@renderer/runs/refusal';
import { progressText } from '@renderer/runs/status';
import { defaultDraft, readDraft } from '@renderer/study/sweep-draft';
import { describe, expect, test } from 'vitest';
import { figures, study } from './results.js';

const paper = loadExample('paper');

describe('a sweep as it is typed', () => {
  test.each(Object.keys(EXAMPLES))('starts out valid for every setting of %s', (example) => {
    const scenario = loadExample(example);
    for (const name of SETTING_NAMES) {
      expect(readDraft(defaultDraft(name, scenario)).values.length).toBeGreaterThan(1);
    }
  });

  test('starts around the scenario’s own value', () => {
    const { values } = readDraft(defaultDraft('rateMbps', applySettings(paper, { rateMbps: 5 })));
    expect(values).toEqual([1, 2, 3, 4, 5, 6, 7]);
  });

  test.each([
    ['isdM', { form: 'list', list: '500, 1,000, 1.5 km' }, [500, 1000, 1500]],
    ['isdM', { form: 'list', list: '1,000' }, [1000]],
    ['isdM', { form: 'range', from: '500m', to: '1,000', step: '0,25 km' }, [500, 750, 1000]],
    ['rateMbps', { form: 'list', list: '0,5; 1; 1500 kbit/s' }, [0.5, 1, 1.5]],
    ['budgetW', { form: 'list', list: '1,000 mW, 40 dBm' }, [1, 10]],
    ['maxClusterSize', { form: 'list', list: '1,2,none' }, [1, 2, null]],
    ['channelError', { form: 'list', list: '0, 0.7, 7%' }, [0, 0.007, 0.07]],
    ['sicResidual', { form: 'list', list: '0:2:1' }, [0, 0.01, 0.02]],
    ['efficiency', { form: 'range', from: '60', to: '100 %', step: '20' }, [0.6, 0.8, 1]],
  ])('of %s reads %j', (name, typed, values) => {
    expect(readDraft({ ...defaultDraft(name, paper), ...typed }).values).toEqual(values);
  });

  test.each([
    [{ form: 'list', list: '500,1,000' }, 'Put a space'],
    [{ form: 'list', list: '1,500' }, 'Put a space'],
    [{ step: '0' }, 'The sweep of rate per user has a step of zero'],
    [{ to: '' }, 'To: Enter a number'],
    [{ from: '2' }, 'is empty'],
    [{ step: '0,000001' }, 'the most is 1,000'],
    [{ form: 'list', list: '1, fast' }, 'Rate per user cannot be "fast"'],
  ])('with %j is refused in the form’s own words', (typed, reason) => {
    const draft = { ...defaultDraft('rateMbps', paper), ...typed };
    expect(checked(() => readDraft(draft), ['rateMbps']).refusal).toContain(reason);
  });
});

test('an interval drops only the units that its value shows', () => {
  expect(shortInterval(figures(), 'medianPowerW')).toBe('1.8–2.2');
  expect(shortInterval(figures({ medianPowerW: 1e-3 }), 'medianPowerW')).toBe('900\u00a0µW to 1.1\u00a0mW');
  expect(shortInterval(figures({ systemOutage: 0 }), 'systemOutage')).toBe('under 0.37%');
});

test('progress never reads 100% before the end, and tells the time left only while running', () => {
  expect(progressText({ status: 'running', progress: 0.999, secondsLeft: 0.2 })).toBe('99%, 1 s left');
  expect(progressText({ status: 'running', progress: 0.1, secondsLeft: 7190 })).toBe('10%, 2 h 0 min left');
  expect(progressText({ status: 'paused', progress: 0.5, secondsLeft: 30 })).toBe('50%');
});

describe('overlaid studies', () => {
  const rates = { name: 'rateMbps', values: [0.5, 2] };
  const users = { name: 'usersPerCell', values: [8, 12] };
  const both = { scenario: paper, sweeps: [rates, users] };

  test('go against the setting that most of them sweep', () => {
    expect(sweptSettings([both, { sweeps: [rates] }])).toEqual(['rateMbps', 'usersPerCell']);
  });

  test('hold a second setting at the scenario’s value, or where asked', () => {
    expect(heldValues(both, 'rateMbps')).toEqual({ usersPerCell: 12 });
    expect(heldValues(both, 'usersPerCell')).toEqual({ rateMbps: 0.5 });
    const result = study({ rateMbps: rates.values, usersPerCell: users.values });
    const { points } = alignStudy(
      both,
      result,
      'rateMbps',
      heldValues(both, 'rateMbps', { usersPerCell: 8 }),
    );
    expect(points).toEqual([
      { ...result.points[0], settings: { rateMbps: 0.5 } },
      { ...result.points[2], settings: { rateMbps: 2 } },
    ]);
  });

  test('place one without that sweep at its scenario’s value', () => {
    const { points } = alignStudy({ scenario: paper, sweeps: [] }, study({}), 'rateMbps', {});
    expect(points.map(({ settings }) => settings)).toEqual([{ rateMbps: 1 }]);
  });
});
