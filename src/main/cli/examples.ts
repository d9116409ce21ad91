import { EXAMPLES, loadExample } from '@core/scenario/examples';
import { writeScenario } from '@core/scenario/parse';
import type { Command } from 'commander';
import { jsonOption } from './options';
import { printJson, printLines } from './output';

export function register(program: Command): void {
  program
    .command('examples')
    .description('list the built-in examples, or print one as a scenario file')
    .argument('[name]', 'the example to print')
    .addOption(jsonOption())
    .action((name: string | undefined, { json }: { json?: boolean }) => {
      if (name === undefined) listExamples(json);
      else process.stdout.write(writeScenario(loadExample(name.replace(/^example:/, ''))));
    });
}

function listExamples(json = false): void {
  const examples = Object.entries(EXAMPLES).map(([name, { title, summary }]) => ({ name, title, summary }));
  if (json) printJson({ examples });
  else
    printLines(
      examples.map(({ name, title, summary }) => `example:${name}\n  ${title}. ${summary}`).join('\n\n'),
    );
}
