import type { Scenario } from '../scenario/schema';

export interface ScenarioEntry {
  id: string;
  name: string;
  /** Grows by one with each save. */
  revision: number;
  updatedAt: string;
  sites: number;
  users: number;
}

export interface StoredScenario {
  id: string;
  revision: number;
  scenario: Scenario;
}

export interface LibraryApi {
  /** `problem` explains a database that was left untouched; the library then lives in memory only. */
  'app.info'(params: null): { version: string; dataFolder: string; workers: number; problem: string | null };
  /** Window preferences such as the theme. They live here because a browser forgets them with each new port. */
  'preferences.get'(params: null): Record<string, string>;
  'preferences.set'(params: { key: string; value: string }): null;
  /** Newest first. A new library starts with the paper's example. */
  'scenarios.list'(params: null): ScenarioEntry[];
  'scenarios.get'(params: { id: string }): StoredScenario;
  'scenarios.create'(params: { scenario: Scenario }): StoredScenario;
  /** Saves only on top of `revision`; otherwise returns what another window stored since. */
  'scenarios.save'(params: {
    id: string;
    revision: number;
    scenario: Scenario;
  }): { saved: true; revision: number } | { saved: false; current: StoredScenario };
  /** Keeps it in memory and names it. Any call may then take a difference from it for its scenario: see held.ts. */
  'scenarios.hold'(params: { scenario: Scenario }): string;
  'scenarios.delete'(params: { id: string }): null;
  'scenarios.undelete'(params: { id: string }): null;
  /** Stores large data, and returns the name by which scenarios refer to it. */
  'blobs.put'(params: { bytes: Uint8Array }): string;
  'blobs.get'(params: { name: string }): Uint8Array;
  'library.backup'(params: null): Uint8Array;
  /** The warning that goes with a backup, where something in the library cannot be read. */
  'library.check'(params: null): string | null;
  /** Adds the backup's scenarios and runs to the library; nothing already there is lost. `warning` names what was skipped. */
  'library.restore'(params: { bytes: Uint8Array; skipDamaged?: boolean }): {
    scenarios: number;
    runs: number;
    warning?: string;
  };
}

export interface LibraryEvents {
  'scenarios.changed': { id: string | null; revision: number | null };
}
