<script setup lang="ts">
/** Where one site or user lies on Earth, and on what ground. It is editable where `change` is given. */
import { formatLatLon } from '@core/formats/coordinates';
import type { Scenario } from '@core/scenario/schema';
import { computed } from 'vue';
import { positionOf } from '../../map/camera';
import CoordinateField from './CoordinateField.vue';
import { usePlace } from './usePlace';

const props = defineProps<{
  item: { xM: number; yM: number };
  change?: (draft: Scenario, patch: object) => void;
}>();
const place = usePlace();
const ground = computed(() => place.describeGround(positionOf(props.item)));
</script>

<template>
  <template v-if="place.plane && change">
    <CoordinateField axis="latitude" v-bind="{ item, change }" />
    <CoordinateField axis="longitude" v-bind="{ item, change }" />
  </template>
  <p v-else-if="place.plane" class="wide small num">
    {{ formatLatLon(place.plane.toLonLat(positionOf(item))) }}
  </p>
  <p v-if="ground" class="wide muted small">The ground here is {{ ground }}.</p>
</template>
