import type { CsvValue } from '../../formats/csv';
import type { SettingName } from '../../scenario/settings';
import type { Interval } from '../../analysis/study/types';

/** Rows are made only when they are asked for. */
export interface Table {
  headers: string[];
  rows(): Iterable<CsvValue[]>;
}

/** Each header with the way to read its value from a record. */
export type Columns<T> = Record<string, (record: T) => CsvValue>;

export function tidy<T>(records: () => Iterable<T>, columns: Columns<T>): Table {
  const readers = Object.values(columns);
  return {
    headers: Object.keys(columns),
    *rows() {
      for (const record of records()) yield readers.map((read) => read(record));
    },
  };
}

/** A column, followed by the two ends of its 95% interval. */
export function withInterval<T>(
  header: string,
  value: (record: T) => CsvValue,
  interval: (record: T) => Interval | null,
): Columns<T> {
  return {
    [header]: value,
    [`${header}_low95`]: (record) => interval(record)?.[0] ?? null,
    [`${header}_high95`]: (record) => interval(record)?.[1] ?? null,
  };
}

export const SETTING_HEADERS: Record<SettingName, string> = {
  rateMbps: 'rate_Mbps',
  usersPerCell: 'users_per_cell',
  load: 'load',
  antennas: 'antennas',
  budgetW: 'budget_W',
  alpha: 'alpha',
  maxClusterSize: 'max_cluster_size',
  bandwidthMHz: 'bandwidth_MHz',
  isdM: 'isd_m',
  shadowingDb: 'shadowing_dB',
  shadowing: 'shadowing',
  downtiltDeg: 'downtilt_deg',
  heightM: 'height_m',
  carrierGHz: 'carrier_GHz',
  equipment: 'equipment',
  attach: 'attach',
  gbPerMonth: 'GB_per_month',
  year: 'year',
  link: 'link',
  efficiency: 'link_efficiency',
  gapDb: 'sinr_gap_dB',
  slots: 'slots',
  sicResidual: 'sic_residual',
  channelError: 'channel_error',
};
