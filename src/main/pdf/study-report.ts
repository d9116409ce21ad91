import { distributionChart } from '@core/presentation/charts/distribution';
import { studyChart } from '@core/presentation/charts/study';
import { panelRows } from '@core/presentation/charts/study-frame';
import { winnerChart } from '@core/presentation/charts/winners';
import type { Fact } from '@core/presentation/report/assumptions';
import type { SectionId } from '@core/presentation/report/catalogue';
import type { Subject } from '@core/presentation/report/subject';
import { applySettings, formatSetting, SETTINGS } from '@core/scenario/settings';
import { schemeEntries, type SchemeId, SCHEMES } from '@core/model/schemes';
import { FIGURES } from '@core/presentation/figures';
import { FIGURE_NAMES, MIN_DROPS_FOR_MEAN } from '@core/analysis/study/figures';
import { settingInSentence } from '@core/analysis/study/sweep';
import type { FigureName, SchemeFigures, StudyPoint, StudyResult } from '@core/analysis/study/types';
import { hardestPoint, studyVerdict } from '@core/presentation/verdicts/study';
import { firmSaving, rankAtPoint } from '@core/analysis/study/winners';
import { formatCount, formatPercent, NO_VALUE } from '@core/text/units';
import type { Content, ContentText } from 'pdfmake/interfaces';
import {
  caption,
  atPoint,
  type Column,
  figure,
  formatInterval,
  paragraph,
  rankColumns,
  type Report,
  schemeLabel,
  subheading,
  table,
  withDetail,
} from './blocks';
import { chart } from './chart';
import { sampleMap } from './sample-map';
import { outagesByCell } from './study-outages';
import { formatKilowatts, formatYearlyEnergy } from '@core/presentation/energy';

type Entry = [SchemeId, SchemeFigures];

function figureCell(figures: SchemeFigures, name: FigureName): ContentText {
  const { format } = FIGURES[name];
  return withDetail(format(figures[name]), formatInterval(figures.intervals[name], format));
}

const figureColumn = (name: FigureName): Column<Entry> => ({
  head: FIGURES[name].label,
  cell: ([, figures]) => figureCell(figures, name),
});

const servedColumn: Column<Entry> = {
  head: 'Drops served',
  cell: ([, { servedDrops }]) => formatCount(servedDrops),
  width: 36,
};

const electricalColumn: Column<Entry> = {
  head: 'Electrical, and a year',
  cell: ([, { electricalPowerW }]) =>
    withDetail(formatKilowatts(electricalPowerW), formatYearlyEnergy(electricalPowerW)),
  width: 50,
};

function ranking(point: StudyPoint): Content {
  const shown: FigureName[] = ['systemOutage', 'userOutage', 'medianPowerW'];
  return [
    table(
      rankAtPoint(point),
      [...rankColumns<Entry>(), ...shown.map(figureColumn), electricalColumn, servedColumn],
      {
        fontSize: 8.5,
      },
    ),
    caption(
      `Results of ${formatCount(point.drops, 'drop')}${atPoint(point)}, ranked by system outage, then by power. Small figures are 95% intervals. Each median rests on the drops that its scheme serves fully.`,
    ),
  ];
}

function winnerMaps(result: StudyResult, all: SchemeId[], width: number): Content[] {
  const local = all.filter((id) => SCHEMES[id].local);
  const map = (schemes: SchemeId[], note: string): Content =>
    figure(
      'Which scheme wins where',
      chart((theme) => winnerChart(result, theme, { schemes }), width, 290),
      note,
    );
  return [
    map(all, 'Among all the schemes of this study.'),
    ...(local.length > 1 && local.length < all.length
      ? [map(local, 'Among the schemes that need local knowledge only.')]
      : []),
  ];
}

function charts({ spec, result }: Subject<'study'>, hardest: StudyPoint, width: number): Content[] {
  const twoSweeps = spec.sweeps.length === 2;
  // Two sweeps draw a panel for each scheme: two charts to a page, or one where the panels take three rows.
  const tiled = panelRows(spec.schemes.length) > 2 ? [560, 0.68] : [296, 0.58];
  const [height, pointsPerPixel] = twoSweeps ? tiled : [192, 0.75];
  const exists = (name: FigureName): boolean =>
    result.points.some(({ schemes }) => Object.values(schemes).some((figures) => figures[name] != null));

  const distribution = (): Content =>
    figure(
      `Distribution of total power${atPoint(hardest)}`,
      chart((theme) => distributionChart(hardest, theme), width, 192),
      'The share of a scheme’s fully served drops that need no more than each power.',
    );
  return [
    ...(twoSweeps ? winnerMaps(result, spec.schemes, width) : []),
    ...FIGURE_NAMES.filter(exists).map((name) =>
      figure(
        FIGURES[name].label,
        chart((theme) => studyChart(result, name, theme), width, height, pointsPerPixel),
        FIGURES[name].help,
      ),
    ),
    ...(Object.values(hardest.schemes).some(({ servedDrops }) => servedDrops > 0) ? [distribution()] : []),
  ];
}

interface PointRow {
  point: StudyPoint;
  entry: Entry;
  first: boolean;
}

function pointTable({ spec, result }: Subject<'study'>, columns: Column<PointRow>[]): Content {
  const rows = result.points.flatMap((point) =>
    schemeEntries(point.schemes).map((entry, index) => ({ point, entry, first: index === 0 })),
  );
  const swept = spec.sweeps.map(({ name }): Column<PointRow> => ({
    head: SETTINGS[name].label,
    cell: ({ point, first }) => ({ text: formatSetting(name, point.settings[name] ?? null), bold: first }),
    text: true,
    width: 48,
  }));
  const scheme: Column<PointRow> = {
    head: 'Scheme',
    cell: ({ point, entry: [id] }) => ({
      ...schemeLabel(id, SCHEMES[id].shortName),
      bold: point.winners.includes(id),
    }),
    text: true,
    width: 62,
  };
  return table(rows, [...swept, scheme, ...columns], { opensGroup: ({ first }) => first });
}

const ofEntry = (column: Column<Entry>): Column<PointRow> => ({
  ...column,
  cell: ({ entry }, index) => column.cell(entry, index),
});

function points(subject: Subject<'study'>): Content[] {
  const of = (...names: FigureName[]): Column<PointRow>[] => names.map(figureColumn).map(ofEntry);
  const alpha: Column<PointRow> = {
    head: 'α',
    cell: ({ entry }) => String(entry[1].alpha ?? NO_VALUE),
    width: 20,
  };
  const common: Column<PointRow> = {
    head: 'Common drops',
    cell: ({ point }) => formatCount(point.commonDrops),
    width: 38,
  };
  return [
    paragraph(
      'Small figures are 95% intervals, and a dash is a figure that does not exist. The winners of each point are in bold.',
    ),
    subheading('Outage and median power'),
    pointTable(subject, [
      ...(subject.spec.tuneAlpha ? [alpha] : []),
      ...of('systemOutage', 'userOutage', 'medianPowerW', 'gapDb'),
      ofEntry(servedColumn),
    ]),
    subheading('Mean power and efficiency'),
    pointTable(subject, [
      ...of('meanPowerW'),
      common,
      ...of('energyEfficiencyBitsPerJ', 'connectivityUsersPerW'),
      ofEntry(electricalColumn),
    ]),
  ];
}

function savings(point: StudyPoint): Content[] {
  const ranked = rankAtPoint(point).map(([id]) => id);
  const rows = ranked
    .flatMap((id) => ranked.flatMap((over) => firmSaving(point, id, over) ?? []))
    .filter(({ saving }) => saving !== null && saving >= 0);
  if (ranked.length < 2) return [];
  if (rows.length === 0)
    return [
      paragraph(
        `No two schemes both serve ${MIN_DROPS_FOR_MEAN} drops fully${atPoint(point)}, so no saving is given.`,
      ),
    ];
  return [
    paragraph(
      `How much less mean power one scheme needs than another${atPoint(point)}, over the drops that both serve fully. Pairs with under ${MIN_DROPS_FOR_MEAN} such drops are left out. The CSV export has every pair at every point.`,
    ),
    table(rows, [
      { head: 'Scheme', cell: ({ scheme }) => schemeLabel(scheme), text: true, width: 110 },
      { head: 'Compared with', cell: ({ over }) => schemeLabel(over), text: true, width: 110 },
      { head: 'Saving', cell: ({ saving }) => formatPercent(saving) },
      { head: '95% interval', cell: ({ interval }) => formatInterval(interval, formatPercent), width: 110 },
      { head: 'Drops', cell: ({ drops }) => formatCount(drops) },
    ]),
  ];
}

function sampling({ spec, result }: Subject<'study'>): Fact[] {
  const { drops } = result.points[0];
  const early =
    drops < spec.drops ? ` (${formatCount(spec.drops)} were asked for; the run stopped early)` : '';
  const unsettled = result.points
    .flatMap(({ schemes }) => Object.values(schemes))
    .reduce((total, figures) => total + figures.unsettledDrops, 0);
  const facts: (Fact | false)[] = [
    [
      'Sampling',
      `${formatCount(drops, 'drop')} at each point${early}. A drop is one draw of users, shadowing and fading; all schemes and points see the same drops`,
    ],
    ...spec.sweeps.map(({ name, values }): Fact => [
      `Swept: ${settingInSentence(name)}`,
      `${values.map((value) => formatSetting(name, value)).join(', ')}. These replace the scenario’s own value`,
    ]),
    spec.tuneAlpha && ['Tuning', 'α is chosen for each scheme and point, on other drops than those reported'],
    unsettled > 0 && [
      'Did not converge',
      `${formatCount(unsettled, 'solve')} ended without an answer, and count as outage`,
    ],
  ];
  return facts.filter((fact) => fact !== false);
}

export function studyReport(subject: Subject<'study'>, width: number): Report<SectionId<'study'>> {
  const { spec, result } = subject;
  const hardest = hardestPoint(result.points);
  const swept = spec.sweeps.map(({ name }) => settingInSentence(name)).join(' and ');
  const drops = formatCount(hardest.drops, 'drop');
  return {
    summary: [
      swept ? `Study of ${swept}` : 'Study',
      `seed ${spec.seed}`,
      swept ? `${formatCount(result.points.length, 'point')} of ${drops}` : drops,
    ],
    verdict: studyVerdict(result),
    ranking: ranking(hardest),
    map: sampleMap(applySettings(spec.scenario, hardest.settings), spec.seed),
    mapCaption: `The network and the users of its first drop${atPoint(hardest)}`,
    sampling: sampling(subject),
    sections: {
      charts: () => charts(subject, hardest, width),
      points: () => points(subject),
      savings: () => savings(hardest),
      cells: () => outagesByCell(subject, hardest, width),
    },
  };
}
