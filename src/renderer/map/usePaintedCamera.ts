import { useTimeoutFn } from '@vueuse/core';
import { computed, shallowRef, watch, type Ref } from 'vue';
import { positionOf, toScreen, type Camera } from './camera';

const MARGIN_PX = 192;
const SETTLE_MS = 150;
/** A picture stretched further than this is too blurred to keep. */
const MOST_STRETCH = 1.7;

/** How to move and stretch a picture painted for one camera so that it suits another, and whether it then fills the map. */
export function reuse(painted: Camera, now: Camera): { x: number; y: number; scale: number; fits: boolean } {
  const scale = now.pixelsPerM / painted.pixelsPerM;
  const [centreX, centreY] = toScreen(now, positionOf(painted));
  const [width, height] = [painted.width * scale, painted.height * scale];
  const [x, y] = [centreX - width / 2, centreY - height / 2];
  const fills = x <= 0 && y <= 0 && x + width >= now.width && y + height >= now.height;
  return { x, y, scale, fits: fills && scale < MOST_STRETCH };
}

/**
 * The camera to paint for, and the style that puts the picture in place. A heavy scene is painted with a margin
 * and slides along as a picture; it is painted again when the map comes to rest, or when the margin runs out, but then
 * only after `restMs`: a bare edge for a moment is better than a map that sticks.
 */
export function usePaintedCamera(
  camera: Readonly<Ref<Camera>>,
  heavy: Readonly<Ref<boolean>>,
  restMs: () => number,
) {
  const painted = shallowRef(camera.value);

  let paintedAtMs = -Infinity;

  function repaint(): void {
    paintedAtMs = performance.now();
    const { width, height } = camera.value;
    const margins = heavy.value && width > 0 ? 2 * MARGIN_PX : 0;
    painted.value = { ...camera.value, width: width + margins, height: height + margins };
  }

  const settle = useTimeoutFn(repaint, SETTLE_MS, { immediate: false });
  watch([() => Object.values(camera.value).join(), heavy], () => {
    settle.stop();
    const isResting = performance.now() - paintedAtMs < restMs();
    if (heavy.value && (isResting || reuse(painted.value, camera.value).fits)) settle.start();
    else repaint();
  });

  const style = computed(() => {
    const { x, y, scale } = reuse(painted.value, camera.value);
    return {
      width: `${painted.value.width}px`,
      height: `${painted.value.height}px`,
      transform: `translate(${Math.round(x)}px, ${Math.round(y)}px) scale(${scale})`,
    };
  });
  return { painted, style };
}
