import { createDropSource } from '@core/channel/drop';
import type { DropUser } from '@core/channel/types';
import { InputError } from '@core/model/errors';
import type { Scenario } from '@core/scenario/schema';
import { computed, type ComputedRef } from 'vue';
import { randomUsersOf, type Spot } from '../map/scene';
import { useDocument } from '../stores/document';
import { useLive } from '../stores/live';

/** Where random users fall depends on these alone, besides the drop. */
const PLACING = ['sites', 'grid', 'areas', 'randomUsers', 'load', 'demandSites', 'seed'] as const;

const placesAlike = (a: Scenario, b: Scenario): boolean => PLACING.every((key) => a[key] === b[key]);

/**
 * Where a drop's users stand, with those that are not pinned at their nearest site. Neither the association rule nor
 * the ground moves anybody, and the page can work out no path over terrain.
 */
export function drawUsers(scenario: Scenario, drop: number): DropUser[] {
  const grid = scenario.grid && {
    ...scenario.grid,
    wrapAround: scenario.grid.wrapAround && !scenario.ground,
  };
  return createDropSource({ ...scenario, association: 'nearest', ground: undefined, grid }).users(
    scenario.seed,
    drop,
  );
}

function drawPositions(scenario: Scenario, drop: number): Spot[] {
  if (!scenario.randomUsers.perCell && !scenario.areas.length) return [];
  try {
    return drawUsers(scenario, drop).filter((user) => user.source !== 'placed');
  } catch (error) {
    // The solver meets the same fault, and its message is shown.
    if (error instanceof InputError) return [];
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
  return computed(() => {
    const solved = live.request?.drop === live.drop && placesAlike(live.request.scenario, placing.value);
    return solved ? randomUsersOf(live.result) : drawn.value;
  });
}
