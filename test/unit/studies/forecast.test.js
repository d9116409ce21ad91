import { solveDrop } from '@core/analysis/drop/solve';
import { forecastResult } from '@core/planning/forecast/result';
import { checkForecast, forecastSpec, inYear } from '@core/planning/forecast/spec';
import { refineMeanLoad } from '@core/planning/forecast/steps';
import { addFigures, emptyTally } from '@core/planning/forecast/tally';
import { forecastVerdict } from '@core/presentation/forecast';
import { writeScenario } from '@core/scenario/parse';
import { Checkpoint } from '@main/jobs/checkpoint';
import { ownThreadSolver } from '@main/jobs/chunks';
import { kindOf } from '@main/kinds';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { runCli, runCliJson, scratchFolder } from '../../support/cli.js';
import { mean, scenarioOf, site, times } from '../radio/support.js';

const area = (id, xM, subscribers) => ({
  id,
  shape: { type: 'circle', xM, yM: 0, radiusM: 300 },
  subscribers,
  rateMbps: 2,
});
const VILLAGES = scenarioOf({
  radio: { pathLoss: { model: 'log-distance' } },
  association: 'strongest',
  traffic: { gbPerMonth: 10, busyHourShare: 0.075, growthPerYear: 0.5 },
  sites: [0, 3000].map((xM, index) =>
    site(`s${index}`, xM, 0, [{ id: `c${index}`, antennas: 2, budgetW: 20 }]),
  ),
  areas: [area('small', 0, 180), area('large', 3000, 900)],
});

/** `stopAfter` ends it after that many chunks, as a pause would. */
async function runHere(spec, checkpoint = new Checkpoint(), stopAfter = Infinity) {
  const { run } = ownThreadSolver();
  const solvers = {
    count: 1,
    run: (...task) => (stopAfter-- > 0 ? run(...task) : Promise.reject(new Error('Stopped'))),
  };
  await kindOf({ kind: 'forecast' }).run(spec, { solvers, checkpoint, inputs: {}, progress() {} });
  return checkpoint.get('result');
}

describe('a forecast', () => {
  const spec = forecastSpec(VILLAGES, { years: 3, drops: 6, schemes: ['scheduled', 'oma-zf'] });

  test('grows the subscribers’ traffic, and gives the means of what each drop solves to', async () => {
    const { years, schemes, warnings } = await runHere(spec);
    // 10 GB a month at 7.5% is 1/18 Mbit/s.
    expect(years.map(({ trafficMbps }) => trafficMbps)).toEqual(
      [60, 90, 135, 202.5].map((mbps) => expect.closeTo(mbps)),
    );
    expect(years[0].schemes.scheduled.cells.map(({ trafficMbps }) => trafficMbps)).toEqual([10, 50]);
    for (const id of spec.schemes) {
      const drops = times(
        6,
        (drop) => solveDrop({ scenario: inYear(VILLAGES, 2), seed: 1, drop, schemes: [id] }, {}).schemes[id],
      );
      const { userOutage, cells } = years[2].schemes[id];
      expect(userOutage).toBeCloseTo(
        mean(drops.flatMap(({ users }) => users.map(({ outage }) => (outage ? 1 : 0)))),
        9,
      );
      expect(cells[1].load).toBeCloseTo(mean(drops.map((drop) => drop.cells[1].powerW / 20)), 5);
    }
    // At 30 dB, 10 MHz carries 99.7 Mbit/s, which the large village asks for in year 2.
    expect(schemes.scheduled).toMatchObject({
      fullInYear: 2,
      cells: [{ fullInYear: null }, { fullInYear: 2 }],
    });
    expect(warnings).toEqual([expect.stringContaining('rest on 90 users')]);
    expect(years[2].schemes.scheduled.cells.map(({ limit }) => limit)).toEqual([null, 'load']);
  });

  test('that is stopped goes on to the unbroken result', async () => {
    const checkpoint = new Checkpoint();
    await expect(runHere(spec, checkpoint, 1)).rejects.toThrow('Stopped');
    expect(checkpoint.get('state')).toMatchObject([{ drops: 1 }]);
    expect(await runHere(spec, new Checkpoint(checkpoint.content))).toEqual(await runHere(spec));
  });

  test('has Plan’s steady mean load as its year 0', async () => {
    let load = { tally: null };
    do load = refineMeanLoad({ scenario: VILLAGES, seed: 1, scheme: 'scheduled', earlier: load.tally });
    while (load.drops < load.steadyDrops);
    expect(load).toMatchObject(
      (await runHere(forecastSpec(VILLAGES, { years: 0 }))).years[0].schemes.scheduled,
    );
  });

  test('refuses years that grow beyond a drop’s size, and says how many fit', () => {
    expect(() => checkForecast({ ...spec, years: 30 })).toThrow(
      /Year 15 is too large, so ask for at most 14 years.*"scheduled"/,
    );
    expect(() => checkForecast({ ...spec, years: 1.5 })).toThrow('whole number of years');
  });
});

describe('the years that a scheme buys', () => {
  /** One cell of 1,000 users that loses so many to load in each year, and `unheard` more for want of an uplink. */
  function resultOf(today, other, unheard = 0) {
    const tallies = today.map((_, year) => {
      const tally = { ...emptyTally(2, 1), drops: 1 };
      [today[year], other[year]].forEach((lost, scheme) => {
        const lostBy = {
          power: [0],
          interference: [0],
          slots: [0],
          signal: [0],
          load: [lost],
          uplink: [unheard],
        };
        addFigures(tally, scheme, {
          load: [0.5],
          trafficMbps: [1],
          users: [1000 + unheard],
          outages: [lost + unheard],
          lostBy,
        });
      });
      return tally;
    });
    const scenario = { ...VILLAGES, sites: VILLAGES.sites.slice(0, 1) };
    return forecastResult(
      forecastSpec(scenario, { years: today.length - 1, schemes: ['scheduled', 'pcuc'] }),
      tallies,
    );
  }

  test.each([
    [[10, 30, 90, 200], [0, 5, 15, 35], { years: 1.8, bound: null }, 'PCUC buys about 1.8 years'],
    [[10, 30, 90, 200], [0, 5, 15, 20], { years: 2.5, bound: 'at least' }, 'PCUC buys at least 2.5 years'],
    [[0, 10, 30], [40, 50, 60], { years: -1.5, bound: 'at most' }, 'PCUC fills at least 1.5 years sooner'],
    [[0, 1], [0, 0], null, 'PCUC lasts beyond these years'],
  ])('from %j and %j', (today, other, bought, sentence) => {
    const result = resultOf(today, other);
    expect(result.schemes.pcuc.yearsBought).toEqual(bought);
    expect(forecastVerdict(result).join(' ')).toContain(sentence);
  });

  test('count only users within reach, where reach alone misses the target', () => {
    const result = resultOf([10, 30, 90, 200], [0, 5, 15, 35], 250);
    expect(result.schemes.pcuc).toMatchObject({
      fullInYear: 0,
      congestedInYear: 3,
      yearsBought: { years: expect.closeTo(1.75, 0.9) },
    });
    expect(forecastVerdict(result)[1]).toMatch(
      /^20% of users have no signal or no uplink.*missed in year 1\.$/,
    );
  });
});

test('shards merge to the bytes of the whole forecast, and to its exports', async () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'net.json'), writeScenario(VILLAGES));
  const forecast = (...flags) =>
    runCli(['forecast', 'net.json', '--years', 2, '--drops', 5, '--workers', 1, ...flags], { cwd });
  const [whole] = await Promise.all([
    forecast('--json'),
    ...[1, 2].map((index) => forecast('--shard', `${index}/2`, '--out', `${index}.json`)),
  ]);
  const [merged, lone] = await Promise.all([
    runCli(
      ['merge', '2.json', '1.json', '--json', '--out', 'all.json', '--csv', 'cells.csv', '--pdf', 'all.pdf'],
      { cwd },
    ),
    runCli(['merge', '1.json'], { cwd }),
  ]);
  expect(merged.stdout).toBe(whole.stdout);
  expect(lone).toMatchObject({ status: 2, stderr: expect.stringContaining('Shard 2 of 2 is missing') });
  expect(await runCliJson(['resume', 'all.json'], { cwd })).toEqual(JSON.parse(whole.stdout));
  expect(readFileSync(join(cwd, 'cells.csv'), 'utf8')).toMatch(/^2,scheduled,c1,112\.5,/m);
  expect(readFileSync(join(cwd, 'all.pdf'), 'latin1')).toMatch(/^%PDF/);
});
