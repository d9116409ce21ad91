/** What a table lists, as far as its name and columns tell. */
import { parseNumber } from '../../text/numbers';
import type { Row, Table } from '../tables/table';
import { filledIn, findColumn, recognise } from './columns';
import type { Field, Role } from './fields';
import { matchHeader } from './header-words';
import type { ImportOptions } from './types';

const USER_WORDS = /(^|[^a-z])(users?|ues?|subscribers?|customers?|clients?|demand)([^a-z]|$)/i;
const COUNTS: Field[] = ['subscribers', 'people', 'users'];
const OF_MASTS: Field[] = ['azimuth', 'power', 'eirp', 'erp', 'tilt', 'frequency', 'antennas'];
/** The ranks of headers such as "ID", which name a row of any kind. */
const PLAIN_ID = { site: 2, id: 1 };

export const namesUsers = (name: string): boolean => USER_WORDS.test(name);

/** The column that counts several people in a row, as a place has them and a mast or a user does not. */
export function findHeadCount(
  names: string[],
  sample: Row[],
  { byRole }: ImportOptions,
): [Field, number] | null {
  const [found, chosen] = [recognise(names, COUNTS, sample), byRole?.areas?.columns];
  if (chosen?.subscribers === null) return null;
  for (const field of COUNTS) {
    const given = chosen?.[field];
    const column = given == null ? (found[field]?.[0] ?? -1) : findColumn(names, given);
    if (filledIn(sample, column).some((text) => Number(parseNumber(text, '.')) > 1)) return [field, column];
  }
  return null;
}

/** A table of places with subscribers is that, even where it was given as sites or users. */
export function roleOf(
  table: Table,
  names: string[],
  sample: Row[],
  given: Role | undefined,
  options: ImportOptions,
): Role {
  if (given && given !== 'sites' && given !== 'users') return given;
  const has = (...fields: Field[]) => fields.some((field) => names.some((name) => matchHeader(field, name)));
  const namesOne = (field: keyof typeof PLAIN_ID) =>
    names.some((name) => (matchHeader(field, name)?.rank ?? PLAIN_ID[field]) !== PLAIN_ID[field]);
  const [count] = findHeadCount(names, sample, options) ?? [];
  // A town's outline often has its population beside its name.
  if (table.outlined) return count && (count !== 'people' || sample.length > 1) ? 'areas' : 'boundary';
  // Beside a terminal, a height is that of the roofs.
  const hasMastHeight =
    has('height') && (given === 'sites' || !recognise(names, ['terminal'], sample).terminal);
  const isMasts = given !== 'users' && (has(...OF_MASTS) || hasMastHeight || namesOne('site'));
  const isOneUser = count === 'people' && (has('rate') || namesOne('id'));
  if (count && !isMasts && !isOneUser) return 'areas';
  if (given) return given;
  if (has('azimuth', 'power', 'eirp', 'erp')) return 'sites';
  return namesUsers(table.part ?? '') || namesUsers(table.name) || has('rate') ? 'users' : 'sites';
}
