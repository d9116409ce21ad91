/** The import dialog's share of the ground: it sets rasters aside, and lays them under what the other files make. */
import type { GroundReport } from '@core/formats/rasters';
import { toFailure } from '@core/model/errors';
import { SURROUNDINGS, withSurroundings } from '@core/scenario/realistic';
import type { Scenario } from '@core/scenario/schema';
import { computed, onWatcherCleanup, shallowRef, watch, type Ref } from 'vue';
import { groundFilesAmong } from './files';
import { readGround } from './read';

/** Each list stays the same object for as long as it holds the same files. */
export function useSortedFiles(files: Ref<File[]>): Record<'rasters' | 'others', Ref<File[]>> {
  const [rasters, others] = [shallowRef<File[]>([]), shallowRef<File[]>([])];
  function update(list: Ref<File[]>, next: File[]): void {
    if (next.length !== list.value.length || next.some((file, index) => file !== list.value[index]))
      list.value = next;
  }
  watch(
    files,
    async (all) => {
      const found = await groundFilesAmong(all);
      if (all !== files.value) return;
      update(rasters, found);
      update(
        others,
        all.filter((file) => !found.includes(file)),
      );
    },
    { immediate: true },
  );
  return { rasters, others };
}

/** `crs` is the system of rasters that name none. */
export function useImportGround(
  network: () => Scenario | null | undefined,
  rasters: Ref<File[]>,
  crs: () => string | undefined,
) {
  const laid = shallowRef<GroundReport | null>(null);
  const busy = shallowRef(false);
  const failure = shallowRef<string | null>(null);

  watch([network, rasters, crs], async ([scenario, files, system]) => {
    [laid.value, failure.value, busy.value] = [null, null, false];
    if (!scenario || files.length === 0) return;
    const stop = new AbortController();
    onWatcherCleanup(() => stop.abort());
    busy.value = true;
    try {
      laid.value = await readGround({ scenario, files, layer: 'unsorted', crs: system }, stop.signal);
    } catch (error) {
      if (stop.signal.aborted) return;
      failure.value = toFailure(error).message;
    }
    busy.value = false;
  });

  const clutterM = shallowRef<number | undefined>(SURROUNDINGS.suburban);
  /** Where this import brings the network onto terrain, and no land cover says what stands on it. */
  const asksSurroundings = computed(() => {
    const { terrain, landCover } = laid.value?.scenario.ground ?? {};
    return Boolean(terrain && !landCover && network()?.radio.pathLoss.model !== 'itu-p1812');
  });
  const report = computed(() =>
    laid.value && asksSurroundings.value
      ? { ...laid.value, scenario: withSurroundings(laid.value.scenario, clutterM.value) }
      : laid.value,
  );
  return { report, busy, failure, clutterM, asksSurroundings };
}
