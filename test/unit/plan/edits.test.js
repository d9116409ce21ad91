import { createDropSource } from '../../support/drops.js';
import { solveDrop } from '@core/analysis/drop/solve';
import { loadExample } from '@core/scenario/examples';
import { gridFault, wrapShifts } from '@core/geometry/hex';
import { blankScenario, parseScenario } from '@core/scenario/parse';
import { cellsOf } from '@core/scenario/schema';
import { scaleImage, setImage } from '@renderer/edits/background';
import { copyItems, pasteItems } from '@renderer/edits/clipboard';
import { checkDraft, targetsOf } from '@renderer/edits/draft';
import { deleteItems, moveItems, updateCells, updateItems } from '@renderer/edits/items';
import { addPattern } from '@renderer/edits/patterns';
import { addSite, layHexGrid, setSectorCount } from '@renderer/edits/sites';
import { addArea, addUsers, placeRandomUsers } from '@renderer/edits/users';
import * as fc from 'fast-check';
import { produce } from 'immer';
import { describe, expect, it } from 'vitest';

const edited = (scenario, recipe) => produce(scenario, (draft) => void recipe(draft));
const ids = (items) => items.map(({ id }) => id);
const cellIds = (scenario) => cellsOf(scenario).map(({ cell }) => cell.id);
const GRID = { rings: 1, isdM: 500, sectors: 1, wrapAround: true, usersPerCell: 0 };
const pattern = (id, gainDbi) => ({
  id,
  gainDbi,
  horizontalDb: Array(360).fill(0),
  verticalDb: Array(360).fill(0),
});

/** Two sites, the second with three sectors; u1 is pinned to s1a and u2 to s2c. */
const small = edited(blankScenario('Small'), (draft) => {
  addSite(draft, [0, 0]);
  addSite(draft, [500, 0]);
  setSectorCount(draft, ['s2'], 3);
  addUsers(
    draft,
    [
      [50, 50],
      [400, 0],
    ],
    2,
  );
  updateItems(draft, 'users', ['u1'], { cell: 's1a' });
  updateItems(draft, 'users', ['u2'], { cell: 's2c' });
});

describe('sites', () => {
  it('splits a site into evenly spaced sectors with sector antennas', () => {
    expect(small.sites[1].cells.map(({ id, azimuthDeg, antenna }) => [id, azimuthDeg, antenna.type])).toEqual(
      [
        ['s2a', 0, '3gpp'],
        ['s2b', 120, '3gpp'],
        ['s2c', 240, '3gpp'],
      ],
    );
  });

  it('equips a new site like the last, and steps round a cell id that is taken', () => {
    const after = edited(small, (draft) => {
      updateCells(draft, ['s2a'], { budgetW: 20 });
      draft.sites = [
        { id: 'x', xM: 9, yM: 9, cells: [{ ...small.sites[0].cells[0], id: 's3a' }] },
        ...draft.sites,
      ];
      addSite(draft, [0, 400.126]);
    });
    expect(after.sites.at(-1)).toMatchObject({
      id: 's3',
      yM: 400.13,
      cells: [{ id: 's3a-2', budgetW: 20 }, { id: 's3b' }, { id: 's3c' }],
    });
  });

  it.each([
    ['deleting its cell', (draft) => deleteItems(draft, [{ kind: 'cell', id: 's2c' }])],
    ['deleting its site', (draft) => deleteItems(draft, [{ kind: 'site', id: 's2' }])],
    ['lowering the number of sectors', (draft) => setSectorCount(draft, ['s2'], 2)],
  ])('releases a pin on %s, and no other', (_, recipe) => {
    expect(edited(small, recipe).users).toStrictEqual([
      small.users[0],
      { id: 'u2', xM: 400, yM: 0, rateMbps: 2 },
    ]);
  });

  it('removes a site with its last cell', () => {
    expect(ids(edited(small, (draft) => deleteItems(draft, [{ kind: 'cell', id: 's1a' }])).sites)).toEqual([
      's2',
    ]);
  });

  it.each([
    [1, 7],
    [2, 19],
    [3, 37],
  ])('lays %i rings as %i sites that wrap around', (rings, count) => {
    const grid = edited(small, (draft) => layHexGrid(draft, { ...GRID, rings, sectors: 3 }));
    expect(new Set(cellIds(grid)).size).toBe(3 * count);
    expect(wrapShifts(grid)).toHaveLength(6);
    expect(grid.users.map(({ cell }) => cell)).toEqual([undefined, undefined]);
  });

  it('keeps a grid that moves whole, and breaks one whose site moves alone', () => {
    const grid = edited(small, (draft) => layHexGrid(draft, GRID));
    const moved = (sites) => edited(grid, (draft) => moveItems(draft, targetsOf('site', sites), [33.3, -7]));
    expect(gridFault(moved(grid.sites))).toBeNull();
    expect(gridFault(moved([grid.sites[2]]))).toContain('s3');
  });
});

describe('users', () => {
  it('leaves the sites the same object when only a user moves, so that borders are not laid out again', () => {
    const after = edited(small, (draft) => moveItems(draft, [{ kind: 'user', id: 'u1' }], [10, -5]));
    expect(after.users[0]).toMatchObject({ xM: 60, yM: 45 });
    expect(after.sites).toBe(small.sites);
  });

  it('changes only the moved user’s channels', () => {
    const before = edited(loadExample('paper'), (draft) =>
      addUsers(
        draft,
        [
          [100, 0],
          [0, 100],
        ],
        1,
      ),
    );
    const after = edited(before, (draft) => moveItems(draft, [{ kind: 'user', id: 'u1' }], [400, 20]));
    const [a, b] = [before, after].map((scenario) => {
      const out = new Float64Array(86 * 24);
      createDropSource(scenario).draw(1, 0).channels.read(3, out);
      return out;
    });
    expect(b.subarray(24)).toEqual(a.subarray(24));
    expect(b.subarray(0, 24)).not.toEqual(a.subarray(0, 24));
  });

  it.each(['paper', 'town'])('places the random users of %s without changing a result', (name) => {
    const before = loadExample(name);
    const after = edited(before, (draft) => placeRandomUsers(draft, createDropSource(before).users(1, 3)));
    const [a, b] = [before, after].map((scenario) =>
      solveDrop({ scenario, seed: 1, drop: 3, schemes: ['oma-zf', 'pcuc'] }, {}),
    );
    expect(b.users.every(({ placed }) => placed)).toBe(true);
    expect(b.schemes).toEqual(a.schemes);
  });

  it('refuses more users than the limit, and says what it is', () => {
    const crowd = (draft) => addArea(draft, { type: 'circle', xM: 0, yM: 0, radiusM: 100 }, 99_999, 1);
    expect(() => checkDraft(edited(small, crowd))).toThrow(/100,001 users.*limit is 100,000/);
  });
});

describe('copy and paste', () => {
  const everything = [...targetsOf('site', [small.sites[1]]), ...targetsOf('user', small.users)];

  it('pins a pasted user to the pasted cell, and frees one whose cell stayed behind', () => {
    const after = edited(small, (draft) => pasteItems(draft, copyItems(small, everything), [0, 1000]));
    expect(after.sites[2]).toMatchObject({ id: 's3', xM: 500, yM: 1000 });
    expect(after.users.slice(2).map(({ id, cell }) => [id, cell])).toEqual([
      ['u3', undefined],
      ['u4', 's3c'],
    ]);
  });

  it('brings an antenna pattern along, under a new name where its own is taken', () => {
    const source = edited(small, (draft) =>
      updateCells(draft, ['s2a'], {
        antenna: { type: 'pattern', pattern: addPattern(draft, pattern('panel', 17)) },
      }),
    );
    const copy = parseScenario(JSON.parse(JSON.stringify(copyItems(source, everything))));
    const after = edited(blankScenario('Other'), (draft) => {
      addPattern(draft, pattern('panel', 3));
      pasteItems(draft, copy, [0, 0]);
      pasteItems(draft, copy, [900, 0]);
    });
    expect(after.patterns.map(({ id, gainDbi }) => [id, gainDbi])).toEqual([
      ['panel', 3],
      ['panel-2', 17],
    ]);
    expect(after.sites.map((site) => site.cells[0].antenna.pattern)).toEqual(['panel-2', 'panel-2']);
  });
});

describe('the background image', () => {
  const within = { westM: -100, eastM: 100, southM: -100, northM: 100 };
  const laid = edited(small, (draft) =>
    setImage(draft, 'data:image/png;base64,', { width: 400, height: 200 }, within),
  );

  it('is stretched about the first point, keeping its shape', () => {
    expect(laid.background.image).toMatchObject({ xM: -100, yM: 50, widthM: 200, heightM: 100 });
    const scaled = edited(laid, (draft) => scaleImage(draft, [20, 0], [50, 40], 500));
    expect(scaled.background.image).toMatchObject({ xM: -1180, yM: 500, widthM: 2000, heightM: 1000 });
  });

  it('refuses a scale that leaves the plane', () => {
    expect(() => edited(laid, (draft) => scaleImage(draft, [0, 0], [1, 0], 1e6))).toThrow(/10,000 km/);
  });
});

it('leaves a scenario that can be saved after any run of edits', async () => {
  const point = fc.tuple(
    fc.double({ min: -2e7, max: 2e7, noNaN: true }),
    fc.integer({ min: -900, max: 900 }),
  );
  const some = (scenario, mask) =>
    [
      ...targetsOf('site', scenario.sites),
      ...cellIds(scenario).map((id) => ({ kind: 'cell', id })),
      ...targetsOf('user', scenario.users),
      ...targetsOf('area', scenario.areas),
    ].filter((_, index) => (mask >> (index % 16)) & 1);
  const edits = [
    (draft, { at }) => addSite(draft, at),
    (draft, { at }) => addUsers(draft, [at, at], 1),
    (draft, { at }) =>
      addArea(
        draft,
        {
          type: 'polygon',
          points: [
            [0, 0],
            [50, 0],
            [0, at[1]],
          ],
        },
        3,
        1,
      ),
    (draft, { targets, at }) => moveItems(draft, targets, at),
    (draft, { targets }) => deleteItems(draft, targets),
    (draft, { targets, mask }) => setSectorCount(draft, ids(targets), 1 + (mask % 4)),
    (draft, { targets, before }) =>
      updateItems(draft, 'users', ids(targets), { cell: cellIds(before).at(-1) }),
    (draft, { mask }) => layHexGrid(draft, { ...GRID, rings: mask % 2 }),
    (draft, { targets, at, before }) => targets.length && pasteItems(draft, copyItems(before, targets), at),
  ];
  const steps = fc.array(fc.tuple(fc.constantFrom(...edits), point, fc.nat(0xffff)), { maxLength: 12 });
  const property = fc.property(steps, (run) => {
    const after = run.reduce(
      (before, [edit, at, mask]) =>
        edited(before, (draft) => edit(draft, { at, mask, before, targets: some(before, mask) })),
      small,
    );
    expect(() => parseScenario(after)).not.toThrow();
  });
  await fc.assert(property, { seed: 7, numRuns: 200 });
});
