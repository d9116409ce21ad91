/** The command lines that give a result again, from the scenario file that its report carries. */
import { DEFAULT_RUN_SCHEME_IDS, SCHEME_IDS, type SchemeId } from '../../model/schemes';

export const SCENARIO_FILE = 'scenario.json';
export const BASELINE_FILE = 'baseline.json';
export const PROPOSED_FILE = 'proposed.json';
export const CHANNEL_FILE = 'channels.npy';
export const BEAM_FILE = 'beams.npy';

/** A command's words. A flag and its value count as one. */
export type CommandWords = string[];

export const when = (condition: unknown, word: string): string[] => (condition ? [word] : []);

/** Users' text as one word of a POSIX shell. */
export const shellWord = (text: string): string =>
  /^[\w.,:=/+-]+$/.test(text) ? text : `'${text.replaceAll("'", `'\\''`)}'`;

export function startCommand(name: string, seed: number, schemes: SchemeId[]): CommandWords {
  const usual = name === 'solve' ? SCHEME_IDS : DEFAULT_RUN_SCHEME_IDS;
  // --beams adds `custom` by itself.
  const named: SchemeId[] = schemes.filter((id) => id !== 'custom');
  const isUsual = named.length === usual.length && usual.every((id) => named.includes(id));
  const chosen = when(!isUsual, `--schemes ${schemes.join(',')}`);
  return [`beamplan ${name} ${SCENARIO_FILE}`, `--seed ${seed}`, ...chosen];
}

/** Lines of at most `columns` characters, joined by a shell's backslashes. A long list breaks after a comma. */
export function wrapCommand(command: CommandWords, columns: number): string {
  const lines = [''];
  for (const piece of command.join('\n').split(/(?<=[\n,])/)) {
    if (lines[lines.length - 1].length + piece.length >= columns) lines.push('');
    lines[lines.length - 1] += piece.replace('\n', ' ');
  }
  return lines.join('\\\n');
}
