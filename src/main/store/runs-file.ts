/** The run file that `--out` writes: one shard of a study, a whole study, or the result of another kind of job. It is JSON with a checksum. */
import { InputError } from '@core/model/errors';
import { parseJson } from '@core/text/json';
import { decodeText } from '@core/text/decoding';
import type { Shard, StudyShard } from '@core/analysis/study/shards';
import type { RunKind } from '@core/presentation/kinds';
import type { Subject } from '@core/presentation/report/subject';
import { VERSION } from '@core/model/version';
import { carryBlobs, takeBlobs } from '@core/scenario/blobs';
import { createHash } from 'node:crypto';
import { z } from 'zod';
import { schemeParam } from '../handlers/define';
import { kindOf, RUN_KINDS } from '../kinds';
import { NOTES_SHAPE } from '../kinds/shapes';

const FORMAT = 'beamplan-run';
const FORMAT_VERSION = 1;
/** What a JavaScript string can hold. */
export const MAX_RUN_FILE_BYTES = 530e6;

const SUMMARY_LAYOUT =
  'Base64, little-endian. For each drop, for each point: float64 lower bound in W; then for each scheme: ' +
  'float64 total power in W, float64 served rate in Mbit/s, uint16 users in outage, uint8 unsettled.';

export type RunFile =
  ({ kind: 'study' } & StudyShard) | (Subject<Exclude<RunKind, 'study'>> & { programVersion: string });

const shardSchema: z.ZodType<Shard> = z
  .object({ index: z.int().min(1), count: z.int().min(1) })
  .refine(({ index, count }) => index <= count);

const studyFileSchema = z.object({
  kind: z.literal('study'),
  programVersion: z.string(),
  shard: shardSchema,
  spec: kindOf({ kind: 'study' }).specSchema,
  alphas: z.array(z.partialRecord(schemeParam, z.number().positive().max(1))).nullable(),
  notes: z.object(NOTES_SHAPE),
  summaries: z.string().transform((base64): Uint8Array => Buffer.from(base64, 'base64')),
});

function schemaOf(named: unknown): z.ZodType<object> {
  const kind = RUN_KINDS.find((known) => known === named) ?? 'study';
  const { specSchema: spec, resultSchema: result } = kindOf({ kind });
  return result
    ? z.object({ kind: z.literal(kind), programVersion: z.string(), spec, result })
    : studyFileSchema;
}

export const sha256 = (data: string | Uint8Array): string => createHash('sha256').update(data).digest('hex');

function toStored(file: RunFile): object {
  if (file.kind !== 'study') return file;
  const { kind, programVersion, shard, notes, spec, alphas, summaries } = file;
  const base64 = Buffer.from(summaries.buffer, summaries.byteOffset, summaries.length).toString('base64');
  return {
    kind,
    programVersion,
    shard,
    notes,
    spec,
    alphas,
    summaryLayout: SUMMARY_LAYOUT,
    summaries: base64,
  };
}

/** It covers the values, not the bytes, so a file that was re-indented, re-ordered or re-encoded still opens. */
function checksumOf(content: object): string {
  const sortKeys = (_: string, value: unknown) =>
    value && typeof value === 'object' && !Array.isArray(value)
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value;
  return sha256(JSON.stringify(content, sortKeys));
}

export function writeRunFile(file: RunFile): string {
  const content = { format: FORMAT, version: FORMAT_VERSION, ...toStored(file), ...carryBlobs(file.spec) };
  return `${JSON.stringify({ ...content, sha256: checksumOf(content) })}\n`;
}

function parseEnvelope(bytes: Uint8Array, source: string): Record<string, unknown> {
  const notOne = `${source} is not a Beamplan run file. Write one with the --out option of a command such as "beamplan run".`;
  const text = bytes.length <= MAX_RUN_FILE_BYTES ? decodeText(bytes) : '';
  if (!text.includes(`"${FORMAT}"`)) throw new InputError(notOne);
  let stored: unknown;
  try {
    stored = parseJson(text, source);
  } catch {
    throw new InputError(`${source} is damaged or cut short. Copy it again, or run it again.`);
  }
  const envelope = z.looseObject({ format: z.literal(FORMAT) }).safeParse(stored);
  if (!envelope.success) throw new InputError(notOne);
  return stored as Record<string, unknown>;
}

export function readRunFile(bytes: Uint8Array, source: string): RunFile {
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
  const parsed = schemaOf(content.kind).safeParse(content);
  // A result is checked, but taken as it was written, so that it prints the same.
  if (parsed.success)
    return { ...parsed.data, ...('result' in parsed.data && { result: content.result }) } as RunFile;
  const [{ path, message }] = parsed.error.issues;
  throw new InputError(`${source} is damaged at ${path.join('.')}: ${message}. Run it again.`);
}
