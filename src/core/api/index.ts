/**
 * The typed contract between the renderer and the backend. Everything that crosses is plain data
 * (Uint8Array included), errors come back as values, and no method takes a path.
 */
import type { CoverageApi } from './coverage';
import type { ExportApi } from './exports';
import type { ForecastApi } from './forecast';
import type { LibraryApi, LibraryEvents } from './library';
import type { RunEvents, RunsApi } from './runs';
import type { SolveApi } from './solve';
import type { Outcome } from '../model/errors';

export interface Api extends LibraryApi, SolveApi, RunsApi, CoverageApi, ForecastApi, ExportApi {}

export type MenuCommand =
  | 'new'
  | 'open'
  | 'save'
  | 'import'
  | 'undo'
  | 'redo'
  | 'backup'
  | 'restore'
  | 'shortcuts'
  /** The window is about to close: save what is pending, then call `readyToClose`. */
  | 'closing';

export interface Events extends LibraryEvents, RunEvents {
  menu: MenuCommand;
}

export type Method = keyof Api;
export type Params<M extends Method> = Parameters<Api[M]>[0];
export type Result<M extends Method> = ReturnType<Api[M]>;

export interface NamedBytes {
  name: string;
  bytes: Uint8Array;
}

/** What a host gives the page: the preload script in Electron, HTTP in a browser. */
export interface Bridge {
  host: 'desktop' | 'browser';
  call<M extends Method>(method: M, params: Params<M>): Promise<Outcome<Result<M>>>;
  /** Returns the function that stops listening. */
  on<E extends keyof Events>(event: E, listener: (payload: Events[E]) => void): () => void;
  /** Asks where to save. Resolves to false if the user cancels. */
  saveFile(file: NamedBytes): Promise<Outcome<boolean>>;
  /** Asks for one file with one of these extensions. Resolves to null if the user cancels. */
  openFile(extensions: string[]): Promise<Outcome<NamedBytes | null>>;
  /** Answers the `closing` command. With `saved` false the host asks before it closes. */
  readyToClose(saved: boolean): void;
}
