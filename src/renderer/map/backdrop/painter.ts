/** The one worker that paints every map's backdrop, a picture at a time. */
import { readBlob } from '@core/model/blobs';
import { unwrap, type Outcome } from '@core/model/errors';
import type { MapView } from '@core/presentation/backdrop/view';
import { blobsIn } from '@core/scenario/blobs';
import { loadBlobs } from '../../blobs';
import type { PaintJob, Picture, Subject } from './paint.worker';

/** A worker keeps every blob that it was sent, so one that has had more is replaced. */
const MOST_BLOBS = 6;
/** Maps side by side ask for the same pictures. */
const KEPT_PICTURES = 3;

let painter: { worker: Worker; blobs: Set<string> } | undefined;
let queue: Promise<unknown> = Promise.resolve();
const pictures = new Map<string, Promise<Picture>>();

async function paint(subject: Subject, view: MapView): Promise<Picture> {
  await loadBlobs(subject);
  if (!painter || painter.blobs.size > MOST_BLOBS) {
    painter?.worker.terminate();
    const worker = new Worker(new URL('./paint.worker.ts', import.meta.url), { type: 'module' });
    painter = { worker, blobs: new Set() };
  }
  const { worker, blobs } = painter;
  const unsent = blobsIn(subject).filter((name) => !blobs.has(name));
  for (const name of unsent) blobs.add(name);
  const job: PaintJob = { subject, view, blobs: unsent.map((name) => [name, readBlob(name)]) };
  const outcome = await new Promise<Outcome<Picture>>((resolve, reject) => {
    worker.onmessage = ({ data }) => resolve(data);
    worker.onerror = (event) => {
      worker.terminate();
      painter = undefined;
      reject(new Error(event.message || 'The map could not be painted.'));
    };
    worker.postMessage(job);
  });
  return unwrap(outcome);
}

export function paintBackdrop(subject: Subject, view: MapView): Promise<Picture> {
  const key = JSON.stringify([subject, view]);
  let picture = pictures.get(key);
  if (!picture) {
    pictures.set(key, (picture = queue.then(() => paint(subject, view))));
    queue = picture.catch(() => pictures.delete(key));
    for (const oldest of [...pictures.keys()].slice(0, -KEPT_PICTURES)) pictures.delete(oldest);
  }
  return picture;
}
