/** Splitting a study's drops into shards, and joining their summaries again. */
import { InputError } from '../../model/errors';
import { isMixable, type Versions } from '../../model/version';
import { watchPrecision } from './precision';
import { studyBytesPerDrop, viewSummaries, type ModelNotes, type StudyData } from './result';
import { checkStudy, countPoints } from './sweep';
import type { StudySpec } from './types';

/** `index` counts from 1. */
export interface Shard {
  index: number;
  count: number;
}

/** The summaries of one shard's drops. A whole run is shard 1 of 1. */
export interface StudyShard extends StudyData, Versions {
  shard: Shard;
  notes: ModelNotes;
}

export interface NamedShard extends StudyShard {
  source: string;
}

export const WHOLE_RUN: Shard = { index: 1, count: 1 };

const MAX_SHARDS = 100_000;
const MAX_LISTED = 10;

/** What the shards of every kind of job have. */
interface AnyShard extends Versions {
  spec: Pick<StudySpec, 'scenario' | 'seed' | 'drops' | 'schemes'> & Partial<StudySpec>;
  alphas?: StudyData['alphas'];
  shard: Shard;
  source: string;
}

/** What must be the same in all shards of a run, and how to say that it is not. */
const SHARED: [difference: string, part: (shard: AnyShard) => unknown][] = [
  [
    'was made by another version of Beamplan, whose results differ',
    (shard) => isMixable(shard) || shard.resultsVersion,
  ],
  ['has another scenario or other settings', ({ spec }) => spec.scenario],
  ['has another seed', ({ spec }) => spec.seed],
  ['has another number of drops', ({ spec }) => spec.drops],
  ['has other schemes', ({ spec }) => spec.schemes],
  ['has another sweep', ({ spec }) => spec.sweeps],
  ['has other channels', ({ spec }) => spec.channelFile],
  ['has other beams', ({ spec }) => spec.beamFile],
  ['has other options', ({ spec, alphas }) => [spec, alphas]],
  ['splits the run into another number of shards', ({ shard }) => shard.count],
];

export function parseShard(text: string): Shard {
  const [index, count] = (/^\s*(\d+)\s*\/\s*(\d+)\s*$/.exec(text) ?? []).slice(1).map(Number);
  if (index >= 1 && index <= count && count <= MAX_SHARDS) return { index, count };
  throw new InputError(
    `--shard ${text}: write I/N with I from 1 to N, as in 2/8, and N at most ${MAX_SHARDS}.`,
  );
}

/** Shards are consecutive ranges of drops whose lengths differ by at most one. */
export function shardRange(drops: number, { index, count }: Shard): { first: number; count: number } {
  const first = Math.floor(((index - 1) * drops) / count);
  return { first, count: Math.floor((index * drops) / count) - first };
}

function checkSameRun(shards: AnyShard[]): void {
  for (const [difference, part] of SHARED) {
    const expected = JSON.stringify(part(shards[0]));
    const foreign = shards.find((shard) => JSON.stringify(part(shard)) !== expected);
    if (foreign) {
      throw new InputError(
        `${foreign.source} belongs to another run than ${shards[0].source}: it ${difference}. Merge the shards of one run only.`,
      );
    }
  }
}

function checkEachOnce(shards: AnyShard[]): void {
  const { count } = shards[0].shard;
  const sources = new Map<number, string>();
  for (const { shard, source } of shards) {
    const other = sources.get(shard.index);
    if (other !== undefined) {
      throw new InputError(
        `Shard ${shard.index} of ${count} is repeated: it is in ${other} and ${source}. Give each once.`,
      );
    }
    sources.set(shard.index, source);
  }
  const missing: number[] = [];
  for (let index = 1; index <= count && missing.length < MAX_LISTED; index++) {
    if (!sources.has(index)) missing.push(index);
  }
  const unlisted = count - sources.size - missing.length;
  const list = `${missing.join(', ')}${unlisted > 0 ? ` and ${unlisted} more` : ''}`;
  if (missing.length === 1)
    throw new InputError(`Shard ${list} of ${count} is missing. Run it, and merge all the files.`);
  if (missing.length > 1)
    throw new InputError(`Shards ${list} of ${count} are missing. Run them, and merge all the files.`);
}

/** Refuses foreign, repeated and missing shards. */
export function checkShards(shards: AnyShard[]): void {
  checkSameRun(shards);
  checkEachOnce(shards);
}

function checkContents({ spec, alphas, shard, summaries, source }: NamedShard): void {
  const drops = summaries.length / studyBytesPerDrop(spec);
  const stoppedEarly =
    shard.count === 1 && Number.isInteger(drops) && watchPrecision(spec)(summaries) === drops;
  const isWhole = drops === shardRange(spec.drops, shard).count || stoppedEarly;
  if (!isWhole || (alphas?.length ?? 0) !== (spec.tuneAlpha ? countPoints(spec) : 0)) {
    throw new InputError(
      `${source} is damaged: it does not hold the drops that it says it does. Run it again.`,
    );
  }
}

function concatenate(spec: StudySpec, shards: StudyShard[]): Uint8Array {
  const dropBytes = studyBytesPerDrop(spec);
  const all = new Uint8Array(shards.reduce((length, { summaries }) => length + summaries.length, 0));
  for (const { shard, summaries } of shards)
    all.set(summaries, shardRange(spec.drops, shard).first * dropBytes);
  return all.subarray(0, (watchPrecision(spec)(all) ?? spec.drops) * dropBytes);
}

/** What to say where these drops, of that version of the results, are joined with newer ones. Mostly nothing. */
export function mixingWarnings(data: StudyData, resultsVersion: number): string[] {
  const scheme = data.spec.schemes.indexOf('coordinated');
  if (resultsVersion > 1 || scheme < 0) return [];
  const summaries = viewSummaries(data);
  const points = Array.from({ length: countPoints(data.spec) }, (_, point) => point);
  if (!points.some((point) => summaries.columns(point, scheme).outages.some(Boolean))) return [];
  return [
    'Beamplan 1.0 solved some of these drops. Where the coordinated optimum cannot serve everyone, it gave up other users, usually more, so that scheme’s figures that count such drops mix two rules. Its system outage is not affected. For one rule, run it again.',
  ];
}

/** The whole run, from its shards in any order. Refuses foreign, repeated and missing ones. */
export function mergeShards(shards: NamedShard[]): StudyShard {
  checkShards(shards);
  // Where several releases made them, the newest speaks for all, in whatever order they come.
  const [{ programVersion, resultsVersion, spec, alphas, notes }] = shards.toSorted(
    (a, b) =>
      b.resultsVersion - a.resultsVersion ||
      b.programVersion.localeCompare(a.programVersion, 'en', { numeric: true }),
  );
  checkStudy(spec);
  shards.forEach(checkContents);
  const older = shards.filter((shard) => shard.resultsVersion < resultsVersion);
  const mixed = new Set(older.flatMap((shard) => mixingWarnings(shard, shard.resultsVersion)));
  return {
    programVersion,
    resultsVersion,
    shard: WHOLE_RUN,
    spec,
    alphas,
    notes: { ...notes, warnings: [...notes.warnings, ...mixed] },
    summaries: concatenate(spec, shards),
  };
}
