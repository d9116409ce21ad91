import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { describe, expect, onTestFinished, test } from 'vitest';
import { describeBracket } from '@core/presentation/capacity';
import { capacityAnswerChart } from '@core/presentation/charts/capacity';
import { CHART_THEMES } from '@core/presentation/charts/theme';
import { capacityVerdict } from '@core/presentation/verdicts/capacity';
import { applySettings } from '@core/scenario/settings';
import { renderCsv } from '@main/csv';
import { runCapacity } from '@main/jobs/capacity-run';
import { Checkpoint } from '@main/jobs/checkpoint';
import { ownThreadSolver } from '@main/jobs/chunks';
import { startCli } from '../../support/cli.js';
import { capacitySpec, SMALL } from './specs.js';

/** Runs a search until it has solved about `mostSolves` drops. `result` is null where it was stopped. */
async function attempt(spec, { checkpoint = new Checkpoint(), mostSolves = Infinity } = {}) {
  const own = ownThreadSolver();
  const seen = { checkpoint, solves: 0, shares: [], soFar: [] };
  const solve = (chunk) => {
    if (seen.solves >= mostSolves) throw new Error('Stopped');
    seen.solves += chunk.drops.length;
    return own.solve(chunk);
  };
  const progress = (share) => {
    seen.shares.push(share);
    seen.soFar.push(checkpoint.get('result'));
  };
  const result = await runCapacity(spec, { ...own, solve }, { checkpoint, progress }).catch((error) => {
    if (error.message !== 'Stopped') throw error;
    return null;
  });
  return { ...seen, result };
}

// Zero forcing has too few antennas here, and is the first to be done.
const scenario = applySettings(SMALL, { usersPerCell: 5 });
const schemes = ['oma-zf', 'oma-mf', 'pcuc'];

describe.each([
  { measure: 'userOutage', vary: 'rateMbps', maxOutage: 0.15 },
  { measure: 'systemOutage', vary: 'rateMbps', maxOutage: 0.1 },
  { measure: 'userOutage', vary: 'budgetW', maxOutage: 0.15 },
])('a search of $vary for $measure', (question) => {
  const spec = capacitySpec({ scenario, schemes, ...question });

  test('brackets every scheme before it finishes any, and its progress always rises', async () => {
    const { result, shares, soFar } = await attempt(spec);
    const { searching } = soFar.findLast((early) => early && Object.keys(early.schemes).length === 0);
    for (const id of ['oma-mf', 'pcuc']) {
      const { meets, misses, estimate } = searching[id];
      const harder = (value) => (result.seeks === 'highest' ? value : -value);
      expect(estimate).not.toBeNull();
      expect(misses).not.toBeNull();
      expect(harder(misses)).toBeGreaterThan(harder(result.schemes[id].value));
      expect(meets).not.toBeNull();
      expect(harder(meets)).toBeLessThanOrEqual(harder(result.schemes[id].value));
    }
    expect(shares).toEqual(shares.toSorted((a, b) => a - b));
    expect(new Set(shares).size).toBeGreaterThan(schemes.length);
    expect(shares.at(-1)).toBeLessThan(1);
    expect(result).not.toHaveProperty('searching');
  });

  test('goes on from where it was stopped, to the same result', async () => {
    const whole = await attempt(spec);
    const first = await attempt(spec, { mostSolves: whole.solves / 2 });
    const second = await attempt(spec, { checkpoint: new Checkpoint(first.checkpoint.content) });
    expect(first.result).toBeNull();
    expect(second.result).toEqual(whole.result);
    expect(second.shares[0]).toBeGreaterThan(0);
  });
});

test('a resumed search does not solve again the drops that it has stored', async () => {
  const spec = capacitySpec({
    scenario,
    schemes: ['oma-mf', 'pcuc'],
    measure: 'userOutage',
    maxOutage: 0.15,
  });
  const stored = [];
  const checkpoint = new Checkpoint();
  const progress = () => stored.push(checkpoint.content);
  await runCapacity(spec, ownThreadSolver(), { checkpoint, progress });
  const scouted = stored.findLast((content) => !new Checkpoint(content).get('result')?.schemes['oma-mf']);
  const asked = [];
  const own = ownThreadSolver();
  const solve = (chunk) => (asked.push(chunk), own.solve(chunk));
  await runCapacity(spec, { ...own, solve }, { checkpoint: new Checkpoint(scouted) });
  const atOwnRate = ({ job }) => job.scenario.randomUsers.rateMbps === scenario.randomUsers.rateMbps;
  expect(asked.filter((chunk) => atOwnRate(chunk) && chunk.drops.includes(0))).toEqual([]);
});

test('a search that release 1.0 paused keeps its answers and finds the others', async () => {
  const spec = capacitySpec();
  const { result } = await attempt(spec);
  const checkpoint = new Checkpoint();
  const stored = { ...result.schemes['oma-mf'], value: 123 };
  checkpoint.set('result', { ...result, schemes: { 'oma-mf': stored } });
  const resumed = await attempt(spec, { checkpoint });
  expect(resumed.shares[0]).toBe(0.5);
  expect(resumed.result).toEqual({ ...result, schemes: { ...result.schemes, 'oma-mf': stored } });
});

describe('an unfinished result', () => {
  const none = { value: null, systemOutage: null, userOutage: null, interval: null, atSearchLimit: false };
  const result = {
    ...capacitySpec(),
    seeks: 'highest',
    schemes: { 'oma-zf': { ...none, probes: [] } },
    searching: { pcuc: { meets: 2, misses: 4.5, estimate: 3, probes: [] } },
  };

  test('says so, and blames only the scheme that failed', () => {
    expect(capacityVerdict(result)).toEqual([
      'The search is unfinished: it is done with 1 of 2 schemes.',
      'No value of rate per user keeps system outage within 10% with ZF.',
      expect.stringMatching(/ideal link/),
    ]);
    const chart = JSON.stringify(capacityAnswerChart(result, CHART_THEMES.light));
    expect(chart).toContain('"data":[[1,2,4.5]]');
    expect(chart).toContain('No value meets the target with ZF.');
  });

  test('has its brackets in the table of schemes', async () => {
    const csv = String(Buffer.from(await renderCsv({ kind: 'capacity', result }, 'schemes', 'comma')));
    expect(csv).toContain('finished,rate_Mbps_meets,rate_Mbps_misses,rate_Mbps_estimate');
    expect(csv).toContain('pcuc,,,,,,0.1,,200,false,2,4.5,3');
  });

  test.each([
    ['highest', 'rateMbps', { meets: 2, misses: 4.5, estimate: 3 }, '2 to 4.5 Mbit/s so far, near 3'],
    ['highest', 'rateMbps', { misses: 4.5 }, 'below 4.5 Mbit/s so far'],
    ['highest', 'rateMbps', { estimate: 3 }, 'near 3 Mbit/s so far'],
    ['lowest', 'budgetW', { meets: 8, misses: 2 }, '2 to 8 W so far'],
    ['lowest', 'budgetW', { misses: 2 }, 'above 2 W so far'],
    ['lowest', 'budgetW', {}, null],
  ])('seeking the %s %s, words %j', (seeks, vary, ends, words) => {
    expect(describeBracket({ seeks, vary }, { meets: null, misses: null, estimate: null, ...ends })).toBe(
      words,
    );
  });
});

test('capacity in load answers in users and Mbit/s', async () => {
  const placed = { id: 'u', xM: 40, yM: 40, rateMbps: 2, heightM: 1.5, indoor: false };
  const mixed = { ...applySettings(SMALL, { rateMbps: 0.5 }), users: [placed] };
  const question = { vary: 'load', measure: 'userOutage', schemes: ['pcuc'], drops: 20 };
  const { result } = await attempt(capacitySpec({ scenario: mixed, ...question }));
  const { value, totalUsers, totalMbps } = result.schemes.pcuc;
  const random = Math.round(9 * value);
  expect([totalUsers, totalMbps]).toEqual([1 + random, expect.closeTo(2 * value + 0.5 * random, 9)]);
  expect(capacityVerdict(result)[0]).toContain(`or ${totalUsers} users and`);
  const csv = String(Buffer.from(await renderCsv({ kind: 'capacity', result }, 'schemes', 'comma')));
  expect(csv).toContain('load_high95,total_users,total_rate_Mbps');
  expect(csv).toContain(`,${totalUsers},${totalMbps},`);
});

test.skipIf(process.platform === 'win32')(
  'the command prints the brackets when it is interrupted',
  async () => {
    const question =
      '--vary rateMbps --max-outage 5% --measure user --drops 100000 --schemes oma-mf --workers 1';
    const { child, exited } = startCli(['capacity', 'example:paper', ...question.split(' ')]);
    onTestFinished(() => void child.kill('SIGKILL'));
    const printed = text(child.stdout);
    for (let said = ''; !said.includes('so far');) said += await once(child.stderr, 'data');
    child.kill('SIGINT');
    expect((await exited).signal).toBe('SIGINT');
    expect(await printed).toMatch(/unfinished[^]*Bracket so far[^]*MISO-OMA-MF .*\d Mbit\/s/);
  },
);

test('the most channel error that the target allows is found, on the link that the result names', async () => {
  const scenario = applySettings(SMALL, { efficiency: 0.6, rateMbps: 0.5 });
  const question = { vary: 'channelError', measure: 'userOutage', maxOutage: 0.02, drops: 20 };
  const { result } = await attempt(capacitySpec({ scenario, schemes: ['coordinated'], ...question }));
  const { value, probes } = result.schemes.coordinated;
  expect(result.link).toContain('60% of Shannon’s rate');
  expect(value).toBeGreaterThan(0);
  expect(probes.find((probe) => probe.value > value).outage).toBeGreaterThan(0.02);
});
