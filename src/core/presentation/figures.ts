/** How each figure of a study is named and printed, on every screen and page. */
import { formatDb, formatNumber, formatPercent, formatPower, formatSi, NO_VALUE } from '../text/units';
import { MIN_DROPS_FOR_MEAN } from '../analysis/study/figures';
import type { FigureName } from '../analysis/study/types';
import { ELECTRICAL_HELP, formatKilowatts } from './energy';

export interface FigureInfo {
  label: string;
  /** Of the stored number; empty for a share. */
  unit: string;
  help: string;
  format(value: number | null | undefined): string;
  logAxis: boolean;
}

export const FIGURES: Record<FigureName, FigureInfo> = {
  systemOutage: {
    label: 'System outage',
    unit: '',
    help: 'The share of drops in which any user is in outage.',
    format: formatPercent,
    logAxis: true,
  },
  userOutage: {
    label: 'User outage',
    unit: '',
    help: 'Users in outage over all users.',
    format: formatPercent,
    logAxis: true,
  },
  medianPowerW: {
    label: 'Median power',
    unit: 'W',
    help: 'The median of total transmit power, over the drops that this scheme serves fully.',
    format: formatPower,
    logAxis: true,
  },
  meanPowerW: {
    label: 'Mean power',
    unit: 'W',
    help: `The mean of total transmit power, over the drops that all compared schemes serve fully. A scheme that serves under ${MIN_DROPS_FOR_MEAN} drops is left out, and under ${MIN_DROPS_FOR_MEAN} common drops give no mean.`,
    format: formatPower,
    logAxis: true,
  },
  gapDb: {
    label: 'Gap to lower bound',
    unit: 'dB',
    help: 'How far total power lies above what users would need with no interference at all, averaged over the drops that this scheme serves fully.',
    format: (value) => formatDb(value),
    logAxis: false,
  },
  energyEfficiencyBitsPerJ: {
    label: 'Energy efficiency',
    unit: 'bit/J',
    help: 'The rate served over the power spent, each summed over all drops.',
    format: (value) => formatSi(value, 'bit/J'),
    logAxis: true,
  },
  connectivityUsersPerW: {
    label: 'Connectivity efficiency',
    unit: 'users/W',
    help: 'The users served over the power spent, each summed over all drops.',
    format: (value) => (value == null ? NO_VALUE : `${formatNumber(value)} users/W`),
    logAxis: true,
  },
  electricalPowerW: {
    label: 'Electrical power',
    unit: 'W',
    help: `${ELECTRICAL_HELP} This is the mean over all drops.`,
    format: formatKilowatts,
    logAxis: false,
  },
};
