/** The large scenarios that windows have left here, so that their calls need carry only what differs. */
import { LONG_LISTS, NO_LONGER_HELD, withDifference, type ScenarioDifference } from '@core/api/held';
import { InputError } from '@core/model/errors';
import { consistencyFault } from '@core/scenario/consistency';
import { parseScenario } from '@core/scenario/parse';
import { scenarioSchema, type Scenario } from '@core/scenario/schema';
import { randomUUID } from 'node:crypto';
import { z } from 'zod';

/** One for each of a few windows. A window whose own has gone sends it again. */
const MOST_HELD = 3;
const held = new Map<string, Scenario>();

const count = z.int().min(0);
const differenceSchema = z.object({
  held: z.string(),
  kept: z.array(z.string()),
  fresh: z.looseObject({}),
  stretches: z.partialRecord(z.enum(LONG_LISTS), z.array(z.tuple([count.nullable(), count])).max(10_000)),
});

export function holdScenario(scenario: Scenario): string {
  const name = randomUUID();
  held.set(name, scenario);
  if (held.size > MOST_HELD) held.delete([...held.keys()][0]);
  return name;
}

/** Only what is new goes through the schema. A faulty scenario is read whole, so that the message names the right place. */
function rebuild(difference: ScenarioDifference): Scenario {
  const base = held.get(difference.held);
  if (!base) throw new InputError(NO_LONGER_HELD);
  const fresh = scenarioSchema.safeParse({ format: base.format, version: base.version, ...difference.fresh });
  const scenario = withDifference(base, { ...difference, fresh: fresh.data ?? difference.fresh });
  return fresh.success && !consistencyFault(scenario) ? scenario : parseScenario(scenario);
}

/** A whole scenario, or its difference from one that is held. */
export function receiveScenario(value: unknown): Scenario {
  const difference = differenceSchema.safeParse(value);
  return difference.success ? rebuild(difference.data) : parseScenario(value);
}
