import { schemeEntries } from '../../model/schemes';
import type { TableId } from './catalogue';
import type { Subject } from './subject';
import { SETTING_HEADERS, type Table, tidy, withInterval } from './tidy';

export function capacityTables({ result }: Subject<'capacity'>): Record<TableId<'capacity'>, Table> {
  const answers = schemeEntries(result.schemes).map(([scheme, answer]) => ({ scheme, ...answer }));
  const probes = answers.flatMap(({ scheme, probes }) => probes.map((probe) => ({ scheme, ...probe })));
  const varied = SETTING_HEADERS[result.vary];
  const measured = result.measure === 'systemOutage' ? 'system_outage' : 'user_outage';
  return {
    schemes: tidy(() => answers, {
      scheme: ({ scheme }) => scheme,
      ...withInterval<(typeof answers)[number]>(
        varied,
        ({ value }) => value,
        ({ interval }) => interval,
      ),
      system_outage: ({ systemOutage }) => systemOutage,
      user_outage: ({ userOutage }) => userOutage,
      [`max_${measured}`]: () => result.maxOutage,
      at_search_limit: ({ atSearchLimit }) => atSearchLimit,
      drops: () => result.drops,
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
