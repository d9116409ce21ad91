/** Putting the open scenario on the ground, and taking it off again. Each is one undo step. */
import { hasTileFileName } from '@core/formats/tiles/file';
import { InputError } from '@core/model/errors';
import { shallowRef } from 'vue';
import { useDocument } from '../../stores/document';
import { useView } from '../../stores/view';
import { toast } from '../../ui';
import { edit } from '../../edits/editing';
import { usePlan } from '../store';
import type { GroundJob } from '../../import/ground/ground.worker';
import { holdGround, readGround } from '../../import/ground/read';

export const LAYER_NAMES = { terrain: 'Terrain', landCover: 'Land cover', population: 'Population' };
export type Layer = keyof typeof LAYER_NAMES;

/** Ends the reading that is under way. */
export const reading = shallowRef<AbortController | null>(null);
/** What the reader had to say of the rasters that it made. */
export const readerNotes = shallowRef<{ blobs: string[]; notes: string[] }>({ blobs: [], notes: [] });

export async function addGround(files: File[], layer: GroundJob['layer']): Promise<void> {
  const [document, plan] = [useDocument(), usePlan()];
  const { id, scenario } = document;
  const isMap = layer === 'baseMap' || files.every(({ name }) => hasTileFileName(name));
  useView().tab = 'plan';
  Object.assign(plan, { selected: [], tool: 'select', page: isMap ? 'background' : 'ground' });
  reading.value?.abort();
  const stop = (reading.value = new AbortController());
  try {
    const report = await readGround({ scenario, files, layer }, stop.signal);
    const now = document.scenario;
    if (document.id !== id || now.origin !== scenario.origin || now.ground !== scenario.ground)
      throw new InputError('The scenario changed while the files were being read. Add them again.');
    holdGround(report);
    const { origin, ground, radio, background, population } = report.scenario;
    const hasNewMap = background.baseMap && report.blobs.has(background.baseMap.blob);
    const hasNewPeople = population && report.blobs.has(population.blob);
    const added = hasNewPeople ? 'population' : layer === 'landCover' ? layer : 'terrain';
    const label = `Add ${isMap ? 'a base map' : LAYER_NAMES[added].toLowerCase()}`;
    const isLaid = edit(label, (draft) => {
      draft.origin = origin;
      if (hasNewMap) draft.background.baseMap = background.baseMap;
      if (hasNewPeople) [draft.population, draft.randomUsers.perCell] = [population, 0];
      if (isMap || !ground) return;
      draft.ground = ground;
      draft.radio.pathLoss = radio.pathLoss;
    });
    if (!isLaid) return;
    if (hasNewMap) plan.layers.baseMap = true;
    readerNotes.value = { blobs: [...report.blobs.keys()], notes: report.notes.map(({ text }) => text) };
    toast(report.kept.join(' '), { tone: 'success' });
  } finally {
    if (reading.value === stop) reading.value = null;
  }
}

export function removeGround(layer: Layer): void {
  edit(`Remove the ${LAYER_NAMES[layer].toLowerCase()}`, (draft) => {
    Reflect.deleteProperty(layer === 'population' ? draft : (draft.ground ?? {}), layer);
    if (!draft.ground?.terrain && !draft.ground?.landCover) delete draft.ground;
  });
}
