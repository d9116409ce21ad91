/** Putting the open scenario on the ground, and taking it off again. Each is one undo step. */
import { InputError } from '@core/model/errors';
import { shallowRef } from 'vue';
import { useDocument } from '../../stores/document';
import { useView } from '../../stores/view';
import { toast } from '../../ui';
import { edit } from '../editing';
import { usePlan } from '../store';
import type { GroundJob } from './ground.worker';
import { holdGround, readGround } from './read';

/** Ends the reading that is under way. */
export const reading = shallowRef<AbortController | null>(null);
/** What the reader had to say of the rasters that it made. */
export const readerNotes = shallowRef<{ blobs: string[]; notes: string[] }>({ blobs: [], notes: [] });

export async function addGround(files: File[], layer: GroundJob['layer']): Promise<void> {
  const [document, plan] = [useDocument(), usePlan()];
  const { id, scenario } = document;
  useView().tab = 'plan';
  Object.assign(plan, { selected: [], tool: 'select', page: 'ground' });
  reading.value?.abort();
  const stop = (reading.value = new AbortController());
  try {
    const report = await readGround({ scenario, files, layer }, stop.signal);
    const now = document.scenario;
    if (document.id !== id || now.origin !== scenario.origin || now.ground !== scenario.ground)
      throw new InputError('The scenario changed while the files were being read. Add them again.');
    holdGround(report);
    const { origin, ground, radio } = report.scenario;
    const isLaid = edit(layer === 'landCover' ? 'Add land cover' : 'Add terrain', (draft) => {
      Object.assign(draft, { origin, ground });
      draft.radio.pathLoss = radio.pathLoss;
    });
    if (!isLaid) return;
    readerNotes.value = { blobs: [...report.blobs.keys()], notes: report.notes.map(({ text }) => text) };
    toast(report.kept.join(' '), { tone: 'success' });
  } finally {
    if (reading.value === stop) reading.value = null;
  }
}

export function removeGround(layer: 'terrain' | 'landCover'): void {
  edit(layer === 'terrain' ? 'Remove the terrain' : 'Remove the land cover', (draft) => {
    Reflect.deleteProperty(draft.ground ?? {}, layer);
    if (!draft.ground?.terrain && !draft.ground?.landCover) delete draft.ground;
  });
}
