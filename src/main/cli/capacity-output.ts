import type { CapacityResult } from '@core/analysis/study/types';
import { schemeEntries, SCHEMES } from '@core/model/schemes';
import { BRACKET_HELP, formatBracket, formatTotalRate, formatTotalUsers } from '@core/presentation/capacity';
import { capacityVerdict } from '@core/presentation/verdicts/capacity';
import { formatSetting, formatSettings, SETTINGS } from '@core/scenario/settings';
import { formatCount, formatPercent, NO_VALUE } from '@core/text/units';
import { printLines, printTable } from './output';
import { schemeNotes } from './scheme-notes';

export function printCapacity(result: CapacityResult): void {
  const show = (value: number): string => formatSetting(result.vary, value);
  printLines(
    `${result.scenario}: seed ${result.seed}, ${formatCount(result.drops, 'drop')}`,
    result.model,
    '',
  );
  printLines(...capacityVerdict(result), '');
  const ofLoad = (...cells: string[]): string[] => (result.vary === 'load' ? cells : []);
  const rows = schemeEntries(result.schemes).map(([id, answer]) => [
    SCHEMES[id].name,
    answer.value === null ? 'none' : `${show(answer.value)}${answer.atSearchLimit ? ' (end of range)' : ''}`,
    answer.interval ? formatSettings(result.vary, answer.interval, ' to ') : NO_VALUE,
    ...ofLoad(formatTotalUsers(answer), formatTotalRate(answer)),
    formatPercent(answer.systemOutage),
    formatPercent(answer.userOutage),
  ]);
  const { label } = SETTINGS[result.vary];
  const heads = ['Scheme', label, '95% interval', ...ofLoad('Users', 'Total rate')];
  if (rows.length > 0) printTable([...heads, 'System\noutage', 'User\noutage'], rows);
  for (const note of schemeNotes(result.schemes)) printLines(note);
  if (!result.searching) return;
  const brackets = schemeEntries(result.searching).map(([id, bracket]) => [
    SCHEMES[id].name,
    formatBracket(result, bracket) ?? NO_VALUE,
    bracket.estimate === null ? NO_VALUE : show(bracket.estimate),
  ]);
  printTable(['Unfinished', 'Bracket so far', 'Estimate'], brackets);
  printLines(BRACKET_HELP);
}
