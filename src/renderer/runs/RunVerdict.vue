<script setup lang="ts">
defineProps<{ sentences: string[]; partial?: boolean }>();
</script>

<template>
  <section v-if="sentences.length > 0" class="stack verdict" aria-label="Verdict">
    <h2>{{ partial ? 'So far: ' : '' }}{{ sentences[0] }}</h2>
    <p v-if="sentences.length > 1" class="muted">{{ sentences.slice(1).join(' ') }}</p>
  </section>
</template>

<style scoped>
.verdict {
  gap: 2px;
  max-width: 1040px;
  padding: 2px;
}
h2 {
  font-size: var(--text-lg);
}
</style>
