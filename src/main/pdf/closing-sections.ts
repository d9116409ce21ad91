/** The sections that end every report: what was assumed, and how to get the result again. */
import { describeAccuracy } from '@core/channel/path-loss';
import { designsBeams, heedsClusterCap, type SchemeId } from '@core/model/schemes';
import { VERSION } from '@core/model/version';
import {
  channelFacts,
  type Fact,
  linkFact,
  METHOD_FACTS,
  networkFacts,
  receiverFacts,
} from '@core/presentation/report/assumptions';
import {
  BEAM_FILE,
  CHANNEL_FILE,
  type CommandWords,
  SCENARIO_FILE,
  wrapCommand,
} from '@core/presentation/report/command';
import { demandFacts } from '@core/presentation/report/demand-facts';
import { SCHEME_STYLES } from '@core/presentation/schemes';
import type { Scenario } from '@core/scenario/schema';
import { formatSetting, SETTINGS } from '@core/scenario/settings';
import type { Content } from 'pdfmake/interfaces';
import { factTable, panel, paragraph, subheading } from './blocks';

const COMMAND_COLUMNS = 96;

/** How a report's figures came about. */
export interface Provenance {
  spec: { scenario: Scenario; seed: number; schemes: SchemeId[] };
  result: { model: string; link?: string };
  sampling: Fact[];
  commands: CommandWords[];
  /** The SHA-256 of the files that the channels and the custom beams came from, where they did. */
  digests: { channels?: string; beams?: string };
  programVersion?: string;
}

function assumptions({ spec: { scenario, schemes }, result, sampling, digests }: Provenance): Content[] {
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
    subheading('Demand'),
    factTable(demandFacts(scenario)),
    subheading('Radio'),
    factTable([
      ['Propagation', result.model],
      ...(digests.channels
        ? []
        : [['Accuracy', describeAccuracy(scenario)] as Fact, ...channelFacts(scenario)]),
      ...receiverFacts(scenario),
      ...(solves ? [linkFact(result)] : []),
    ]),
    subheading('Method'),
    factTable([...sampling, ...(schemes.some(designsBeams) ? METHOD_FACTS : [])]),
    ...(solves ? [subheading('Schemes'), factTable(schemeFacts)] : []),
  ];
}

function reproduce({ spec, commands, digests, programVersion = VERSION }: Provenance): Content[] {
  const input = (name: string, contents: string, digest?: string): Fact[] =>
    digest ? [[name, `Your ${contents} file, which is not attached. Its SHA-256 is\n${digest}`]] : [];
  const text = commands.map((command) => wrapCommand(command, COMMAND_COLUMNS)).join('\n');
  return [
    paragraph(
      `The scenario is attached to this PDF as ${SCENARIO_FILE}. Save it from your PDF reader’s list of attachments, then run:`,
    ),
    panel({ text, font: 'Code', fontSize: 8 }),
    factTable([
      ['Program', `Beamplan ${programVersion}`],
      ['Seed', String(spec.seed)],
      ...input(CHANNEL_FILE, 'channel', digests.channels),
      ...input(BEAM_FILE, 'beam', digests.beams),
    ]),
  ];
}

export const closingSections = (provenance: Provenance) => ({
  assumptions: () => assumptions(provenance),
  reproduce: () => reproduce(provenance),
});
