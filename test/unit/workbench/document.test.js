import { defaultBoundary } from '@core/geometry/boundary';
import { toFailure, unwrap } from '@core/model/errors';
import { loadExample } from '@core/scenario/examples';
import { libraryHandlers } from '@main/handlers/library';
import { openMemoryLibrary } from '@main/store/database';
import { MOST_HISTORIES, MOST_UNDO_STEPS, useDocument } from '@renderer/stores/document';
import * as fc from 'fast-check';
import { createPinia } from 'pinia';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { isReactive } from 'vue';

const link = vi.hoisted(() => ({ send: null }));
vi.mock('@renderer/bridge', () => ({
  call: async (method, params) => unwrap(await link.send(method, params)),
}));

const FULL_DISK = { ok: false, error: { kind: 'internal', message: 'The disk is full.' } };
let library;
let stored;

/** The real handlers on a library in memory, behind a copy that fails on Vue's proxies as the bridge does. */
function direct(method, params) {
  try {
    return { ok: true, value: library[method].run(library[method].params.parse(structuredClone(params))) };
  } catch (error) {
    return { ok: false, error: toFailure(error) };
  }
}

const create = () => unwrap(direct('scenarios.create', { scenario: loadExample('paper') }));
const inLibrary = (id = stored.id) => unwrap(direct('scenarios.get', { id }));
const move = (document, xM) => document.edit('Move', (scenario) => void (scenario.sites[0].xM = xM));
const xOf = ({ scenario }) => scenario.sites[0].xM;
const stateOf = (document) => document.draft.state.value;

function openWindow() {
  const document = useDocument(createPinia());
  document.open(inLibrary());
  return document;
}

beforeEach(() => {
  vi.useFakeTimers();
  library = libraryHandlers({ db: openMemoryLibrary().db, emit: vi.fn() }, null, vi.fn());
  link.send = vi.fn(direct);
  stored = create();
});

afterEach(() => {
  vi.clearAllTimers();
  vi.useRealTimers();
});

test('a planned network gets its boundary before its sites first change, and keeps it', () => {
  const { boundary, ...scenario } = loadExample('three-carriers');
  const document = useDocument(createPinia());
  document.open(unwrap(direct('scenarios.create', { scenario })));
  for (const xM of [9000, -9000]) {
    document.edit('Move', (draft) => void (draft.sites[0].xM = xM));
    expect(document.scenario.boundary).toEqual(defaultBoundary(scenario));
  }
  document.open(create());
  document.edit('Move', (draft) => void (draft.sites[0].xM = 5));
  expect(document.scenario.boundary).toBeUndefined();
});

describe('editing', () => {
  test('an edit makes a new frozen scenario that shares what did not change', () => {
    const document = openWindow();
    const before = document.scenario;
    move(document, 10);
    expect(xOf({ scenario: before })).toBe(0);
    expect(document.scenario.sites[1]).toBe(before.sites[1]);
    expect(Object.isFrozen(document.scenario.sites[0])).toBe(true);
    expect(isReactive(document.scenario)).toBe(false);
  });

  test('an edit that changes nothing is no step', () => {
    const document = openWindow();
    move(document, 0);
    expect([document.undoLabel, stateOf(document)]).toEqual([null, 'saved']);
  });

  test('a gesture is one step, saved at its end', async () => {
    const document = openWindow();
    document.beginGesture('Drag');
    for (const xM of [1, 2, 3]) move(document, xM);
    await vi.runAllTimersAsync();
    expect(link.send).not.toHaveBeenCalled();
    document.commitGesture();
    await vi.runAllTimersAsync();
    expect([xOf(inLibrary()), document.undoLabel]).toEqual([3, 'Drag']);
    document.undo();
    expect([xOf(document), document.undoLabel]).toEqual([0, null]);
  });

  test('a cancelled gesture leaves no trace, even where a save caught it half way', async () => {
    const document = openWindow();
    move(document, 1);
    document.beginGesture('Drag');
    move(document, 2);
    await vi.runAllTimersAsync();
    document.cancelGesture();
    await vi.runAllTimersAsync();
    expect([xOf(document), xOf(inLibrary()), document.undoLabel]).toEqual([1, 1, 'Move']);
  });

  test('the history is bounded', () => {
    const document = openWindow();
    for (let step = 1; step <= MOST_UNDO_STEPS + 5; step++) move(document, step);
    while (document.undoLabel) document.undo();
    expect(xOf(document)).toBe(5);
  });

  test.each([
    ['survives a visit to other scenarios', MOST_HISTORIES - 1, false, 0],
    ['is kept for only so many scenarios', MOST_HISTORIES, false, 1],
    ['ends where another window has saved meanwhile', 1, true, 2],
  ])('the history %s', async (_, visits, overwritten, undoneX) => {
    const document = openWindow();
    move(document, 1);
    for (let visit = 0; visit < visits; visit++) document.open(create());
    expect(document.undoLabel).toBeNull();
    await vi.runAllTimersAsync();
    const other = openWindow();
    if (overwritten) move(other, 2);
    await other.saveAll();
    document.open(inLibrary());
    document.undo();
    await document.saveAll();
    expect(xOf(inLibrary())).toBe(undoneX);
  });

  test('any run of edits, undos and redos acts as a list with a cursor, and ends up stored', async () => {
    const steps = fc.array(fc.constantFrom('edit', 'undo', 'redo', 'wait'), { maxLength: 30 });
    const property = fc.asyncProperty(steps, async (actions) => {
      const document = openWindow();
      let [versions, cursor] = [[xOf(document)], 0];
      for (const action of actions) {
        if (action === 'wait') await vi.advanceTimersByTimeAsync(250);
        else if (action === 'edit') {
          versions = [...versions.slice(0, ++cursor), Math.max(...versions) + 1];
          move(document, versions[cursor]);
        } else {
          document[action]();
          cursor = Math.max(0, Math.min(versions.length - 1, cursor + (action === 'redo' ? 1 : -1)));
        }
        expect(xOf(document)).toBe(versions[cursor]);
      }
      await vi.runAllTimersAsync();
      expect([stateOf(document), xOf(inLibrary())]).toEqual(['saved', versions[cursor]]);
    });
    await fc.assert(property, { seed: 1, numRuns: 40 });
  });
});

describe('saving', () => {
  test('a burst of edits is one save', async () => {
    const document = openWindow();
    for (const xM of [1, 2, 3]) move(document, xM);
    expect(stateOf(document)).toBe('saving');
    await vi.runAllTimersAsync();
    expect([stateOf(document), xOf(inLibrary()), inLibrary().revision]).toEqual(['saved', 3, 2]);
  });

  test('a failed save is reported, keeps the edit and is tried again', async () => {
    const document = openWindow();
    link.send.mockReturnValueOnce(FULL_DISK);
    move(document, 7);
    expect(await document.saveAll()).toBe(false);
    expect([stateOf(document), document.draft.error.value, xOf(document)]).toEqual([
      'failed',
      'The disk is full.',
      7,
    ]);
    await vi.runAllTimersAsync();
    expect([stateOf(document), xOf(inLibrary())]).toEqual(['saved', 7]);
  });

  test('an unsaved edit outlives a switch to another scenario', async () => {
    const document = openWindow();
    link.send.mockReturnValue(FULL_DISK);
    move(document, 7);
    document.open(create());
    await vi.advanceTimersByTimeAsync(10_000);
    expect(document.unsaved.map(({ id }) => id)).toEqual([stored.id]);
    document.open(inLibrary());
    expect(xOf(document)).toBe(7);
    link.send.mockImplementation(direct);
    await vi.runAllTimersAsync();
    expect([document.unsaved, xOf(inLibrary())]).toEqual([[], 7]);
  });

  test('a save whose answer was lost is no conflict with itself', async () => {
    const document = openWindow();
    link.send.mockImplementationOnce((method, params) => direct(method, params) && FULL_DISK);
    move(document, 7);
    await vi.runAllTimersAsync();
    expect([stateOf(document), inLibrary().revision]).toEqual(['saved', 2]);
  });

  test('a scenario that the library refuses is not sent again until it changes', async () => {
    const document = openWindow();
    document.edit('Break', (scenario) => void (scenario.sites[1].id = 's0'));
    await vi.advanceTimersByTimeAsync(60_000);
    expect([stateOf(document), link.send.mock.calls.length]).toEqual(['failed', 1]);
    document.undo();
    expect(stateOf(document)).toBe('saved');
  });
});

describe('two windows', () => {
  async function conflict() {
    const [mine, theirs] = [openWindow(), openWindow()];
    move(theirs, 1);
    await theirs.saveAll();
    move(mine, 2);
    await vi.runAllTimersAsync();
    return mine;
  }

  test('a clean window follows, and cannot undo past what it took over', async () => {
    const [mine, theirs] = [openWindow(), openWindow()];
    move(mine, 5);
    await mine.saveAll();
    await theirs.draft.notice(2);
    move(theirs, 6);
    await theirs.saveAll();
    await mine.draft.notice(3);
    expect([xOf(mine), stateOf(mine), mine.undoLabel]).toEqual([6, 'saved', null]);
  });

  test('news of its own save costs a window nothing', async () => {
    const document = openWindow();
    move(document, 5);
    await Promise.all([document.saveAll(), document.draft.notice(2)]);
    expect([stateOf(document), document.undoLabel]).toEqual(['saved', 'Move']);
  });

  test('the later save stops, and both versions survive further edits', async () => {
    const mine = await conflict();
    move(mine, 3);
    expect(await mine.saveAll()).toBe(false);
    expect([stateOf(mine), xOf(mine), xOf(inLibrary())]).toEqual(['conflict', 3, 1]);
  });

  test('take theirs', async () => {
    const mine = await conflict();
    mine.draft.takeTheirs();
    expect([stateOf(mine), xOf(mine), xOf(inLibrary())]).toEqual(['saved', 1, 1]);
  });

  test('keep mine', async () => {
    const mine = await conflict();
    await mine.draft.keepMine();
    expect([stateOf(mine), xOf(mine), xOf(inLibrary())]).toEqual(['saved', 2, 2]);
  });
});
