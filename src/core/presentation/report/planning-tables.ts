/** The CSV tables of a comparison and of an optimisation. */
import { SURROUNDINGS } from '../../analysis/coverage/types';
import { localPlane } from '../../geometry/projection';
import { schemeEntries } from '../../model/schemes';
import type { Edit } from '../../planning/diff/types';
import { applyChanges, cellsChanged } from '../../planning/optimise/changes';
import type { CurvePoint } from '../../planning/optimise/types';
import { PAIRED_FIGURE_NAMES, type PairedFigureName, type PairedFigures } from '../../planning/paired';
import { kilowattHoursAYear } from '../../scenario/consumption';
import type { MapMeasure } from '../../scenario/thresholds';
import { siteNamer } from '../edits';
import { changeRows } from '../proposal';
import { scheduleTable } from '../schedule';
import type { TableId } from './catalogue';
import type { Subject } from './subject';
import { type Columns, type Table, tidy, withInterval } from './tidy';

const HEADERS: Record<PairedFigureName, string> = {
  userOutage: 'user_outage',
  systemOutage: 'system_outage',
  servedUsers: 'served_users',
  radiatedPowerW: 'radiated_power_W',
  radiatedPowerDbw: 'radiated_power_dBW',
  electricalPowerW: 'electrical_power_W',
};

function pairedColumns<T>(figuresOf: (record: T) => PairedFigures | undefined): Columns<T> {
  const columns = PAIRED_FIGURE_NAMES.map((name): Columns<T> => {
    const paired = (record: T) => figuresOf(record)?.[name];
    return {
      [`${HEADERS[name]}_before`]: (record) => paired(record)?.before ?? null,
      [`${HEADERS[name]}_after`]: (record) => paired(record)?.after ?? null,
      ...withInterval<T>(
        `${HEADERS[name]}_change`,
        (record) => paired(record)?.change ?? null,
        (record) => paired(record)?.interval ?? null,
      ),
    };
  });
  const yearly = (record: T) => {
    const figures = figuresOf(record);
    return figures ? kilowattHoursAYear(figures.electricalPowerW.change) : null;
  };
  return Object.assign({}, ...columns, { energy_kWh_per_year_change: yearly });
}

function editColumns<T>(editOf: (record: T) => Edit, nameOf: (id: string) => string): Columns<T> {
  const plain = (value: Edit['to']) => (Array.isArray(value) ? value.join(' ') : value);
  return {
    site: (record) => editOf(record).site,
    site_name: (record) => nameOf(editOf(record).site),
    cell: (record) => editOf(record).cell,
    field: (record) => editOf(record).field,
    from: (record) => plain(editOf(record).from),
    to: (record) => plain(editOf(record).to),
  };
}

export function diffTables({ spec, result }: Subject<'diff'>): Record<TableId<'diff'>, Table> {
  const schemes = schemeEntries(result.schemes).map(([scheme, diff]) => ({ scheme, ...diff }));
  const users = schemes.flatMap(({ scheme, map }) =>
    (['gained', 'lost'] as const).flatMap((fate) => map[fate].map(([xM, yM]) => ({ scheme, fate, xM, yM }))),
  );
  const { coverage } = result;
  const shares = SURROUNDINGS.flatMap((where) =>
    (Object.keys(coverage[where]) as MapMeasure[]).flatMap((measure) =>
      (['area', 'demand'] as const).map((of) => ({
        where,
        measure,
        of,
        share: coverage[where][measure]?.[of],
      })),
    ),
  );
  const nameOf = siteNamer([...spec.baseline.sites, ...spec.scenario.sites]);
  return {
    schemes: tidy(() => schemes, {
      scheme: ({ scheme }) => scheme,
      drops: () => result.drops,
      ...pairedColumns<(typeof schemes)[number]>((diff) => diff),
      gained_users: ({ gainedUsers }) => gainedUsers,
      lost_users: ({ lostUsers }) => lostUsers,
    }),
    coverage: tidy(() => shares, {
      surroundings: ({ where }) => where,
      measure: ({ measure }) => measure,
      threshold: ({ measure }) => coverage.thresholds[measure] ?? null,
      share_of: ({ of }) => of,
      before: ({ share }) => share?.before ?? null,
      after: ({ share }) => share?.after ?? null,
      ...withInterval<(typeof shares)[number]>(
        'change',
        ({ share }) => share?.change ?? null,
        ({ share }) => share?.interval ?? null,
      ),
    }),
    edits: tidy(
      () => result.edits,
      editColumns<Edit>((edit) => edit, nameOf),
    ),
    users: tidy(() => users, {
      scheme: ({ scheme }) => scheme,
      user: ({ fate }) => fate,
      x_m: ({ xM }) => xM,
      y_m: ({ yM }) => yM,
    }),
  };
}

export function optimiseTables({ spec, result }: Subject<'optimise'>): Record<TableId<'optimise'>, Table> {
  const { scenario } = spec;
  const rows = changeRows(scenario, result);
  type Row = (typeof rows)[number];
  const sites = [...scenario.sites, ...result.newSites];
  const places = new Map(sites.map(({ id, xM, yM }): [string, [number, number]] => [id, [xM, yM]]));
  const placeOf = ({ change }: Row) => places.get(change.site) ?? [NaN, NaN];
  const plane = scenario.origin && localPlane(scenario.origin);
  const degrees = (axis: number) => (row: Row) =>
    plane && Number(plane.toLonLat(placeOf(row) as [number, number])[axis].toFixed(7));
  return {
    changes: tidy(() => rows, {
      rank: ({ rank }) => rank,
      ...editColumns<Row>(({ change }) => change, siteNamer(sites)),
      x_m: (row) => placeOf(row)[0],
      y_m: (row) => placeOf(row)[1],
      latitude_deg: degrees(1),
      longitude_deg: degrees(0),
      ...pairedColumns<Row>(({ point }) => point),
      cells: ({ change }) => cellsChanged(change).join(' ') || null,
      carrier: ({ change }) => change.carrier ?? null,
      cost: ({ change }) => change.cost ?? null,
      currency: () => result.currency ?? null,
    }),
    schedule: scheduleTable(applyChanges(scenario, result.changes, result.newSites)),
    curve: tidy<CurvePoint>(() => result.curve, {
      changes: ({ changes }) => changes,
      ...pairedColumns<CurvePoint>((point) => point),
      cost: ({ cost }) => cost ?? null,
    }),
  };
}
