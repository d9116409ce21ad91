<script setup lang="ts">
/** What the table reader asks, with a button for each answer that it offers. The slot adds more buttons. */
import type { ImportOptions, Question } from '@core/formats/import/types';
import { UiBanner, UiButton } from '../ui';

defineProps<{ question: Question }>();
const options = defineModel<ImportOptions>('options', { required: true });
</script>

<template>
  <UiBanner :tone="question.topic === 'other' && question.answers.length === 0 ? 'danger' : 'warning'">
    {{ question.text }}
    <template v-if="question.topic === 'crs'">Choose the coordinate system below.</template>
    <template v-if="question.topic === 'columns'">Choose them above the columns.</template>
    <template #actions>
      <UiButton
        v-for="answer in question.answers"
        :key="answer.label"
        small
        @click="options = answer.options"
        >{{ answer.label }}</UiButton
      >
      <slot />
    </template>
  </UiBanner>
</template>
