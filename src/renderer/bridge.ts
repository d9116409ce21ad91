/** The page's one way to the backend, in either host. */
import type { Bridge, Method, Params, Result } from '@core/api';
import { unwrap } from '@core/model/errors';
import { createBrowserBridge } from './browser-bridge';

declare global {
  interface Window {
    /** Put there by the desktop host's preload script. */
    beamplan?: Bridge;
  }
}

export const bridge: Bridge = window.beamplan ?? createBrowserBridge();

/** Throws an InputError for bad input, an AbortError for a cancelled call, and an Error for the rest. */
export async function call<M extends Method>(method: M, params: Params<M>): Promise<Result<M>> {
  return unwrap(await bridge.call(method, params));
}
