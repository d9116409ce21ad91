import { formatAnswer } from '@core/presentation/capacity';
import { capacityAnswerChart, capacityChart } from '@core/presentation/charts/capacity';
import { distributionChart } from '@core/presentation/charts/distribution';
import { studyChart } from '@core/presentation/charts/study';
import { linearTicks, logTicks, settingPositions } from '@core/presentation/charts/study-scales';
import { CHART_THEMES } from '@core/presentation/charts/theme';
import { winnerChart } from '@core/presentation/charts/winners';
import { SCHEME_IDS } from '@core/model/schemes';
import { FIGURE_NAMES } from '@core/analysis/study/figures';
import { init } from 'echarts';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { BOUND, capacity, figures, study } from './results.js';

const { light, print } = CHART_THEMES;
const RATES = { rateMbps: [0.5, 1, 1.5] };

/** The chart as drawn: its SVG, its texts, and where a value lies in it. */
function draw(option, ...values) {
  const chart = init(null, null, { renderer: 'svg', ssr: true, width: 700, height: 500 });
  chart.setOption(option);
  const svg = chart.renderToSVGString();
  const pixels = values.map((value) => chart.convertToPixel({ gridIndex: 0 }, value));
  chart.dispose();
  expect(svg).not.toMatch(/NaN|undefined|Infinity/);
  return { svg, pixels, texts: [...svg.matchAll(/<text[^>]*>([^<]*)</g)].map(([, text]) => text) };
}

/** The markers that a user can point at, from left to right. */
const markers = (option, name) =>
  option.series
    .filter((series) => name === undefined || series.name === name)
    .flatMap((series) => series.data)
    .filter((item) => item.tooltip && !item.value.includes(null))
    .sort((a, b) => a.value[0] - b.value[0]);
const places = (option, name) => markers(option, name).map(({ value }) => value);

describe('scales', () => {
  test('hold every value between ticks that ascend', async () => {
    const positive = fc.double({ min: 1e-15, max: 1e15, noNaN: true });
    const holds = (values) => {
      for (const { min, max, ticks } of [logTicks(values), linearTicks(values)]) {
        expect(min).toBeLessThanOrEqual(Math.min(...values));
        expect(max).toBeGreaterThanOrEqual(Math.max(...values));
        expect(ticks.length).toBeGreaterThan(1);
        expect(ticks.every((tick, i) => tick >= min && tick <= max && (i === 0 || tick > ticks[i - 1]))).toBe(
          true,
        );
      }
    };
    await fc.assert(fc.property(fc.array(positive, { minLength: 1, maxLength: 4 }), holds), {
      seed: 1,
      numRuns: 300,
    });
  });

  test('are logarithmic only for values that step by ratio', () => {
    expect(settingPositions('budgetW', [0.01, 0.1, 1, 10]).log).toBe(true);
    expect(settingPositions('antennas', [1, 10, 20, 30]).log).toBe(false);
  });

  test('label a long sweep at round values', () => {
    const values = Array.from({ length: 60 }, (_, i) => 137 + i);
    expect(settingPositions('isdM', values).ticks).toEqual([140, 150, 160, 170, 180, 190]);
  });
});

describe('a study', () => {
  test('has a curve for each scheme, whose markers name their point', () => {
    const option = studyChart(study({ rateMbps: [1.5, 0.5, 1] }), 'systemOutage', light);
    expect(places(option, 'PCUC')).toEqual([
      [0.5, 0.5],
      [1, 0.5],
      [1.5, 0.5],
    ]);
    expect(markers(option, 'MF').map(({ pick }) => pick)).toEqual(
      [1, 2, 0].map((point) => ({ point, scheme: 'oma-mf' })),
    );
    expect(draw(option).texts).toEqual(
      expect.arrayContaining(['Rate per user (Mbit/s)', '1,000 drops a point. Bands are 95% intervals.']),
    );
  });

  test('draws each band between the ends of its intervals', () => {
    const option = studyChart(study(RATES), 'gapDb', light, { schemes: ['pcuc'] });
    const corners = [
      ...RATES.rateMbps.map((x) => [x, 7.2]),
      ...RATES.rateMbps.toReversed().map((x) => [x, 8.8]),
    ];
    const { svg, pixels } = draw(option, ...corners);
    const polygons = [...svg.matchAll(/<polygon points="([^"]*)"/g)];
    expect(polygons).toHaveLength(1);
    expect(polygons[0][1].split(' ').map(Number)).toEqual(
      pixels.flat().map((pixel) => expect.closeTo(pixel, 0)),
    );
  });

  test('draws no outage at the floor, under the least outage that was counted', () => {
    const result = study(RATES, ({ rateMbps }) => ({
      pcuc: figures({ systemOutage: rateMbps < 1 ? 0 : BOUND / 4 }),
    }));
    const option = studyChart(result, 'systemOutage', light);
    const [bound, measured] = markers(option);
    expect(bound.value).toEqual([0.5, option.yAxis[0].min]);
    const { pixels, texts } = draw(option, bound.value, measured.value);
    expect(pixels[0][1]).toBeGreaterThan(pixels[1][1] + 20);
    expect(texts).toContain('0');
    expect(bound.itemStyle.color).toBe(light.background);
    expect(measured.itemStyle.color).not.toBe(light.background);
    expect(bound.tooltip.formatter()).toContain('<dd>none</dd>');
    expect(draw(option).texts.join()).toContain('at the floor');
    expect(draw(studyChart(study(RATES), 'systemOutage', light)).texts.join()).not.toContain('at the floor');
  });

  test('says how many drops each mean rests on', () => {
    const { texts } = draw(studyChart(study(RATES), 'meanPowerW', light));
    expect(texts).toEqual(expect.arrayContaining(['n = 700', 'n = 699', 'n = 698']));
    const uneven = study(RATES, () => ({ ccuc: figures({ servedDrops: 12 }), pcuc: figures() }));
    const option = studyChart(uneven, 'gapDb', light);
    expect(draw(option).texts.join()).toContain('12 to 800 drops');
    expect(markers(option, 'CCUC')[0].tooltip.formatter()).toContain('n = 12');
  });

  test('thins the markers of a long curve, but not the curve, nor a lone zero', () => {
    const rateMbps = Array.from({ length: 400 }, (_, i) => i + 1);
    const result = study({ rateMbps }, (at) => ({
      pcuc: figures({ systemOutage: at.rateMbps === 7 ? 0 : 0.1 }),
    }));
    const option = studyChart(result, 'systemOutage', light);
    expect(places(option)).toHaveLength(41);
    expect(places(option)).toContainEqual([7, option.yAxis[0].min]);
    expect(option.series.flatMap(({ data }) => data).filter(({ value }) => value?.[1] === 0.1)).toHaveLength(
      399,
    );
  });

  test('explains a figure that does not exist', () => {
    const result = study(RATES, () => ({ pcuc: figures({ meanPowerW: null }) }));
    expect(draw(studyChart(result, 'meanPowerW', light)).texts.join()).toContain('under 30');
  });

  test('without a sweep has a row for each scheme', () => {
    const option = studyChart(study({}), 'systemOutage', light);
    expect(places(option)).toEqual([
      [0.2, 0],
      [0.5, 1],
    ]);
    const { texts, svg } = draw(option);
    expect(texts).toEqual(expect.arrayContaining(['MF', 'PCUC']));
    expect(svg).not.toContain('<polygon');
  });

  test.each([
    [{ shadowing: ['per-link', 'per-antenna'] }, ['per-link', 'per-antenna']],
    [{ maxClusterSize: [null, 2] }, ['2', 'none']],
  ])('of %j sets the schemes side by side in slots', (sweep, labels) => {
    const option = studyChart(study(sweep), 'systemOutage', light);
    const along = places(option).map(([x]) => x);
    expect(new Set(along).size).toBe(4);
    expect(along.map((x) => Math.abs(Math.round(x)))).toEqual([0, 0, 1, 1]);
    expect(draw(option).texts.filter((text) => labels.includes(text))).toEqual(labels);
  });

  test('of two settings has a panel for each scheme, a curve for each value, and slices', () => {
    const result = study({ usersPerCell: [8, 12], ...RATES }, ({ usersPerCell, rateMbps }) => ({
      ccuc: figures({ gapDb: usersPerCell * rateMbps }),
      pcuc: figures({ gapDb: 1 }),
    }));
    const whole = studyChart(result, 'gapDb', light);
    const firstPanel = { series: whole.series.filter(({ xAxisIndex }) => xAxisIndex === 0) };
    expect(whole.grid).toHaveLength(2);
    expect(places(firstPanel, '12')).toEqual([
      [0.5, 6],
      [1, 12],
      [1.5, 18],
    ]);
    const slice = studyChart(result, 'gapDb', light, { along: 'usersPerCell', at: { rateMbps: 1.5 } });
    expect(places(slice, 'CCUC')).toEqual([
      [8, 12],
      [12, 18],
    ]);
    expect(markers(slice, 'CCUC').map(({ pick }) => pick.point)).toEqual([2, 5]);
    expect(draw(slice).texts).toContain('At rate per user 1.5 Mbit/s.');
  });

  test('says so when it draws only some values of the second setting', () => {
    const result = study({ usersPerCell: Array.from({ length: 20 }, (_, i) => i + 1), ...RATES });
    expect(draw(studyChart(result, 'gapDb', light)).texts).toContain(
      'Users per cell: 8 of 20 values are drawn.',
    );
  });

  test('overlaid on another keeps its colours and takes other dashes, and its name stays text', () => {
    const runs = ['<img src=x>', 'Other'].map((label) => ({ label, result: study(RATES) }));
    const option = studyChart(runs, 'gapDb', light);
    const lines = option.series.filter(
      (series) => series.name === 'PCUC' && markers({ series: [series] }).length > 0,
    );
    expect(new Set(lines.map(({ lineStyle }) => lineStyle.color)).size).toBe(1);
    expect(new Set(lines.map(({ lineStyle }) => `${lineStyle.type}`)).size).toBe(2);
    expect(lines[0].data[0].tooltip.formatter()).toContain('&#60;img src=x&#62;');
    expect(draw(option).svg).toContain('A: &lt;img src=x&gt;');
  });

  test.each(FIGURE_NAMES)('prints %s with a marker and dashes of its own for each scheme', (figure) => {
    const result = study(RATES, () => Object.fromEntries(SCHEME_IDS.map((id) => [id, figures()])));
    const option = studyChart(result, figure, print);
    const lines = option.series.filter((series) => markers({ series: [series] }).length > 0);
    expect(new Set(lines.map(({ symbol }) => symbol)).size).toBe(SCHEME_IDS.length);
    expect(new Set(lines.map(({ lineStyle }) => `${lineStyle.type}`)).size).toBe(SCHEME_IDS.length);
    draw(option);
  });
});

test('the map of winners marks ties, and redraws for some of the schemes', () => {
  const result = study({ usersPerCell: [8, 12], rateMbps: [1, 2] }, ({ usersPerCell, rateMbps }) => ({
    ccuc: figures({ systemOutage: usersPerCell === 12 && rateMbps === 1 ? 0.1 : 0.5 }),
    pcuc: figures({ systemOutage: 0.1 }),
  }));
  const wonBy = (option, name) =>
    option.series.find((series) => series.name === name)?.data.map(({ value }) => value);
  const option = winnerChart(result, light);
  expect(wonBy(option, 'PCUC')).toHaveLength(4);
  expect(wonBy(option, 'CCUC')).toEqual([[0, 1]]);
  expect(option.series[0].data.map(({ tooltip }) => tooltip.formatter().includes('A tie'))).toEqual([
    false,
    false,
    true,
    false,
  ]);
  const hatchings = (chart) => draw(chart).svg.match(/ d="(M[^ML"]+L[^ML"]+){20,}"/g) ?? [];
  expect(hatchings(option)).toHaveLength(1);
  const alone = winnerChart(result, light, { schemes: ['ccuc'] });
  expect(wonBy(alone, 'CCUC')).toHaveLength(4);
  expect(hatchings(alone)).toHaveLength(0);
});

test('the distribution follows the percentiles, and leaves out a scheme that served no drop', () => {
  const failing = figures({ powerPercentilesW: null, servedDrops: 0 });
  const [point] = study({}, () => ({ noma: failing, pcuc: figures() })).points;
  const option = distributionChart(point, light);
  expect(option.series.map(({ name }) => name)).toEqual(['PCUC']);
  expect(places(option)[50]).toEqual([0.002, 0.5]);
  expect(draw(option).texts.join()).toContain('800 drops');
  expect(draw(distributionChart(point, light, ['noma'])).texts).toContain(
    'No drop was served fully at this point.',
  );
});

describe('a capacity search', () => {
  const result = capacity({ noma: null, ccuc: 0.5, pcuc: 1 });

  test('shows the values tried, the target and each answer', () => {
    const option = capacityChart(result, light);
    expect(places(option, 'PCUC')).toEqual([
      [0.5, option.yAxis[0].min],
      [1, 0.009],
      [2, 0.2],
    ]);
    const largest = markers(option, 'PCUC').sort((a, b) => b.symbolSize - a.symbolSize)[0];
    expect(largest.value[0]).toBe(1);
    expect(draw(option).texts).toEqual(
      expect.arrayContaining(['Target', '1%', 'Not drawn, as no value meets the target: NOMA.']),
    );
  });

  test('shows each answer, and says which schemes have none', () => {
    const option = capacityAnswerChart(result, light);
    expect(places(option)).toEqual([
      [0.5, 1],
      [1, 2],
    ]);
    expect(draw(option).texts.join()).toContain('No value meets the target with NOMA.');
  });

  test('draws before any answer, and with a target of zero', () => {
    expect(draw(capacityChart(capacity({}), light)).texts).toContain(
      'The curves appear as the search closes in.',
    );
    expect(draw(capacityChart(capacity({ pcuc: 1 }, { maxOutage: 0 }), light)).texts.join()).not.toContain(
      'Target',
    );
  });

  test('does not pass off the end of its range as the answer', () => {
    const atLimit = { value: 1, atSearchLimit: true };
    expect(formatAnswer(result, atLimit)).toBe('1 Mbit/s or more');
    expect(formatAnswer({ vary: 'antennas', seeks: 'lowest' }, atLimit)).toBe('1');
    expect(formatAnswer({ vary: 'budgetW', seeks: 'lowest' }, atLimit)).toBe('1 W or less');
  });
});
