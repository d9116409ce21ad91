import {
  calibrationFacts,
  calibrationVerdict,
  ERROR_HEADS,
  ERROR_HELP,
  errorDots,
  errorRows,
} from '@core/presentation/calibration';
import { errorChart } from '@core/presentation/charts/calibration';
import type { SectionId } from '@core/presentation/report/catalogue';
import type { Subject } from '@core/presentation/report/subject';
import { formatCount } from '@core/text/units';
import { caption, COLOURS, figure, type Report, table } from './blocks';
import { chart } from './chart';

export function calibrationReport(
  subject: Subject<'calibration'>,
  width: number,
): Report<SectionId<'calibration'>> {
  const { spec, result } = subject;
  const columns = ERROR_HEADS.map((head, index) => ({
    head,
    cell: (row: string[]) => row[index],
    text: index === 0,
  }));
  return {
    summary: ['Calibration', spec.driveTest.name, formatCount(result.samples, 'sample')],
    verdict: calibrationVerdict(result),
    ranking: [table(errorRows(result), columns, { fontSize: 8.5 }), caption(ERROR_HELP)],
    map: {
      scenario: spec.scenario,
      users: [],
      clusters: [],
      colour: COLOURS.accent,
      dots: errorDots(subject, 'after'),
    },
    mapCaption: `The errors that remain after calibration${result.floor ? '; hollow points are at the receiver’s floor' : ''}`,
    sampling: calibrationFacts(subject),
    sections: {
      charts: () =>
        (['before', 'after'] as const).map((stage) =>
          figure(
            `Error against distance, ${stage} calibration`,
            chart((theme) => errorChart(subject, stage, theme), width, 220),
            'Each point is one spot. Of many, an even share is drawn.',
          ),
        ),
    },
  };
}
