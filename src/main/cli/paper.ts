import { SETTINGS } from '@core/scenario/settings';
import { PAPER_DROPS, PAPER_STUDIES, type PaperStudy } from '@core/analysis/study/paper';
import { formatCount } from '@core/text/units';
import { InvalidArgumentError, Option, type Command } from 'commander';
import type { PaperOptions } from './paper-figures';
import { dropsOption, workersOption } from './running';

/** "3" stands for 3a and 3b. */
function parseFigures(text: string): PaperStudy[] {
  const isNamed = ({ id }: PaperStudy, name: string) =>
    [id, id.replace(/[ab]$/, '')].includes(`figure-${name}`);
  const names = text.split(',').map((name) => name.trim().toLowerCase());
  const unknown = names.find((name) => !PAPER_STUDIES.some((study) => isNamed(study, name)));
  if (unknown === undefined)
    return PAPER_STUDIES.filter((study) => names.some((name) => isNamed(study, name)));
  throw new InvalidArgumentError(`The paper has no figure "${unknown}". Choose from 1 to 6, as in 1,3a,5.`);
}

export function register(program: Command): void {
  program
    .command('paper')
    .description("make the paper's Figures 1 to 6: results, CSV tables and SVG charts in a folder")
    .option(
      '--out <folder>',
      'where to write; a study whose run file is already there is not run again',
      'paper-figures',
    )
    .addOption(
      new Option(
        '--shadowing <mode>',
        'per-link is physical; per-antenna comes close to the published levels',
      )
        .choices(SETTINGS.shadowing.choices ?? [])
        .default('per-link'),
    )
    .option('--figures <a,b>', 'only these, as in 1,3a,5 (default: all)', parseFigures)
    .addOption(dropsOption(formatCount(PAPER_DROPS)))
    .addOption(workersOption())
    .action(async (options: PaperOptions) => (await import('./paper-figures')).writePaperFigures(options));
}
