/** How much is covered, with a map for each measure. */
import { coverageRaster } from '@core/analysis/coverage/coverage';
import { networkWindow, withoutImages } from '@core/analysis/coverage/network-raster';
import { coverageShares, type ShareOptions } from '@core/analysis/coverage/shares';
import type { CoverageRaster, CoverageShares, Surroundings } from '@core/analysis/coverage/types';
import {
  CLASS_COLOURS,
  classify,
  classLimits,
  coverageVerdict,
  describeAssumptions,
  describeCounted,
  describeProbability,
  MEASURES,
  SHARE_HEADS,
  shareRows,
} from '@core/presentation/coverage';
import type { MapSize } from '@core/presentation/report/map';
import { colourScaleSvg } from '@core/presentation/report/map-raster';
import type { Subject } from '@core/presentation/report/subject';
import { cellsOf, isOnAir, type Scenario } from '@core/scenario/schema';
import { thresholdOf, type MapMeasure } from '@core/scenario/thresholds';
import type { Content } from 'pdfmake/interfaces';
import { caption, COLOURS, figureTitle, grid, paragraph, table, type Column } from './blocks';
import { mapFigure } from './map';

const PIXELS = 40_000;
const GAP = 10;
const LARGE_MAP_HEIGHT = 300;

export interface PrintedCoverage {
  scenario: Scenario;
  shares: CoverageShares;
  raster: CoverageRaster;
}

const hasCellOnAir = (scenario: Scenario): boolean => cellsOf(scenario).some(isOnAir);

/** Of a scenario with a cell on air. With `over`, on that one's ground, pixels, users and thresholds. */
export function coverageOf(given: Scenario, options: ShareOptions = {}): PrintedCoverage {
  const { over = given, carrier } = options;
  const scenario = { ...given, coverage: over.coverage };
  const area = networkWindow(hasCellOnAir(over) ? over : scenario, { pixels: PIXELS, carrier });
  const raster = withoutImages(scenario, coverageRaster(scenario, area, { carrier }));
  return { scenario, shares: coverageShares(scenario, options), raster };
}

/** A title, the scale and the map. The uplink has one only where `shares` has its threshold. */
export function coverageMap(
  { scenario, shares, raster }: PrintedCoverage,
  measure: MapMeasure,
  where: Surroundings,
  size: MapSize,
): Content[] {
  const threshold = thresholdOf(scenario, measure);
  const classes = classify(raster, { measure, where, threshold });
  const content = {
    scenario,
    users: [],
    clusters: [],
    colour: COLOURS.accent,
    raster: { ...raster, classes, colours: CLASS_COLOURS },
  };
  const { label, unit } = MEASURES[measure];
  return [
    figureTitle(`${label} ${where}, ${unit}${size.small ? '' : describeProbability(shares.probability)}`),
    { svg: colourScaleSvg(CLASS_COLOURS, classLimits(measure, threshold)), font: 'Text' },
    mapFigure(content, size),
  ];
}

/** The table of shares, with what they take for granted. */
export function sharesTable({ shares, raster }: PrintedCoverage): Content[] {
  const columns: Column<string[]>[] = [
    { head: 'Threshold', cell: ([threshold]) => threshold, text: true },
    ...SHARE_HEADS.map((head, index) => ({ head, cell: (row: string[]) => row[index + 1] })),
  ];
  const notes = [describeCounted(shares), ...Object.values(describeAssumptions(raster.assumptions))];
  return [
    table(shareRows(shares), columns, { fontSize: 8.5 }),
    caption([...notes, 'On the maps, orange falls short of the threshold.'].join(' ')),
  ];
}

/** The verdict, the shares and all the maps. */
export function coveragePage(coverage: PrintedCoverage, width: number): Content[] {
  const smallMaps: [MapMeasure, Surroundings][] = [
    ['rsrpDbm', 'indoors'],
    ['sinrDb', 'outdoors'],
    ['rateMbps', 'outdoors'],
  ];
  if (coverage.shares.outdoors.uplinkMbps)
    smallMaps.unshift(['uplinkMbps', 'outdoors'], ['uplinkMbps', 'indoors']);
  const side = (width - 2 * GAP) / 3;
  const small = { width: side, height: 0.85 * side, small: true };
  return [
    {
      stack: [
        paragraph(coverageVerdict(coverage.shares)),
        ...sharesTable(coverage),
        ...coverageMap(coverage, 'rsrpDbm', 'outdoors', { width, height: LARGE_MAP_HEIGHT, small: false }),
      ],
      unbreakable: true,
    },
    ...grid(
      smallMaps.map(([measure, where]) => coverageMap(coverage, measure, where, small)),
      3,
      GAP,
    ),
  ];
}

/** Empty where the channels came from a file, which says nothing of the ground between its users. */
export function coverageSection({ spec }: Subject, width: number): Content[] {
  const { scenario, seed } = spec;
  const fromFile = ('channelsNpy' in spec && spec.channelsNpy) || ('channelFile' in spec && spec.channelFile);
  return fromFile || !hasCellOnAir(scenario) ? [] : coveragePage(coverageOf(scenario, { seed }), width);
}
