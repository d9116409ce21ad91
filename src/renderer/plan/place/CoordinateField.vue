<script setup lang="ts">
/** The latitude or longitude of a site or user. Either takes both, as they come when a place is pasted. */
import { AXES, parseCoordinate, parsePlace, type Axis } from '@core/formats/coordinates';
import { REACH_M, roughDistanceM } from '@core/geometry/projection';
import type { Scenario } from '@core/scenario/schema';
import { formatDistance } from '@core/text/units';
import { computed } from 'vue';
import { positionOf } from '../../map/camera';
import type { Spot } from '../../map/scene';
import ParsedField from '../../ui/ParsedField.vue';
import { edit, objectionTo } from '../../edits/editing';
import { spotAt } from '../../edits/draft';
import { formatDegrees } from './columns';
import { usePlace } from './usePlace';

const props = defineProps<{
  axis: Axis;
  item: Pick<Spot, 'xM' | 'yM'>;
  change: (draft: Scenario, patch: Record<string, number>) => void;
  /** In a table: names the row for a screen reader, and hides the label and the unit. */
  row?: string;
}>();

const EXAMPLES = { latitude: '-37.8, 37.8 S or 37°48′30″ S', longitude: '-71.3, 71.3 W or 71°18′12″ W' };

const place = usePlace();
const info = computed(() => AXES[props.axis]);
const lonLat = computed(() => place.plane?.toLonLat(positionOf(props.item)) ?? [NaN, NaN]);

function accept(text: string): string | null {
  const { plane } = place;
  const degrees = parseCoordinate(text, props.axis);
  const [longitude, latitude] = lonLat.value.with(info.value.index, degrees ?? NaN);
  const isPair = /[,;]\s|\..*,.*\.|[NS].*[EW]/i.test(text);
  const next = isPair
    ? parsePlace(text)
    : degrees === null
      ? null
      : ([longitude, latitude] as [number, number]);
  if (!next || !plane) return `Write a ${props.axis} as ${EXAMPLES[props.axis]}.`;
  if (!(roughDistanceM(next, plane.toLonLat([0, 0])) <= REACH_M))
    return `That is over ${formatDistance(REACH_M)} from the scenario’s origin. Check the sign or the hemisphere.`;
  const recipe = (draft: Scenario) => props.change(draft, spotAt(plane.toMetres(next)));
  const objection = objectionTo(recipe);
  if (!objection) edit(`Change “${info.value.label}”`, recipe);
  return objection;
}
</script>

<template>
  <ParsedField
    :label="row ? `${info.label} of ${row}` : info.label"
    :help="`On WGS 84, as ${EXAMPLES[axis]}.`"
    :hide-label="Boolean(row)"
    :unit="row ? undefined : '°'"
    :text="formatDegrees(lonLat[info.index])"
    :accept="accept"
  />
</template>
