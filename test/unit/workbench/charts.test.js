import { cellPowerChart } from '@core/presentation/charts/drop-cells';
import { iterationChart } from '@core/presentation/charts/drop-iterations';
import { rankingChart } from '@core/presentation/charts/drop-ranking';
import { CHART_THEMES, schemeLine, tooltipHtml } from '@core/presentation/charts/theme';
import { SCHEME_IDS } from '@core/model/schemes';
import { init } from 'echarts';
import { expect, test } from 'vitest';

const { light, print } = CHART_THEMES;

function drop(cellIds, powerOf) {
  const cells = cellIds.map((id, index) => ({
    id,
    powerW: powerOf(index),
    budgetW: 0.1,
    users: 1,
    servedUsers: 1,
  }));
  const totalPowerW = cells.reduce((sum, cell) => sum + cell.powerW, 0);
  const traceW = [0.5, 1].map((share) => cells.map((cell) => share * cell.powerW));
  const scheme = (servedUsers) => ({ cells, totalPowerW, traceW, servedUsers, gapDb: null });
  return {
    lowerBoundW: totalPowerW / 10,
    users: cells,
    schemes: { 'oma-zf': scheme(cells.length - 1), pcuc: scheme(cells.length) },
  };
}

function svgOf(option) {
  const chart = init(null, null, { renderer: 'svg', ssr: true, width: 600, height: 300 });
  chart.setOption(option);
  const svg = chart.renderToSVGString();
  chart.dispose();
  return svg;
}

const chartsOf = (result) => [
  rankingChart(result, print),
  cellPowerChart(result, print),
  iterationChart(result, 'pcuc', print),
];

test('the ranking puts the scheme that serves more first, and labels power, outages and the bound', () => {
  const option = rankingChart(
    drop(['a', 'b'], () => 0.001),
    light,
  );
  expect(option.yAxis.data).toEqual(['PCUC', 'ZF']);
  expect(svgOf(option)).toMatch(/(?=.*>2 mW, 1 in outage<)(?=.*>Lower bound, 200 µW<)/s);
});

test('many cells become one curve for each scheme, fullest first', () => {
  const ids = Array.from({ length: 125 }, (_, index) => `c${index}`);
  const [{ data }] = cellPowerChart(
    drop(ids, (index) => (index + 1) / 2500),
    light,
  ).series;
  expect(data).toHaveLength(125);
  expect(data[0]).toMatchObject({ name: 'c124', value: [1, expect.closeTo(-3.01, 2)] });
});

test.each([1, 7, 125])('%i silent cells draw without a NaN', (count) => {
  const ids = Array.from({ length: count }, (_, index) => `c${index}`);
  for (const option of chartsOf(drop(ids, () => 0))) expect(svgOf(option)).not.toMatch(/NaN|Infinity/);
});

test('with slots, the iterations are labelled as averages and not set against a budget', () => {
  const result = drop(['a'], () => 0.05);
  expect(svgOf(iterationChart(result, 'pcuc', light))).toContain('>Budget<');
  result.schemes.pcuc.slots = 4;
  const svg = svgOf(iterationChart(result, 'pcuc', light));
  expect(svg).toContain('averaged over 4 slots');
  expect(svg).not.toContain('Budget');
});

test('a cell’s id stays text in tooltips and drawings', () => {
  const result = drop(['<img src=x>'], () => 0.01);
  expect(cellPowerChart(result, light).series[0].tooltip.formatter({ dataIndex: 0 })).toContain(
    '&#60;img src=x&#62;',
  );
  expect(tooltipHtml('<b>', [['<i>', '<u>']])).not.toMatch(/<[biu]>/);
  for (const option of chartsOf(result)) expect(svgOf(option)).not.toContain('<img');
});

test('ids that objects inherit are drawn, and leave the prototypes alone', () => {
  const inherited = Object.getOwnPropertyNames(Object.prototype);
  for (const id of inherited) {
    const [, cells, iterations] = chartsOf(drop([id, `a\n${id}`], () => 0.01)).map(svgOf);
    expect(cells).toContain(`>${id}<`);
    expect(iterations).toContain(`${id.slice(-11)}<`);
  }
  expect([Object.prototype, Object, Object.prototype.toString].flatMap(Object.keys)).toEqual([]);
});

test('in print, each scheme has its own dashes and marker', () => {
  const lines = SCHEME_IDS.map((id) => schemeLine(id, print));
  expect(new Set(lines.map(({ lineStyle }) => String(lineStyle.type))).size).toBe(SCHEME_IDS.length);
  expect(new Set(lines.map(({ symbol }) => symbol)).size).toBe(SCHEME_IDS.length);
});
