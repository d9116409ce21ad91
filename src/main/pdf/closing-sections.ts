/** The sections that end every report: what was assumed, and how to get the result again. */
import {
  channelFacts,
  type Fact,
  METHOD_FACTS,
  networkFacts,
  receiverFacts,
} from '@core/presentation/report/assumptions';
import { CHANNEL_FILE, SCENARIO_FILE, wrapCommand } from '@core/presentation/report/command';
import type { Subject } from '@core/presentation/report/subject';
import { formatSetting, SETTINGS } from '@core/scenario/settings';
import { SCHEME_STYLES } from '@core/presentation/schemes';
import { heedsClusterCap } from '@core/model/schemes';
import { VERSION } from '@core/model/version';
import { createHash } from 'node:crypto';
import type { Content } from 'pdfmake/interfaces';
import { kindOf } from '../kinds';
import { factTable, panel, paragraph, subheading } from './blocks';

const COMMAND_COLUMNS = 96;

/** The SHA-256 of the file that the channels came from, or nothing where they were generated. */
function channelDigest(subject: Subject): string | undefined {
  if (subject.kind !== 'drop') return subject.kind === 'study' ? subject.spec.channelFile?.sha256 : undefined;
  const bytes = subject.spec.channelsNpy;
  return bytes && createHash('sha256').update(bytes).digest('hex');
}

export function assumptions(subject: Subject, sampling: Fact[]): Content[] {
  const { scenario, schemes } = subject.spec;
  const solver = (['alpha', 'maxClusterSize'] as const).map((name): Fact => [
    SETTINGS[name].label,
    formatSetting(name, scenario.solver[name]),
  ]);
  return [
    ...(scenario.description ? [paragraph(scenario.description)] : []),
    subheading('Network'),
    factTable(networkFacts(scenario)),
    subheading('Radio'),
    factTable([
      ['Propagation', subject.result.model],
      ...(channelDigest(subject) ? [] : channelFacts(scenario.radio)),
      ...receiverFacts(scenario.radio),
    ]),
    subheading('Method'),
    factTable([...sampling, ...METHOD_FACTS]),
    subheading('Schemes'),
    factTable([
      ...schemes.map((id): Fact => [SCHEME_STYLES[id].name, SCHEME_STYLES[id].summary]),
      ...(schemes.some(heedsClusterCap) ? solver : []),
    ]),
  ];
}

export function reproduce(subject: Subject): Content[] {
  const digest = channelDigest(subject);
  const channels: Fact[] = digest
    ? [[CHANNEL_FILE, `Your channel file, which is not attached. Its SHA-256 is\n${digest}`]]
    : [];
  const commands = kindOf(subject)
    .commands(subject)
    .map((command) => wrapCommand(command, COMMAND_COLUMNS))
    .join('\n');
  return [
    paragraph(
      `The scenario is attached to this PDF as ${SCENARIO_FILE}. Save it from your PDF reader’s list of attachments, then run:`,
    ),
    panel({ text: commands, font: 'Code', fontSize: 8 }),
    factTable([
      ['Program', `Beamplan ${subject.programVersion ?? VERSION}`],
      ['Seed', String(subject.spec.seed)],
      ...channels,
    ]),
  ];
}
