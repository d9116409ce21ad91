import { cutOut } from '@core/analysis/service/part';
import { whyBeyondBeams } from '@core/analysis/service/size';
import { InputError } from '@core/model/errors';
import { writeScenario } from '@core/scenario/parse';
import { cellsOf } from '@core/scenario/schema';
import { countUsers } from '@core/scenario/traffic';
import { quote, suggest } from '@core/text/suggest';
import { formatCount } from '@core/text/units';
import type { Command } from 'commander';
import { checkWritable, writeAtomic } from '../files';
import { namingScenario, openScenario } from './options';
import { printNote, printWarnings } from './output';

export function register(program: Command): void {
  program
    .command('part')
    .description('cut some sites and their neighbours out of a region, for the schemes that design beams')
    .argument('<scenario>', 'a scenario file, or example:NAME')
    .requiredOption('--sites <id...>', 'the sites to work on')
    .requiredOption('--out <file>', 'the scenario file to write')
    .action(writePart);
}

function writePart(source: string, { sites, out }: { sites: string[]; out: string }): void {
  const scenario = openScenario(source);
  const known = scenario.sites.map(({ id }) => id);
  const asked = sites.flatMap((text) => (known.includes(text) ? text : text.split(',')));
  const unknown = asked.find((id) => !known.includes(id));
  if (unknown !== undefined)
    throw new InputError(`${source} has no site ${quote(unknown)}. ${suggest(unknown, known)}`);
  checkWritable(out);
  const part = namingScenario(source, () => cutOut(scenario, asked));
  const stillTooLarge = whyBeyondBeams(part);
  if (stillTooLarge) printWarnings([stillTooLarge]);
  writeAtomic(out, writeScenario(part));
  const counts = [formatCount(part.sites.length, 'site'), formatCount(cellsOf(part).length, 'cell')];
  printNote(`Wrote ${out}: ${counts.join(', ')}, ${formatCount(countUsers(part), 'user')}.`);
}
