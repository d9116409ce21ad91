import { expect, test } from 'vitest';
import { packDrop, unpackDrop } from '@core/analysis/drop/packed';
import { solveDrop } from '@core/analysis/drop/solve';
import { loadExample } from '@core/scenario/examples';
import { SCHEME_IDS } from '@core/model/schemes';
import { decodeMessage, encodeAnswer } from '@core/api/wire';

test.each(['paper', 'overloaded', 'town'])('a packed drop of example:%s arrives whole', (name) => {
  const result = solveDrop(
    { scenario: loadExample(name), seed: 1, drop: 0, schemes: SCHEME_IDS },
    { trace: true },
  );
  expect(unpackDrop(decodeMessage(encodeAnswer(packDrop(result))))).toEqual(result);
});
