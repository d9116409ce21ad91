import { couplingLossesDb } from '../../analysis/drop/access';
import type { UserResult } from '../../analysis/drop/types';
import { noiseW } from '../../channel/problem';
import { peakPowerW } from '../../analysis/drop/types';
import { localPlane } from '../../geometry/projection';
import { carrierIdOf, carrierOf } from '../../scenario/carriers';
import { cellsOf, type Scenario } from '../../scenario/schema';
import { schemeEntries } from '../../model/schemes';
import { toDb, wattsToDbm } from '../../text/units';
import { adviserFor, withTerminals } from '../diagnosis/advice';
import { limitOf } from '../diagnosis/limits';
import { loadOf } from '../diagnosis/load';
import { siteName } from '../names';
import type { TableId } from './catalogue';
import type { Subject } from './subject';
import { type Columns, type Table, tidy } from './tidy';
import { cellElectricalW } from '../../scenario/consumption';

interface Place {
  xM: number;
  yM: number;
}

/** Latitude and longitude are empty for a scenario that has no origin. */
function placeColumns<T>({ origin }: Scenario, placeOf: (record: T) => Place): Columns<T> {
  const plane = origin && localPlane(origin);
  const lonLat = (record: T) => plane?.toLonLat([placeOf(record).xM, placeOf(record).yM]);
  return {
    x_m: (record) => placeOf(record).xM,
    y_m: (record) => placeOf(record).yM,
    latitude_deg: (record) => lonLat(record)?.[1] ?? null,
    longitude_deg: (record) => lonLat(record)?.[0] ?? null,
  };
}

/** No power has no level, and a result that release 1.0 stored has neither. */
const ifFinite = (db: number): number | null => (Number.isFinite(db) ? db : null);

/** By a cell's id. */
function cellFacts(scenario: Scenario) {
  return new Map(
    cellsOf(scenario).map(({ site, cell }) => {
      const { id: carrier, bandwidthMHz } = carrierOf(scenario, cell.carrier);
      return [
        cell.id,
        { site: siteName(site), carrier, noiseW: noiseW({ ...scenario.radio, bandwidthMHz }) },
      ];
    }),
  );
}

function userTable({ spec, result }: Subject<'drop'>): Table {
  const cells = cellFacts(spec.scenario);
  const sinrDb = ({ signalW, interferenceW, cell }: UserResult): number =>
    toDb(signalW / (interferenceW + (cells.get(cell)?.noiseW ?? NaN)));
  const [advise, unserved] = [adviserFor(spec.scenario), withTerminals(spec.scenario, result)];
  const records = () =>
    schemeEntries(result.schemes).flatMap(([scheme, { users }]) => {
      const lossesDb = couplingLossesDb(spec, scheme);
      return users.map((got, index) => ({
        scheme,
        got,
        user: result.users[index],
        index,
        lossDb: lossesDb[index],
        limit: limitOf(got),
      }));
    });
  return tidy(records, {
    scheme: ({ scheme }) => scheme,
    user: ({ user }) => user.id,
    // Placed users come first, in the scenario's order.
    name: ({ index }) => spec.scenario.users.at(index)?.name ?? null,
    cell: ({ got }) => got.cell,
    ...placeColumns(spec.scenario, ({ user }: { user: Place }) => user),
    required_rate_Mbps: ({ user }) => user.rateMbps,
    rate_Mbps: ({ got }) => got.rateMbps,
    power_W: ({ got }) => got.powerW,
    beam: ({ got }) => got.beam,
    decoding_order: ({ got }) => got.order,
    outage: ({ got }) => got.outage,
    slot: ({ got }) => got.slot ?? (got.outage ? null : 0),
    coupling_loss_dB: ({ lossDb }) => ifFinite(lossDb),
    signal_dBm: ({ got }) => ifFinite(wattsToDbm(got.signalW)),
    interference_dBm: ({ got }) => ifFinite(wattsToDbm(got.interferenceW)),
    sinr_dB: ({ got }) => ifFinite(sinrDb(got)),
    limit: ({ limit }) => (limit === 'unknown' ? null : limit),
    advice: ({ limit, scheme, got }) => limit && advise(limit, [scheme], [unserved(got)]),
    site_name: ({ got }) => cells.get(got.cell)?.site ?? null,
    demand_area: ({ user }) => user.area ?? null,
    carrier: ({ got }) => cells.get(got.cell)?.carrier ?? null,
    rsrp_dBm: ({ user }) => user.rsrpDbm ?? null,
    time_share: ({ got }) => got.share ?? null,
  });
}

function cellTable({ spec, result }: Subject<'drop'>): Table {
  const entries = cellsOf(spec.scenario);
  const records = () =>
    schemeEntries(result.schemes).flatMap(([scheme, { cells, beams }]) => {
      const beamsOf = Map.groupBy(beams, ({ cell }) => cell);
      return cells.map((cell, index) => ({
        scheme,
        cell,
        site: entries[index].site,
        entry: entries[index],
        beams: beamsOf.get(cell.id) ?? [],
      }));
    });
  return tidy(records, {
    scheme: ({ scheme }) => scheme,
    cell: ({ cell }) => cell.id,
    site: ({ site }) => site.id,
    site_name: ({ site }) => site.name ?? null,
    ...placeColumns(spec.scenario, ({ site }: { site: Place }) => site),
    users: ({ cell }) => cell.users,
    served_users: ({ cell }) => cell.servedUsers,
    beams: ({ beams }) => beams.length,
    power_W: ({ cell }) => cell.powerW,
    budget_W: ({ cell }) => cell.budgetW,
    peak_power_W: ({ cell }) => peakPowerW(cell),
    electrical_power_W: ({ cell, entry }) => cellElectricalW(entry, cell.powerW),
    carrier: ({ entry }) => carrierIdOf(spec.scenario, entry.cell),
    load: ({ cell }) => loadOf(cell),
  });
}

function schemeTable({ result }: Subject<'drop'>): Table {
  return tidy(() => schemeEntries(result.schemes), {
    scheme: ([scheme]) => scheme,
    users: () => result.users.length,
    served_users: ([, { servedUsers }]) => servedUsers,
    total_power_W: ([, { totalPowerW }]) => totalPowerW,
    lower_bound_W: () => result.lowerBoundW,
    gap_dB: ([, { gapDb }]) => gapDb,
    spectral_radius: ([, { spectralRadius }]) => spectralRadius,
    iterations: ([, { iterations }]) => iterations,
    optimality: ([, { optimality }]) => optimality,
    slots: ([, { slots }]) => slots ?? 1,
    electrical_power_W: ([, { electricalPowerW }]) => electricalPowerW ?? null,
    energy_kWh_per_year: ([, { energyKwhPerYear }]) => energyKwhPerYear ?? null,
  });
}

export function dropTables(subject: Subject<'drop'>): Record<TableId<'drop'>, Table> {
  return { users: userTable(subject), cells: cellTable(subject), schemes: schemeTable(subject) };
}
