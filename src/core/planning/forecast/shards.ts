/** A forecast's drops are split as a study's are, and each shard runs its drops in every year. */
import { checkShards, type Shard, shardRange } from '../../analysis/study/shards';
import { InputError } from '../../model/errors';
import type { Versions } from '../../model/version';
import { cellsOf } from '../../scenario/schema';
import { joinTallies, tallyLength } from './tally';
import type { ForecastSpec, Tally } from './types';

export interface ForecastShard extends Versions {
  spec: ForecastSpec;
  shard: Shard;
  /** By year; empty for a shard without drops. */
  tallies: Tally[];
}

/** The tallies of the whole run, from its shards in any order. Refuses foreign, repeated and missing ones. */
export function mergeTallies(shards: (ForecastShard & { source: string })[]): Tally[] {
  checkShards(shards);
  const { spec } = shards[0];
  const length = tallyLength(spec.schemes.length, cellsOf(spec.scenario).length);
  const joined: Tally[] = [];
  for (const { shard, tallies, source } of shards) {
    const { count } = shardRange(spec.drops, shard);
    const isWhole = tallies.every(({ drops, sums }) => drops === count && sums.length === length);
    if (!isWhole || tallies.length !== (count > 0 ? spec.years + 1 : 0))
      throw new InputError(
        `${source} is damaged: it does not hold the drops that it says it does. Run it again.`,
      );
    tallies.forEach((tally, year) => (joined[year] = joinTallies(joined[year], tally)));
  }
  return joined;
}
