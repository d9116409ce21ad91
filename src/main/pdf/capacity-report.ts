import {
  BRACKET_HELP,
  type CapacityRow,
  capacityRows,
  formatBracket,
  formatTotalRate,
  formatTotalUsers,
} from '@core/presentation/capacity';
import { capacityAnswerChart, capacityChart } from '@core/presentation/charts/capacity';
import type { SectionId } from '@core/presentation/report/catalogue';
import type { Subject } from '@core/presentation/report/subject';
import { applySettings, formatSetting, SETTINGS } from '@core/scenario/settings';
import type { SchemeId } from '@core/model/schemes';
import { FIGURES } from '@core/presentation/figures';
import { settingInSentence } from '@core/analysis/study/sweep';
import type { CapacityResult, SchemeCapacity } from '@core/analysis/study/types';
import { capacityVerdict } from '@core/presentation/verdicts/capacity';
import { formatCount, formatPercent, NO_VALUE } from '@core/text/units';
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

type Entry = [SchemeId, CapacityRow];

const targetOf = ({ measure, maxOutage }: CapacityResult): string =>
  `${FIGURES[measure].label.toLowerCase()} within ${formatPercent(maxOutage)}`;

function ranking(result: CapacityResult): Content {
  const show = (value: number): string => formatSetting(result.vary, value);
  const rows = capacityRows(result).map((row): Entry => [row.id, row]);
  const ofAnswer = (
    head: string,
    width: number,
    read: (answer: SchemeCapacity) => string,
  ): Column<Entry> => ({
    head,
    width,
    cell: ([, { answer }]) => (answer ? read(answer) : NO_VALUE),
  });
  const isLoad = result.vary === 'load';
  const [place, ...names] = rankColumns<Entry>();
  const columns: Column<Entry>[] = [
    // An unfinished search has ranked nothing yet.
    ...(result.searching ? [] : [place]),
    ...names.slice(0, isLoad ? 1 : undefined),
    {
      head: SETTINGS[result.vary].label,
      cell: ([, { answer, bracket }]) => {
        if (!answer) return bracket?.estimate == null ? 'Unfinished' : `≈ ${show(bracket.estimate)}`;
        const { value, atSearchLimit } = answer;
        return { text: value === null ? 'None' : `${show(value)}${atSearchLimit ? ' *' : ''}`, bold: true };
      },
    },
    {
      head: result.searching ? '95% interval, or bracket so far' : '95% interval',
      cell: ([, { answer, bracket }]) =>
        bracket
          ? `${formatBracket(result, bracket) ?? 'none yet'} †`
          : formatInterval(answer?.interval ?? null, show),
      width: isLoad ? 80 : 120,
    },
    ...(isLoad ? [ofAnswer('Users', 34, formatTotalUsers), ofAnswer('Total rate', 62, formatTotalRate)] : []),
    ofAnswer('System outage', 46, ({ systemOutage }) => formatPercent(systemOutage)),
    ofAnswer('User outage', 46, ({ userOutage }) => formatPercent(userOutage)),
  ];
  const notes = [
    `The ${result.seeks} value that keeps ${targetOf(result)}. The interval holds the values that ${formatCount(result.drops, 'drop')} cannot tell from it.`,
    ...(isLoad ? ['Users and total rate are the demand at that load.'] : []),
    ...(rows.some(([, { answer }]) => answer?.atSearchLimit)
      ? ['* The search ended here with outage still within the target.']
      : []),
    ...(result.searching ? [`† Unfinished. ${BRACKET_HELP}`] : []),
  ];
  return [table(rows, columns, { fontSize: 8.5 }), caption(notes.join(' '))];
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
  const rows = capacityRows(result).flatMap(({ id, answer, bracket }) =>
    ((answer ?? bracket)?.probes ?? []).map((probe, index) => ({
      ...probe,
      id,
      first: index === 0,
      isAnswer: probe.value === answer?.value,
    })),
  );
  if (rows.length === 0) return [];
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
  const value = capacityRows(result)[0]?.answer?.value ?? null;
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
