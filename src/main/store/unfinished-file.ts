/** What a run file holds until its job is done: the job, its checkpoint, and what its command was asked to print. */
import type { Shard } from '@core/analysis/study/shards';
import { CSV_DIALECTS } from '@core/formats/csv';
import { checkContinuable, THESE_VERSIONS } from '@core/model/version';
import type { ResultOf, RunKind, RunRequest } from '@core/presentation/kinds';
import { PAPER_SIZES } from '@core/presentation/report/catalogue';
import { z } from 'zod';
import { Checkpoint, PART_NAMES } from '../jobs/checkpoint';
import { kindOf, RUN_KINDS } from '../kinds';
import { printingSchema, shardSchema } from './runs-file';
import { base64Schema, parseFields, seal, toBase64, UNFINISHED_FORMAT, VERSIONS_SHAPE } from './sealed-json';

const optionsSchema = z
  .object({
    ...printingSchema.shape,
    channels: z.string(),
    beams: z.string(),
    csv: z.string(),
    csvTable: z.string(),
    csvDialect: z.enum(CSV_DIALECTS),
    pdf: z.string(),
    pdfPaper: z.enum(PAPER_SIZES),
    pdfTitle: z.string(),
    pdfAuthor: z.string(),
    pdfNotes: z.string(),
    pdfSections: z.array(z.string()),
  })
  .partial();

export type KeptOptions = z.output<typeof optionsSchema>;

export interface UnfinishedRun {
  request: RunRequest;
  shard?: Shard;
  /** Any others are left out of the file. */
  options: KeptOptions;
  checkpoint: Checkpoint<ResultOf<RunKind>>;
}

const fileSchema = z.object({
  kind: z.enum(RUN_KINDS),
  shard: shardSchema.optional(),
  options: optionsSchema,
  parts: z.partialRecord(z.enum(PART_NAMES), z.unknown()),
  drops: z.array(z.tuple([z.int().min(0), base64Schema])),
});

export function writeUnfinished({ request, shard, options, checkpoint }: UnfinishedRun): string {
  const { parts, blocks } = checkpoint.content;
  return seal(UNFINISHED_FORMAT, {
    ...THESE_VERSIONS,
    ...request,
    shard,
    options: optionsSchema.parse(options),
    parts: Object.fromEntries(parts.map(([name, json]) => [name, JSON.parse(json)])),
    drops: blocks.map(({ first, bytes }) => [first, toBase64(bytes)]),
  });
}

/** From the fields that `unseal` gives. Refuses a run that this program cannot go on with. */
export function parseUnfinished(content: Record<string, unknown>, source: string): UnfinishedRun {
  checkContinuable(parseFields(z.object(VERSIONS_SHAPE), content, source));
  const { kind, shard, options, parts, drops } = parseFields(fileSchema, content, source);
  parseFields(z.object({ spec: kindOf({ kind }).specSchema }), content, source);
  const checkpoint = new Checkpoint<ResultOf<RunKind>>({
    parts: PART_NAMES.map((name) => [name, JSON.stringify(parts[name] ?? null)]),
    blocks: drops.map(([first, bytes]) => ({ first, bytes })),
  });
  // The spec is checked, but taken as it was written, so that the finished file has the bytes of an unbroken run's.
  return { request: { kind, spec: content.spec } as RunRequest, shard, options, checkpoint };
}
