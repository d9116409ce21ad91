import { ChartSpline, Columns3, History, Map } from '@lucide/vue';
import type { Component } from 'vue';
import type { Tab } from './view';

export const TAB_LOOKS: Record<Tab, { label: string; icon: Component }> = {
  plan: { label: 'Plan', icon: Map },
  compare: { label: 'Compare', icon: Columns3 },
  study: { label: 'Study', icon: ChartSpline },
  history: { label: 'History', icon: History },
};
