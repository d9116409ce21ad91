/** The screen's charts as vector drawings, laid out with the report's own font. */
import { CHART_THEMES, type ChartOption, type ChartTheme } from '@core/presentation/charts/theme';
import { init, setPlatformAPI } from 'echarts';
import type { ContentSvg } from 'pdfmake/interfaces';
import { textWidth } from './fonts';

const THEME: ChartTheme = { ...CHART_THEMES.print, fontFamily: 'Text' };

setPlatformAPI({
  measureText: (text, font = '') => ({
    width: textWidth(text, Number(/([\d.]+)px/.exec(font)?.[1] ?? 12), /bold|\b[6-9]00 /.test(font)),
  }),
});

/** `width` and `height` are in points. A chart's own spacings are in pixels, being meant for a screen. */
export function chart(
  build: (theme: ChartTheme) => ChartOption,
  width: number,
  height: number,
  pointsPerPixel = 0.75,
): ContentSvg {
  const size = { width: width / pointsPerPixel, height: height / pointsPerPixel };
  const option = build({ ...THEME, size });
  const heightPx = Math.max(size.height, option.leastHeight ?? 0);
  const instance = init(null, null, { renderer: 'svg', ssr: true, width: size.width, height: heightPx });
  try {
    instance.setOption(option);
    return { svg: instance.renderToSVGString(), width, height: heightPx * pointsPerPixel, font: 'Text' };
  } finally {
    instance.dispose();
  }
}
