/** JSON whose syntax errors name the line and the fix, in the same words on every JavaScript engine. */
import { InputError } from '../model/errors';
import { quote } from './suggest';

/** What may come next. `first…` states also allow the closing bracket. */
type Expected = 'value' | 'firstValue' | 'key' | 'firstKey' | 'colon' | 'comma' | 'end';

interface Fault {
  offset: number;
  cause: string;
}

const MAX_DEPTH = 100;
const LITERAL = /(-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?|true|false|null)(?![\w.])/y;

/** The offset after the string that opens at `start`, or its fault. */
function endOfString(text: string, start: number): number | Fault {
  for (let offset = start + 1; offset < text.length && text[offset] >= ' '; offset++) {
    if (text[offset] === '"') return offset + 1;
    if (text[offset] !== '\\') continue;
    if (!/^(["\\/bfnrt]|u[\da-fA-F]{4})/.test(text.slice(offset + 1, offset + 6))) {
      return { offset, cause: 'a backslash in text must be doubled' };
    }
    offset++;
  }
  return { offset: start, cause: 'this text is not closed on its line, or holds a tab; end it with "' };
}

function describeSurprise(rest: string, expected: Expected, closer: string | undefined): string {
  const word = quote(/^[^\s,:[\]{}]+|^./s.exec(rest)?.[0] ?? '');
  if (/^(\/[/*]|#)/.test(rest)) return 'JSON has no comments; remove this one';
  if (/^['‘’“”]/.test(rest)) return 'put text in straight double quotes (")';
  if (expected === 'end') return `${word} follows the end of the data; remove it`;
  if (expected === 'colon') return `put a colon before ${word}`;
  if (expected === 'comma') return `put a comma or ${closer} before ${word}`;
  if (rest[0] === closer) return `remove the comma before this ${closer}, or give the missing value`;
  if (/key$/i.test(expected) && /^\d/.test(rest)) return 'write decimals with a point, not a comma';
  if (/key$/i.test(expected)) return `expected a key in double quotes, but found ${word}`;
  return `${word} is not a value; write a number, text in double quotes, true, false or null`;
}

function findFault(text: string): Fault {
  const closers: string[] = [];
  let expected = 'value' as Expected;
  const afterValue = (): Expected => (closers.length > 0 ? 'comma' : 'end');
  for (let offset = 0; offset < text.length; offset++) {
    const char = text[offset];
    if (' \t\r\n'.includes(char)) continue;
    const wantsValue = expected === 'value' || expected === 'firstValue';
    const wantsKey = expected === 'key' || expected === 'firstKey';
    LITERAL.lastIndex = offset;
    if (char === '"' && (wantsValue || wantsKey)) {
      const end = endOfString(text, offset);
      if (typeof end !== 'number') return end;
      [offset, expected] = [end - 1, wantsKey ? 'colon' : afterValue()];
    } else if (wantsValue && (char === '{' || char === '[')) {
      closers.push(char === '{' ? '}' : ']');
      expected = char === '{' ? 'firstKey' : 'firstValue';
    } else if (char === closers.at(-1) && (expected === 'comma' || expected.startsWith('first'))) {
      closers.pop();
      expected = afterValue();
    } else if (char === ':' && expected === 'colon') expected = 'value';
    else if (char === ',' && expected === 'comma') expected = closers.at(-1) === '}' ? 'key' : 'value';
    else if (wantsValue && LITERAL.test(text)) [offset, expected] = [LITERAL.lastIndex - 1, afterValue()];
    else
      return { offset, cause: describeSurprise(text.slice(offset, offset + 40), expected, closers.at(-1)) };
  }
  const offset = text.trimEnd().length;
  return { offset, cause: `the file ends before its closing ${closers.at(-1)}; it may have been cut short` };
}

function placeOf(text: string, offset: number, source: string): string {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  return `${source}, line ${lines.length}, column ${lines[lines.length - 1].length + 1}`;
}

/** For valid JSON that people edit. Of a key given twice, `JSON.parse` would keep the last without a word. */
export function checkKeysOnce(text: string, source: string): void {
  const open: Set<string>[] = [];
  let [start, end] = [0, 0];
  for (let offset = 0; offset < text.length; offset++) {
    const char = text[offset];
    if (char === '{') open.push(new Set());
    else if (char === '}') open.pop();
    else if (char === '"') {
      start = offset++;
      while (text[offset] !== '"') offset += text[offset] === '\\' ? 2 : 1;
      end = offset;
    } else if (char === ':') {
      const [keys, key] = [open[open.length - 1], text.slice(start + 1, end)];
      if (keys.has(key)) {
        throw new InputError(
          `${placeOf(text, start, source)}: the key ${quote(key)} is given twice. Keep one of the two.`,
        );
      }
      keys.add(key);
    }
  }
}

/** Refuses what would overflow the stack of whatever walks it next, a value that holds itself included. */
export function checkNesting(value: unknown, source: string, depth = 0): void {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return;
  if (depth >= MAX_DEPTH) {
    throw new InputError(
      `${source} nests its lists and objects more than ${MAX_DEPTH} deep, as no sound file does. Check that it is the right file.`,
    );
  }
  for (const item of Array.isArray(value) ? value : Object.values(value))
    checkNesting(item, source, depth + 1);
}

export function parseJson(text: string, source: string): unknown {
  if (text.trim() === '') throw new InputError(`${source} is empty. Choose a file that holds JSON.`);
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    const { offset, cause } = findFault(text);
    throw new InputError(`${placeOf(text, offset, source)}: not valid JSON: ${cause}.`);
  }
  checkNesting(value, source);
  return value;
}

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
