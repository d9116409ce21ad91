/** Making some of an optimiser's changes to the open scenario. */
import { applyChanges } from '@core/planning/optimise/changes';
import { radiosOn } from '@core/planning/optimise/levers';
import { COPY } from '@core/planning/optimise/price-list';
import type { Change, OptimiseResult, OptimiseSpec, Value } from '@core/planning/optimise/types';
import { parseScenario } from '@core/scenario/parse';
import { statusOf, type Scenario } from '@core/scenario/schema';
import { loadOf } from '@core/scenario/traffic';
import { formatCount } from '@core/text/units';
import { edit } from '../edits/editing';
import { useDocument } from '../stores/document';
import { useLibrary } from '../stores/library';
import { useView } from '../stores/view';
import { toast } from '../ui';

function valueIn(
  scenario: Scenario,
  { site: id, cell: cellId, field, carrier, to }: Change,
): Value | undefined {
  const site = scenario.sites.find((each) => each.id === id);
  if (field === 'status') return site && statusOf(site);
  if (field === 'upgrade') {
    const radios = site && radiosOn(scenario, site, carrier ?? '');
    return to === COPY && radios && radios !== 'none' ? to : radios;
  }
  const cell = site?.cells.find((each) => each.id === cellId);
  return cell && (cell[field] ?? false);
}

/** Whether the scenario is the one that was searched, as far as these changes go: each is either still to make, or made. */
export function standingOf(
  scenario: Scenario,
  result: OptimiseResult,
  changes: Change[],
): 'open' | 'made' | 'other' {
  const whole = { ...scenario, sites: [...scenario.sites, ...result.newSites] };
  const values = changes.map((change) => valueIn(whole, change));
  const fits = changes.every(({ from, to }, index) => values[index] === from || values[index] === to);
  if (scenario.name !== result.scenario || !fits) return 'other';
  return changes.length > 0 && changes.every(({ to }, index) => values[index] === to) ? 'made' : 'open';
}

/** As one step of the undo history. Cells sleep for a certain load, so that comes with them. */
export function applyToOpen(spec: OptimiseSpec, { newSites }: OptimiseResult, changes: Change[]): void {
  const document = useDocument();
  const { sites, demandSites } = applyChanges(document.scenario, changes, newSites);
  const count = formatCount(changes.length, 'change');
  const load = loadOf(spec.scenario);
  const setsLoad = spec.goal === 'energy' && load !== loadOf(document.scenario);
  const applied = edit(`Apply ${count}`, (draft) => {
    draft.sites = sites;
    if (setsLoad) draft.load = load;
    if (demandSites) draft.demandSites = demandSites;
    else delete draft.demandSites;
  });
  if (!applied) return;
  useView().tab = 'plan';
  toast(`Made ${count}${setsLoad ? `, and set the load to ${load}` : ''}. One undo takes it back.`, {
    tone: 'success',
  });
}

export async function applyToCopy(changed: Scenario): Promise<void> {
  await useLibrary().create(parseScenario({ ...changed, name: `${changed.name.slice(0, 480)} optimised` }));
  useView().tab = 'plan';
}
