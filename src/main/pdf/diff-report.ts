import { schemeEntries, SCHEMES } from '@core/model/schemes';
import type { SchemeDiff } from '@core/planning/diff/types';
import { describeEdit, siteNamer } from '@core/presentation/edits';
import { coverageRows, pairedRows } from '@core/presentation/paired';
import type { SectionId } from '@core/presentation/report/catalogue';
import { BASELINE_FILE } from '@core/presentation/report/command';
import type { Subject } from '@core/presentation/report/subject';
import { diffVerdict, leadingScheme } from '@core/presentation/verdicts/diff';
import { formatCount, formatDb, NO_VALUE } from '@core/text/units';
import type { Content } from 'pdfmake/interfaces';
import { caption, COLOURS, figureTitle, paragraph, type Report, subheading, table } from './blocks';
import { pairedTable } from './paired-table';

function edits({ spec, result: { edits, settings } }: Subject<'diff'>): Content[] {
  if (edits.length + settings.length === 0) return [paragraph('The two scenarios are the same.')];
  const nameOf = siteNamer([...spec.baseline.sites, ...spec.scenario.sites]);
  const opens = new Set(edits.filter(({ site }, index) => site !== edits[index - 1]?.site));
  const bySite = table(
    edits,
    [
      { head: 'Site', cell: (edit) => (opens.has(edit) ? nameOf(edit.site) : ''), text: true, width: 170 },
      { head: 'Cell', cell: ({ cell }) => cell ?? NO_VALUE, text: true, width: 90 },
      { head: 'Edit', cell: describeEdit, text: true },
    ],
    { opensGroup: (edit) => opens.has(edit) },
  );
  const others = table(settings, [
    { head: 'Setting', cell: ({ label }) => label, text: true },
    { head: 'Before', cell: ({ before }) => before, text: true },
    { head: 'After', cell: ({ after }) => after, text: true },
  ]);
  return [
    ...(edits.length > 0 ? [bySite] : []),
    ...(settings.length > 0 ? [subheading('Other settings'), others] : []),
  ];
}

export function diffReport(subject: Subject<'diff'>): Report<SectionId<'diff'>> {
  const { spec, result } = subject;
  const scheme = leadingScheme(result);
  const diff = result.schemes[scheme] as SchemeDiff;
  const { rsrpDbm, sinrDb } = result.coverage.thresholds;
  const users = (['gained', 'lost'] as const).flatMap((fate) =>
    diff.map[fate].map(([xM, yM]) => ({ xM, yM, inOutage: fate === 'lost' })),
  );
  return {
    summary: [`Against “${result.baseline}”`, `seed ${spec.seed}`, formatCount(result.drops, 'drop')],
    verdict: diffVerdict(result),
    ranking: [
      pairedTable([...pairedRows(diff), ...coverageRows(result.coverage)]),
      caption(
        `Under ${SCHEMES[scheme].name}. A change whose interval holds zero is only noise. Signal is an RSRP of ${formatDb(rsrpDbm, 'dBm')} or more, and a usable SINR is ${formatDb(sinrDb)} or more.`,
      ),
    ],
    map: {
      scenario: spec.scenario,
      users,
      clusters: [],
      colour: COLOURS.accent,
      userLabels: ['User gained', 'User lost'],
      changedSites: result.edits.map(({ site }) => site),
    },
    mapCaption: `The network after the change, and the users gained and lost in ${formatCount(diff.map.drops, 'drop')}`,
    sampling: [
      [
        'Sampling',
        `${formatCount(result.drops, 'drop')}, each solved before and after the change with the same users, shadowing and fading. Intervals are Student’s, on the difference in each drop`,
      ],
      [
        'Baseline',
        `“${result.baseline}”, attached as ${BASELINE_FILE}. The network described above is the one after the change`,
      ],
    ],
    attachments: [
      { name: BASELINE_FILE, description: 'The scenario before the change', scenario: spec.baseline },
    ],
    sections: {
      edits: () => edits(subject),
      schemes: () =>
        schemeEntries(result.schemes)
          .filter(([id]) => id !== scheme)
          .map(([id, other]) => ({
            stack: [figureTitle(SCHEMES[id].name), pairedTable(pairedRows(other))],
            unbreakable: true,
          })),
    },
  };
}
