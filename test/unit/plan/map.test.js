import { CLASS_COLOURS } from '@core/presentation/coverage';
import { solveDrop } from '@core/analysis/drop/solve';
import { loadExample } from '@core/scenario/examples';
import { fadingSchema, pathLossSchema, scenarioSchema, userSchema } from '@core/scenario/schema';
import { fitView, roundLengthM, toPlane, toScreen } from '@renderer/map/camera';
import { cellAt, markAt } from '@renderer/map/hit';
import { DEFAULT_LAYERS } from '@renderer/map/layers';
import { buildScene, randomUsersOf } from '@renderer/map/scene';
import { reuse } from '@renderer/map/usePaintedCamera';
import { FIELDS, MODEL_CHOICES } from '@renderer/plan/forms/fields';
import { objectIn, rulesOf } from '@renderer/plan/forms/rules';
import { colourRaster, coveragePasses, sampleAt } from '@renderer/plan/overlays/coverage';
import { describeCell, describeServedUser, describeSharing } from '@renderer/plan/results/wording';
import { describe, expect, it } from 'vitest';

const CAMERA = { xM: 100, yM: 200, pixelsPerM: 0.5, width: 800, height: 600 };

describe('the camera', () => {
  it('has north up, and goes both ways', () => {
    expect(toScreen(CAMERA, [300, 400])).toEqual([500, 200]);
    expect(toPlane(CAMERA, [500, 200])).toEqual([300, 400]);
  });

  it('fits a row of sites, a lone site and nothing at all', () => {
    const row = { ...CAMERA, ...fitView({ westM: 0, eastM: 2000, southM: 5, northM: 5 }, CAMERA) };
    expect(toScreen(row, [0, 5])).toEqual([56, 300]);
    expect(fitView({ westM: 7, eastM: 7, southM: 9, northM: 9 }, CAMERA)).toEqual({
      xM: 7,
      yM: 9,
      pixelsPerM: 0.4,
    });
    const nothing = { westM: Infinity, eastM: -Infinity, southM: Infinity, northM: -Infinity };
    expect(fitView(nothing, CAMERA)).toEqual({ xM: 0, yM: 0, pixelsPerM: 0.4 });
  });

  it('picks round lengths for the scale bar', () => {
    expect([0.5, 0.3, 0.15, 0.7, 40].map((scale) => roundLengthM(scale, 100))).toEqual([
      200, 200, 500, 100, 2,
    ]);
  });

  it('reuses a picture only while it fills the map and stays sharp', () => {
    const painted = { ...CAMERA, width: 1000, height: 800 };
    expect(reuse(painted, { ...CAMERA, xM: 200 })).toEqual({ x: -150, y: -100, scale: 1, fits: true });
    for (const change of [{ xM: 302 }, { yM: -2 }, { pixelsPerM: 0.35 }, { pixelsPerM: 1 }]) {
      expect(reuse(painted, { ...CAMERA, ...change }).fits).toBe(false);
    }
  });
});

it('joins each beam’s users into a cluster in decoding order, and leaves out those in outage', () => {
  const scenario = loadExample('paper');
  const result = solveDrop({ scenario, seed: 1, drop: 0, schemes: ['noma'] }, {});
  const { clusters } = buildScene(scenario, randomUsersOf(result), result.schemes.noma);
  expect(result.schemes.noma.servedUsers).toBeLessThan(84);
  expect(clusters.map(({ users }) => users.map(({ outcome }) => `${outcome.cell} ${outcome.order}`))).toEqual(
    result.schemes.noma.cells.map(({ id, servedUsers }) =>
      Array.from({ length: servedUsers }, (_, index) => `${id} ${index + 1}`),
    ),
  );
});

describe('a network of three carriers', () => {
  const scenario = loadExample('three-carriers');
  const [{ xM, yM, cells }] = scenario.sites;
  const azimuth = (cells[0].azimuthDeg * Math.PI) / 180;
  const ahead = (metres) => [xM + metres * Math.sin(azimuth), yM + metres * Math.cos(azimuth)];

  it('has a ring for each, the lowest band innermost, and the ground stands for its fullest cell', () => {
    const scene = buildScene(scenario, [], undefined);
    const carrierOf = ({ id }) => scene.cellById.get(id).carrier;
    const rings = [15, 25, 35].map((px) => markAt(scene, ahead(px), 1, DEFAULT_LAYERS));
    expect(rings.map(carrierOf)).toEqual(['L800', 'L1800', 'N3500']);
    const byCell = new Map(rings.map(({ id }, ring) => [id, [0.2, 0.9, 0.5][ring]]));
    expect(cellAt({ ...scene, loads: { byCell } }, ahead(200))).toEqual(rings[1]);
  });

  it('shows one with only its cells and their users', () => {
    const result = solveDrop({ scenario, seed: 1, drop: 0, schemes: ['scheduled'] }, {});
    const scenes = scenario.carriers.map(({ id }) =>
      buildScene(scenario, randomUsersOf(result), result.schemes.scheduled, id),
    );
    expect(scenes.map(({ patches }) => patches.length)).toEqual([21, 21, 9]);
    expect(scenes.flatMap(({ users }) => users.map(({ id }) => id)).sort()).toEqual(
      result.users.map(({ id }) => id).sort(),
    );
  });
});

describe('coverage', () => {
  it('starts coarser for a larger network, and ends as fine', () => {
    const [small, large] = [7, 500].map((cells) => coveragePasses(CAMERA, cells));
    expect(large[0].pixelM).toBeGreaterThan(small[0].pixelM);
    expect(large.at(-1)).toEqual(small.at(-1));
    for (const pass of large) {
      expect(sampleAt(pass, toPlane(CAMERA, [799.9, 599.9]))).toBe(pass.columns * pass.rows - 1);
      expect(sampleAt(pass, toPlane(CAMERA, [-1, 300]))).toBeNull();
    }
  });

  it('colours each value by the class that the legend gives it', () => {
    const sinrDb = [-40, -3.1, -3, 60, 0];
    const raster = { bestCell: [0, 0, 0, 0, -1], sinrDb, rsrpDbm: [], indoorSinrDb: [], assumptions: {} };
    const pixels = colourRaster(raster, { measure: 'sinrDb', where: 'outdoors', threshold: -3 });
    expect([0, 4, 8, 12].map((at) => `#${Buffer.from(pixels.subarray(at, at + 3)).toString('hex')}`)).toEqual(
      [0, 1, 2, 5].map((index) => CLASS_COLOURS[index]),
    );
    expect(pixels[19]).toBe(0);
  });
});

describe('forms', () => {
  it('have a label for every setting of the radio, the solver and random users', () => {
    const radio = objectIn(scenarioSchema.shape.radio);
    const { solver, randomUsers } = scenarioSchema.shape;
    const objects = [
      radio,
      radio.shape.indoor,
      solver,
      randomUsers,
      ...pathLossSchema.options,
      ...fadingSchema.options,
    ];
    const names = objects.flatMap((schema) => Object.keys(objectIn(schema).shape));
    expect(new Set(names.filter((name) => !FIELDS[name]))).toEqual(
      new Set(['pathLoss', 'calibration', 'fading', 'model', 'terminal']),
    );
    expect(MODEL_CHOICES.fading.map(({ value }) => value)).toEqual(
      fadingSchema.options.map(({ shape }) => shape.model.value),
    );
  });

  it('take their ranges, and what may be left empty, from the schema', () => {
    expect(rulesOf(userSchema.shape.rateMbps)).toMatchObject({
      type: 'number',
      above: 0,
      max: 1e5,
      empties: [],
    });
    expect(rulesOf(userSchema.shape.heightM)).toMatchObject({ min: 0, empties: [undefined] });
    expect(rulesOf(objectIn(scenarioSchema.shape.solver).shape.maxClusterSize)).toMatchObject({
      type: 'integer',
      min: 1,
      empties: [null],
    });
  });
});

describe('explanations', () => {
  it.each([
    [1, 'is decoded first, so it cancels nothing'],
    [2, 'it cancels the 1 decoded before it, and hears the 2 after it'],
    [4, 'is decoded last, so it cancels them all'],
  ])('say what the user decoded at %i of 4 cancels', (order, words) => {
    const explained = {
      user: { cell: 'c0', order, powerW: 0.002, rateMbps: 1.4 },
      cluster: ['a', 'b', 'c', 'd'],
      noiseW: 1,
      clusterInterferenceW: 1,
      ownCellInterferenceW: 0,
      otherCellsInterferenceW: 6,
    };
    const text = describeServedUser(explained, 'Old Mill');
    expect(text).toContain('Old Mill spends 2 mW to give it 1.4 Mbit/s.');
    expect(describeSharing(explained)).toContain(words);
    expect(text).toContain('75% comes from other cells');
  });

  it('count a cell’s users, served or not', () => {
    const cell = { beams: [{ users: ['a', 'b'] }, { users: [] }], outages: ['c'], powerW: 5, budgetW: 20 };
    expect(describeCell(cell)).toBe('It serves 2 of its 3 users with 25% of its budget.');
  });
});
