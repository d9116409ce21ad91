import type { CapacityResult } from '@core/analysis/study/types';
import { schemeEntries, SCHEMES } from '@core/model/schemes';
import { capacityVerdict } from '@core/presentation/verdicts/study';
import { formatSetting, SETTINGS } from '@core/scenario/settings';
import { formatCount, formatNumber, formatPercent, NO_VALUE } from '@core/text/units';
import { printLines, printTable } from './output';

export function printCapacity(result: CapacityResult): void {
  const show = (value: number): string => formatSetting(result.vary, value);
  printLines(
    `${result.scenario}: seed ${result.seed}, ${formatCount(result.drops, 'drop')}`,
    result.model,
    '',
  );
  printLines(...capacityVerdict(result), '');
  const rows = schemeEntries(result.schemes).map(([id, answer]) => [
    SCHEMES[id].name,
    answer.value === null ? 'none' : `${show(answer.value)}${answer.atSearchLimit ? ' (end of range)' : ''}`,
    answer.interval ? `${formatNumber(answer.interval[0], 6)} to ${show(answer.interval[1])}` : NO_VALUE,
    formatPercent(answer.systemOutage),
    formatPercent(answer.userOutage),
  ]);
  printTable(['Scheme', SETTINGS[result.vary].label, '95% interval', 'System\noutage', 'User\noutage'], rows);
}
