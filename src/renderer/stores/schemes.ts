import { DEFAULT_RUN_SCHEME_IDS, PAPER_SCHEME_IDS, SCHEME_IDS, type SchemeId } from '@core/model/schemes';
import { defineStore } from 'pinia';
import { computed } from 'vue';
import { useView } from './view';

/** Which schemes the window shows and runs, remembered from one start to the next. */
export const useSchemes = defineStore('schemes', () => {
  const view = useView();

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
    /** In Plan and Compare. */
    shown: remembered('schemesShown', PAPER_SCHEME_IDS),
    /** By the next study or capacity search. */
    run: remembered('schemesRun', DEFAULT_RUN_SCHEME_IDS),
    shownOfStudy,
    showOfStudy,
  };
});
