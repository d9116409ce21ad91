import { forecastChart } from '@core/presentation/charts/forecast';
import {
  busyHourIn,
  cellTable,
  forecastVerdict,
  FULL_HELP,
  leadScheme,
  schemeTable,
  type TextTable,
  yearTable,
} from '@core/presentation/forecast';
import type { SectionId } from '@core/presentation/report/catalogue';
import type { Subject } from '@core/presentation/report/subject';
import { SCHEME_STYLES } from '@core/presentation/schemes';
import { formatCount, formatPercent } from '@core/text/units';
import type { Content } from 'pdfmake/interfaces';
import { caption, COLOURS, figure, paragraph, type Report, table } from './blocks';
import { chart } from './chart';

const CELLS_LISTED = 200;

function textTable([heads, ...rows]: TextTable, fontSize: number, firstWidth: number): Content {
  const columns = heads.map((head, index) => ({
    head,
    cell: (row: string[]) => row[index],
    text: index === 0,
    width: index === 0 ? firstWidth : '*',
  }));
  return table(rows, columns, { fontSize });
}

export function forecastReport(
  { spec, result }: Subject<'forecast'>,
  width: number,
): Report<SectionId<'forecast'>> {
  const lead = leadScheme(result);
  const under = `under ${lead === 'scheduled' ? 'today’s scheduler' : SCHEME_STYLES[lead].name}`;
  const last = result.years.length - 1;
  // The year in which the target is missed, unless that is for want of signal.
  const { fullInYear, congestedInYear } = result.schemes[lead] ?? {};
  const year = (fullInYear === 0 ? congestedInYear : fullInYear) ?? last;
  return {
    summary: [
      `Forecast of ${formatCount(last, 'year')}`,
      `seed ${spec.seed}`,
      `${formatCount(spec.drops, 'drop')} a year`,
    ],
    verdict: forecastVerdict(result),
    ranking: [
      textTable(yearTable(result), 8.5, 30),
      caption(`Loads and full cells are ${under}. ${FULL_HELP}`),
    ],
    map: {
      scenario: spec.scenario,
      users: [],
      clusters: [],
      colour: COLOURS.accent,
      loads: new Map(busyHourIn(result, lead, year).cells.map(({ id, load }) => [id, load])),
    },
    mapCaption: `Mean load in the busy hour ${year === 0 ? 'now' : `of year ${year}`}, ${under}`,
    sampling: [
      [
        'Sampling',
        `Means over ${formatCount(spec.drops, 'drop')} in each year. A drop is one draw of the active users, shadowing and fading; all schemes see the same drops`,
      ],
      [
        'Growth',
        `All traffic grows by ${formatPercent(result.growthPerYear)} a year, where it is now. The network stays as it is`,
      ],
      ['Target', `At most ${formatPercent(spec.maxOutage)} of active users in outage`],
    ],
    sections: {
      charts: () => [
        figure(
          'Outage by year',
          chart((theme) => forecastChart(result, theme), width, 220),
          'The share of active users who are not served in the busy hour.',
        ),
        ...(spec.schemes.length > 1 ? [textTable(schemeTable(result), 8.5, 110)] : []),
      ],
      cells: () => [
        paragraph(
          `Up to ${CELLS_LISTED} cells, in the order in which they fill ${under}. The CSV export has them all.`,
        ),
        textTable(cellTable(result, CELLS_LISTED), 7.5, 110),
      ],
    },
  };
}
