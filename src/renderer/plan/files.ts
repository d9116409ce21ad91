/** The files that the Plan tab opens and saves. Each function throws what goes wrong; run it with `attempt`. */
import type { NamedBytes } from '@core/api';
import { InputError } from '@core/model/errors';
import type { Pattern } from '@core/scenario/schema';
import { formatCount } from '@core/text/units';
import { visibleBounds, type Size } from '../map/camera';
import { useDocument } from '../stores/document';
import { useLive } from '../stores/live';
import { fileName, openFile, saveFile, toast } from '../ui';
import { edit } from '../edits/editing';
import { setImage } from '../edits/background';
import { usePlan } from './store';

/** The image is stored inside the scenario, and so is saved again with every edit. */
const LONGEST_SIDE_PX = 4096;
const LARGEST_KEPT_BYTES = 3e6;
const PNG_FIRST_BYTE = 0x89;

async function readImage({ name, bytes }: NamedBytes): Promise<{ dataUrl: string; pixels: Size }> {
  const bitmap = await createImageBitmap(new Blob([bytes.slice()])).catch(() => {
    throw new InputError(`${name} is not an image that can be read. Save it as PNG or JPEG.`);
  });
  const shrink = Math.min(1, LONGEST_SIDE_PX / Math.max(bitmap.width, bitmap.height));
  const pixels = { width: Math.ceil(bitmap.width * shrink), height: Math.ceil(bitmap.height * shrink) };
  const canvas = Object.assign(document.createElement('canvas'), pixels);
  const context = canvas.getContext('2d');
  const lossless = bytes[0] === PNG_FIRST_BYTE && bytes.length <= LARGEST_KEPT_BYTES;
  if (context && !lossless) {
    context.fillStyle = 'white';
    context.fillRect(0, 0, pixels.width, pixels.height);
  }
  context?.drawImage(bitmap, 0, 0, pixels.width, pixels.height);
  return { dataUrl: canvas.toDataURL(lossless ? 'image/png' : 'image/jpeg', 0.85), pixels };
}

export async function chooseImage(): Promise<void> {
  const file = await openFile(['png', 'jpg', 'jpeg', 'webp']);
  if (!file) return;
  const { dataUrl, pixels } = await readImage(file);
  const plan = usePlan();
  plan.look();
  edit('Set the background image', (draft) =>
    setImage(draft, dataUrl, pixels, visibleBounds(plan.camera, -24)),
  );
  plan.layers.background = true;
  plan.page = 'background';
  plan.tool = 'scaleImage';
}

export async function chooseRoads(): Promise<void> {
  const file = await openFile(['geojson', 'json']);
  if (!file) return;
  const { readBackgroundLines } = await import('@core/formats/background-lines');
  const { scenario } = useDocument();
  const lines = readBackgroundLines(file.bytes, scenario, file.name);
  edit('Add roads', (draft) => void (draft.background.lines = [...scenario.background.lines, ...lines]));
  usePlan().layers.background = true;
  toast(`Added ${formatCount(lines.length, 'line')} from ${file.name}.`);
}

export async function choosePattern(): Promise<Pattern | null> {
  const file = await openFile(['msi', 'pln', 'txt', 'prn', 'ant', 'az', 'adf']);
  const { readPattern } = await import('@core/formats/pattern');
  return file && readPattern(file.bytes, file.name, (text) => toast(text, { tone: 'warning' }));
}

export async function exportGeoJson(): Promise<void> {
  const { writeGeoJson } = await import('@core/presentation/geojson');
  const { scenario } = useDocument();
  const live = useLive();
  const result = (!live.stale && live.result) || undefined;
  const unsolved = live.busy ? ' The solver had not finished, so some results are missing.' : '';
  const { text, warnings } = writeGeoJson(scenario, result);
  const bytes = new TextEncoder().encode(text);
  if (!(await saveFile({ name: fileName(scenario.name, 'geojson'), bytes }))) return;
  toast([`Exported as GeoJSON.${unsolved}`, ...warnings].join(' '));
}
