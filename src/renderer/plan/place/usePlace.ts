/** Where the open scenario's points lie on Earth, and how high the ground is there. */
import { localPlane } from '@core/geometry/projection';
import { formatCount } from '@core/text/units';
import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import { useGround } from '../../blobs';
import type { Point } from '@core/geometry/polygon';
import { useDocument } from '../../stores/document';

export const usePlace = defineStore('place', () => {
  const document = useDocument();
  const origin = computed(() => document.scenario.origin);
  /** Null for a scenario that has no place on Earth. */
  const plane = computed(() => origin.value && localPlane(origin.value));
  const hasTerrain = computed(() => Boolean(document.scenario.ground?.terrain));
  const ground = useGround(() => document.scenario);
  /** The coordinates that were searched for. */
  const pin = shallowRef<Point | null>(null);
  watch([() => document.id, origin], () => (pin.value = null));

  /** Above sea level. Undefined where the terrain does not reach. */
  function groundM([xM, yM]: Point): number | undefined {
    const support = ground.value?.terrain?.supportAt(xM, yM) ?? 'beyond';
    return support === 'beyond' ? undefined : ground.value?.heightM(xM, yM);
  }

  /** Null without terrain. */
  function describeGround(at: Point): string | null {
    const support = ground.value?.terrain?.supportAt(...at);
    if (!support) return null;
    if (support === 'beyond') return 'beyond the terrain';
    return `${support === 'filled' ? 'about ' : ''}${formatCount(Math.round(groundM(at) ?? 0) || 0)} m above sea level`;
  }

  return { plane, hasTerrain, pin, groundM, describeGround };
});
