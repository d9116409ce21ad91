/** The page's one way to the backend, in either host. */
import type { Bridge, Method, Params, Result } from '@core/api';
import { differenceFrom, NO_LONGER_HELD } from '@core/api/held';
import { heldBlobs } from '@core/model/blobs';
import { unwrap, type Outcome } from '@core/model/errors';
import type { Scenario } from '@core/scenario/schema';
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

/** Up to about this many users and cells take no time worth saving to send and check. */
const MOST_ITEMS_SENT = 300;

const countItems = ({ users = [], areas = [], sites = [] }: Partial<Scenario>): number =>
  users.length + areas.length + 4 * sites.reduce((sum, { cells }) => sum + cells.length, 0);

/** The large scenario that the backend holds for this window. */
let held: { scenario: Scenario; name: Promise<Outcome<string>> } | undefined;

/** Sends what differs from the held scenario, or has this one held where that is much. */
async function callWithLarge<M extends Method>(
  method: M,
  params: Params<M>,
  scenario: Scenario,
): Promise<Outcome<Result<M>>> {
  if (!held || countItems(differenceFrom(held.scenario, scenario).fresh) > MOST_ITEMS_SENT)
    held = { scenario, name: host.call('scenarios.hold', { scenario }) };
  const base = held;
  const name = await base.name;
  if (name.ok) {
    const difference = { held: name.value, ...differenceFrom(base.scenario, scenario) };
    const outcome = await host.call(method, Object.assign({}, params, { scenario: difference }));
    if (outcome.ok || outcome.error.message !== NO_LONGER_HELD) return outcome;
  }
  if (held === base) held = undefined;
  return host.call(method, params);
}

export const bridge: Bridge = {
  ...host,
  async call(method, params) {
    // The call may name large data that only the page has so far.
    if (heldBlobs().size > blobsInLibrary.size)
      await (sending ??= sendNewBlobs().finally(() => (sending = null)));
    const { scenario } = (params ?? {}) as { scenario?: Scenario };
    const isLarge = scenario && method !== 'scenarios.create' && countItems(scenario) > MOST_ITEMS_SENT;
    return isLarge ? callWithLarge(method, params, scenario) : host.call(method, params);
  },
};

/** Throws an InputError for bad input, an AbortError for a cancelled call, and an Error for the rest. */
export async function call<M extends Method>(method: M, params: Params<M>): Promise<Result<M>> {
  return unwrap(await bridge.call(method, params));
}
