/** The parts of ECharts that the window uses, and charts as image files. */
import { CHART_THEMES, type ChartOption, type ChartTheme } from '@core/presentation/charts/theme';
import { BarChart, CustomChart, HeatmapChart, LineChart, ScatterChart } from 'echarts/charts';
import {
  AriaComponent,
  GraphicComponent,
  GridComponent,
  LegendComponent,
  MarkAreaComponent,
  MarkLineComponent,
  PolarComponent,
  TitleComponent,
  TooltipComponent,
  VisualMapComponent,
} from 'echarts/components';
import { init, use } from 'echarts/core';
import { LabelLayout } from 'echarts/features';
import { CanvasRenderer, SVGRenderer } from 'echarts/renderers';
import { computed, type ComputedRef } from 'vue';
import { isDark } from './theme';
import { inSnapshots } from './words';

use([BarChart, CustomChart, HeatmapChart, LineChart, ScatterChart, CanvasRenderer, SVGRenderer, LabelLayout]);
use([AriaComponent, GraphicComponent, GridComponent, LegendComponent, MarkAreaComponent, MarkLineComponent]);
use([PolarComponent, TitleComponent, TooltipComponent, VisualMapComponent]);

const IMAGE_SIZE = { width: 900, height: 520 };

export function useChartTheme(): ComputedRef<ChartTheme> {
  return computed(() => ({ ...CHART_THEMES[isDark.value ? 'dark' : 'light'], reword: inSnapshots }));
}

export function chartImage(build: (theme: ChartTheme) => ChartOption, format: 'svg' | 'png'): Uint8Array {
  const option = build({ ...CHART_THEMES.light, size: IMAGE_SIZE, reword: inSnapshots });
  const size = { ...IMAGE_SIZE, height: Math.max(IMAGE_SIZE.height, option.leastHeight ?? 0) };
  const chart =
    format === 'svg'
      ? init(null, null, { renderer: 'svg', ssr: true, ...size })
      : init(document.createElement('div'), null, { renderer: 'canvas', devicePixelRatio: 2, ...size });
  try {
    chart.setOption({ ...option, backgroundColor: CHART_THEMES.light.background, animation: false });
    if (format === 'svg') return new TextEncoder().encode(chart.renderToSVGString());
    const base64 = chart.getDataURL({ type: 'png', pixelRatio: 2 }).split(',')[1];
    return Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  } finally {
    chart.dispose();
  }
}
