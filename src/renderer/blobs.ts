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

/** What `make` gives for a part of a scenario. It is null where there is no such part, and until its blobs have arrived. */
export function useLoaded<Part, Made extends object>(
  part: () => Part | undefined,
  make: (part: Part) => Made,
): Readonly<ShallowRef<Made | null>> {
  const loaded: ShallowRef<Made | null> = shallowRef(null);
  watch(
    part,
    async (wanted) => {
      loaded.value = null;
      if (!wanted) return;
      try {
        await loadBlobs(wanted);
        if (wanted === part()) loaded.value = markRaw(make(wanted));
      } catch {
        // The solver meets the same fault, and its message is shown.
      }
    },
    { immediate: true },
  );
  return loaded;
}

export const useGround = (scenario: () => Pick<Scenario, 'ground'>): Readonly<ShallowRef<Ground | null>> =>
  useLoaded(
    () => scenario().ground,
    (ground) => groundOf({ ground }),
  );
