<script setup lang="ts">
/** One of the answers under the map. Where it has a layer, its question shows that. */
defineProps<{ question: string; showsLayer?: string; busy?: boolean }>();
defineEmits<{ show: [] }>();
</script>

<template>
  <section class="answer" :aria-label="question" :aria-busy="busy">
    <div class="row head">
      <h2 class="truncate spacer">
        <button v-if="showsLayer" type="button" class="link" :title="showsLayer" @click="$emit('show')">
          {{ question }}
        </button>
        <template v-else>{{ question }}</template>
      </h2>
      <slot name="actions" />
    </div>
    <slot />
  </section>
</template>
