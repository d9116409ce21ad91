/** The page's one way to the backend, in either host. */
import type { Bridge, Method, Params, Result } from '@core/api';
import { heldBlobs } from '@core/model/blobs';
import { unwrap } from '@core/model/errors';
import { createBrowserBridge } from './browser-bridge';

declare global {
  interface Window {
    /** Put there by the desktop host's preload script. */
    beamplan?: Bridge;
  }
}

const host: Bridge = window.beamplan ?? createBrowserBridge();

/** The names of the page's blobs that the library is known to have. */
export const blobsInLibrary = new Set<string>();
let sending: Promise<void> | null = null;

/** A blob that cannot be stored is tried again with the next call. Until then the backend reports it as missing. */
async function sendNewBlobs(): Promise<void> {
  for (const [name, bytes] of heldBlobs()) {
    if (!blobsInLibrary.has(name) && (await host.call('blobs.put', { bytes })).ok) blobsInLibrary.add(name);
  }
}

export const bridge: Bridge = {
  ...host,
  async call(method, params) {
    // The call may name large data that only the page has so far.
    if (heldBlobs().size > blobsInLibrary.size)
      await (sending ??= sendNewBlobs().finally(() => (sending = null)));
    return host.call(method, params);
  },
};

/** Throws an InputError for bad input, an AbortError for a cancelled call, and an Error for the rest. */
export async function call<M extends Method>(method: M, params: Params<M>): Promise<Result<M>> {
  return unwrap(await bridge.call(method, params));
}
