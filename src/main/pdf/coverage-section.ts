/** How much is covered, with a map for each measure. */
import { networkRaster, networkWindow } from '@core/analysis/coverage/network-raster';
import { coverageShares } from '@core/analysis/coverage/shares';
import type { Surroundings } from '@core/analysis/coverage/types';
import {
  CLASS_COLOURS,
  classify,
  classLimits,
  coverageVerdict,
  describeAssumptions,
  describeCounted,
  MEASURES,
  SHARE_HEADS,
  shareRows,
} from '@core/presentation/coverage';
import { colourScaleSvg } from '@core/presentation/report/map-raster';
import type { Subject } from '@core/presentation/report/subject';
import { cellsOf, isOnAir } from '@core/scenario/schema';
import type { Measure } from '@core/scenario/thresholds';
import type { Content } from 'pdfmake/interfaces';
import { caption, COLOURS, figureTitle, grid, paragraph, table, type Column } from './blocks';
import { mapFigure } from './map';

const PIXELS = 40_000;
const GAP = 10;
const LARGE_MAP_HEIGHT = 300;

const SMALL_MAPS: [Measure, Surroundings][] = [
  ['rsrpDbm', 'indoors'],
  ['sinrDb', 'outdoors'],
  ['rateMbps', 'outdoors'],
];

/** Empty where the channels came from a file, which says nothing of the ground between its users. */
export function coverageSection({ spec }: Subject, width: number): Content[] {
  const { scenario, seed } = spec;
  const fromFile = ('channelsNpy' in spec && spec.channelsNpy) || ('channelFile' in spec && spec.channelFile);
  if (fromFile || !cellsOf(scenario).some(isOnAir)) return [];
  const shares = coverageShares(scenario, { seed });
  const raster = networkRaster(scenario, networkWindow(scenario, { pixels: PIXELS }));

  function map(measure: Measure, where: Surroundings, side: number, small: boolean): Content[] {
    const threshold = shares.thresholds[measure];
    const classes = classify(raster, { measure, where, threshold });
    const content = {
      scenario,
      users: [],
      clusters: [],
      colour: COLOURS.accent,
      raster: { ...raster, classes, colours: CLASS_COLOURS },
    };
    const { label, unit } = MEASURES[measure];
    const height = small ? 0.85 * side : LARGE_MAP_HEIGHT;
    return [
      figureTitle(`${label} ${where}, ${unit}`),
      { svg: colourScaleSvg(CLASS_COLOURS, classLimits(measure, threshold)), font: 'Text' },
      mapFigure(content, { width: side, height, small }),
    ];
  }

  const columns: Column<string[]>[] = [
    { head: 'Threshold', cell: ([threshold]) => threshold, text: true },
    ...SHARE_HEADS.map((head, index) => ({ head, cell: (row: string[]) => row[index + 1] })),
  ];
  const notes = [describeCounted(shares), ...Object.values(describeAssumptions(raster.assumptions))];
  const third = (width - 2 * GAP) / 3;
  return [
    {
      stack: [
        paragraph(coverageVerdict(shares)),
        table(shareRows(shares), columns, { fontSize: 8.5 }),
        caption([...notes, 'On the maps, orange falls short of the threshold.'].join(' ')),
        ...map('rsrpDbm', 'outdoors', width, false),
      ],
      unbreakable: true,
    },
    ...grid(
      SMALL_MAPS.map(([measure, where]) => map(measure, where, third, true)),
      3,
      GAP,
    ),
  ];
}
