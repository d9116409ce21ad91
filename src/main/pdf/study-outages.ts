import { cellNamer } from '@core/presentation/names';
import type { Subject } from '@core/presentation/report/subject';
import { applySettings } from '@core/scenario/settings';
import { SCHEME_STYLES } from '@core/presentation/schemes';
import { BASELINE } from '@core/presentation/verdicts/baseline';
import { outageMap } from '@core/analysis/study/outage-map';
import type { StudyPoint } from '@core/analysis/study/types';
import { rankAtPoint } from '@core/analysis/study/winners';
import { formatCount, formatPercent } from '@core/text/units';
import type { Content } from 'pdfmake/interfaces';
import { atPoint, figure, paragraph, table } from './blocks';
import { mapFigure } from './map';

/** Where users drop out, and which cells cause it, under today's scheduler, or else the best local scheme with outages at a point. */
export function outagesByCell(
  { spec, result, data }: Subject<'study'>,
  point: StudyPoint,
  width: number,
): Content[] {
  // The run does not keep its channel file, so its drops cannot be solved again.
  if (spec.channelFile ?? spec.beamFile) return [];
  const failing = rankAtPoint(point).flatMap(([id, { systemOutage }]) => (systemOutage > 0 ? [id] : []));
  const scheme = failing.includes(BASELINE)
    ? BASELINE
    : (failing.find((id) => SCHEME_STYLES[id].local) ?? failing.at(0));
  if (!scheme) return [paragraph(`No user is in outage under any scheme${atPoint(point)}.`)];
  const { drops, outages, cells } = outageMap(data, result.points.indexOf(point), scheme);
  const { name, colour, local } = SCHEME_STYLES[scheme];
  const users = outages.map(({ xM, yM }) => ({ xM, yM, inOutage: true }));
  const content = { scenario: applySettings(spec.scenario, point.settings), users, clusters: [], colour };
  const nameOf = cellNamer(spec.scenario);
  const involved = cells
    .filter((cell) => cell.outages + cell.caused > 0)
    .sort((a, b) => b.outages - a.outages);
  return [
    figure(
      `Where users drop out under ${name}${atPoint(point)}`,
      mapFigure(content, { width, height: 260 }),
      `${scheme === BASELINE ? '' : `This is the best-ranked ${local ? 'local ' : ''}scheme that has any outage there. `}The map and table hold ${formatCount(outages.length, 'outage')} from its first ${formatCount(drops, 'failed drop')}.`,
    ),
    table(involved, [
      { head: 'Cell', cell: ({ id }) => nameOf(id), text: true, width: 130 },
      { head: 'Its users in outage', cell: (cell) => formatCount(cell.outages) },
      { head: 'Share of outages', cell: (cell) => formatPercent(cell.outages / outages.length) },
      {
        head: 'Outages where it is the loudest other cell',
        cell: ({ caused }) => formatCount(caused),
        width: 170,
      },
    ]),
  ];
}
