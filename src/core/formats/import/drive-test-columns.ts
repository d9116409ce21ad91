/** What a drive test's other columns say, told by their values: who sent, whether it served, and by which technology. */
import { type UnreadColumn, MOST_KINDS, packKinds } from '../../model/drive-test';
import { cellsOf, type Scenario } from '../../scenario/schema';
import type { Row } from '../tables/table';
import { filledIn, findColumn } from './columns';
import { unreadColumns, type Layout } from './layout';
import type { ImportOptions } from './types';

const YES = /^(true|t|yes|y|1(\.0)?|x|ja|oui|s[ií]|wahr|vrai)$/i;
const NO = /^(false|f|no|n|0(\.0)?|nein|non|falsch|faux)$/i;
const SERVING = /serv|regist|primary|connected|camp|pcell/i;
const NEIGHBOUR = /neigh|nbr|ncell|detected|monitored|listed/i;
const REPORTS_RSRP = /^(4g|5g|lte|nr|e-?utran?)(?![a-z]{4})/i;
const OLDER = /^([23](\.\d+)?g|gsm|gprs|edge|umts|w?cdma|hs[du]?pa|evdo|utran?|geran)(?![a-z]{2})/i;
/** They follow the level itself, and would always seem to explain its error. */
const QUALITY = /rsr[pq]|rssi|rscp|si?nr|cqi|qual|level|signal|bars|asu|mcs|dbm/i;
const SENDER = /site|cell|bts|[eg]nb|node|station|tower|mast|sector|tx|(^|[^a-z])id/i;
const MOST_WATCHED = 16;

export type CellFinder = (text: string) => string | undefined;

/** A file may name a cell by its id, or its site by id or name, in any case. Import puts the site's id before a short one. */
export function createCellFinder(scenario: Scenario): CellFinder {
  const short = Map.groupBy(
    cellsOf(scenario).filter(({ site, cell }) => cell.id.startsWith(`${site.id}-`)),
    ({ site, cell }) => cell.id.slice(site.id.length + 1),
  );
  const names = [
    ...[...short].flatMap(([name, [{ cell }, other]]) =>
      other || /^\d+$/.test(name) ? [] : [[name, cell.id]],
    ),
    ...scenario.sites.flatMap(({ id, name }) => (name ? [[name, id]] : [])),
    ...scenario.sites.map(({ id }) => [id, id]),
    ...cellsOf(scenario).map(({ cell: { id } }) => [id, id]),
  ];
  const ids = new Map([
    ...names.map(([name, id]) => [name.toLowerCase(), id] as const),
    ...names.map(([name, id]) => [name, id] as const),
  ]);
  return (text) => ids.get(text) ?? ids.get(text.toLowerCase());
}

/** Rows are left out where `rejects` their text in the column. */
export interface RowTest {
  column: number;
  rejects(text: string): boolean;
}

/** A column of yes and no under a header that speaks of serving, or one whose values do. The user's own filter wins. */
export function findServingFlag(
  layout: Layout,
  { where = [] }: ImportOptions,
  findCell: CellFinder,
): RowTest | null {
  const { header, sample, columns, choices } = layout;
  const guessedCell = choices.columns?.cell == null ? (columns.cell ?? []) : [];
  for (const column of [...guessedCell, ...unreadColumns(layout)]) {
    const [name, texts] = [header.names[column], filledIn(sample, column)];
    const isFlag = texts.length > 0 && texts.every((text) => YES.test(text) || NO.test(text));
    if (guessedCell.includes(column) && texts.every(findCell)) continue;
    const namesRoles = !isFlag && texts.some((text) => NEIGHBOUR.test(text) || /^serving/i.test(text));
    const rejected = namesRoles ? NEIGHBOUR : NEIGHBOUR.test(name) ? YES : SERVING.test(name) ? NO : null;
    if (!rejected || !(isFlag || namesRoles)) continue;
    // A count of neighbours may hold only 0 and 1 too, and so may "roaming service".
    if (isFlag && /count|num|service/i.test(name)) continue;
    const isFiltered = where.some((filter) => findColumn(header.names, filter.column) === column);
    return { column, rejects: (text) => !isFiltered && rejected.test(text) };
  }
  return null;
}

/** The column that says 4G, LTE, UMTS and the like. It rejects the technologies that have no RSRP. */
export function findTechnology(layout: Layout): (RowTest & { hasRsrp: boolean }) | null {
  for (const column of unreadColumns(layout)) {
    const texts = filledIn(layout.sample, column);
    const known = texts.filter((text) => REPORTS_RSRP.test(text) || OLDER.test(text));
    if (2 * known.length > texts.length)
      return {
        column,
        hasRsrp: known.some((text) => REPORTS_RSRP.test(text)),
        rejects: (text) => OLDER.test(text),
      };
  }
  return null;
}

/** The unread column in which most values are the scenario's cells or sites. Small numbers need a header that says so. */
export function findSender(layout: Layout, findCell: CellFinder): number | undefined {
  const shares = unreadColumns(layout).map((column) => {
    const texts = filledIn(layout.sample, column);
    const isTelling = (text: string) => !/^\d{1,3}$/.test(text) || SENDER.test(layout.header.names[column]);
    return { column, share: texts.filter((text) => findCell(text) && isTelling(text)).length / texts.length };
  });
  return shares.filter(({ share }) => share >= 0.5).sort((a, b) => b.share - a.share)[0]?.column;
}

/** Notes each row's value in the unread columns, for as long as they have few. */
export class ColumnWatcher {
  private watched;

  constructor(layout: Layout) {
    this.watched = unreadColumns(layout)
      .map((column) => ({
        column,
        header: layout.header.names[column],
        values: new Map<string, number>(),
        byRow: [] as number[],
      }))
      .filter(
        ({ column, header }) =>
          !QUALITY.test(header) && new Set(filledIn(layout.sample, column)).size <= MOST_KINDS,
      );
  }

  see({ number, cells }: Row): void {
    for (const { column, values, byRow } of this.watched) {
      if (values.size > MOST_KINDS) continue;
      const text = cells[column] ?? '';
      if (!values.has(text)) values.set(text, values.size);
      byRow[number] = values.get(text) ?? 0;
    }
  }

  /** Those in which the rows with these numbers differ. */
  columnsOf(rows: number[]): UnreadColumn[] {
    return this.watched
      .filter(
        ({ values, byRow }) => values.size <= MOST_KINDS && rows.some((row) => byRow[row] !== byRow[rows[0]]),
      )
      .sort((a, b) => a.values.size - b.values.size)
      .slice(0, MOST_WATCHED)
      .map(({ header, values, byRow }) => ({
        header,
        values: [...values.keys()],
        kinds: packKinds(rows.map((row) => byRow[row])),
      }));
  }
}
