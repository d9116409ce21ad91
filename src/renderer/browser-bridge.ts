/** The bridge of the browser host: calls over HTTP, events over one stream, files through the browser. */
import type { Bridge, Events, NamedBytes } from '@core/api';
import { toFailure, type Outcome } from '@core/model/errors';
import { decodeMessage, encodeMessage } from '@core/api/wire';

interface EventMessage {
  event: keyof Events;
  payload: unknown;
}

const NOT_RUNNING = 'Beamplan is no longer running. Start it again and open the new address that it prints.';
const RESTARTED = 'Beamplan has been restarted. Open the new address that it printed.';

const failure = (message: string) => ({ ok: false, error: { kind: 'internal', message } }) as const;

export function createBrowserBridge(): Bridge {
  const client = crypto.randomUUID();
  let sequence = 0;
  const events = new EventTarget();
  let listening = false;

  return {
    host: 'browser',
    call: async (method, params) => post(encodeMessage({ method, params, client, sequence: ++sequence })),
    on(event, listener) {
      if (!listening)
        receiveEvents((sent) => events.dispatchEvent(new CustomEvent(sent.event, { detail: sent.payload })));
      listening = true;
      const pass = (received: Event) => listener((received as CustomEvent).detail);
      events.addEventListener(event, pass);
      return () => events.removeEventListener(event, pass);
    },
    saveFile,
    openFile,
    // A browser never sends the `closing` command.
    readyToClose: () => undefined,
  };
}

async function post<T>(body: Uint8Array<ArrayBuffer>): Promise<Outcome<T>> {
  try {
    const response = await fetch('call', { method: 'POST', body });
    if (response.status === 403) return failure(RESTARTED);
    if (!response.ok) return failure((await response.text()).trim());
    return decodeMessage(new Uint8Array(await response.arrayBuffer())) as Outcome<T>;
  } catch {
    return failure(NOT_RUNNING);
  }
}

/**
 * A browser keeps only six connections to one address, so tabs share one event stream: the tab that
 * holds the lock listens and passes each event on, and when it closes another takes over.
 */
function receiveEvents(deliver: (message: EventMessage) => void): void {
  const name = `events ${new URL('.', location.href)}`;
  const tabs = new BroadcastChannel(name);
  tabs.onmessage = ({ data }) => deliver(data);

  function share(message: EventMessage): void {
    deliver(message);
    tabs.postMessage(message);
  }

  void navigator.locks.request(name, () => {
    const stream = new EventSource('events');
    stream.onmessage = ({ data }) => share(JSON.parse(data));
    // The library may have changed while no stream was open.
    stream.onopen = () => share({ event: 'scenarios.changed', payload: { id: null, revision: null } });
    return new Promise<never>(() => undefined);
  });
}

async function saveFile({ name, bytes }: NamedBytes): Promise<Outcome<boolean>> {
  const href = URL.createObjectURL(new Blob([bytes as Uint8Array<ArrayBuffer>]));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
  return { ok: true, value: true };
}

async function openFile(extensions: string[]): Promise<Outcome<NamedBytes | null>> {
  const accept = extensions.map((extension) => `.${extension.replace(/^\./, '')}`).join(',');
  const input = Object.assign(document.createElement('input'), { type: 'file', accept, hidden: true });
  document.body.append(input);
  await new Promise((resolve) => {
    input.onchange = input.oncancel = resolve;
    input.click();
  });
  input.remove();
  const file = input.files?.[0];
  try {
    return {
      ok: true,
      value: file ? { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) } : null,
    };
  } catch (error) {
    return { ok: false, error: toFailure(error) };
  }
}
