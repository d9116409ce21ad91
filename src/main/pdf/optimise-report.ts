/** The proposal: what to change, in what order, and what that gains. */
import { SCHEMES } from '@core/model/schemes';
import { applyChanges } from '@core/planning/optimise/changes';
import { gainChart } from '@core/presentation/charts/gain';
import { PAIRED_LOOKS, pairedRows } from '@core/presentation/paired';
import { optimiseFacts } from '@core/presentation/optimise-question';
import { changeRows, gainFigure, type ChangeRow } from '@core/presentation/proposal';
import type { SectionId } from '@core/presentation/report/catalogue';
import { PROPOSED_FILE } from '@core/presentation/report/command';
import type { Subject } from '@core/presentation/report/subject';
import { optimiseVerdict } from '@core/presentation/verdicts/optimise';
import { formatCount } from '@core/text/units';
import type { Content } from 'pdfmake/interfaces';
import { caption, figure, type Report, table } from './blocks';
import { chart } from './chart';
import { pairedTable } from './paired-table';
import { sampleMap } from './sample-map';

/** The changes that page one has room for. */
const FIRST_CHANGES = 10;

export function optimiseReport(
  { spec, result }: Subject<'optimise'>,
  width: number,
): Report<SectionId<'optimise'>> {
  const { changes, finished } = result;
  const proposed = applyChanges(spec.scenario, changes, result.newSites);
  const rows = changeRows(spec.scenario, result);
  const name = gainFigure(result);
  const changeTable = (some: ChangeRow[]): Content =>
    table(
      some,
      [
        { head: '#', cell: ({ rank }) => String(rank), text: true, width: 16 },
        { head: 'Site', cell: ({ site }) => site, text: true },
        { head: 'Cell', cell: ({ cell }) => cell, text: true, width: 58 },
        { head: 'Change', cell: ({ action }) => ({ text: action, bold: true }), text: true, width: 140 },
        { head: `Effect on ${PAIRED_LOOKS[name].label.toLowerCase()}`, cell: ({ gain }) => gain, width: 104 },
        { head: 'Outage after it', cell: ({ outage }) => outage, width: 62 },
      ],
      { fontSize: 8 },
    );
  const more =
    rows.length > FIRST_CHANGES
      ? ` These are the first ${FIRST_CHANGES} of ${formatCount(rows.length)}.`
      : '';
  const curve = (shown: typeof name): Content =>
    figure(
      `${PAIRED_LOOKS[shown].label} against the number of changes`,
      chart((theme) => gainChart(result, shown, theme), width, 190),
      'Changes are made in the list’s order. The dotted lines hold the 95% interval of the change.',
    );
  return {
    summary: [finished ? 'Proposal' : 'Unfinished search', SCHEMES[result.scheme].name, `seed ${spec.seed}`],
    verdict: optimiseVerdict(result),
    ranking:
      rows.length > 0
        ? [
            changeTable(rows.slice(0, FIRST_CHANGES)),
            caption(`Each effect is that of a change made after those above it.${more}`),
          ]
        : [],
    map: { ...sampleMap(proposed, spec.seed), changedSites: changes.map(({ site }) => site) },
    mapCaption: `The ${changes.length > 0 ? 'proposed ' : ''}network and the users of its first drop`,
    sampling: [
      ...optimiseFacts(spec),
      [
        'Sampling',
        `A stand-in suggested plans, and the real engine chose among them. The figures come from ${formatCount(result.drops, 'drop')} that took no part in that, each solved before and after with the same users, shadowing and fading`,
      ],
      [
        'Proposed network',
        `Attached as ${PROPOSED_FILE}. The network described above is the one before the changes`,
      ],
    ],
    attachments: [
      { name: PROPOSED_FILE, description: 'The scenario with every change made', scenario: proposed },
    ],
    sections: {
      gain: () =>
        result.curve.length > 0
          ? [pairedTable(pairedRows(result)), ...[...new Set([name, 'userOutage' as const])].map(curve)]
          : [],
      changes: () => (more ? [changeTable(rows)] : []),
    },
  };
}
