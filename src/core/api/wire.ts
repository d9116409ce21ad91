/**
 * How plain data crosses HTTP: a four-byte length, that many bytes of JSON, then the bytes of each
 * Uint8Array. A value that JSON cannot hold is written as a string that starts with U+0000.
 */

const MARK = '\0';
const ESCAPED_MARK = '"\\u0000';
const HEADER_BYTES = 4;

/** Throws wherever `structuredClone` would, so that what works in a browser also crosses Electron's bridge. */
export function encodeMessage(message: unknown): Uint8Array<ArrayBuffer> {
  return encodeAnswer(structuredClone(message));
}

/** The same for the backend, whose answers are large and hold no proxy, the one thing that only a clone detects. */
export function encodeAnswer(message: unknown): Uint8Array<ArrayBuffer> {
  const attachments: Uint8Array[] = [];
  let attachedBytes = 0;
  const escape = (_key: string, value: unknown): unknown => {
    if (typeof value === 'number') return Number.isFinite(value) ? value : `${MARK}n${value}`;
    if (typeof value === 'string') return value.startsWith(MARK) ? `${MARK}s${value}` : value;
    if (!(value instanceof Uint8Array)) return value;
    attachments.push(value);
    return `${MARK}b${attachedBytes}:${(attachedBytes += value.length)}`;
  };
  // A replacer, like a reviver, is several times slower, and most messages need none. The clone turns a Buffer,
  // which has a JSON form of its own, into plain bytes.
  const json = needsEscapes(message)
    ? JSON.stringify(structuredClone(message), escape)
    : JSON.stringify(message);

  const text = new TextEncoder().encode(json);
  const bytes = new Uint8Array(HEADER_BYTES + text.length + attachedBytes);
  new DataView(bytes.buffer).setUint32(0, text.length);
  let offset = HEADER_BYTES;
  for (const part of [text, ...attachments]) {
    bytes.set(part, offset);
    offset += part.length;
  }
  return bytes;
}

export function decodeMessage(bytes: Uint8Array): unknown {
  const jsonEnd = HEADER_BYTES + new DataView(bytes.buffer, bytes.byteOffset, bytes.length).getUint32(0);
  const json = new TextDecoder().decode(bytes.subarray(HEADER_BYTES, jsonEnd));
  // A reviver makes parsing several times slower, and most messages need none.
  if (!json.includes(ESCAPED_MARK)) return JSON.parse(json);

  return JSON.parse(json, (_key, value: unknown) => {
    if (typeof value !== 'string' || !value.startsWith(MARK)) return value;
    const [tag, rest] = [value[1], value.slice(2)];
    if (tag === 's') return rest;
    if (tag === 'n') return Number(rest);
    const [start, end] = rest.split(':').map((offset) => jsonEnd + Number(offset));
    return new Uint8Array(bytes.subarray(start, end));
  });
}

/** Visits every value, and throws at one that is not plain data. */
function needsEscapes(value: unknown): boolean {
  if (typeof value === 'number') return !Number.isFinite(value);
  if (typeof value === 'string') return value.startsWith(MARK);
  if (value === null || value === undefined || typeof value === 'boolean') return false;
  if (value instanceof Uint8Array) return true;
  if (!Array.isArray(value) && Object.getPrototypeOf(value) !== Object.prototype) {
    throw new TypeError(`Only plain data crosses to and from the backend, not a ${value.constructor?.name}.`);
  }
  let needs = false;
  for (const item of Array.isArray(value) ? value : Object.values(value)) needs = needsEscapes(item) || needs;
  return needs;
}
