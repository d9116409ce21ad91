/** The envelope of run files, finished or not: JSON with a format, a version and a checksum. */
import { InputError } from '@core/model/errors';
import { FIRST_RESULTS_VERSION, VERSION } from '@core/model/version';
import { carryBlobs, takeBlobs } from '@core/scenario/blobs';
import { decodeText } from '@core/text/decoding';
import { isRecord, parseJson } from '@core/text/json';
import { createHash } from 'node:crypto';
import { z } from 'zod';

export const RUN_FORMAT = 'beamplan-run';
export const UNFINISHED_FORMAT = 'beamplan-unfinished-run';
const FORMAT_VERSION = 1;
/** What a JavaScript string can hold. */
export const MAX_RUN_FILE_BYTES = 530e6;

export const VERSIONS_SHAPE = {
  programVersion: z.string(),
  resultsVersion: z.int().default(FIRST_RESULTS_VERSION),
};

export const base64Schema = z.string().transform((base64): Uint8Array => Buffer.from(base64, 'base64'));

export const toBase64 = (bytes: Uint8Array): string =>
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('base64');

export const sha256 = (data: string | Uint8Array): string => createHash('sha256').update(data).digest('hex');

/** It covers the values, not the bytes, so a file that was re-indented, re-ordered or re-encoded still opens. */
function checksumOf(content: object): string {
  const sortKeys = (_: string, value: unknown) =>
    isRecord(value) ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value;
  return sha256(JSON.stringify(content, sortKeys));
}

export function seal(format: string, fields: { spec: object } & Record<string, unknown>): string {
  const content = { format, version: FORMAT_VERSION, ...fields, ...carryBlobs(fields.spec) };
  return `${JSON.stringify({ ...content, sha256: checksumOf(content) })}\n`;
}

function parseEnvelope(bytes: Uint8Array, source: string): Record<string, unknown> {
  const notOne = `${source} is not a Beamplan run file. Write one with the --out option of a command such as "beamplan run".`;
  const formats = [RUN_FORMAT, UNFINISHED_FORMAT];
  const text = bytes.length <= MAX_RUN_FILE_BYTES ? decodeText(bytes) : '';
  if (!formats.some((format) => text.includes(`"${format}"`))) throw new InputError(notOne);
  let stored: unknown;
  try {
    stored = parseJson(text, source);
  } catch {
    throw new InputError(
      `${source} is damaged, cut short or nested too deeply. Copy it again, or run it again.`,
    );
  }
  if (!isRecord(stored) || !formats.some((format) => format === stored.format)) throw new InputError(notOne);
  return stored;
}

/** The fields of a file that is whole. */
export function unseal(bytes: Uint8Array, source: string): Record<string, unknown> {
  const { sha256: checksum, ...content } = parseEnvelope(bytes, source);
  if (typeof content.version === 'number' && content.version > FORMAT_VERSION) {
    throw new InputError(
      `${source} was written by a newer version of Beamplan than ${VERSION}. Open it with that version.`,
    );
  }
  if (checksum !== checksumOf(content)) {
    throw new InputError(
      `${source} is damaged: its contents do not match its checksum. Copy it again without editing it, or run it again.`,
    );
  }
  takeBlobs(content.blobs, source);
  return content;
}

export function parseFields<T>(schema: z.ZodType<T>, content: unknown, source: string): T {
  const parsed = schema.safeParse(content);
  if (parsed.success) return parsed.data;
  const [{ path, message }] = parsed.error.issues;
  throw new InputError(`${source} is damaged at ${path.join('.')}: ${message}. Run it again.`);
}
