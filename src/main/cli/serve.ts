import type { Result } from '@core/api';
import { unwrap } from '@core/model/errors';
import type { Command } from 'commander';
import { wholeNumber } from './options';
import { printLines, printNote, printWarnings } from './output';
import { workersOption } from './running';
import { STOP_SIGNALS } from './signals';

export function register(program: Command): void {
  program
    .command('serve')
    .description('serve the workbench to a browser on this machine, and print its address')
    .option('--port <n>', 'the port on 127.0.0.1 (default: any free one)', wholeNumber(0, 65535))
    .option('--open', 'open the address in the default browser')
    .addOption(workersOption())
    .action(serve);
}

export async function serve({
  port = 0,
  open = false,
  workers,
}: {
  port?: number;
  open?: boolean;
  workers?: number;
}): Promise<void> {
  const [{ createBackend }, { startServer }] = await Promise.all([import('../backend'), import('../server')]);
  const backend = createBackend({ workers });
  try {
    const { problem } = unwrap(await backend.call('app.info', null)) as Result<'app.info'>;
    if (problem) printWarnings([`${problem} Until then, nothing that you do in the workbench is kept.`]);
    const server = await startServer(backend, { port });
    const stopped = new Promise((resolve) => {
      for (const signal of STOP_SIGNALS) process.on(signal, resolve);
    });
    printLines(server.url);
    printNote('Beamplan is running at that address. Press Ctrl+C to stop it.');
    if (open) await openBrowser(server.url);
    await stopped;
    server.close();
  } finally {
    await backend.close();
  }
}

/** Where no browser opens, the printed address is the way in. */
async function openBrowser(url: string): Promise<void> {
  const { default: open } = await import('open');
  await open(url).catch(() => undefined);
}
