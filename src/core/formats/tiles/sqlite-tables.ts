/** The tables of an SQLite file, and rows found by their keys. */
import type { SqlitePages, Value } from './sqlite-pages';

export type Row = Map<string, Value>;

interface Index {
  root: number;
  columns: string[];
}

export interface Table {
  name: string;
  root: number;
  /** In the order in which a record holds them. */
  columns: string[];
  /** Their names as they were written. */
  headers: string[];
  /** The column that stands for the row id. */
  rowIdColumn?: string;
  /** Of a table WITHOUT ROWID, which is stored as the index of this key. */
  storedKey?: string[];
  indexes: Index[];
}

const SCHEMA_PAGE = 1;
const CONSTRAINT = /^(constraint|primary|unique|check|foreign)\b/i;

/** Without comments. What is quoted becomes one word, which `nameOf` turns back. */
const plainSql = (sql: Value): string =>
  String(sql).replace(
    /--.*|\/\*[^]*?\*\/|"((?:[^"]|"")*)"|'((?:[^']|'')*)'|`([^`]*)`|\[([^\]]*)\]/g,
    (_, ...names: unknown[]) => {
      const name = names.slice(0, 4).find((each) => each !== undefined) as string | undefined;
      return name === undefined ? ' ' : ` %%${name.replaceAll('""', '"').replace(/[\s%(),]/g, escaped)} `;
    },
  );
const escaped = (char: string): string => `%${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
const nameOf = (word: string): string =>
  word.replace(/^%%/, '').replace(/%(\w{4})/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
const writtenName = (text: string): string => nameOf(text.split(/\s/)[0]);
const firstWord = (text: string): string => writtenName(text).toLowerCase();

/** What stands between the outer brackets, split at its own commas. */
const listIn = (sql: string): string[] =>
  sql
    .slice(sql.indexOf('(') + 1, sql.lastIndexOf(')'))
    .split(/,(?![^()]*\))/)
    .map((part) => part.trim());

/** With the keys for which SQLite made indexes of its own, in the order that it numbers them. */
function parseTable(name: string, root: number, sql: string): { table: Table; keys: string[][] } {
  const parts = listIn(sql);
  const columns = parts.filter((part) => !CONSTRAINT.test(part));
  const keyOf = (part: string) => (CONSTRAINT.test(part) ? listIn(part) : [part]).map(firstWord);
  const primary = parts.find((part) => /\bprimary\s+key\b/i.test(part));
  const key = primary ? keyOf(primary) : [];
  const storedKey = /\bwithout\s+rowid\b/i.test(sql) ? key : undefined;
  const isRowId =
    !storedKey &&
    key.length === 1 &&
    columns.some((part) => firstWord(part) === key[0] && /^\S+\s+integer\b/i.test(part));
  const order = [...new Set([...(storedKey ?? []), ...columns.map(firstWord)])];
  const written = new Map(columns.map((part) => [firstWord(part), writtenName(part)]));
  return {
    table: {
      name,
      root,
      columns: order,
      headers: order.map((column) => written.get(column) ?? column),
      rowIdColumn: isRowId ? key[0] : undefined,
      storedKey,
      indexes: [],
    },
    keys: parts.filter((part) => (part === primary ? !isRowId : /\bunique\b/i.test(part))).map(keyOf),
  };
}

export async function readTables(pages: SqlitePages): Promise<Table[]> {
  const entries: Value[][] = [];
  for await (const [record] of pages.scan(SCHEMA_PAGE)) entries.push(record);
  return entries
    .filter(([type, , , root]) => type === 'table' && root)
    .map(([, name, , root, sql]) => {
      const { table, keys } = parseTable(String(name).toLowerCase(), Number(root), plainSql(sql));
      for (const [type, indexName, owner, indexRoot, indexSql] of entries) {
        if (type !== 'index' || owner !== name || /\b(desc|where|collate)\b/i.test(plainSql(indexSql)))
          continue;
        const columns = indexSql
          ? listIn(plainSql(indexSql)).map(firstWord)
          : keys[Number(String(indexName).split('_').at(-1)) - 1];
        if (columns) table.indexes.push({ root: Number(indexRoot), columns });
      }
      return table;
    });
}

const rowOf = ({ columns, rowIdColumn }: Table, record: Value[], rowId: Value): Row =>
  new Map(columns.map((name, index) => [name, name === rowIdColumn ? rowId : (record[index] ?? null)]));

export async function* readRows(pages: SqlitePages, table: Table): AsyncGenerator<[row: Row, rowId: number]> {
  for await (const [record, rowId] of pages.scan(table.root)) yield [rowOf(table, record, rowId), rowId];
}

/** Finds the row that agrees with another in `columns`. Where no index serves, it calls `beforeScan` and reads the whole table once. */
export async function rowFinder(
  pages: SqlitePages,
  table: Table,
  columns: string[],
  beforeScan: () => void,
): Promise<(like: Row) => Promise<Row | undefined>> {
  const serves = (key: string[]) => columns.every((name) => key.slice(0, columns.length).includes(name));
  const keyOf = (row: Row, order: string[]) =>
    order.slice(0, columns.length).map((name) => row.get(name) ?? null);
  async function fetchRow(key: Value[] | undefined): Promise<Row | undefined> {
    const record = key && (await pages.find(table.root, key));
    return record && rowOf(table, record, key[0]);
  }

  const ownKey = table.storedKey ?? [table.rowIdColumn ?? ''];
  if (serves(ownKey)) return (like) => fetchRow(keyOf(like, ownKey));
  const index = !table.storedKey && table.indexes.find((each) => serves(each.columns));
  if (index)
    return async (like) => fetchRow((await pages.find(index.root, keyOf(like, index.columns)))?.slice(-1));
  beforeScan();
  const keys = new Map<string, Value[]>();
  for await (const [row, rowId] of readRows(pages, table))
    keys.set(keyOf(row, columns).join(), table.storedKey?.map((name) => row.get(name) ?? null) ?? [rowId]);
  return (like) => fetchRow(keys.get(keyOf(like, columns).join()));
}
