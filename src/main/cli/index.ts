/** The command line. Only the command that was asked for is loaded, so that it starts quickly. */
import { toFailure } from '@core/model/errors';
import { VERSION } from '@core/model/version';
import { Command, CommanderError } from 'commander';
import { fitEngineToMachine } from '../jobs/machine';
import { checkDistinctFiles } from './distinct-files';
import { printError } from './output';

/** In the order of the help. */
const COMMANDS: Record<string, () => Promise<{ register(program: Command): void }>> = {
  open: () => import('./open'),
  serve: () => import('./serve'),
  solve: () => import('./solve'),
  run: () => import('./run'),
  resume: () => import('./resume'),
  merge: () => import('./merge'),
  channels: () => import('./channels'),
  part: () => import('./part'),
  capacity: () => import('./capacity'),
  forecast: () => import('./forecast'),
  diff: () => import('./diff'),
  optimise: () => import('./optimise'),
  report: () => import('./report'),
  coverage: () => import('./coverage'),
  link: () => import('./link'),
  calibrate: () => import('./calibrate'),
  import: () => import('./import'),
  export: () => import('./geojson'),
  paper: () => import('./paper'),
  examples: () => import('./examples'),
  backup: () => import('./library'),
  restore: () => import('./library'),
};

const EXIT_STATUS = { input: 2, cancelled: 1, internal: 1 };

async function main(args: string[]): Promise<void> {
  const program = new Command('beamplan')
    .description('Plan multi-antenna cellular networks offline. With no command, opens the workbench.')
    .version(VERSION)
    .exitOverride()
    .hook('preAction', (_program, command) => checkDistinctFiles(command))
    .configureOutput({ outputError: (text) => printError(text.replace(/^error: /, '').trim()) });
  const loaders = Object.hasOwn(COMMANDS, args[0]) ? [COMMANDS[args[0]]] : Object.values(COMMANDS);
  for (const { register } of new Set(await Promise.all(loaders.map((load) => load())))) register(program);
  fitEngineToMachine();
  await program.parseAsync(args, { from: 'user' });
}

/** Says what went wrong, and returns the exit status. */
function report(error: unknown): number {
  // Commander has already printed the help, the version or the usage error.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT_STATUS.input;
  const { kind, message } = toFailure(error);
  printError(process.env.BEAMPLAN_DEBUG && error instanceof Error ? (error.stack ?? message) : message);
  return EXIT_STATUS[kind];
}

process.on('uncaughtException', (error) => process.exit(report(error)));
// A reader such as `head` may stop reading; that is its business.
process.stdout.on('error', (error: NodeJS.ErrnoException) =>
  process.exit(error.code === 'EPIPE' ? 0 : report(error)),
);
process.stderr.on('error', () => undefined);

// The process ends by itself, not by process.exit, so that a pipe receives all of a long output.
main(process.argv.length > 2 ? process.argv.slice(2) : ['open']).catch((error: unknown) => {
  process.exitCode = report(error);
});
