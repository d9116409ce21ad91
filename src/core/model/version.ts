import { version } from '../../../package.json';
import { InputError } from './errors';

export const VERSION: string = version;

/**
 * Raise it with any change that gives a stored run other drops, or its checkpoint another meaning.
 * 1: release 1.0, whose runs and files name no version. 2: see `mixingWarnings` in analysis/study/shards.ts.
 */
export const RESULTS_VERSION = 2;
export const FIRST_RESULTS_VERSION = 1;
/** Raise it too, unless older drops may still stand beside new ones in one run. */
const OLDEST_MIXABLE = 1;

/** What made a run. */
export interface Versions {
  programVersion: string;
  resultsVersion: number;
}

export const THESE_VERSIONS: Versions = { programVersion: VERSION, resultsVersion: RESULTS_VERSION };

/** Whether its drops may be joined with this program's, by resuming or merging. */
export const isMixable = ({ resultsVersion }: Versions): boolean =>
  resultsVersion >= OLDEST_MIXABLE && resultsVersion <= RESULTS_VERSION;

export function checkContinuable(versions: Versions): void {
  if (isMixable(versions)) return;
  throw new InputError(
    `Beamplan ${versions.programVersion} began this run, and ${VERSION} would mix other results into it. Finish it with that version, or run it again.`,
  );
}
