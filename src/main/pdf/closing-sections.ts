/** The sections that end every report: what was assumed, and how to get the result again. */
import type { DropFiles } from '@core/analysis/drop-files';
import {
  channelFacts,
  type Fact,
  linkFact,
  METHOD_FACTS,
  networkFacts,
  receiverFacts,
} from '@core/presentation/report/assumptions';
import { BEAM_FILE, CHANNEL_FILE, SCENARIO_FILE, wrapCommand } from '@core/presentation/report/command';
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

/** The SHA-256 of the files that the channels and the custom beams came from, where they did. */
function digests({ kind, spec }: Subject): { channels?: string; beams?: string } {
  if (kind === 'study') return { channels: spec.channelFile?.sha256, beams: spec.beamFile?.sha256 };
  if (kind !== 'drop') return {};
  const digest = (bytes?: Uint8Array) => bytes && createHash('sha256').update(bytes).digest('hex');
  const files: DropFiles = spec;
  return { channels: digest(files.channelsNpy), beams: digest(files.beamsNpy) };
}

export function assumptions(subject: Subject, sampling: Fact[]): Content[] {
  const { scenario, schemes } = subject.spec;
  const solves = schemes.length > 0;
  const solver = (['alpha', 'maxClusterSize'] as const).map((name): Fact => [
    SETTINGS[name].label,
    formatSetting(name, scenario.solver[name]),
  ]);
  const schemeFacts = [
    ...schemes.map((id): Fact => [SCHEME_STYLES[id].name, SCHEME_STYLES[id].summary]),
    ...(schemes.some(heedsClusterCap) ? solver : []),
  ];
  return [
    ...(scenario.description ? [paragraph(scenario.description)] : []),
    subheading('Network'),
    factTable(networkFacts(scenario)),
    subheading('Radio'),
    factTable([
      ['Propagation', subject.result.model],
      ...(digests(subject).channels ? [] : channelFacts(scenario.radio)),
      ...receiverFacts(scenario.radio),
      ...(solves ? [linkFact(subject.result)] : []),
    ]),
    subheading('Method'),
    factTable([...sampling, ...(solves ? METHOD_FACTS : [])]),
    ...(solves ? [subheading('Schemes'), factTable(schemeFacts)] : []),
  ];
}

export function reproduce(subject: Subject): Content[] {
  const { channels, beams } = digests(subject);
  const input = (name: string, contents: string, digest?: string): Fact[] =>
    digest ? [[name, `Your ${contents} file, which is not attached. Its SHA-256 is\n${digest}`]] : [];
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
      ...input(CHANNEL_FILE, 'channel', channels),
      ...input(BEAM_FILE, 'beam', beams),
    ]),
  ];
}
