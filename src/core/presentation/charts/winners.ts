/** Which scheme wins where, over a sweep of two settings. */
import type { CustomSeriesRenderItem, EChartsOption } from 'echarts';
import { LISTED_SCHEME_IDS, type SchemeId } from '../../model/schemes';
import { SCHEME_STYLES } from '../schemes';
import { describePoint } from '../../analysis/study/sweep';
import type { StudyPoint, StudyResult, Sweep } from '../../analysis/study/types';
import { pickWinners } from '../../analysis/study/winners';
import { formatPercent, formatPower } from '../../text/units';
import { dropRange, emptyNote, frame } from './study-frame';
import { sweepsOf, type StudyView } from './study-samples';
import { bareSetting, settingTitle } from './study-scales';
import { categoryAxis, schemeStyle, tooltipHtml, type ChartTheme } from './theme';

interface Tile {
  index: number;
  point: StudyPoint;
  at: [column: number, row: number];
  winners: SchemeId[];
}

const MARKER_PX = 10;
const HATCH_PX = 7;

/** Diagonal lines across a box: the mark of a tie. */
function hatching(x: number, y: number, width: number, height: number): string {
  const count = Math.floor((width + height) / HATCH_PX);
  return Array.from({ length: count }, (_, i) => {
    const along = (i + 0.5) * HATCH_PX;
    const [down, across] = [Math.min(along, height), Math.min(along, width)];
    return `M${x + along - down},${y + down}L${x + across},${y + along - across}`;
  }).join('');
}

function drawTiles(tiles: Tile[], picked: number | undefined, theme: ChartTheme): CustomSeriesRenderItem {
  return ({ dataIndex }, api) => {
    const { at, winners, index } = tiles[dataIndex];
    const [centreX, centreY] = api.coord(at);
    const [width, height] = (api.size?.([1, 1]) as number[]).map((side) => side - 2);
    const shape = { x: centreX - width / 2, y: centreY - height / 2, width, height };
    const tie = winners.length > 1;
    const fill = tie ? theme.axis : SCHEME_STYLES[winners[0]].colour;
    const pathData = tie ? hatching(shape.x, shape.y, width, height) : '';
    const outline = { fill: 'none', stroke: index === picked ? theme.text : 'none', lineWidth: 1.5 };
    return {
      type: 'group',
      children: [
        { type: 'rect', shape, style: { fill, opacity: tie ? 0.15 : 0.3 } },
        { type: 'path', shape: { pathData }, style: { stroke: theme.axis, fill: 'none' }, silent: true },
        { type: 'rect', shape, style: outline, silent: true },
      ],
    };
  };
}

function tooltipOf({ point, winners }: Tile): string {
  const rows = winners.map((id): [string, string] => {
    const { systemOutage, medianPowerW } = point.schemes[id] ?? {};
    return [
      SCHEME_STYLES[id].shortName,
      `${formatPercent(systemOutage)} outage, ${formatPower(medianPowerW)}`,
    ];
  });
  return tooltipHtml(`${winners.length > 1 ? 'A tie' : 'Best'} at ${describePoint(point.settings)}`, rows);
}

function sweepAxis({ name, values }: Sweep, theme: ChartTheme) {
  const labels = values.map((value) => bareSetting(name, value));
  return { ...categoryAxis(theme, settingTitle(name), labels), splitLine: { show: false } };
}

export function winnerChart({ points }: StudyResult, theme: ChartTheme, view: StudyView = {}): EChartsOption {
  const sweeps = sweepsOf(points);
  if (sweeps.length < 2) {
    return { ...frame(theme, [], []), title: emptyNote('This map needs a sweep of two settings.', theme) };
  }
  const [rows, columns] = view.along === sweeps[0].name ? sweeps.toReversed() : sweeps;
  const tiles = points.map((point, index): Tile => {
    const place = ({ name, values }: Sweep): number => values.indexOf(point.settings[name] ?? null);
    return { index, point, at: [place(columns), place(rows)], winners: pickWinners(point, view.schemes) };
  });
  const winning = LISTED_SCHEME_IDS.filter((id) => tiles.some(({ winners }) => winners.includes(id)));
  const markerPx = Math.min(MARKER_PX, 120 / Math.max(columns.values.length, rows.values.length));
  const outer = frame(
    theme,
    [{ data: winning.map((id) => SCHEME_STYLES[id].shortName), itemWidth: MARKER_PX, itemHeight: MARKER_PX }],
    [
      `Least system outage wins, then least power. ${dropRange(points.map(({ drops }) => drops))} a point.`,
      'Hatched: a tie, which the 95% intervals cannot separate.',
    ],
  );
  return {
    ...outer,
    xAxis: sweepAxis(columns, theme),
    yAxis: sweepAxis(rows, theme),
    series: [
      {
        type: 'custom',
        renderItem: drawTiles(tiles, view.picked?.point, theme),
        data: tiles.map((tile) => ({
          value: tile.at,
          pick: { point: tile.index, scheme: tile.winners[0] },
          tooltip: { formatter: () => tooltipOf(tile) },
        })),
      },
      ...winning.map((id) => ({
        ...schemeStyle(id),
        type: 'scatter' as const,
        symbolSize: markerPx,
        itemStyle: { color: SCHEME_STYLES[id].colour, opacity: 1 },
        silent: true,
        z: 3,
        data: tiles
          .filter(({ winners }) => winners.includes(id))
          .map(({ at, winners }) => ({
            value: at,
            symbolOffset: [(winners.indexOf(id) - (winners.length - 1) / 2) * 1.2 * markerPx, 0],
          })),
      })),
    ],
  };
}
