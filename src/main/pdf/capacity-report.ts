import { capacityAnswerChart, capacityChart } from '@core/presentation/charts/capacity';
import type { SectionId } from '@core/presentation/report/catalogue';
import type { Subject } from '@core/presentation/report/subject';
import { applySettings, formatSetting, SETTINGS } from '@core/scenario/settings';
import { schemeEntries, type SchemeId } from '@core/model/schemes';
import { FIGURES } from '@core/presentation/figures';
import { settingInSentence } from '@core/analysis/study/sweep';
import type { CapacityResult, SchemeCapacity } from '@core/analysis/study/types';
import { capacityVerdict } from '@core/presentation/verdicts/study';
import { formatCount, formatPercent } from '@core/text/units';
import type { Content } from 'pdfmake/interfaces';
import {
  atPoint,
  caption,
  type Column,
  figure,
  formatInterval,
  paragraph,
  rankColumns,
  type Report,
  schemeLabel,
  table,
} from './blocks';
import { chart } from './chart';
import { sampleMap } from './sample-map';

type Entry = [SchemeId, SchemeCapacity];

const targetOf = ({ measure, maxOutage }: CapacityResult): string =>
  `${FIGURES[measure].label.toLowerCase()} within ${formatPercent(maxOutage)}`;

/** The most demanding answer first, and schemes without one last. */
function ranked({ schemes, seeks }: CapacityResult): Entry[] {
  const merit = ([, { value }]: Entry): number =>
    value === null ? -Number.MAX_VALUE : seeks === 'highest' ? value : -value;
  return schemeEntries(schemes).sort((a, b) => merit(b) - merit(a));
}

function ranking(result: CapacityResult): Content {
  const show = (value: number): string => formatSetting(result.vary, value);
  const rows = ranked(result);
  const columns: Column<Entry>[] = [
    ...rankColumns(),
    {
      head: SETTINGS[result.vary].label,
      cell: ([, { value, atSearchLimit }]) => ({
        text: value === null ? 'None' : `${show(value)}${atSearchLimit ? ' *' : ''}`,
        bold: true,
      }),
    },
    { head: '95% interval', cell: ([, { interval }]) => formatInterval(interval, show), width: 120 },
    { head: 'System outage', cell: ([, { systemOutage }]) => formatPercent(systemOutage), width: 46 },
    { head: 'User outage', cell: ([, { userOutage }]) => formatPercent(userOutage), width: 46 },
  ];
  const limit = rows.some(([, { atSearchLimit }]) => atSearchLimit)
    ? ' * The search ended here with outage still within the target.'
    : '';
  return [
    table(rows, columns, { fontSize: 8.5 }),
    caption(
      `The ${result.seeks} value that keeps ${targetOf(result)}. The interval holds the values that ${formatCount(result.drops, 'drop')} cannot tell from it.${limit}`,
    ),
  ];
}

function charts(result: CapacityResult, width: number): Content[] {
  const { label, help } = FIGURES[result.measure];
  const setting = settingInSentence(result.vary);
  return [
    figure(
      `The ${result.seeks} ${setting} by scheme`,
      chart((theme) => capacityAnswerChart(result, theme), width, 180),
      `With ${targetOf(result)}.`,
    ),
    figure(
      `${label} against ${setting}`,
      chart((theme) => capacityChart(result, theme), width, 260),
      help,
    ),
  ];
}

function probes(result: CapacityResult): Content[] {
  const rows = ranked(result).flatMap(([id, { probes, value }]) =>
    probes.map((probe, index) => ({ ...probe, id, first: index === 0, isAnswer: probe.value === value })),
  );
  return [
    paragraph(
      'Every value that the search tried, with the answers in bold. A value clearly beyond the target is given up after fewer drops.',
    ),
    table(
      rows,
      [
        { head: 'Scheme', cell: ({ id }) => schemeLabel(id), text: true, width: 110 },
        {
          head: SETTINGS[result.vary].label,
          cell: ({ value, isAnswer }) => ({ text: formatSetting(result.vary, value), bold: isAnswer }),
        },
        {
          head: FIGURES[result.measure].label,
          cell: ({ outage, isAnswer }) => ({ text: formatPercent(outage), bold: isAnswer }),
        },
        { head: '95% interval', cell: ({ interval }) => formatInterval(interval, formatPercent) },
        { head: 'Drops', cell: ({ drops }) => formatCount(drops), width: 40 },
        { head: 'Within target', cell: ({ outage }) => (outage <= result.maxOutage ? 'Yes' : 'No') },
      ],
      { opensGroup: ({ first }) => first },
    ),
  ];
}

export function capacityReport(
  { spec, result }: Subject<'capacity'>,
  width: number,
): Report<SectionId<'capacity'>> {
  const setting = settingInSentence(result.vary);
  const [[, { value }]] = ranked(result);
  const settings = value === null ? {} : { [result.vary]: value };
  return {
    summary: [`Capacity in ${setting}`, `seed ${spec.seed}`, formatCount(result.drops, 'drop')],
    verdict: capacityVerdict(result),
    ranking: ranking(result),
    map: sampleMap(applySettings(spec.scenario, settings), spec.seed),
    mapCaption: `The network and the users of its first drop${atPoint({ settings })}`,
    sampling: [
      [
        'Sampling',
        `Up to ${formatCount(result.drops, 'drop')} for each value. A drop is one draw of users, shadowing and fading; all schemes and values see the same drops`,
      ],
      [
        `Varied: ${setting}`,
        `Searched for the ${result.seeks} value that keeps ${targetOf(result)}. It replaces the scenario’s own value`,
      ],
    ],
    sections: { charts: () => charts(result, width), probes: () => probes(result) },
  };
}
