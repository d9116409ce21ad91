import { createDropSource } from '../../support/drops.js';
import { modelWarnings } from '@core/channel/path-loss';
import { problemOf } from '@core/channel/problem';
import { EXAMPLES, loadExample } from '@core/scenario/examples';
import { parseScenario } from '@core/scenario/parse';
import { createFastEngine } from '@core/solver/engine';
import { expect, test } from 'vitest';
import { times } from './support.js';

/** In how many of the drops each scheme serves everyone. */
function dropsServed(name, drops, schemes) {
  const scenario = loadExample(name);
  const source = createDropSource(scenario);
  const engine = createFastEngine();
  const served = times(drops, (drop) => {
    engine.load(problemOf(scenario, source.draw(scenario.seed, drop)));
    return schemes.map((scheme) => engine.summarise(scheme).outages.length === 0);
  });
  return schemes.map((_, scheme) => served.filter((drop) => drop[scheme]).length);
}

test.each(Object.keys(EXAMPLES))('example:%s is an ordinary scenario, inside its model’s range', (name) => {
  expect(parseScenario(EXAMPLES[name].file)).toEqual(loadExample(name));
  expect(modelWarnings(loadExample(name))).toEqual([]);
});

test('the paper’s two examples differ only in shadowing', () => {
  const { name, description, ...paper } = loadExample('paper');
  paper.radio.shadowing = 'per-antenna';
  expect(loadExample('paper-as-published')).toMatchObject(paper);
});

test('NOMA serves the overloaded cell, and no linear beams do', () => {
  expect(dropsServed('overloaded', 20, ['noma', 'coordinated', 'oma-mmse'])).toEqual([20, 0, 0]);
});

test('the town opens on a drop that PCUC serves and zero-forcing does not', () => {
  expect(dropsServed('town', 1, ['pcuc', 'oma-zf'])).toEqual([1, 0]);
});

test('an unknown example is refused with the list', () => {
  expect(() => loadExample('constructor')).toThrow(/no example "constructor".*paper/);
});
