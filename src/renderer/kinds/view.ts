import type { Run } from '@core/api/runs';
import type { RunKind, SpecOf } from '@core/presentation/kinds';
import type { Fact } from '@core/presentation/report/assumptions';
import type { SettingName } from '@core/scenario/settings';
import type { Component } from 'vue';

/** How the window shows one kind of run. */
export interface KindView<K extends RunKind> {
  label: string;
  /** In History's filter. */
  plural: string;
  /** Takes `run` and `result`, which grows while the run does. */
  results: Component;
  /** What was asked, besides the seed and the schemes. */
  facts(spec: SpecOf<K>): Fact[];
  /** What a running job does before it has results. */
  firstStep?(spec: SpecOf<K>): string;
  /** A word such as "swept", for a setting whose value the run does not take from its scenario. */
  varies?(spec: SpecOf<K>, name: SettingName): string | undefined;
  /** For a kind that takes more drops: what becomes of the work so far. */
  moreDrops?: string;
  /** Several runs in one chart. It takes `runs`, each with a `label` and a result. */
  overlay?: { chart: Component; fits(runs: Run<K>[]): boolean };
}
