import type { SchemeResult } from '@core/analysis/drop/types';
import type { OutageCause } from '@core/model/problem';

/** The ids of a scheme's users in outage, grouped by cause. */
export function outagesByCause({ users }: SchemeResult): [OutageCause, string[]][] {
  const groups = new Map<OutageCause, string[]>();
  for (const { id, outage } of users) {
    if (!outage) continue;
    const ids = groups.get(outage) ?? [];
    ids.push(id);
    groups.set(outage, ids);
  }
  return [...groups];
}
