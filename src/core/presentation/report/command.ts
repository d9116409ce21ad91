/** The command lines that give a result again, from the scenario file that its report carries. */
import { formatSetting } from '../../scenario/settings';
import { SCHEME_IDS, type SchemeId } from '../../model/schemes';
import type { Sweep } from '../../analysis/study/types';
import type { CapacitySubject, DropSubject, Subject, StudySubject } from './subject';

export const SCENARIO_FILE = 'scenario.json';
export const CHANNEL_FILE = 'channels.npy';

/** A command's words. A flag and its value count as one. */
type Command = string[];

const when = (condition: unknown, word: string): string[] => (condition ? [word] : []);

function start(name: string, seed: number, schemes: SchemeId[]): Command {
  const chosen = when(schemes.length < SCHEME_IDS.length, `--schemes ${schemes.join(',')}`);
  return [`beamplan ${name} ${SCENARIO_FILE}`, `--seed ${seed}`, ...chosen];
}

/** A replayed drop of a tuned study takes one command for each α. */
function dropCommands({ spec, result }: DropSubject): Command[] {
  const byAlpha = Map.groupBy(spec.schemes, (id) => spec.alphas?.[id] ?? spec.scenario.solver.alpha);
  const byReference = Object.values(result.schemes).some(({ spectralRadius }) => spectralRadius === null);
  return [...byAlpha].map(([alpha, schemes]) => [
    ...start('solve', spec.seed, schemes),
    `--drop ${spec.drop}`,
    ...when(alpha !== spec.scenario.solver.alpha, `--set alpha=${alpha}`),
    ...when(spec.channelsNpy, `--channels ${CHANNEL_FILE}`),
    ...when(byReference, '--engine reference'),
  ]);
}

function sweepFlag({ name, values }: Sweep): string {
  return `--sweep ${name}=${values.map((value) => value ?? formatSetting(name, null)).join(',')}`;
}

/** A run that stopped early is the run of the drops that it reached. */
function studyCommand({ spec, result }: StudySubject): Command {
  return [
    ...start('run', spec.seed, spec.schemes),
    `--drops ${result.points[0].drops}`,
    ...spec.sweeps.map(sweepFlag),
    ...when(spec.tuneAlpha, '--tune-alpha'),
    ...when(spec.tuneAlpha && spec.tuningDrops, `--tuning-drops ${spec.tuningDrops}`),
    ...when(spec.channelFile, `--channels ${CHANNEL_FILE}`),
  ];
}

function capacityCommand({ spec }: CapacitySubject): Command {
  return [
    ...start('capacity', spec.seed, spec.schemes),
    `--drops ${spec.drops}`,
    `--vary ${spec.vary}`,
    `--max-outage ${spec.maxOutage}`,
    ...when(spec.measure === 'userOutage', '--measure user'),
  ];
}

/** Lines of at most `columns` characters, joined by a shell's backslashes. A long list breaks after a comma. */
function wrap(command: Command, columns: number): string {
  const lines = [''];
  for (const piece of command.join('\n').split(/(?<=[\n,])/)) {
    if (lines[lines.length - 1].length + piece.length >= columns) lines.push('');
    lines[lines.length - 1] += piece.replace('\n', ' ');
  }
  return lines.join('\\\n');
}

export function reproducingCommands(subject: Subject, columns: number): string[] {
  if (subject.kind === 'drop') return dropCommands(subject).map((command) => wrap(command, columns));
  return [wrap(subject.kind === 'study' ? studyCommand(subject) : capacityCommand(subject), columns)];
}
