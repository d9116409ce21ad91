/** Plan's map as a picture, and its coverage as a file. Each function throws what goes wrong. */
import type { CoverageFormat } from '@core/api/coverage';
import { baseMapOf, creditOf } from '@core/presentation/backdrop/credit';
import { describeProbability } from '@core/presentation/coverage';
import { formatDistance, formatNumber } from '@core/text/units';
import { call } from '../../bridge';
import { saveExport } from '../../export/save-export';
import { roundLengthM } from '../../map/camera';
import { font } from '../../map/draw/pen';
import { LOAD_SCALES, PALETTES, type Palette } from '../../map/palette';
import { useDocument } from '../../stores/document';
import { useView } from '../../stores/view';
import { toast } from '../../ui';
import { usePlan } from '../store';
import { coverageScale, type Scale } from './coverage';
import { DENSITY_LIMITS, densityColour } from './useDemand';

const EXTENSIONS: Record<CoverageFormat, string> = { geotiff: 'tif', kmz: 'kmz' };

export async function exportCoverage(format: CoverageFormat): Promise<void> {
  toast('Working out the coverage of the whole network…');
  const asked = { scenario: useDocument().scenario, carrier: usePlan().carrier ?? undefined, format };
  await saveExport(await call('coverage.file', asked), EXTENSIONS[format]);
}

const FOOT_PX = 76;
const EDGE_PX = 12;
const SWATCH = { width: 36, height: 9 };
const LONGEST_BAR_PX = 100;

/** What colours the map, if anything does. */
function shownScale(palette: Palette): Scale | null {
  const { coverage, coverageView, coverageOpacity, demand, layers, scene } = usePlan();
  if (coverageView) {
    const scale = coverageScale(coverageView, coverageOpacity);
    const sure = describeProbability(scene.scenario.coverage?.probability ?? null);
    return { ...scale, title: `${scale.title}, ${coverageView.where}${sure}` };
  }
  if (coverage) return { title: 'One colour for each best server', classes: [] };
  if (demand) {
    const classes = DENSITY_LIMITS.map((limit, index) => ({
      colour: densityColour(palette.area, index),
      label: Number.isFinite(limit) ? formatNumber(limit) : '',
    }));
    return { title: 'Subscribers a km²', classes };
  }
  const { title, limits } = LOAD_SCALES[scene.loads.scale];
  const classes = limits.map((limit, index) => ({
    label: String(limit),
    colour: palette.load[scene.loads.scale][index],
  }));
  return layers.load ? { title, classes } : null;
}

/** Under the map: its name, the colours' meaning, the scale, and the base map's credit. */
function drawFoot(context: OffscreenCanvasRenderingContext2D, palette: Palette): void {
  const { camera, carrier, layers, scene } = usePlan();
  const right = camera.width - EDGE_PX;
  function write(text: string, x: number, y: number, textAlign: CanvasTextAlign, roomPx?: number): void {
    Object.assign(context, { textAlign, fillStyle: palette.text });
    context.fillText(text, x, y, roomPx);
  }
  context.fillStyle = palette.ground;
  context.fillRect(0, 0, camera.width, FOOT_PX);
  context.font = font(13, 600);
  write(
    scene.scenario.name + (carrier ? ` on ${carrier}` : ''),
    EDGE_PX,
    20,
    'left',
    right - 2 * EDGE_PX - LONGEST_BAR_PX,
  );
  context.font = font(11);
  const lengthM = roundLengthM(camera.pixelsPerM, LONGEST_BAR_PX);
  const barPx = lengthM * camera.pixelsPerM;
  write(formatDistance(lengthM), right - barPx / 2, 16, 'center');
  context.fillRect(right - barPx, 20, barPx, 2);
  const { title = '', classes = [] } = shownScale(palette) ?? {};
  write(title, EDGE_PX + (classes.length && classes.length * SWATCH.width + EDGE_PX), 39, 'left');
  classes.forEach(({ colour, label }, index) => {
    context.fillStyle = colour;
    context.fillRect(EDGE_PX + index * SWATCH.width, 30, SWATCH.width, SWATCH.height);
    write(label, EDGE_PX + (index + 1) * SWATCH.width, 52, 'center');
  });
  const baseMap = layers.baseMap && baseMapOf(scene.scenario);
  context.font = font(9);
  if (baseMap) write(creditOf(baseMap), right, FOOT_PX - 8, 'right', right - EDGE_PX);
}

/** What `map` shows, without its controls. */
export async function exportPicture(map: Element): Promise<void> {
  const frame = map.getBoundingClientRect();
  const palette = PALETTES[useView().dark ? 'dark' : 'light'];
  const sides = [frame.width, frame.height + FOOT_PX].map((px) => Math.round(px * devicePixelRatio));
  const picture = new OffscreenCanvas(sides[0], sides[1]);
  const context = picture.getContext('2d') as OffscreenCanvasRenderingContext2D;
  context.scale(devicePixelRatio, devicePixelRatio);
  for (const canvas of map.querySelectorAll('canvas')) {
    const { left, top, width, height } = canvas.getBoundingClientRect();
    context.drawImage(canvas, left - frame.left, top - frame.top, width, height);
  }
  context.translate(0, frame.height);
  drawFoot(context, palette);
  const bytes = new Uint8Array(await (await picture.convertToBlob()).arrayBuffer());
  await saveExport({ name: `${useDocument().scenario.name} map`, bytes, warnings: [] }, 'png');
}
