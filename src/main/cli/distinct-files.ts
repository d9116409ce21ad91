/** Keeps a command from writing over a file that it reads, or two results into one file. */
import { InputError } from '@core/model/errors';
import type { Command } from 'commander';
import { isSameFile } from '../files';

/** `--into` is absent on purpose: adding to a scenario in place is what it is for. */
const READ_OPTIONS = [
  'channels',
  'beams',
  'sites',
  'users',
  'pattern',
  'background',
  'terrain',
  'landCover',
  'population',
  'boundary',
  'areas',
  'baseMap',
  'measurements',
];
const WRITE_OPTIONS = ['out', 'runFile', 'scenarioOut', 'cells', 'csv', 'pdf', 'geojson', 'geotiff', 'kmz'];

export function checkDistinctFiles(command: Command): void {
  const options = command.opts<Partial<Record<string, string | string[]>>>();
  const named = (flags: string[]) =>
    flags.flatMap((flag) =>
      [options[flag] ?? []]
        .flat()
        .map((path) => ({ flag: flag.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`), path })),
    );
  const read = [...command.args, ...named(READ_OPTIONS).map(({ path }) => path)];
  const written = named(WRITE_OPTIONS);
  for (const [index, { flag, path }] of written.entries()) {
    const input = read.find((other) => isSameFile(path, other));
    if (input !== undefined)
      throw new InputError(`--${flag} would overwrite ${input}, which is being read. Choose another name.`);
    const twin = written.slice(0, index).find((other) => isSameFile(path, other.path));
    if (twin) throw new InputError(`--${twin.flag} and --${flag} both name ${path}. Give each its own file.`);
  }
}
