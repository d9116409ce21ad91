/**
 * How plain data crosses HTTP: a four-byte length, that many bytes of JSON, then the bytes of each
 * Uint8Array. A value that JSON cannot hold is written as a string that starts with U+0000.
 */

const MARK = '\0';
const ESCAPED_MARK = '"\\u0000';
const HEADER_BYTES = 4;
const LEAF_TYPES = ['number', 'string', 'boolean'];

/** Throws wherever `structuredClone` would, so that what works in a browser also crosses Electron's bridge. */
export function encodeMessage(message: unknown): Uint8Array<ArrayBuffer> {
  return encodeAnswer(structuredClone(message));
}

/** The same for the backend, whose answers are large and hold no proxy, the one thing that only a clone detects. */
export function encodeAnswer(message: unknown): Uint8Array<ArrayBuffer> {
  const attachments: Uint8Array[] = [];
  let attachedBytes = 0;
  const escape = (value: unknown): unknown => {
    if (typeof value === 'number') return Number.isFinite(value) ? value : `${MARK}n${value}`;
    if (typeof value === 'string') return value.startsWith(MARK) ? `${MARK}s${value}` : value;
    if (!(value instanceof Uint8Array)) return value;
    attachments.push(value);
    return `${MARK}b${attachedBytes}:${(attachedBytes += value.length)}`;
  };
  const json = JSON.stringify(mapLeaves(message, escape));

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
  if (!json.includes(ESCAPED_MARK)) return JSON.parse(json);

  return mapLeaves(JSON.parse(json), (value) => {
    if (typeof value !== 'string' || !value.startsWith(MARK)) return value;
    const [tag, rest] = [value[1], value.slice(2)];
    if (tag === 's') return rest;
    if (tag === 'n') return Number(rest);
    const [start, end] = rest.split(':').map((offset) => jsonEnd + Number(offset));
    return new Uint8Array(bytes.subarray(start, end));
  });
}

/**
 * Copies only the objects in which a value changes, and throws at one that is not plain data.
 * JSON's own replacer and reviver are several times slower.
 */
function mapLeaves(value: unknown, change: (leaf: unknown) => unknown): unknown {
  const isLeaf = value == null || value instanceof Uint8Array || LEAF_TYPES.includes(typeof value);
  if (isLeaf) return change(value);
  const isList = Array.isArray(value);
  if (!isList && Object.getPrototypeOf(value) !== Object.prototype) {
    throw new TypeError(`Only plain data crosses to and from the backend, not a ${value.constructor?.name}.`);
  }
  const parts = value as Record<string | number, unknown>;
  let copy = parts;
  for (const key of isList ? value.keys() : Object.keys(value)) {
    const changed = mapLeaves(parts[key], change);
    if (changed === parts[key]) continue;
    if (copy === parts) copy = (isList ? [...value] : { ...value }) as typeof parts;
    copy[key] = changed;
  }
  return copy;
}
