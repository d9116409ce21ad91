/** The options of the commands that solve many drops. */
import { STUDY_LIMITS } from '@core/analysis/study/sweep';
import { parseNumber } from '@core/text/numbers';
import { InvalidArgumentError, Option } from 'commander';
import { MAX_WORKERS } from '../scripting/options';
import { wholeNumber } from './options';

export const workersOption = (): Option =>
  new Option('--workers <n>', 'threads that solve (default: one for each core)').argParser(
    wholeNumber(1, MAX_WORKERS),
  );

export const dropsOption = (fallback: string): Option =>
  new Option('--drops <n>', `random drops at each point (default: ${fallback})`).argParser(
    wholeNumber(1, STUDY_LIMITS.drops),
  );

/** An option parser for a share, written as 0.01 or as 1%. */
export function parseShare(text: string): number {
  const value = parseNumber(text.replace(/%\s*$/, ''));
  if (value === null)
    throw new InvalidArgumentError('Give a share such as 0.01, or a percentage such as 1%.');
  return text.includes('%') ? Number((value / 100).toPrecision(12)) : value;
}

export const outOption = (): Option => new Option('--out <file>', 'write a run file, which History opens');

export const detailsOption = (): Option =>
  new Option('--details', 'print every 95% interval and the pairwise savings');
