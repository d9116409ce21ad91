import { useMediaQuery, usePreferredDark } from '@vueuse/core';
import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watchSyncEffect } from 'vue';
import { bridge, call } from '../bridge';
import { isDark } from '../ui/theme';
import { useSelection } from './selection';

export const TABS = ['plan', 'compare', 'study', 'history'] as const;
export type Tab = (typeof TABS)[number];
type PlanPage = 'network' | 'radio' | 'ground' | 'background';

/** What the window shows and how, remembered from one start to the next. */
export const useView = defineStore('view', () => {
  const preferences = shallowRef<Record<string, string>>({});

  function remember(key: string, value: string): void {
    if (preferences.value[key] === value) return;
    preferences.value = { ...preferences.value, [key]: value };
    // A preference that fails to save is not worth interrupting anyone for.
    void bridge.call('preferences.set', { key, value });
  }

  /** A remembered choice; the first is the default. */
  function choice<const T extends string>(key: string, choices: readonly T[]) {
    return computed({
      get: () => choices.find((value) => value === preferences.value[key]) ?? choices[0],
      set: (value: T) => remember(key, value),
    });
  }

  /** A remembered yes or no. */
  function flag(key: string, initially: boolean) {
    const answer = choice(key, initially ? ['on', 'off'] : ['off', 'on']);
    return computed({
      get: () => answer.value === 'on',
      set: (on: boolean) => (answer.value = on ? 'on' : 'off'),
    });
  }

  const tab = choice<Tab>('tab', ['compare', ...TABS]);
  const theme = choice('theme', ['system', 'light', 'dark']);
  /** Too narrow for a panel on each side of the map, so the library has a choice of its own. */
  const narrow = useMediaQuery('(width < 1200px)');
  const libraries = [choice('library', ['shown', 'hidden']), choice('library.narrow', ['hidden', 'shown'])];
  const library = computed({
    get: () => libraries[Number(narrow.value)].value,
    set: (state) => (libraries[Number(narrow.value)].value = state),
  });
  const inspector = choice('inspector', ['shown', 'hidden']);
  const systemIsDark = usePreferredDark();
  const dark = computed(() => (theme.value === 'system' ? systemIsDark.value : theme.value === 'dark'));
  watchSyncEffect(() => (isDark.value = dark.value));

  /** What Plan's inspector shows while nothing is selected. */
  const planPage = ref<PlanPage>('network');

  function showPlanPage(page: PlanPage): void {
    useSelection().clear();
    planPage.value = page;
    tab.value = 'plan';
  }

  const dialog = ref<'welcome' | 'import' | 'shortcuts' | 'details' | null>(null);
  const importFiles = shallowRef<File[]>([]);

  function openImport(files: File[] = []): void {
    importFiles.value = files;
    dialog.value = 'import';
  }

  async function load(): Promise<void> {
    preferences.value = await call('preferences.get', null);
  }

  return {
    preferences,
    tab,
    theme,
    narrow,
    library,
    inspector,
    dark,
    planPage,
    showPlanPage,
    dialog,
    importFiles,
    remember,
    choice,
    flag,
    openImport,
    load,
  };
});
