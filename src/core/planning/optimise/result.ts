/** A plan as the list that a planner reads, with its prices and figures. */
import { describeModel, modelWarnings } from '../../channel/path-loss';
import { linkNote } from '../../scenario/link';
import { compareOutcomes, type Outcome } from '../paired';
import { applyChanges, rowsOf } from './changes';
import { costOf, costsOf, priceListOf, restsOnPlaceholders } from './price-list';
import { optimiseWarnings } from './spec';
import type { Change, ListedChange, OptimiseResult, Question } from './types';

/** A proposed site carries its aim in `newSites`. One of the scenario's own candidates has it in its row. */
function listOf({ spec, proposed }: Question, plan: Change[]): ListedChange[] {
  const prices = priceListOf(spec.scenario);
  const rows = rowsOf(plan);
  const costs = costsOf(prices, rows);
  return rows.map((row, index) => {
    if (row.field !== 'status') return { ...row, cost: costs[index] };
    const all = plan.filter(({ site }) => site === row.site);
    const includes = all.filter((change) => change !== row);
    const isOwn = !proposed.some(({ id }) => id === row.site);
    return { ...row, cost: costOf(prices, all), ...(isOwn && includes.length > 0 && { includes }) };
  });
}

export function resultOf(
  question: Question,
  plan: Change[],
  before: Outcome[],
  after: Outcome[],
): OptimiseResult {
  const { spec, proposed } = question;
  const { scenario, seed, goal, maxOutage } = spec;
  const changed = applyChanges(scenario, plan, proposed);
  const prices = priceListOf(scenario);
  const figures = compareOutcomes(before, after);
  return {
    scenario: scenario.name,
    seed,
    scheme: spec.schemes[0],
    goal,
    maxOutage: goal === 'outage' ? null : maxOutage,
    drops: spec.drops,
    model: describeModel(changed),
    ...linkNote([scenario]),
    warnings: [...optimiseWarnings(spec), ...modelWarnings(changed)],
    finished: false,
    changes: listOf(question, plan),
    newSites: changed.sites.slice(scenario.sites.length).map((site) => ({ ...site, status: 'candidate' })),
    ...figures,
    curve: [],
    cost: costOf(prices, plan),
    currency: prices.currency,
    placeholders: restsOnPlaceholders(scenario, plan),
    ...(goal === 'cost' && { year: scenario.year ?? 0, meetsTarget: figures.userOutage.after <= maxOutage }),
  };
}

export function withScheduledPlan(result: OptimiseResult, scheduled: OptimiseResult): OptimiseResult {
  const { cost = 0, changes, userOutage, meetsTarget = false } = scheduled;
  const saving = meetsTarget && result.meetsTarget ? cost - (result.cost ?? 0) : null;
  return {
    ...result,
    placeholders: result.placeholders || scheduled.placeholders,
    scheduled: { cost, changes: changes.length, userOutage, meetsTarget, saving },
  };
}
