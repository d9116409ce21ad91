import { formatCount } from '@core/text/units';
import CalibrationResults from '../calibration/CalibrationResults.vue';
import type { KindView } from './view';

export const calibration: KindView<'calibration'> = {
  label: 'Calibration',
  plural: 'Calibrations',
  results: CalibrationResults,
  facts: ({ driveTest }) => [
    ['Drive test', `${driveTest.name}, ${formatCount(driveTest.samples.length, 'sample')}`],
  ],
};
