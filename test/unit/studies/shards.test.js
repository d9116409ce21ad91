import { InputError } from '@core/model/errors';
import { modelNotes, studyResult } from '@core/analysis/study/result';
import { mergeShards, parseShard, shardRange } from '@core/analysis/study/shards';
import { THESE_VERSIONS } from '@core/model/version';
import { readRunFile, writeRunFile } from '@main/store/runs-file';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { solveHere, studySpec } from './specs.js';

const read = (text, source = 'part.json') => ({ ...readRunFile(Buffer.from(text), source), source });

async function shardText(spec, index, count) {
  const shard = { index, count };
  const data = await solveHere(spec, { range: shardRange(spec.drops, shard) });
  return writeRunFile({ kind: 'study', ...THESE_VERSIONS, shard, notes: modelNotes(spec), ...data });
}

const shardOf = async (spec, index, count) => read(await shardText(spec, index, count), `part-${index}.json`);

test.each([
  ['tuned', studySpec({ drops: 50, tuneAlpha: true, tuningDrops: 10 })],
  ['stopped early', studySpec({ drops: 250, targetPrecision: 0.08 })],
  ['shorter than its shards are many', studySpec({ drops: 2 })],
])('shards in any order give the whole run: %s', async (_, spec) => {
  const merged = mergeShards([
    await shardOf(spec, 3, 3),
    await shardOf(spec, 1, 3),
    await shardOf(spec, 2, 3),
  ]);
  expect(studyResult(merged, merged.notes)).toEqual(studyResult(await solveHere(spec)));
  expect(mergeShards([read(writeRunFile({ kind: 'study', ...merged }))]).summaries).toEqual(merged.summaries);
});

test.each(['0/4', '5/4', '1', '1/0', '1.5/3', 'a/b'])('refuses --shard %s', (text) => {
  expect(() => parseShard(text)).toThrow(InputError);
});

describe('merging refuses', async () => {
  const spec = studySpec({ drops: 6 });
  const text = await shardText(spec, 1, 2);
  const first = read(text);

  test('missing and repeated shards', async () => {
    expect(() => mergeShards([first])).toThrow('Shard 2 of 2 is missing');
    expect(() => mergeShards([first, first])).toThrow('Shard 1 of 2 is repeated');
    const lone = await shardOf(spec, 2, 20);
    expect(() => mergeShards([lone])).toThrow('Shards 1, 3, 4, 5, 6, 7, 8, 9, 10, 11 and 9 more of 20');
  });

  test.each([
    [{ seed: 8 }, 'another seed'],
    [{ drops: 7 }, 'another number of drops'],
    [{ schemes: ['pcuc'] }, 'other schemes'],
    [{ sweeps: [] }, 'another sweep'],
    [{ targetPrecision: 0.1 }, 'other options'],
    [{ scenario: { ...spec.scenario, association: 'strongest' } }, 'another scenario'],
  ])('a foreign shard: %#', async (changes, reason) => {
    const foreign = await shardOf({ ...spec, ...changes }, 2, 2);
    expect(() => mergeShards([first, foreign])).toThrow(
      new RegExp(`part-2.json belongs to another run.*${reason}`),
    );
  });

  test('a shard whose results differ, but not one from another release with the same results', async () => {
    const second = await shardOf(spec, 2, 2);
    expect(() => mergeShards([first, { ...second, resultsVersion: 99 }])).toThrow('whose results differ');
    const later = { ...second, programVersion: '1.10.0' };
    expect(mergeShards([first, later])).toEqual(mergeShards([later, first]));
  });

  test('a file nested too deeply to read', () => {
    const deep = `${text.slice(0, -2)},"x":${'['.repeat(100_000)}${']'.repeat(100_000)}}`;
    expect(() => read(deep)).toThrow(InputError);
  });

  test('damaged and newer files', () => {
    const at = text.indexOf('"summaries":"') + 20;
    expect(() => read(text.slice(0, at) + (text[at] === 'A' ? 'B' : 'A') + text.slice(at + 1))).toThrow(
      'checksum',
    );
    expect(() => read(text.replace('"seed":7', '"seed":8'))).toThrow('checksum');
    expect(() => read(text.slice(0, -200))).toThrow('cut short');
    expect(() => read(text.replace('"version":1', '"version":2'))).toThrow('newer version');
    expect(() => read('')).toThrow('not a Beamplan run file');
  });

  test('but takes a file that was re-ordered, indented and saved with a byte-order mark', () => {
    const reversed = Object.fromEntries(Object.entries(JSON.parse(text)).reverse());
    expect(read(`\ufeff${JSON.stringify(reversed, null, 2).replaceAll('\n', '\r\n')}`)).toEqual(first);
  });
});

test('the shards of version 1 still merge to their result', () => {
  const fixture = (name) => readFileSync(`test/fixtures/runs-v1/${name}`, 'utf8');
  const merged = mergeShards([read(fixture('shard-1.json')), read(fixture('shard-2.json'))]);
  expect(studyResult(merged, merged.notes)).toMatchObject(JSON.parse(fixture('result.json')));
});
