import { whyBeyondBeams } from '@core/analysis/service/size';
import { OPERATOR_SCHEME_IDS } from '@core/analysis/service/usual-schemes';
import { DEFAULT_RUN_SCHEME_IDS, PAPER_SCHEME_IDS, SCHEME_IDS, type SchemeId } from '@core/model/schemes';
import { isRealNetwork } from '@core/scenario/realistic';
import { BEAM_LIMITS } from '@core/scenario/schema';
import { formatCount } from '@core/text/units';
import { defineStore } from 'pinia';
import { computed, type WritableComputedRef } from 'vue';
import { useDocument } from './document';
import { useView } from './view';

const ONLY_SCHEDULED: SchemeId[] = ['scheduled'];
const TOO_LARGE =
  `The schemes that design beams take up to ${formatCount(BEAM_LIMITS.cells, 'cell')} and ${formatCount(BEAM_LIMITS.users, 'user')} on a carrier, ` +
  'so only today’s scheduler is solved here. To compare them, open a few sites with their neighbours.';

/** Which schemes the window shows and runs, remembered from one start to the next. */
export const useSchemes = defineStore('schemes', () => {
  const view = useView();
  const document = useDocument();
  /** Why only `scheduled` can solve the open scenario, or null. */
  const beyondBeams = computed(() => whyBeyondBeams(document.scenario) && TOO_LARGE);
  /** A real network has choices of its own. */
  const forOperator = computed(() => isRealNetwork(document.scenario) || beyondBeams.value !== null);

  function remembered(key: string, initial: SchemeId[]) {
    const text = computed(() => view.preferences[key]);
    return computed({
      get() {
        const ids = SCHEME_IDS.filter((id) => text.value?.split(',').includes(id));
        return ids.length > 0 ? ids : initial;
      },
      set: (ids) => view.remember(key, ids.join()),
    });
  }

  function either(paper: WritableComputedRef<SchemeId[]>, operator: WritableComputedRef<SchemeId[]>) {
    const chosen = () => (forOperator.value ? operator : paper);
    return computed({
      get: () => (beyondBeams.value ? ONLY_SCHEDULED : chosen().value),
      set: (ids) => beyondBeams.value ?? (chosen().value = ids),
    });
  }

  const ofPaper = remembered('schemesShown', PAPER_SCHEME_IDS);
  const hiddenInStudies = remembered('schemesHiddenInStudies', []);

  /** Those of a study's schemes that its charts and tables show: never none. */
  function shownOfStudy(schemes: SchemeId[]): SchemeId[] {
    const shown = schemes.filter((id) => !hiddenInStudies.value.includes(id));
    return shown.length > 0 ? shown : schemes;
  }

  function showOfStudy(schemes: SchemeId[], shown: SchemeId[]): void {
    const others = hiddenInStudies.value.filter((id) => !schemes.includes(id));
    hiddenInStudies.value = [...others, ...schemes.filter((id) => !shown.includes(id))];
  }

  return {
    beyondBeams,
    forOperator,
    inPlan: either(ofPaper, remembered('schemesInPlan.real', OPERATOR_SCHEME_IDS)),
    /** In Compare. */
    shown: either(ofPaper, remembered('schemesShown.real', SCHEME_IDS)),
    /** By the next study or capacity search. */
    run: either(
      remembered('schemesRun', DEFAULT_RUN_SCHEME_IDS),
      remembered('schemesRun.real', OPERATOR_SCHEME_IDS),
    ),
    shownOfStudy,
    showOfStudy,
  };
});
