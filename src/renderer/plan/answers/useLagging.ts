import { onWatcherCleanup, ref, watch, type Ref } from 'vue';

const PATIENCE_MS = 300;

/** Whether an answer has been behind for long enough to say so. Quick answers should not flicker. */
export function useLagging(isBehind: () => boolean): Ref<boolean> {
  const lagging = ref(false);
  watch(
    isBehind,
    (behind) => {
      lagging.value = false;
      if (!behind) return;
      const timer = setTimeout(() => (lagging.value = true), PATIENCE_MS);
      onWatcherCleanup(() => clearTimeout(timer));
    },
    { immediate: true },
  );
  return lagging;
}
