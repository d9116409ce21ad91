import { parseScenario } from '@core/scenario/parse';
import { DEFAULT_LAYERS } from '@renderer/map/layers';
import { buildScene } from '@renderer/map/scene';
import { circleTool, polygonTool } from '@renderer/plan/tools/area';
import { boundaryTool } from '@renderer/plan/tools/boundary';
import { handlesOf } from '@renderer/plan/tools/handles';
import { siteTool } from '@renderer/plan/tools/place';
import { rulerTool } from '@renderer/plan/tools/ruler';
import { selectTool } from '@renderer/plan/tools/select';
import { sprayTool } from '@renderer/plan/tools/spray';
import { produce } from 'immer';
import { describe, expect, it, vi } from 'vitest';

const START = parseScenario({
  format: 'beamplan-scenario',
  version: 1,
  sites: [
    { id: 'west', xM: -250, yM: 0, cells: [{ id: 'w' }] },
    { id: 'east', xM: 250, yM: 0, cells: [{ id: 'e', antenna: { type: '3gpp' } }] },
  ],
  users: [
    { id: 'a', xM: -100, yM: 100 },
    { id: 'b', xM: -50, yM: 150 },
  ],
  areas: [
    {
      id: 'park',
      shape: {
        type: 'polygon',
        points: [
          [0, -100],
          [200, -100],
          [100, -250],
        ],
      },
    },
  ],
});

/** A tool over a workspace at one pixel to the metre. `steps` counts the undo steps. */
function setUp(create, overrides = {}) {
  let before = null;
  const workspace = {
    scenario: START,
    steps: 0,
    get scene() {
      return buildScene(this.scenario, [{ id: 'w#1', xM: -300, yM: -150 }], undefined);
    },
    camera: { xM: 0, yM: 0, pixelsPerM: 1, width: 1000, height: 800 },
    layers: DEFAULT_LAYERS,
    brush: { rateMbps: 2, areaUsers: 7 },
    selected: [],
    select: (targets) => (workspace.selected = targets),
    edit(_, recipe) {
      workspace.scenario = produce(workspace.scenario, recipe);
      if (!before) workspace.steps++;
      return true;
    },
    begin: () => (before = workspace.scenario),
    commit: () => ([workspace.steps, before] = [workspace.steps + 1, null]),
    rollBack: () => ([workspace.scenario, before] = [before, null]),
    snap: (point) => point,
    finish: vi.fn(),
    offerToPlaceRandomUsers: vi.fn(),
    ...overrides,
  };
  const tool = create(workspace);
  const press = (path, shift = false) => {
    tool.down({ at: path[0], shift });
    for (const at of path.slice(1)) tool.move({ at, shift });
  };
  const stroke = (path, shift = false) => {
    press(path, shift);
    tool.up?.({ at: path.at(-1), shift });
  };
  return { workspace, tool, press, stroke, chosen: () => workspace.selected.map(({ id }) => id) };
}

describe('the selection tool', () => {
  it('selects on a click that wobbles, without moving anything', () => {
    const { workspace, stroke, chosen } = setUp(selectTool);
    stroke([
      [-100, 100],
      [-98, 101],
    ]);
    expect(chosen()).toEqual(['a']);
    expect(workspace.scenario).toBe(START);
  });

  it('adds to and takes from the selection with Shift', () => {
    const { stroke, chosen } = setUp(selectTool);
    stroke([[-100, 100]]);
    stroke([[-250, 0]], true);
    expect(chosen()).toEqual(['a', 'west']);
    stroke([[-100, 100]], true);
    expect(chosen()).toEqual(['west']);
  });

  it('lets go on open ground, and only then picks the cell there', () => {
    const { stroke, chosen } = setUp(selectTool);
    stroke([[-100, 100]]);
    stroke([[-200, 60]]);
    expect(chosen()).toEqual([]);
    stroke([[-200, 60]]);
    expect(chosen()).toEqual(['w']);
  });

  it('boxes users and moves them together as one step', () => {
    const { workspace, stroke } = setUp(selectTool);
    stroke([
      [-150, 50],
      [0, 200],
    ]);
    stroke([
      [-100, 100],
      [-80, 100],
      [-70, 110],
    ]);
    expect(workspace.scenario.users).toMatchObject([
      { xM: -70, yM: 110 },
      { xM: -20, yM: 160 },
    ]);
    expect(workspace.steps).toBe(1);
  });

  it('snaps the grabbed thing rather than the pointer, and keeps to one axis with Shift', () => {
    const { workspace, stroke } = setUp(selectTool, {
      snap: (point) => point.map((value) => Math.round(value / 20) * 20),
    });
    stroke(
      [
        [-252, 1],
        [-195, 33],
      ],
      true,
    );
    expect(workspace.scenario.sites[0]).toMatchObject({ xM: -200, yM: 0 });
  });

  it('offers to place a random user instead of moving it', () => {
    const { workspace, stroke } = setUp(selectTool);
    stroke([
      [-300, -150],
      [-280, -150],
      [-260, -150],
    ]);
    expect(workspace.offerToPlaceRandomUsers).toHaveBeenCalledOnce();
    expect(workspace.scenario).toBe(START);
  });

  it.each([
    [[150, 0], false, 270],
    [[249.9, 100], false, 0],
    [[340, 100], true, 45],
  ])('turns a sector towards %j', (to, shift, azimuthDeg) => {
    const { workspace, stroke } = setUp(selectTool, { selected: [{ kind: 'site', id: 'east' }] });
    stroke([handlesOf(workspace)[0].at, to], shift);
    expect(workspace.scenario.sites[1]).toMatchObject({ xM: 250, cells: [{ azimuthDeg }] });
    expect(workspace.steps).toBe(1);
  });

  it('adds a corner from the middle of an edge, and removes corners down to three', () => {
    const { workspace, tool, stroke } = setUp(selectTool, { selected: [{ kind: 'area', id: 'park' }] });
    stroke([
      [100, -100],
      [100, -70],
      [100, -60],
    ]);
    tool.doubleClick({ at: [0, -100] });
    tool.doubleClick({ at: [200, -100] });
    expect(workspace.scenario.areas[0].shape.points).toEqual([
      [100, -60],
      [200, -100],
      [100, -250],
    ]);
  });
});

it.each([
  ['a move', selectTool],
  ['a new site', siteTool],
  ['a spray', sprayTool],
])('takes back %s on Escape, and ignores the rest of the drag', (_, create) => {
  const { workspace, tool, press } = setUp(create);
  press([
    [-100, 100],
    [0, 300],
  ]);
  expect(workspace.scenario).not.toBe(START);
  expect(tool.cancel()).toBe(true);
  tool.move({ at: [50, 300] });
  tool.up({ at: [50, 300] });
  expect(workspace.scenario).toBe(START);
  expect(workspace.steps).toBe(0);
  expect(tool.cancel()).toBe(false);
});

it('adds one site where the button is released', () => {
  const { workspace, stroke } = setUp(siteTool);
  stroke([
    [0, 300],
    [20, 300],
    [40, 320],
  ]);
  expect(workspace.scenario.sites.slice(2)).toMatchObject([{ id: 's1', xM: 40, yM: 320 }]);
  expect(workspace.steps).toBe(1);
});

it('sprays along the whole of a quick stroke, at the brush’s rate', () => {
  const { workspace, stroke } = setUp(sprayTool);
  stroke([
    [0, 300],
    [360, 300],
  ]);
  const sprayed = workspace.scenario.users.slice(2);
  expect(sprayed).toHaveLength(35);
  expect(sprayed.every(({ yM, rateMbps }) => Math.abs(yM - 300) <= 32 && rateMbps === 2)).toBe(true);
  expect(sprayed.some(({ xM }) => xM > 140 && xM < 220)).toBe(true);
  expect(workspace.steps).toBe(1);
});

it.each([
  [
    'a drag',
    [
      [
        [0, 300],
        [30, 340],
      ],
    ],
  ],
  ['two clicks', [[[0, 300]], [[30, 340]]]],
])('draws a circle with %s', (_, strokes) => {
  const { workspace, stroke, chosen } = setUp(circleTool);
  for (const path of strokes) stroke(path);
  expect(workspace.scenario.areas[1]).toEqual({
    id: 'area1',
    users: 7,
    rateMbps: 2,
    shape: { type: 'circle', xM: 0, yM: 300, radiusM: 50 },
  });
  expect(chosen()).toEqual(['area1']);
});

it('closes a polygon on its first corner, but not before it has three', () => {
  const { workspace, tool, stroke } = setUp(polygonTool);
  for (const corner of [
    [0, 0],
    [100, 0],
    [2, 2],
    [70, 70],
  ])
    stroke([corner]);
  tool.key('Backspace');
  for (const corner of [
    [0, 100],
    [3, 1],
  ])
    stroke([corner]);
  expect(workspace.scenario.areas[1].shape.points).toEqual([
    [0, 0],
    [100, 0],
    [0, 100],
  ]);
  expect(workspace.finish).toHaveBeenCalledOnce();
});

it('draws a boundary, reshapes it by its knobs, and takes a drag back', () => {
  const { workspace, tool, press, stroke } = setUp(boundaryTool);
  const corners = () => workspace.scenario.boundary.polygons.map(({ points }) => points.join(' '));
  for (const corner of [
    [-400, -300],
    [400, -300],
    [0, 300],
    [-399, -299],
  ])
    stroke([corner]);
  expect(corners()).toEqual(['-400,-300 400,-300 0,300']);
  stroke([
    [2, -298],
    [0, -350],
  ]);
  expect(corners()).toEqual(['-400,-300 0,-350 400,-300 0,300']);
  press([
    [0, 300],
    [50, 50],
  ]);
  tool.cancel();
  tool.doubleClick({ at: [400, -300] });
  expect([corners(), workspace.steps]).toEqual([['-400,-300 0,-350 0,300'], 3]);
});

it('measures from site to site, though the pointer misses their centres', () => {
  const { tool, stroke } = setUp(rulerTool);
  stroke([
    [-247, 3],
    [253, -2],
  ]);
  expect(tool.hint()).toBe('500 m on a bearing of 90°.');
});
