import { requireCellOnAir } from '../../analysis/coverage/receiver';
import type { DriveTest } from '../../model/drive-test';
import { InputError } from '../../model/errors';
import { carrierOf, carrierView } from '../../scenario/carriers';
import { cellsOf, type Scenario } from '../../scenario/schema';
import { quote, suggest } from '../../text/suggest';
import type { CalibrationResult, CalibrationSpec } from './types';

export type CalibrationChoices = Partial<Pick<CalibrationSpec, 'floor' | 'heightM' | 'cell'>>;

export function calibrationSpec(
  scenario: Scenario,
  driveTest: DriveTest,
  { floor = 'auto', heightM = scenario.radio.userHeightM, cell = null }: CalibrationChoices = {},
): CalibrationSpec {
  return { scenario, seed: scenario.seed, schemes: [], driveTest, floor, heightM, cell };
}

/** The scenario as the measured carrier has it. */
export const measuredView = ({ scenario, driveTest }: CalibrationSpec): Scenario =>
  carrierView(scenario, driveTest.carrier).scenario;

export function checkCalibration(spec: CalibrationSpec): void {
  const { cell, scenario, driveTest } = spec;
  const view = measuredView(spec);
  const where = scenario.carriers ? ` on carrier ${quote(carrierOf(scenario, driveTest.carrier).id)}` : '';
  if (where && view.sites.length === 0) throw new InputError(`There is no cell${where} to calibrate.`);
  requireCellOnAir(view);
  const ids = [...cellsOf(view).map((entry) => entry.cell), ...view.sites].map(({ id }) => id);
  if (cell !== null && !ids.includes(cell))
    throw new InputError(`There is no cell or site ${quote(cell)}${where}. ${suggest(cell, ids)}`);
}

/** The fit replaces any earlier one on its carrier, and the spread of shadowing there. Other carriers stay as they are. */
export function withCalibration(
  scenario: Scenario,
  { calibration, shadowingDb, carrier }: CalibrationResult,
): Scenario {
  const { radio, carriers } = scenario;
  if (!carriers || carrier === undefined)
    return { ...scenario, radio: { ...radio, calibration, shadowingDb } };
  const { id } = carrierOf(scenario, carrier);
  return {
    ...scenario,
    radio: carriers.length === 1 ? { ...radio, shadowingDb } : radio,
    carriers: carriers.map((each) =>
      each.id === id ? { ...each, calibration: { ...calibration, shadowingDb } } : each,
    ),
  };
}
