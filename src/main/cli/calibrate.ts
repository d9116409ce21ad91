import { fieldsOf } from '@core/formats/import/fields';
import { InputError } from '@core/model/errors';
import { calibrationSpec, withCalibration } from '@core/planning/calibration/spec';
import type { CalibrationSpec } from '@core/planning/calibration/types';
import { writeScenario } from '@core/scenario/parse';
import { cellsOf } from '@core/scenario/schema';
import { parseNumber } from '@core/text/numbers';
import { quote } from '@core/text/suggest';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { checkWritable, writeAtomic } from '../files';
import { addExportOptions } from './exports';
import { readMappings, saveMappings } from './import-mappings';
import { driveTestOptions, type TableFlags } from './import-options';
import { present, runWithProgress, type PresentOptions } from './job';
import { addScenarioOptions, collect, loadScenario, type ScenarioOptions } from './options';
import { printLines } from './output';
import { numberWithin } from './places';
import { crsText, fileAt, printBadRows, withFlag } from './table-files';

interface CalibrateOptions extends ScenarioOptions, PresentOptions, TableFlags {
  measurements: string;
  out?: string;
  floor?: CalibrationSpec['floor'];
  height?: number;
  cell?: string;
  carrier?: string;
  remember?: boolean;
  forget?: boolean;
}

function parseFloor(text: string): CalibrationSpec['floor'] {
  const floor = text === 'none' || text === 'auto' ? text : parseNumber(text.replace(/\s*dBm?$/i, ''));
  if (floor === null) throw new InvalidArgumentError('Give a number, as in --floor -120, or none.');
  return floor;
}

export function register(program: Command): void {
  const command = addScenarioOptions(program.command('calibrate'), { schemes: false })
    .description('fit the path loss to a drive test')
    .requiredOption('--measurements <file>', 'positions with RSRP, received power or path loss, in any table')
    .option('--carrier <id>', 'the carrier to fit (default: the one that most rows lie on)')
    .option('--out <scenario.json>', 'write the calibrated scenario')
    .option(
      '--floor <level>',
      "the receiver's weakest reading, or none (default: found in the data)",
      parseFloor,
    )
    .option('--height <m>', "the receiver's height (default: the users')", numberWithin(0, 1000))
    .option('--cell <id>', 'the cell or site of samples that name none (default: the strongest)')
    .option(
      '--map <field=column>',
      `read a field from a column: ${fieldsOf('measurements').join(', ')}`,
      collect,
    )
    .option('--unit <field=unit>', "a column's unit, as in receivedPower=dBW; repeatable", collect)
    .option('--remember', 'keep --map and --unit for later files with the same headers')
    .option('--forget', 'drop what was remembered for these headers')
    .option('--where <column=value>', 'keep only these rows; repeatable', collect)
    .option('--crs <system>', 'what x and y are in, as for import')
    .option('--swap [measurements]', 'exchange the two coordinates')
    .option('--no-swap', 'read the coordinates as they are')
    .option('--sheet <name>', 'read only this sheet of a workbook; repeatable', collect)
    .option('--encoding <name>', 'the code page of text that is not Unicode')
    .addOption(new Option('--decimal <mark>', 'the decimal mark').choices(['point', 'comma']));
  addExportOptions(command, 'calibration').action(runCalibrate);
}

async function runCalibrate(source: string, { out, ...flags }: CalibrateOptions): Promise<void> {
  const { scenario } = loadScenario(source, flags);
  const carrier = flags.carrier ?? cellsOf(scenario).find(({ cell }) => cell.id === flags.cell)?.cell.carrier;
  const options = {
    ...driveTestOptions({ ...flags, crs: crsText(flags.crs) }),
    carrier,
    remembered: readMappings(),
  };
  if (out !== undefined) checkWritable(out);
  const { readDriveTest } = await import('@core/formats/import/drive-test');
  const report = await readDriveTest({ file: await fileAt(flags.measurements), options, scenario });
  if (!report.driveTest) throw new InputError(withFlag(report.question ?? { text: 'Nothing was read.' }));
  printBadRows(report);
  const driveTest = { ...report.driveTest, notes: report.notes.map(withFlag) };
  const { floor, height: heightM, cell } = flags;
  const spec = calibrationSpec(scenario, driveTest, { floor, heightM, cell });
  const subject = await runWithProgress(source, { kind: 'calibration', spec }, flags);
  if (out !== undefined) writeAtomic(out, writeScenario(withCalibration(scenario, subject.result)));
  if (flags.remember ?? flags.forget) saveMappings(report.mappings, Boolean(flags.remember));
  await present(subject, flags);
  const unread = report.tables.flatMap((table) => (table.role === 'ignore' ? [] : table.unread));
  if (flags.json) return;
  if (unread.length > 0) printLines(`Columns not read: ${unread.map(quote).join(', ')}.`);
  printLines(out === undefined ? 'Add --out FILE to keep the calibrated scenario.' : `Wrote ${out}.`);
}
