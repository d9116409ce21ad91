/** A comparison and an optimisation as text. */
import { schemeEntries, SCHEMES } from '@core/model/schemes';
import { applyChanges } from '@core/planning/optimise/changes';
import { describeEdit, siteNamer } from '@core/presentation/edits';
import {
  coverageRows,
  JUDGEMENTS,
  PAIRED_LOOKS,
  pairedRows,
  type PairedRow,
} from '@core/presentation/paired';
import { describeGoal } from '@core/presentation/optimise-question';
import { changeRows, gainFigure } from '@core/presentation/proposal';
import type { Subject } from '@core/presentation/report/subject';
import { diffVerdict } from '@core/presentation/verdicts/diff';
import { optimiseVerdict } from '@core/presentation/verdicts/optimise';
import { writeScenario } from '@core/scenario/parse';
import { formatCount, NO_VALUE } from '@core/text/units';
import { printLines, printTable, writeOutput } from './output';

function printPaired(title: string, rows: PairedRow[]): void {
  printTable(
    [title, 'Before', 'After', 'Change', '95% interval', ''],
    rows.map((row) => [
      row.label,
      row.before,
      row.after,
      row.change,
      row.interval,
      JUDGEMENTS[row.judgement],
    ]),
  );
}

export function printDiff({ spec, result }: Subject<'diff'>): void {
  const { baseline, scenario, seed, drops, edits, settings } = result;
  printLines(
    `${scenario} against ${baseline}: seed ${seed}, ${formatCount(drops, 'drop')}`,
    result.model,
    '',
  );
  printLines(...diffVerdict(result), '');
  for (const [id, diff] of schemeEntries(result.schemes)) printPaired(SCHEMES[id].name, pairedRows(diff));
  printPaired('Coverage', coverageRows(result.coverage));
  const nameOf = siteNamer([...spec.baseline.sites, ...spec.scenario.sites]);
  const editRows = edits.map((edit) => [nameOf(edit.site), edit.cell ?? NO_VALUE, describeEdit(edit)]);
  const settingRows = settings.map(({ label, before, after }) => [label, before, after]);
  if (edits.length > 0) printTable(['Site', 'Cell', 'Edit'], editRows, 3);
  if (settings.length > 0) printTable(['Setting', 'Before', 'After'], settingRows, 3);
}

export function printOptimise({ spec, result }: Subject<'optimise'>): void {
  printLines(`${result.scenario}: seed ${result.seed}. ${describeGoal(spec)}.`, result.model, '');
  printLines(...optimiseVerdict(result), '');
  if (result.changes.length === 0) return;
  const isPriced = result.goal === 'cost';
  printTable(
    [
      '#',
      'Site',
      'Cell',
      'Change',
      'Price',
      `Effect on\n${PAIRED_LOOKS[gainFigure(result)].label.toLowerCase()}`,
      'Outage\nafter it',
      ...(isPriced ? ['Price of\na point'] : []),
    ],
    changeRows(spec.scenario, result).map((row) => [
      String(row.rank),
      row.site,
      row.cell,
      row.action,
      row.price,
      row.gain,
      row.outage,
      ...(isPriced ? [row.pricePerPoint] : []),
    ]),
    4,
  );
  printPaired('All changes', pairedRows(result));
}

export function writeProposed({ spec, result }: Subject<'optimise'>, path: string): void {
  writeOutput(path, writeScenario(applyChanges(spec.scenario, result.changes, result.newSites)));
}
