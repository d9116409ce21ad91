import { requireCellOnAir } from '../../analysis/coverage/receiver';
import type { DriveTest } from '../../model/drive-test';
import { InputError } from '../../model/errors';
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

export function checkCalibration({ scenario, cell }: CalibrationSpec): void {
  requireCellOnAir(scenario);
  const ids = [...cellsOf(scenario).map((entry) => entry.cell), ...scenario.sites].map(({ id }) => id);
  if (cell !== null && !ids.includes(cell))
    throw new InputError(`There is no cell or site ${quote(cell)}. ${suggest(cell, ids)}`);
}

/** The fit replaces any earlier one, and the spread of shadowing. */
export function withCalibration(
  scenario: Scenario,
  { calibration, shadowingDb }: CalibrationResult,
): Scenario {
  return { ...scenario, radio: { ...scenario.radio, calibration, shadowingDb } };
}
