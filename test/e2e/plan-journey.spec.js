import { SCHEMES } from '../../src/core/model/schemes.ts';
import { chip, clickAt, drag, enter, inspector, pickTool, planMap, solved, stored } from '../support/plan.js';
import { button, choose, expectAccessible, openTab } from '../support/screen.js';
import { expect, test } from '../support/workbench.js';

const SITES = [
  [-450, -200],
  [450, -200],
  [0, 350],
];

/** Ten users on a ring of 110 m round each site. */
const USERS = SITES.flatMap(([x, y]) =>
  Array.from({ length: 10 }, (_, index) => [
    x + 110 * Math.cos(0.628 * index),
    y + 110 * Math.sin(0.628 * index),
  ]),
);

test('a network drawn from nothing is solved as it grows, and outlives the backend', async ({
  page,
  server,
}) => {
  await choose(page, 'New', 'Blank scenario');

  await test.step('three sites, thirty users and an area', async () => {
    await button(page, 'Add a site').click();
    for (const site of SITES) await clickAt(page, site);
    await pickTool(page, 'Add user');
    await enter(page, 'Rate of new users', '0,5');
    for (const user of USERS) await clickAt(page, user);
    await pickTool(page, 'Circular area');
    await enter(page, 'Subscribers in a new area', '19');
    await drag(page, [-250, -150], [-200, -150]);
    await expect(chip(page, 'Scheduled')).toContainText('34/34 served');
  });
  await solved(page);
  const answer = await chip(page, 'Scheduled').textContent();

  await test.step('a user dragged out of reach falls into outage before it is let go', async () => {
    await clickAt(page, USERS[0]);
    await expect(inspector(page)).toContainText(/500 kbit\/s/);
    for (let step = 0; step < 6; step++) await page.keyboard.press('-');
    await drag(page, USERS[0], [-9000, 0], () =>
      expect(chip(page, 'Scheduled')).toContainText('33/34 served'),
    );
    await expect(inspector(page)).toContainText(/In outage, limited by (the )?(signal|uplink)/);
    await expectAccessible(page);
  });

  await test.step('one undo takes the whole drag back', async () => {
    await page.keyboard.press('Control+z');
    await expect(chip(page, 'Scheduled')).toHaveText(answer);
  });

  await test.step('Compare shows the same answer', async () => {
    await openTab(page, 'Compare');
    const ranking = page.getByRole('region', { name: 'Ranking' });
    await expect(ranking.getByRole('row', { name: SCHEMES.scheduled.name })).toContainText('34 of 34');
  });

  await test.step('after a restart everything is there', async () => {
    const [{ id }] = await server.call('scenarios.list');
    const before = await stored(page, server, id);
    await server.restart();
    await page.goto(server.url);
    await openTab(page, 'Plan');
    await expect(planMap(page)).toBeVisible();
    await expect(chip(page, 'Scheduled')).toHaveText(answer);

    const after = await stored(page, server, id);
    expect(after).toEqual(before);
    const nearTo = ([xM, yM]) => ({ xM: expect.closeTo(xM, -1), yM: expect.closeTo(yM, -1) });
    expect(after).toMatchObject({
      sites: SITES.map(nearTo),
      users: USERS.map((user) => ({ ...nearTo(user), rateMbps: 0.5 })),
      areas: [{ subscribers: 19, shape: { ...nearTo([-250, -150]), radiusM: expect.closeTo(50, -1) } }],
    });
  });
});
