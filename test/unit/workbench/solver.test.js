import { packDrop } from '@core/analysis/drop/packed';
import { loadExample } from '@core/scenario/examples';
import { DEFAULT_RUN_SCHEME_IDS as SCHEME_IDS, PAPER_SCHEME_IDS } from '@core/model/schemes';
import { useSolver } from '@renderer/stores/solver';
import { expect, onTestFinished, test, vi } from 'vitest';
import { effectScope, nextTick, ref, shallowRef } from 'vue';

const calls = vi.hoisted(() => []);
vi.mock('@renderer/bridge', () => ({
  bridge: {
    call: (method, params) =>
      new Promise(
        (settle) => method === 'drop.solvePacked' && calls.push({ ...structuredClone(params), settle }),
      ),
  },
}));

const SMALL = loadExample('paper');
const LARGE = { ...SMALL, randomUsers: { ...SMALL.randomUsers, perCell: 500 } };

function start(scenario, dragging = false, options = {}) {
  calls.length = 0;
  const request = (drop) => ({ scenario, seed: 1, drop, schemes: SCHEME_IDS });
  const wanted = shallowRef(request(0));
  const solver = effectScope().run(() =>
    useSolver(wanted, { lane: 'test', chosen: ref('ccuc'), dragging: () => dragging, ...options }),
  );
  async function want(drop) {
    wanted.value = request(drop);
    await nextTick();
  }
  return { solver, want };
}

async function answer(index, outcome) {
  const { drop, schemes, settle } = calls[index];
  const empty = Object.fromEntries(schemes.map((id) => [id, { cells: [], beams: [], users: [] }]));
  settle(outcome ?? { ok: true, value: packDrop({ drop, users: [], schemes: empty }) });
  await new Promise(setImmediate);
}

test('a small network is solved whole, and of the edits made meanwhile only the last', async () => {
  const { solver, want } = start(SMALL);
  for (const drop of [1, 2, 3]) await want(drop);
  await answer(0);
  expect([solver.result.value.drop, solver.stale.value, solver.busy.value]).toEqual([0, true, true]);
  await answer(1);
  expect([solver.result.value.drop, solver.stale.value, solver.busy.value]).toEqual([3, false, false]);
  expect(calls.map(({ schemes }) => schemes)).toEqual([SCHEME_IDS, SCHEME_IDS]);
});

test('while editing, searches follow the rest unless chosen, and a scheme shown later is solved alone', async () => {
  const needed = shallowRef(['pcuc', 'local', 'local-noma']);
  const { solver } = start(SMALL, false, { needed, chosen: ref('local'), editing: () => true });
  await answer(0);
  expect(solver.pending.value).toEqual(['local-noma']);
  await answer(1);
  needed.value = ['pcuc', 'coordinated-noma'];
  await nextTick();
  await answer(2);
  expect(calls.map(({ schemes }) => schemes.join())).toEqual([
    'pcuc,local',
    'local-noma',
    'coordinated-noma',
  ]);
  expect([Object.keys(solver.result.value.schemes).length, solver.busy.value]).toEqual([4, false]);
});

test('scheduled answers alone, and the slower schemes wait for a rest in the edits', async () => {
  vi.useFakeTimers({ toFake: ['setTimeout'] });
  onTestFinished(() => vi.useRealTimers());
  const needed = shallowRef(['scheduled', 'pcuc']);
  const { solver, want } = start(SMALL, false, { needed, chosen: ref('scheduled'), editing: () => true });
  await answer(0);
  await want(1);
  await answer(1);
  expect([solver.stale.value, solver.pending.value]).toEqual([false, ['pcuc']]);
  await vi.runAllTimersAsync();
  await want(2);
  expect(calls.map(({ drop, schemes, background }) => `${drop} ${schemes} ${background}`)).toEqual([
    '0 scheduled false',
    '1 scheduled false',
    '1 pcuc true',
    '2 scheduled false',
  ]);
});

test('a large network gives the chosen scheme first and the coordinated optimum last', async () => {
  const { solver } = start(LARGE);
  await answer(0);
  expect(Object.keys(solver.result.value.schemes)).toEqual(['ccuc']);
  await answer(1);
  expect(solver.pending.value).toEqual(['coordinated']);
  await answer(2);
  expect(Object.keys(solver.result.value.schemes).sort()).toEqual([...SCHEME_IDS].sort());
  expect(calls[1].schemes).toEqual(PAPER_SCHEME_IDS.filter((id) => id !== 'ccuc'));
});

test('an edit replaces a slow call at once, and never mixes two drops', async () => {
  const { solver, want } = start(LARGE);
  await answer(0);
  await want(1);
  await answer(2);
  await answer(1);
  const { drop, schemes } = solver.result.value;
  expect([drop, Object.keys(schemes)]).toEqual([1, ['ccuc']]);
});

test('a drag on a large network keeps getting the chosen scheme’s answers', async () => {
  const { solver, want } = start(LARGE, true);
  for (const drop of [1, 2, 3]) {
    await want(drop);
    await answer(drop - 1);
    expect(solver.result.value.drop).toBe(drop - 1);
  }
  expect(calls.flatMap(({ schemes }) => schemes)).toEqual(['ccuc', 'ccuc', 'ccuc', 'ccuc']);
});

test('a failure takes the earlier answer away, and the next edit clears it', async () => {
  const { solver, want } = start(SMALL);
  await answer(0);
  await want(1);
  await answer(1, { ok: false, error: { kind: 'input', message: 'No room for users.' } });
  expect([solver.result.value, solver.error.value, solver.busy.value]).toEqual([
    null,
    'No room for users.',
    false,
  ]);
  await want(2);
  expect([solver.error.value, solver.busy.value]).toEqual([null, true]);
});

test('a failure of the last scheme keeps the others', async () => {
  const { solver } = start(LARGE);
  await answer(0);
  await answer(1);
  await answer(2, { ok: false, error: { kind: 'input', message: 'Not enough memory.' } });
  expect([Object.keys(solver.result.value.schemes).length, solver.error.value]).toEqual([
    6,
    'Not enough memory.',
  ]);
});

test('a very large network gives its schemes one by one', async () => {
  start({ ...LARGE, sites: loadExample('3gpp-uma-6ghz').sites });
  for (const index of SCHEME_IDS.keys()) await answer(index);
  expect(calls.map(({ schemes }) => schemes.join())).toEqual([
    'ccuc',
    ...SCHEME_IDS.filter((id) => id !== 'ccuc'),
  ]);
});
