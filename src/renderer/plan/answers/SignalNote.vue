<script setup lang="ts">
/** Beside the count of users served: the share that has signal, and why the others of those are not served. */
import { formatShare } from '@core/presentation/coverage';
import { LIMIT_WORDS, usersByLimit } from '@core/presentation/diagnosis/limits';
import { formatCount } from '@core/text/units';
import { computed } from 'vue';
import { useLive } from '../../stores/live';
import { UiTerm } from '../../ui';

const HELP =
  'Of this snapshot’s users, those whom a cell can reach and hear, with their own shadowing and buildings. Signal is not service: a cell must also have room.';

/** Where a diagnosis follows, it says why. */
const { bare } = defineProps<{ bare?: boolean }>();
const live = useLive();
const note = computed(() => {
  const result = live.result?.schemes[live.scheme];
  if (!result?.users.length) return null;
  const reached = usersByLimit(result).filter(([limit]) => limit !== 'signal' && limit !== 'uplink');
  const lost = reached.reduce((sum, [, { length }]) => sum + length, 0);
  const words = reached.map(([limit]) => LIMIT_WORDS[limit]);
  const cause = `${words.length > 1 ? ', mostly' : ''} to ${words.at(0)?.label.toLowerCase()}`;
  return {
    share: `${formatShare((result.servedUsers + lost) / result.users.length)} have signal`,
    why: lost > 0 && !bare ? `; ${formatCount(lost)} of those ${lost > 1 ? 'are' : 'is'} lost${cause}` : '',
    help: [HELP, ...words.map(({ label, meaning }) => `${label}: ${meaning}`)].join(' '),
  };
});
</script>

<template>
  <UiTerm v-if="note" :help="note.help">{{ note.share }}{{ note.why }}.</UiTerm>
</template>
