/** The run file that `--out` writes: one shard of a study or a forecast, a whole study, or the result of another kind of job. */
import type { Shard, StudyShard } from '@core/analysis/study/shards';
import { InputError } from '@core/model/errors';
import type { Versions } from '@core/model/version';
import type { ForecastShard } from '@core/planning/forecast/shards';
import type { RunKind } from '@core/presentation/kinds';
import type { Subject } from '@core/presentation/report/subject';
import { z } from 'zod';
import { schemeParam } from '../handlers/define';
import { kindOf, RUN_KINDS } from '../kinds';
import { NOTES_SHAPE, tallySchema } from '../kinds/shapes';
import { base64Schema, parseFields, RUN_FORMAT, seal, toBase64, unseal, VERSIONS_SHAPE } from './sealed-json';

const SUMMARY_LAYOUT =
  'Base64, little-endian. For each drop, for each point: float64 lower bound in W; then for each scheme: ' +
  'float64 total power in W, float64 served rate in Mbit/s, uint16 users in outage, uint8 unsettled.';

export type RunFile =
  | ({ kind: 'study' } & StudyShard)
  | ({ kind: 'forecast' } & ForecastShard)
  | (Subject<Exclude<RunKind, 'study'>> & Versions);

export const shardSchema: z.ZodType<Shard> = z
  .object({ index: z.int().min(1), count: z.int().min(1) })
  .refine(({ index, count }) => index <= count);

const studyFileSchema = z.object({
  kind: z.literal('study'),
  ...VERSIONS_SHAPE,
  shard: shardSchema,
  spec: kindOf({ kind: 'study' }).specSchema,
  alphas: z.array(z.partialRecord(schemeParam, z.number().positive().max(1))).nullable(),
  notes: z.object(NOTES_SHAPE),
  summaries: base64Schema,
});

const forecastShardSchema = z.object({
  kind: z.literal('forecast'),
  ...VERSIONS_SHAPE,
  shard: shardSchema,
  spec: kindOf({ kind: 'forecast' }).specSchema,
  tallies: z.array(tallySchema),
});

/** How the run's command was asked to print, which `resume` follows. */
export const printingSchema = z.object({ json: z.boolean(), details: z.boolean() }).partial();

export function writeRunFile(file: RunFile, { json, details }: z.output<typeof printingSchema> = {}): string {
  const printing = (json || details) && { options: { json, details } };
  if (file.kind !== 'study') return seal(RUN_FORMAT, { ...file, ...printing });
  const { kind, programVersion, resultsVersion, shard, notes, spec, alphas, summaries } = file;
  const drops = { summaryLayout: SUMMARY_LAYOUT, summaries: toBase64(summaries) };
  return seal(RUN_FORMAT, {
    kind,
    programVersion,
    resultsVersion,
    shard,
    notes,
    spec,
    alphas,
    ...drops,
    ...printing,
  });
}

/** From the fields that `unseal` gives. */
export function parseRunFile(content: Record<string, unknown>, source: string): RunFile {
  if (content.format !== RUN_FORMAT)
    throw new InputError(`${source} holds an unfinished run. Finish it with "beamplan resume ${source}".`);
  const kind = RUN_KINDS.find((known) => known === content.kind) ?? 'study';
  if (kind === 'forecast' && 'shard' in content) return parseFields(forecastShardSchema, content, source);
  const { specSchema: spec, resultSchema: result } = kindOf({ kind });
  if (!result) return parseFields(studyFileSchema, content, source);
  const fields = parseFields(z.object({ ...VERSIONS_SHAPE, spec, result }), content, source);
  // The result is checked, but taken as it was written, so that it prints the same.
  return { kind, ...fields, result: content.result } as RunFile;
}

export const readRunFile = (bytes: Uint8Array, source: string): RunFile =>
  parseRunFile(unseal(bytes, source), source);
