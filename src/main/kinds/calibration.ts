/** A path loss fitted to a drive test, in one step. */
import { MEASURED_QUANTITIES } from '@core/model/drive-test';
import { checkCalibration } from '@core/planning/calibration/spec';
import {
  calibrationFacts,
  calibrationTables,
  calibrationVerdict,
  ERROR_HEADS,
  errorRows,
} from '@core/presentation/calibration';
import { SCENARIO_FILE, shellWord, when } from '@core/presentation/report/command';
import { formatCount } from '@core/text/units';
import { z } from 'zod';
import type { JobKind } from './kind';
import { SAMPLING_SHAPE } from './shapes';

const { drops, ...RUN_SHAPE } = SAMPLING_SHAPE;

export const calibration: JobKind<'calibration'> = {
  noun: 'a calibration',
  specSchema: z.object({
    ...RUN_SHAPE,
    driveTest: z.object({
      name: z.string(),
      quantity: z.enum(MEASURED_QUANTITIES),
      samples: z.array(z.tuple([z.number(), z.number(), z.number(), z.string().nullable()])).min(1),
      carrier: z.string().optional(),
      unread: z
        .array(z.object({ header: z.string(), values: z.array(z.string()), kinds: z.string() }))
        .optional(),
      notes: z.array(z.string()).optional(),
    }),
    floor: z.union([z.number(), z.enum(['auto', 'none'])]),
    heightM: z.number().min(0).max(1000),
    cell: z.string().nullable(),
  }),
  check: checkCalibration,
  admit: (_, wanted) => wanted,
  describe: ({ driveTest }) =>
    `Calibration against ${driveTest.name}, ${formatCount(driveTest.samples.length, 'sample')}`,

  immediate: true,
  async run(spec, { solvers, checkpoint }) {
    checkpoint.set('result', await solvers.run('calibrate', spec));
  },

  async print(subject) {
    const { printLines, printTable } = await import('../cli/output');
    printLines(...calibrationVerdict(subject.result));
    printTable(ERROR_HEADS, errorRows(subject.result));
    printLines(...calibrationFacts(subject).map(([label, text]) => `${label}: ${text}.`));
  },
  tables: (subject) => Promise.resolve(calibrationTables(subject)),
  report: async (subject, width) =>
    (await import('../pdf/calibration-report')).calibrationReport(subject, width),
  commands: ({ spec: { floor, heightM, cell, driveTest } }) => [
    [
      `beamplan calibrate ${SCENARIO_FILE}`,
      '--measurements YOUR-DRIVE-TEST',
      ...when(driveTest.carrier, `--carrier ${shellWord(driveTest.carrier ?? '')}`),
      `--height ${heightM}`,
      ...when(floor !== 'auto', `--floor ${floor}`),
      ...when(cell !== null, `--cell ${shellWord(cell ?? '')}`),
      '--out calibrated.json',
    ],
  ],
};
