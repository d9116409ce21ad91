import { toFailure } from '@core/model/errors';
import { loadExample } from '@core/scenario/examples';
import { holdScenario, receiveScenario } from '@main/handlers/held';
import * as fc from 'fast-check';
import { expect, test, vi } from 'vitest';

const sent = [];
/** A backend that answers with the scenario as it understood it. */
function call(method, params) {
  sent.push(JSON.stringify(params).length);
  try {
    const scenario = receiveScenario(structuredClone(params).scenario);
    return { ok: true, value: method === 'scenarios.hold' ? holdScenario(scenario) : scenario };
  } catch (error) {
    return { ok: false, error: toFailure(error) };
  }
}
vi.stubGlobal('window', { beamplan: { call: async (method, params) => call(method, params) } });
const { bridge } = await import('@renderer/bridge');

const user = (id, xM) => ({ id, xM, yM: 0, rateMbps: 1 });
const LARGE = {
  ...loadExample('three-carriers'),
  users: Array.from({ length: 3000 }, (_, index) => user(`u${index}`, index)),
};
const send = (scenario) => bridge.call('scenarios.save', { scenario });

test('any edits of a large scenario arrive whole, in a few bytes', async () => {
  await send(LARGE);
  const splice = fc.tuple(fc.nat(3000), fc.nat(40), fc.boolean());
  const edits = fc.asyncProperty(fc.array(splice, { maxLength: 5 }), async (splices) => {
    const { attach, ...edited } = { ...LARGE, seed: 7, sites: LARGE.sites.toReversed() };
    for (const [step, [at, removed, adds]] of splices.entries())
      edited.users = edited.users.toSpliced(at, removed, ...(adds ? [user(`new${step}`, -at)] : []));
    expect((await send(edited)).value).toEqual(edited);
    expect(sent.at(-1)).toBeLessThan(1000);
  });
  await fc.assert(edits, { seed: 1, numRuns: 10 });
});

test('a faulty edit is refused by its place in the whole scenario', async () => {
  const refusal = async (change) =>
    (await send({ ...LARGE, users: LARGE.users.with(2000, change) })).error.message;
  expect(await refusal({ ...user('far', 0), rateMbps: -1 })).toContain('users[2000]');
  expect(await refusal(user('u5', 0))).toContain('duplicate id');
});

test('a window whose scenario was crowded out sends it again', async () => {
  await send(LARGE);
  for (let other = 0; other < 5; other++) holdScenario(loadExample('paper'));
  expect((await send(LARGE)).value).toEqual(LARGE);
});
