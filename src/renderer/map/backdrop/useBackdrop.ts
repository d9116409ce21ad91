/** A map's base map and hills: a picture that slides with the camera, and is painted again when it no longer fits. */
import { toFailure } from '@core/model/errors';
import { baseMapOf, creditOf } from '@core/presentation/backdrop/credit';
import { ABOVE_COVERAGE } from '@core/presentation/backdrop/style';
import type { Scenario } from '@core/scenario/schema';
import { useDevicePixelRatio, useTimeoutFn } from '@vueuse/core';
import { computed, onScopeDispose, shallowRef, watch, type Ref } from 'vue';
import { useView } from '../../stores/view';
import type { Camera } from '../camera';
import type { Pen } from '../draw/pen';
import type { Layers } from '../layers';
import { reuse } from '../usePaintedCamera';
import { usePalette } from '../usePalette';
import { drawNames } from './names';
import type { Picture, Subject } from './paint.worker';
import { paintBackdrop } from './painter';

/** Wider than that of a heavy scene, which is painted over it. */
const MARGIN_PX = 224;
const SETTLE_MS = 120;
const MOST_DENSITY = 2;
/** A coarse picture of a wider view fills the edges during a quick pan or zoom. */
const OVERVIEW_SHRINK = 4;

function drawPicture({ context, camera }: Pen, { view, bitmap }: Pick<Picture, 'view' | 'bitmap'>): void {
  const { x, y, scale } = reuse(view, camera);
  // Whole pixels keep it sharp, and make the copy quick.
  context.drawImage(bitmap, Math.round(x), Math.round(y), view.width * scale, view.height * scale);
}

export function useBackdrop(scenario: () => Scenario, layers: () => Layers, camera: Readonly<Ref<Camera>>) {
  const [view, palette, { pixelRatio }] = [useView(), usePalette(), useDevicePixelRatio()];
  const baseMap = computed(() => (layers().baseMap ? baseMapOf(scenario()) : null));
  /** The same object for as long as it shows the same. */
  const subject = computed<Subject | null>((before) => {
    const terrain = layers().hills ? scenario().ground?.terrain : undefined;
    if (!baseMap.value && !terrain) return null;
    const text = JSON.stringify({
      baseMap: baseMap.value ?? undefined,
      terrain,
      theme: view.dark ? 'dark' : 'light',
      colour: palette.value.ground,
      density: Math.min(pixelRatio.value, MOST_DENSITY),
    } satisfies Subject);
    return before && JSON.stringify(before) === text ? before : (JSON.parse(text) as Subject);
  });
  const detail = shallowRef<Picture | null>(null);
  const overview = shallowRef<Picture | null>(null);
  const failure = shallowRef<string | null>(null);
  let [busy, disposed] = [false, false];

  /** The picture that is wanted next, if any. While the map moves, one that still fills it will do. */
  function wanted(): { slot: Ref<Picture | null>; view: Camera; isCoarse?: boolean } | null {
    const now = camera.value;
    const wider = (byPx: number) => ({ ...now, width: now.width + 2 * byPx, height: now.height + 2 * byPx });
    const moving = settle.isPending.value;
    const fit = detail.value && reuse(detail.value.view, moving ? now : wider(MARGIN_PX / 2));
    if (!fit?.fits || (!moving && fit.scale !== 1)) return { slot: detail, view: wider(MARGIN_PX) };
    const far = { ...wider(MARGIN_PX), pixelsPerM: now.pixelsPerM / OVERVIEW_SHRINK };
    const nearer = { ...now, pixelsPerM: 1.5 * far.pixelsPerM };
    return moving || (overview.value && reuse(overview.value.view, nearer).fits)
      ? null
      : { slot: overview, view: far, isCoarse: true };
  }

  async function update(): Promise<void> {
    const asked = subject.value;
    const next =
      asked &&
      !busy &&
      !disposed &&
      !failure.value &&
      camera.value.width * camera.value.height > 0 &&
      wanted();
    if (!next) return;
    const { slot, view, isCoarse } = next;
    busy = true;
    try {
      const picture = await paintBackdrop(isCoarse ? { ...asked, density: 1 } : asked, view);
      if (asked === subject.value) slot.value = picture;
    } catch (error) {
      if (asked === subject.value) failure.value = toFailure(error).message;
    }
    busy = false;
    void update();
  }

  const settle = useTimeoutFn(update, SETTLE_MS, { immediate: false });
  watch(
    () => Object.values(camera.value).join(),
    () => {
      if (!subject.value) return;
      settle.start();
      void update();
    },
  );
  watch(
    subject,
    () => {
      detail.value = overview.value = failure.value = null;
      void update();
    },
    { immediate: true },
  );
  onScopeDispose(() => (disposed = true));

  function draw(pen: Pen): void {
    if (overview.value && !(detail.value && reuse(detail.value.view, pen.camera).fits))
      drawPicture(pen, overview.value);
    if (detail.value) drawPicture(pen, detail.value);
  }

  function drawAbove(pen: Pen): void {
    const picture = detail.value;
    if (!picture) return;
    if (pen.isVeiled && picture.streets) {
      pen.context.globalAlpha = ABOVE_COVERAGE.opacity;
      drawPicture(pen, { view: picture.view, bitmap: picture.streets });
      pen.context.globalAlpha = 1;
    }
    drawNames(pen, picture, view.dark ? 'dark' : 'light');
  }

  return {
    draw,
    /** With the streets, where coverage has veiled them. */
    drawNames: drawAbove,
    /** The base map's credit, or why there is no backdrop. */
    note: computed(() => failure.value ?? (baseMap.value && creditOf(baseMap.value))),
  };
}

export type Backdrop = Pick<ReturnType<typeof useBackdrop>, 'draw' | 'drawNames'>;
