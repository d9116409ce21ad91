import { InputError } from '@core/model/errors';
import { EXAMPLES, loadExample } from '@core/scenario/examples';
import { readScenario } from '@core/scenario/parse';
import type { Scenario } from '@core/scenario/schema';
import { encodingWarnings } from '@core/text/decoding';
import { existsSync } from 'node:fs';
import { readInput } from './files';

const EXAMPLE_PREFIX = 'example:';
const MAX_SCENARIO_BYTES = 200e6;

/** `source` is a scenario file, or `example:NAME`. */
export function readSource(source: string): { scenario: Scenario; warnings: string[] } {
  if (source.startsWith(EXAMPLE_PREFIX))
    return { scenario: loadExample(source.slice(EXAMPLE_PREFIX.length)), warnings: [] };
  if (Object.hasOwn(EXAMPLES, source) && !existsSync(source)) {
    throw new InputError(`There is no file ${source}. For the example, write ${EXAMPLE_PREFIX}${source}.`);
  }
  const bytes = readInput(source, MAX_SCENARIO_BYTES);
  return { scenario: readScenario(bytes, source), warnings: encodingWarnings(bytes, source) };
}
