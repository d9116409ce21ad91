/** The page's large data. What the page holds goes to the library unasked (see bridge.ts); what it lacks is fetched here. */
import { groundOf, type Ground } from '@core/ground/ground';
import { heldBlobs, holdBlob } from '@core/model/blobs';
import { blobsIn } from '@core/scenario/blobs';
import type { Scenario } from '@core/scenario/schema';
import { markRaw, shallowRef, watch, type ShallowRef } from 'vue';
import { call, blobsInLibrary } from './bridge';

const fetches = new Map<string, Promise<void>>();

async function fetchBlob(name: string): Promise<void> {
  try {
    holdBlob(await call('blobs.get', { name }), name);
    blobsInLibrary.add(name);
  } finally {
    fetches.delete(name);
  }
}

/** After it, `readBlob` finds everything that `value` names. */
export async function loadBlobs(value: unknown): Promise<void> {
  const absent = blobsIn(value).filter((name) => !heldBlobs().has(name));
  for (const name of absent) if (!fetches.has(name)) fetches.set(name, fetchBlob(name));
  await Promise.all(absent.map((name) => fetches.get(name)));
}

/** A scenario's ground. It is null where the scenario has none, and until its rasters have arrived. */
export function useGround(scenario: () => Pick<Scenario, 'ground'>): Readonly<ShallowRef<Ground | null>> {
  const loaded = shallowRef<Ground | null>(null);
  watch(
    () => scenario().ground,
    async (ground) => {
      loaded.value = null;
      if (!ground) return;
      try {
        await loadBlobs(ground);
        if (ground === scenario().ground) loaded.value = markRaw(groundOf({ ground }));
      } catch {
        // The solver meets the same fault, and its message is shown.
      }
    },
    { immediate: true },
  );
  return loaded;
}
