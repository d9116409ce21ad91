<script setup lang="ts">
/** What the planner asks of a network. Its height is fixed, so that the map holds still in a drag. */
import { useDocument } from '../../stores/document';
import { useSchemes } from '../../stores/schemes';
import { usePlan } from '../store';
import ChangeAnswer from './ChangeAnswer.vue';
import CoveredAnswer from './CoveredAnswer.vue';
import FullAnswer from './FullAnswer.vue';

defineProps<{ brief: boolean }>();
const document = useDocument();
const plan = usePlan();
const schemes = useSchemes();
</script>

<template>
  <div class="answers small" :class="{ brief, plain: !schemes.forOperator }">
    <CoveredAnswer v-if="schemes.forOperator || plan.coverageView" :key="document.id ?? ''" />
    <FullAnswer v-if="schemes.forOperator" />
    <ChangeAnswer class="change" />
  </div>
</template>

<style scoped>
.answers {
  --lines: 3;
  display: flex;
  flex: none;
  height: calc(30px + var(--lines) * 16px);
  border-top: 1px solid var(--border);
  line-height: 16px;
}
.brief {
  --lines: 1;
}
.answers :deep(.answer) {
  flex: 1;
  min-width: 0;
  padding: 2px var(--space-2) 0 var(--space-3);
}
.answers :deep(.answer + .answer) {
  border-left: 1px solid var(--border);
}
.answers > .answer:first-child {
  min-width: 232px;
}
.answers > .answer.change {
  flex: 1.65;
}
.answers :deep(.head) {
  gap: 2px;
  height: 25px;
}
.answers :deep(h2) {
  color: var(--text-muted);
}
.answers :deep(.figure) {
  overflow: hidden;
  text-overflow: ellipsis;
}
.answers :deep(.figure strong) {
  font-size: var(--text-md);
}
.answers :deep(.lines) {
  display: -webkit-box;
  overflow: hidden;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: var(--lines);
}
/* Long advice opens upwards over the map, under the pointer. */
.answers:not(.plain) > .change:has(.lines:hover) {
  --lines: 12;
  z-index: 2;
  align-self: end;
  min-height: 100%;
  background: var(--surface);
  box-shadow: 0 -1px 0 var(--border);
}
.answers :deep(.figure + .lines) {
  -webkit-line-clamp: 2;
}
.brief :deep(.figure + .lines) {
  display: none;
}
/* The paper's networks have only the diagnosis, with its buttons beside it. */
.plain {
  --lines: 3;
  height: 50px;
}
.plain.brief {
  --lines: 2;
  height: 44px;
}
.plain > .answer.change {
  display: flex;
  flex: 2.4;
  flex-direction: row-reverse;
  align-items: center;
  justify-content: space-between;
  gap: var(--space-1);
  padding-top: 0;
}
.plain .change :deep(h2),
.plain :deep(.figure + .lines) {
  display: none;
}
</style>
