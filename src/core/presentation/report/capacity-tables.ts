import { schemeEntries } from '../../model/schemes';
import type { CapacityRow } from '../capacity';
import type { TableId } from './catalogue';
import type { Subject } from './subject';
import { type Columns, SETTING_HEADERS, type Table, tidy, withInterval } from './tidy';

export function capacityTables({ result }: Subject<'capacity'>): Record<TableId<'capacity'>, Table> {
  const { searching } = result;
  const rows: CapacityRow[] = [
    ...schemeEntries(result.schemes).map(([id, answer]) => ({ id, answer })),
    ...schemeEntries(searching ?? {}).map(([id, bracket]) => ({ id, bracket })),
  ];
  const probes = rows.flatMap(({ id, answer, bracket }) =>
    ((answer ?? bracket)?.probes ?? []).map((probe) => ({ scheme: id, ...probe })),
  );
  const varied = SETTING_HEADERS[result.vary];
  const measured = result.measure === 'systemOutage' ? 'system_outage' : 'user_outage';
  const demand: Columns<CapacityRow> = {
    total_users: ({ answer }) => answer?.totalUsers ?? null,
    total_rate_Mbps: ({ answer }) => answer?.totalMbps ?? null,
  };
  const soFar: Columns<CapacityRow> = {
    finished: ({ answer }) => answer !== undefined,
    [`${varied}_meets`]: ({ bracket }) => bracket?.meets ?? null,
    [`${varied}_misses`]: ({ bracket }) => bracket?.misses ?? null,
    [`${varied}_estimate`]: ({ bracket }) => bracket?.estimate ?? null,
  };
  return {
    schemes: tidy(() => rows, {
      scheme: ({ id }) => id,
      ...withInterval<CapacityRow>(
        varied,
        ({ answer }) => answer?.value ?? null,
        ({ answer }) => answer?.interval ?? null,
      ),
      ...(result.vary === 'load' && demand),
      system_outage: ({ answer }) => answer?.systemOutage ?? null,
      user_outage: ({ answer }) => answer?.userOutage ?? null,
      [`max_${measured}`]: () => result.maxOutage,
      at_search_limit: ({ answer }) => answer?.atSearchLimit ?? null,
      drops: () => result.drops,
      ...(searching && soFar),
    }),
    probes: tidy(() => probes, {
      scheme: ({ scheme }) => scheme,
      [varied]: ({ value }) => value,
      ...withInterval<(typeof probes)[number]>(
        measured,
        ({ outage }) => outage,
        ({ interval }) => interval,
      ),
      drops: ({ drops }) => drops,
    }),
  };
}
