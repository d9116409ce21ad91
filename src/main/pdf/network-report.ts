/** The network as it stands, to hand to a customer. */
import type { CoverageShares } from '@core/analysis/coverage/types';
import type { PdfOptions } from '@core/api/exports';
import { describeModel, modelWarnings } from '@core/channel/path-loss';
import type { SchemeId } from '@core/model/schemes';
import type { ForecastResult } from '@core/planning/forecast/types';
import { describeOwnTerminals, SHARE_HEADS, shareRows } from '@core/presentation/coverage';
import { exportsOf } from '@core/presentation/report/catalogue';
import { SCENARIO_FILE, when } from '@core/presentation/report/command';
import { networkVerdict } from '@core/presentation/report/plain-words';
import { carrierViews } from '@core/scenario/carriers';
import { describeLink, linkOf } from '@core/scenario/link';
import { populationWarnings } from '@core/scenario/population';
import { cellsOf, isOnAir, statusOf, type Scenario } from '@core/scenario/schema';
import { formatCount, formatRate } from '@core/text/units';
import type { Content } from 'pdfmake/interfaces';
import { caption, figureTitle, table, type Column } from './blocks';
import { closingSections } from './closing-sections';
import { coverageMap } from './coverage-section';
import { renderDocument, textWidthOn, type RenderedPdf } from './document';
import {
  coverageInFull,
  coverageWithUplink,
  loadSection,
  notModelled,
  scheduleSection,
} from './network-sections';

export interface ReportRequest {
  scenario: Scenario;
  seed: number;
  scheme: SchemeId;
  /** Of year 0 alone. Null for a network without users. */
  forecast: ForecastResult | null;
}

/** The request with its coverage, and the answer in words. */
export function surveyOf(request: ReportRequest) {
  const { scenario, seed, scheme, forecast } = request;
  const coverage = coverageWithUplink(scenario, scenario, seed);
  const busyHour = forecast?.years[0].schemes[scheme] ?? null;
  const warnings = [
    ...new Set([...(forecast?.warnings ?? modelWarnings(scenario)), ...populationWarnings(scenario)]),
  ];
  return {
    ...request,
    coverage,
    busyHour,
    warnings,
    verdict: networkVerdict(scenario, coverage.shares, busyHour),
  };
}

function plainShares(scenario: Scenario, shares: CoverageShares, isSolved: boolean): Content {
  const { thresholds, hasSubscribers } = shares;
  const services: Record<string, string | undefined> = {
    rsrpDbm: 'A good signal',
    rateMbps: `Downloads at ${formatRate(thresholds.rateMbps)}`,
    uplinkMbps: `Uploads at ${formatRate(thresholds.uplinkMbps)}`,
  };
  const rows = shareRows(shares).flatMap(([, ...figures], index) => {
    const service = services[Object.keys(thresholds)[index]];
    return service ? [[service, ...figures]] : [];
  });
  const heads = SHARE_HEADS.map((head) => head.replace('Demand', hasSubscribers ? 'Subscribers' : 'Users'));
  const columns = ['Where there is', ...heads].map((head, index): Column<string[]> => ({
    head,
    cell: (row) => row[index],
    text: index === 0,
    width: index === 0 ? '*' : 'auto',
  }));
  const served =
    ' The share served differs: a weak signal may still serve, a cell may be full, and signals vary from one address to the next.';
  return [
    table(rows, columns, { fontSize: 8.5, gap: 14 }),
    caption(
      `Speeds are for one user alone in a cell, while all other cells are busy, and hold only where the signal suffices to connect.${describeOwnTerminals(scenario)}${isSolved ? served : ''}`,
    ),
  ];
}

export function renderReport(survey: ReturnType<typeof surveyOf>, options: PdfOptions): Promise<RenderedPdf> {
  const { scenario, seed, scheme, forecast, coverage, busyHour } = survey;
  const width = textWidthOn(options.paper);
  const drops = forecast?.drops;
  // Today's scheduler has no slots, and cancels nothing.
  const link = { ...linkOf(scenario), ...(scheme === 'scheduled' && { slots: 1, sicResidual: 0 }) };
  const closing = closingSections({
    spec: { scenario, seed, schemes: forecast ? [scheme] : [] },
    result: { model: describeModel(scenario), link: describeLink(link) },
    sampling: [
      [
        'Sampling',
        `Shares are counted on a lattice of spots and at the users’ places${drops ? `. Loads and users served are means over ${formatCount(drops, 'snapshot')} of the busy hour, each a new draw of users, shadowing and fading` : ''}`,
      ],
    ],
    digests: {},
    commands: [
      [
        `beamplan report ${SCENARIO_FILE}`,
        `--seed ${seed}`,
        ...when(scheme !== 'scheduled', `--scheme ${scheme}`),
        ...when(drops, `--drops ${drops}`),
        '--pdf again.pdf',
        '--csv schedule.csv',
      ],
    ],
  });
  return renderDocument(
    {
      ...survey,
      summary: [
        'The network as it stands',
        formatCount(scenario.sites.filter((site) => statusOf(site) === 'on').length, 'site'),
        formatCount(cellsOf(scenario).filter(isOnAir).length, 'cell'),
        formatCount(carrierViews(scenario).length, 'carrier'),
      ],
      ranking: [plainShares(scenario, coverage.shares, busyHour !== null), notModelled(scenario, scheme)],
      mapHeading: [figureTitle('Signal outdoors: the darker the green, the stronger; orange is weak')],
      map: (size) => coverageMap(coverage, 'rsrpDbm', 'outdoors', size).slice(-1),
      headings: exportsOf('network').sections,
      sections: {
        coverage: () => coverageInFull(coverage, width),
        load: () => loadSection([{ label: 'Now', scenario, cells: busyHour?.cells }], width),
        schedule: () => scheduleSection(scenario),
        ...closing,
      },
    },
    options,
  );
}
