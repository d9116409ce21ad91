import { createUserSource } from '@core/channel/drop';
import { InputError } from '@core/model/errors';
import type { Scenario } from '@core/scenario/schema';
import { countUsers } from '@core/scenario/traffic';
import { computed, type ComputedRef } from 'vue';
import { randomUsersOf, type Spot } from '../map/scene';
import { useDocument } from '../stores/document';
import { useLive } from '../stores/live';

/** Where random users fall depends on these alone, besides the drop. */
const PLACING = [
  'sites',
  'grid',
  'areas',
  'randomUsers',
  'load',
  'demandSites',
  'seed',
  'traffic',
  'year',
  'boundary',
  'population',
] as const;

/** More than these take too long to draw between two frames. */
const MOST_DRAWN_HERE = 6000;
/** One object, since the map keeps its users for as long as the list is the same. */
const NOBODY: Spot[] = [];

const placesAlike = (a: Scenario, b: Scenario): boolean => PLACING.every((key) => a[key] === b[key]);

/** Null where they have to wait for the solver. */
function drawPositions(scenario: Scenario, drop: number): Spot[] | null {
  const count = countUsers(scenario);
  if (count === scenario.users.length) return NOBODY;
  if (count > MOST_DRAWN_HERE) return null;
  try {
    return createUserSource(scenario)(scenario.seed, drop).filter((user) => user.source !== 'placed');
  } catch (error) {
    // The solver meets the same fault, and its message is shown.
    if (error instanceof InputError) return NOBODY;
    throw error;
  }
}

/** The current drop's random users. They are drawn here while the solver is behind, so that they show at once. */
export function useRandomUsers(): ComputedRef<Spot[]> {
  const document = useDocument();
  const live = useLive();
  const placing = computed<Scenario>((before) =>
    before && placesAlike(before, document.scenario) ? before : document.scenario,
  );
  const drawn = computed(() => drawPositions(placing.value, live.drop));
  const answered = computed(() => live.result?.users);
  const ofAnswer = computed(() => {
    const spots = randomUsersOf({ users: answered.value ?? [] });
    return spots.length > 0 ? spots : NOBODY;
  });
  return computed(() => {
    const solved = live.request?.drop === live.drop && placesAlike(live.request.scenario, placing.value);
    return (!solved && drawn.value) || ofAnswer.value;
  });
}
