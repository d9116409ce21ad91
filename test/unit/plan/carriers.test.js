import { carriersOf } from '@core/scenario/carriers';
import { electricalW } from '@core/scenario/consumption';
import { equipmentOf } from '@core/scenario/equipment';
import { loadExample } from '@core/scenario/examples';
import { newScenario } from '@core/scenario/operator-defaults';
import { parseScenario } from '@core/scenario/parse';
import { findProblems } from '@core/scenario/problems';
import { cellsOf } from '@core/scenario/schema';
import { applySettings } from '@core/scenario/settings';
import { cellsByCarrier } from '@core/scenario/site-carriers';
import { areaDemands, demandMbps } from '@core/scenario/traffic';
import {
  addCarrier,
  addCarrierToSites,
  COMMON_BANDS,
  removeCarrier,
  updateCarrier,
} from '@renderer/edits/carriers';
import { copyItems, pasteItems } from '@renderer/edits/clipboard';
import { addSite, setSectorCount } from '@renderer/edits/sites';
import { produce } from 'immer';
import { expect, test } from 'vitest';

const edited = (scenario, recipe) => parseScenario(produce(scenario, (draft) => void recipe(draft)));
const radios = (scenario, site) =>
  cellsByCarrier(scenario, scenario.sites[site]).map(([id, cells]) => [
    id,
    equipmentOf(cells[0]),
    cells.map((cell) => cell.azimuthDeg),
  ]);

const twoBands = edited(newScenario(), (draft) => {
  addSite(draft, [0, 0]);
  addSite(draft, [500, 0]);
  setSectorCount(draft, ['s1'], 3);
  addCarrierToSites(draft, ['s1'], addCarrier(draft, COMMON_BANDS.at(-1)));
});

test('a new carrier goes on every sector of the chosen sites, with its band’s usual radio', () => {
  expect(radios(twoBands, 0)).toEqual([
    ['2000', '4T4R', [0, 120, 240]],
    ['3500', '64T64R', [0, 120, 240]],
  ]);
  expect(radios(twoBands, 1)).toEqual([['2000', '4T4R', [0]]]);
  expect(carriersOf(twoBands)[1].downlinkShare).toBe(0.743);
  expect(electricalW(twoBands)).toBe(4 * 348 + 3 * 712);
  expect(findProblems(twoBands).flatMap(({ culprits }) => culprits)).toEqual([]);
});

test('sectors are counted on each carrier', () => {
  const two = edited(twoBands, (draft) => setSectorCount(draft, ['s1'], 2));
  expect(radios(two, 0).map(([, , azimuths]) => azimuths)).toEqual([
    [0, 180],
    [0, 180],
  ]);
});

test('cells follow a renamed carrier, and go with a removed one', () => {
  const renamed = edited(twoBands, (draft) => updateCarrier(draft, '3500', { id: 'n78' }));
  expect(radios(renamed, 0).map(([id]) => id)).toEqual(['2000', 'n78']);
  const left = edited(renamed, (draft) => removeCarrier(draft, '2000'));
  expect([left.sites.length, radios(left, 0)]).toEqual([1, [['n78', '64T64R', [0, 120, 240]]]]);
});

test('a site pasted into another scenario keeps its bands', () => {
  const copy = copyItems(twoBands, [{ kind: 'site', id: 's1' }]);
  const pasted = edited(loadExample('town'), (draft) => pasteItems(draft, copy, [0, 0]));
  expect(carriersOf(pasted).map(({ carrierGHz }) => carrierGHz)).toEqual([2.1, 2, 3.55]);
  expect(radios(pasted, 7)).toEqual(radios(twoBands, 0));
});

test('Problems brings an older scenario up once, and leaves the paper’s alone', () => {
  const remedyFor = (scenario) => findProblems(scenario).find(({ remedy }) => remedy)?.remedy;
  const valley = loadExample('valley');
  const real = parseScenario(remedyFor(valley).apply(valley));
  expect(real).toMatchObject({
    attach: { rsrpDbm: -120 },
    link: { efficiency: 0.6 },
    radio: { pathLoss: { clutter: 'terminal' } },
  });
  expect(cellsOf(real).map(({ cell }) => [cell.budgetW, equipmentOf(cell) !== null])).toEqual(
    cellsOf(valley).map(({ cell }) => [cell.budgetW, true]),
  );
  expect([remedyFor(real), remedyFor(loadExample('paper'))]).toEqual([undefined, undefined]);
});

test('10 GB a month is 55.6 kbit/s at 7.5%, and rounding to users loses none of it', () => {
  const scenario = edited(newScenario(), (draft) => {
    draft.traffic = { gbPerMonth: 10, busyHourShare: 0.075 };
    draft.areas = [
      { id: 'a', shape: { type: 'circle', xM: 0, yM: 0, radiusM: 99 }, subscribers: 1000, rateMbps: 5 },
    ];
  });
  expect(areaDemands(scenario)[0].users).toBe(12);
  expect(demandMbps(scenario)).toBeCloseTo(55.556, 3);
  expect(demandMbps(applySettings(scenario, { year: 2, load: 0.5 }))).toBeCloseTo(55.556 * 1.44 * 0.5, 2);
});
