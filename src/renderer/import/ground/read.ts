import type { GroundReport } from '@core/formats/rasters';
import { holdBlob } from '@core/model/blobs';
import { unwrap, type Outcome } from '@core/model/errors';
import { blobsInLibrary } from '../../bridge';
import type { GroundJob } from './ground.worker';

/** In a worker of its own, which `signal` ends. Hold the report's blobs once it is accepted. */
export async function readGround(job: GroundJob, signal?: AbortSignal): Promise<GroundReport> {
  const worker = new Worker(new URL('./ground.worker.ts', import.meta.url), { type: 'module' });
  try {
    const outcome = await new Promise<Outcome<GroundReport>>((resolve, reject) => {
      worker.onmessage = ({ data }) => resolve(data);
      worker.onerror = (event) => reject(new Error(event.message || 'The reader stopped.'));
      signal?.addEventListener('abort', () => reject(signal.reason));
      worker.postMessage(job);
    });
    return unwrap(outcome);
  } finally {
    worker.terminate();
  }
}

export function holdGround({ blobs }: GroundReport): void {
  for (const [name, bytes] of blobs) {
    holdBlob(bytes, name);
    // Sent anew, it mends a stored copy that is damaged.
    blobsInLibrary.delete(name);
  }
}
