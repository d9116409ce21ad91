/** The schema's findings in plain words: the place, the cause and the fix. */
import { z } from 'zod';
import { isRecord } from '../text/json';
import { formatCount, formatNumber } from '../text/units';
import { scenarioSchema } from './schema';
import { listWords, quote, suggest } from '../text/suggest';

type Issue = z.core.$ZodIssue;
type Path = readonly PropertyKey[];

const KINDS: Record<string, string> = {
  number: 'a number',
  int: 'a whole number',
  string: 'text in double quotes',
  boolean: 'true or false',
  array: 'a list in [ ]',
  tuple: 'a pair [x, y]',
  object: 'an object in { }',
};

function valueAt(root: unknown, path: Path): unknown {
  return path.reduce((value, key) => (value instanceof Object ? Reflect.get(value, key) : undefined), root);
}

/** `users[3].rateMbps (user "u3")`: the path, with the id of the innermost item that has one. */
export function describePlace(root: unknown, path: Path): string {
  let place = '';
  let owner = '';
  path.forEach((key, depth) => {
    place += typeof key === 'number' ? `[${key}]` : `${depth > 0 ? '.' : ''}${String(key)}`;
    const item = valueAt(root, path.slice(0, depth + 1));
    if (typeof key === 'number' && isRecord(item) && typeof item.id === 'string') {
      owner = ` (${String(path[depth - 1]).slice(0, -1)} ${quote(item.id)})`;
    }
  });
  return place + owner;
}

function describeValue(value: unknown): string {
  if (typeof value === 'string') return quote(value);
  if (Array.isArray(value)) return 'a list';
  return isRecord(value) ? 'an object' : String(value);
}

/** The keys that the object at `path` may have. */
function knownKeys(root: unknown, path: Path): string[] {
  let schema: z.core.$ZodType | undefined = scenarioSchema;
  let depth = 0;
  while (schema) {
    if (schema instanceof z.ZodObject) {
      if (depth === path.length) return Object.keys(schema.shape);
      schema = schema.shape[String(path[depth++])];
    } else if (schema instanceof z.ZodPipe) {
      schema = schema.out;
    } else if (schema instanceof z.ZodArray) {
      [schema, depth] = [schema.element, depth + 1];
    } else if (schema instanceof z.ZodDiscriminatedUnion) {
      const tag: string = schema.def.discriminator;
      const chosen = valueAt(root, [...path.slice(0, depth), tag]);
      schema = schema.options.find(
        (option) => option instanceof z.ZodObject && option.shape[tag].value === chosen,
      );
    } else {
      schema = (schema._zod.def as { innerType?: z.core.$ZodType }).innerType;
    }
  }
  return [];
}

function describeBound(issue: z.core.$ZodIssueTooBig | z.core.$ZodIssueTooSmall, value: unknown): string {
  const [bound, inclusive, exclusive] =
    issue.code === 'too_big' ? [issue.maximum, 'at most', 'below'] : [issue.minimum, 'at least', 'above'];
  const relation = issue.exact ? 'exactly' : issue.inclusive ? inclusive : exclusive;
  if (typeof value === 'string' || Array.isArray(value)) {
    const noun = typeof value === 'string' ? 'character' : 'item';
    return `has ${formatCount(value.length, noun)}, but must have ${relation} ${formatCount(Number(bound))}.`;
  }
  return `is ${describeValue(value)}, but must be ${relation} ${formatNumber(Number(bound), 12)}.`;
}

function describeChoice(value: unknown, choices: readonly unknown[]): string {
  const names = choices.map(String);
  if (typeof value === 'string') return `cannot be ${quote(value)}. ${suggest(value, names)}`;
  return `is ${value === undefined ? 'missing' : describeValue(value)}. Use ${listWords(names.map(quote))}.`;
}

function describeCause(issue: Issue, root: unknown): string {
  const value = valueAt(root, issue.path);
  switch (issue.code) {
    case 'unrecognized_keys':
      return `has the unknown key ${quote(issue.keys[0])}. ${suggest(issue.keys[0], knownKeys(root, issue.path))}`;
    case 'invalid_type': {
      const kind = KINDS[issue.expected] ?? issue.expected;
      if (value === undefined) return `is missing. Add it, as ${kind}.`;
      const quoted = typeof value === 'string' && kind.endsWith('number') ? ', without quotes or a unit' : '';
      return `is ${describeValue(value)}, but must be ${kind}${quoted}.`;
    }
    case 'too_big':
    case 'too_small':
      return describeBound(issue, value);
    case 'invalid_value':
      return describeChoice(value, issue.values);
    case 'invalid_union':
      if ('options' in issue && issue.options) return describeChoice(value, issue.options);
      return `is ${describeValue(value)}. ${issue.message}`;
    case 'invalid_format':
      return 'must be a PNG, JPEG or WebP image, as a base64 data URL.';
    default:
      return `is not valid: ${issue.message}.`;
  }
}

/** One sentence for the first finding. A misspelt key comes first, since it also makes the right one missing. */
export function describeIssues(issues: readonly Issue[], root: unknown): string {
  const parent = issues[0].path.slice(0, -1).join();
  const issue =
    issues.find(({ code, path }) => code === 'unrecognized_keys' && path.join() === parent) ?? issues[0];
  return `${describePlace(root, issue.path) || 'the scenario'} ${describeCause(issue, root)}`;
}
