import { SURROUNDINGS } from '@core/analysis/coverage/types';
import type { CoverageView } from '@core/presentation/coverage';
import { measuresOf, thresholdOf } from '@core/scenario/thresholds';
import { computed, shallowRef, watch } from 'vue';
import { useDocument } from '../../stores/document';
import { useView } from '../../stores/view';
import { COVERAGE_LAYER_IDS, opensOnCoverage, type CoverageLayerId } from './coverage';

/** In per cent, the usual one first. */
const OPACITIES = ['55', ...Array.from({ length: 19 }, (_, step) => String(10 + 5 * step))];

/** The coverage layer on the map. Large networks remember a choice of their own, which starts as SINR. */
export function useCoverageChoice() {
  const document = useDocument();
  const { choice } = useView();
  const forSmall = choice('coverage', ['none', ...COVERAGE_LAYER_IDS]);
  const forLarge = choice('coverage.large', ['sinrDb', 'none', ...COVERAGE_LAYER_IDS]);
  const surroundings = choice('coverage.surroundings', SURROUNDINGS);
  const opacity = choice('coverage.opacity', OPACITIES);
  /** In per cent. */
  const coverageOpacity = computed({
    get: () => Number(opacity.value),
    set: (percent) => (opacity.value = String(percent)),
  });

  /** As it was opened, so that no edit changes the layer. */
  const isLarge = shallowRef(false);
  watch(
    () => document.id,
    () => (isLarge.value = opensOnCoverage(document.scenario)),
    { immediate: true },
  );
  const chosen = () => (isLarge.value ? forLarge : forSmall);

  const coverage = computed<CoverageLayerId | null>({
    get() {
      const id = chosen().value;
      if (id === 'uplinkMbps' && !measuresOf(document.scenario).includes(id)) return 'rsrpDbm';
      return id === 'none' ? null : id;
    },
    set: (id) => (chosen().value = id ?? 'none'),
  });
  const measure = computed(() => (coverage.value === 'bestCell' ? null : coverage.value));
  const threshold = computed(() => (measure.value ? thresholdOf(document.scenario, measure.value) : NaN));
  /** Null without a layer, and for the best server. */
  const coverageView = computed<CoverageView | null>(
    () => measure.value && { measure: measure.value, where: surroundings.value, threshold: threshold.value },
  );

  return { coverage, surroundings, coverageView, coverageOpacity };
}
