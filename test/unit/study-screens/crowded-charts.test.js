import { capacityAnswerChart } from '@core/presentation/charts/capacity';
import { cellPowerChart } from '@core/presentation/charts/drop-cells';
import { studyChart } from '@core/presentation/charts/study';
import { CHART_THEMES } from '@core/presentation/charts/theme';
import { SCHEME_IDS, SCHEMES } from '@core/model/schemes';
import { init } from 'echarts';
import { expect, test } from 'vitest';
import { capacity, figures, study } from './results.js';

const NARROW = { ...CHART_THEMES.light, size: { width: 420, height: 280 } };
const NAMES = SCHEME_IDS.map((id) => SCHEMES[id].shortName);
const forAll = (value) => Object.fromEntries(SCHEME_IDS.map((id) => [id, value]));
const studyOfAll = (sweeps) => study(sweeps, () => forAll(figures()));

/** The SVG of a narrow chart, its texts, and the pairs of them that overlap. */
function draw(option) {
  const height = Math.max(NARROW.size.height, option.leastHeight ?? 0);
  const chart = init(null, null, { renderer: 'svg', ssr: true, ...NARROW.size, height });
  chart.setOption(option);
  const svg = chart.renderToSVGString();
  const spans = chart
    .getZr()
    .storage.getDisplayList()
    .filter(({ type }) => type === 'tspan')
    .map((span) => {
      const box = span.getBoundingRect().clone();
      box.applyTransform(span.getComputedTransform());
      return { text: span.style.text, box };
    });
  chart.dispose();
  const overlaps = spans.flatMap((a, i) =>
    spans.slice(0, i).flatMap((b) => (a.box.intersect(b.box) ? [[a.text, b.text]] : [])),
  );
  return { svg, texts: spans.map(({ text }) => text), overlaps };
}

test.each([
  ['a study', () => studyChart(studyOfAll({}), 'medianPowerW', NARROW), '2 mW'],
  ['a capacity search', () => capacityAnswerChart(capacity(forAll(7.65)), NARROW), '7.65'],
])('%s names every scheme and gives every value', (_, build, value) => {
  const { texts, overlaps } = draw(build());
  expect(texts).toEqual(expect.arrayContaining(NAMES));
  expect(texts.filter((text) => text === value).length).toBeGreaterThanOrEqual(NAMES.length);
  expect(overlaps).toEqual([]);
});

test('overlaid runs take the height for a row each', () => {
  const runs = ['One', 'Two', 'Three', 'Four'].map((label) => ({ label, result: studyOfAll({}) }));
  const { texts, overlaps } = draw(studyChart(runs, 'gapDb', NARROW));
  expect(texts).toEqual(expect.arrayContaining(NAMES.flatMap((name) => [`${name}, A`, `${name}, D`])));
  expect(overlaps).toEqual([]);
});

test('bands that lie on each other stay mostly clear', () => {
  const { svg } = draw(studyChart(studyOfAll({ rateMbps: [1, 2] }), 'gapDb', NARROW));
  const opacities = [...svg.matchAll(/<polygon[^>]*fill-opacity="([^"]*)"/g)].map(([, each]) => Number(each));
  expect(opacities).toHaveLength(NAMES.length);
  expect(opacities.reduce((clear, opacity) => clear * (1 - opacity), 1)).toBeGreaterThan(0.65);
});

test('a legend that wraps leaves the plot clear', () => {
  const drop = { schemes: forAll({ cells: [{ id: 'a', powerW: 0.01, budgetW: 1 }] }) };
  const runs = ['One', 'Two'].map((label) => ({ label, result: studyOfAll({ rateMbps: [1, 2] }) }));
  for (const option of [cellPowerChart(drop, NARROW), studyChart(runs, 'gapDb', NARROW)]) {
    const { texts, overlaps } = draw(option);
    expect(texts).toEqual(expect.arrayContaining(NAMES));
    expect(overlaps).toEqual([]);
  }
});
