import { schemeEntries, type SchemeId } from '../../model/schemes';
import { FIGURE_NAMES } from '../../analysis/study/figures';
import { dropRows } from '../../analysis/study/result';
import type { DropRow, FigureName, Saving, SchemeFigures, StudyPoint } from '../../analysis/study/types';
import type { TableId } from './catalogue';
import type { Subject } from './subject';
import { type Columns, SETTING_HEADERS, type Table, tidy, withInterval } from './tidy';

const FIGURE_HEADERS: Record<FigureName, string> = {
  systemOutage: 'system_outage',
  userOutage: 'user_outage',
  medianPowerW: 'median_power_W',
  meanPowerW: 'mean_power_W',
  gapDb: 'gap_dB',
  energyEfficiencyBitsPerJ: 'energy_efficiency_bit_per_J',
  connectivityUsersPerW: 'connectivity_users_per_W',
  electricalPowerW: 'electrical_power_W',
};

interface AtPoint {
  point: StudyPoint;
}

interface SchemeAtPoint extends AtPoint {
  scheme: SchemeId;
  figures: SchemeFigures;
}

function sweptColumns({ spec }: Subject<'study'>): Columns<AtPoint> {
  return Object.fromEntries(
    spec.sweeps.map(({ name }) => [
      SETTING_HEADERS[name],
      ({ point }: AtPoint) => point.settings[name] ?? null,
    ]),
  );
}

function schemesAtPoints({ result }: Subject<'study'>): SchemeAtPoint[] {
  return result.points.flatMap((point) =>
    schemeEntries(point.schemes).map(([scheme, figures]) => ({ point, scheme, figures })),
  );
}

function pointTable(subject: Subject<'study'>): Table {
  const figureColumns = (name: FigureName) =>
    Object.entries(
      withInterval<SchemeAtPoint>(
        FIGURE_HEADERS[name],
        ({ figures }) => figures[name] ?? null,
        ({ figures }) => figures.intervals[name],
      ),
    );
  return tidy(() => schemesAtPoints(subject), {
    ...sweptColumns(subject),
    scheme: ({ scheme }) => scheme,
    drops: ({ point }) => point.drops,
    ...Object.fromEntries(FIGURE_NAMES.filter((name) => name !== 'electricalPowerW').flatMap(figureColumns)),
    served_drops: ({ figures }) => figures.servedDrops,
    common_drops: ({ point }) => point.commonDrops,
    unsettled_drops: ({ figures }) => figures.unsettledDrops,
    alpha_used: ({ figures }) => figures.alpha,
    winner: ({ point, scheme }) => point.winners.includes(scheme),
    // Last, so that the earlier columns keep their places.
    ...Object.fromEntries(figureColumns('electricalPowerW')),
    energy_kWh_per_year: ({ figures }) => figures.energyKwhPerYear ?? null,
  });
}

function dropTable(subject: Subject<'study'>): Table {
  function* records(): Generator<AtPoint & { row: DropRow }> {
    for (const [index, point] of subject.result.points.entries()) {
      for (const row of dropRows(subject.data, index)) yield { point, row };
    }
  }
  return tidy(records, {
    ...sweptColumns(subject),
    drop: ({ row }) => row.drop,
    scheme: ({ row }) => row.scheme,
    users: ({ row }) => row.users,
    users_in_outage: ({ row }) => row.usersInOutage,
    served_rate_Mbps: ({ row }) => row.servedRateMbps,
    total_power_W: ({ row }) => row.totalPowerW,
    lower_bound_W: ({ row }) => row.lowerBoundW,
  });
}

function savingTable(subject: Subject<'study'>): Table {
  const records = () =>
    subject.result.points.flatMap((point) => point.savings.map((saving) => ({ point, ...saving })));
  return tidy<AtPoint & Saving>(records, {
    ...sweptColumns(subject),
    scheme: ({ scheme }) => scheme,
    over: ({ over }) => over,
    ...withInterval<Saving>(
      'saving',
      ({ saving }) => saving,
      ({ interval }) => interval,
    ),
    drops: ({ drops }) => drops,
  });
}

function percentileTable(subject: Subject<'study'>): Table {
  const records = () =>
    schemesAtPoints(subject).flatMap((at) =>
      (at.figures.powerPercentilesW ?? []).map((powerW, percentile) => ({ ...at, percentile, powerW })),
    );
  return tidy(records, {
    ...sweptColumns(subject),
    scheme: ({ scheme }) => scheme,
    percentile: ({ percentile }) => percentile,
    total_power_W: ({ powerW }) => powerW,
    served_drops: ({ figures }) => figures.servedDrops,
  });
}

export function studyTables(subject: Subject<'study'>): Record<TableId<'study'>, Table> {
  return {
    points: pointTable(subject),
    drops: dropTable(subject),
    savings: savingTable(subject),
    percentiles: percentileTable(subject),
  };
}
