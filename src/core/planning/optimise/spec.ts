/** What an optimisation may be asked, its defaults, and what to tell a planner who asks for what cannot matter. */
import { checkBeamLimits } from '../../analysis/service/size';
import { checkDrops, checkNetwork } from '../../analysis/study/sweep';
import { InputError } from '../../model/errors';
import { carriersOf } from '../../scenario/carriers';
import { isRealNetwork } from '../../scenario/realistic';
import { cellsOf, statusOf, type Scenario } from '../../scenario/schema';
import { countCellUsers, countUsers } from '../../scenario/traffic';
import { formatCount } from '../../text/units';
import { budgetOf } from './budget';
import { isDirectional, leversOf } from './levers';
import { CHANGE_KINDS, type ChangeKind, type Limits, type OptimiseSpec, type SearchOptions } from './types';

export const DEFAULT_LIMITS: Limits = { minTiltDeg: 0, maxTiltDeg: 15, maxTurnDeg: 60, maxHeightChangeM: 10 };
export const DEFAULT_MAX_OUTAGE = { outage: 0.01, energy: 0.01, cost: 0.02 };
/** More than the search proposes, so no cap. */
export const ANY_SITES = 1000;
const MOST_DROPS = 100_000;

export const hasCandidates = ({ sites }: Scenario): boolean =>
  sites.some((site) => statusOf(site) === 'candidate');

/** Fills in the defaults. Sites are proposed where they are asked for and the scenario has no candidates. */
export function optimiseSpec(scenario: Scenario, options: SearchOptions & { seed?: number }): OptimiseSpec {
  const { goal = 'outage', effort = 'normal', maxChanges = null } = options;
  const { scheme = isRealNetwork(scenario) ? 'scheduled' : 'pcuc' } = options;
  const wantsSites = options.change.includes('sites');
  if (!wantsSites && (options.addSites !== undefined || options.propose))
    throw new InputError(
      'New sites are asked for, but sites are not among the kinds of change. Add “sites” to them.',
    );
  if (goal === 'outage' && options.maxOutage !== undefined)
    throw new InputError(
      'An outage target belongs to the goals “cost” and “energy”. Choose one of them, or leave the target out.',
    );
  const usualPlacement = scenario.ground?.terrain ? 'high-ground' : 'grid';
  const limit = (name: keyof Limits) => [name, options[name] ?? DEFAULT_LIMITS[name]];
  return {
    scenario,
    seed: options.seed ?? scenario.seed,
    schemes: [scheme],
    change: CHANGE_KINDS.filter((kind) => options.change.includes(kind)),
    goal,
    maxOutage: options.maxOutage ?? DEFAULT_MAX_OUTAGE[goal],
    maxChanges,
    addSites:
      options.addSites ??
      (goal === 'cost' ? ANY_SITES : options.change.length === 1 && maxChanges ? maxChanges : 1),
    propose: options.propose ?? (wantsSites && !hasCandidates(scenario) ? usualPlacement : null),
    limits: Object.fromEntries((Object.keys(DEFAULT_LIMITS) as (keyof Limits)[]).map(limit)),
    effort,
    drops: options.drops ?? budgetOf({ scenario, schemes: [scheme], effort, goal }).reportDrops,
  };
}

function checkLimits({ minTiltDeg, maxTiltDeg, maxTurnDeg, maxHeightChangeM }: Limits): void {
  if (!(minTiltDeg >= -90 && minTiltDeg <= maxTiltDeg && maxTiltDeg <= 90))
    throw new InputError(
      `Tilts cannot run from ${minTiltDeg}° to ${maxTiltDeg}°. Give the lower first, and keep both within ±90°.`,
    );
  if (!(maxTurnDeg >= 0 && maxTurnDeg <= 180))
    throw new InputError(`The largest turn must be from 0° to 180°, not ${maxTurnDeg}.`);
  if (!(maxHeightChangeM >= 0 && maxHeightChangeM <= 100))
    throw new InputError(`The largest change of height must be from 0 to 100 m, not ${maxHeightChangeM}.`);
}

/** Throws an InputError with the reason if the search cannot be run. */
export function checkOptimise(spec: OptimiseSpec): void {
  const { scenario, maxOutage, maxChanges, addSites } = spec;
  checkNetwork(scenario);
  checkBeamLimits(scenario, spec.schemes);
  checkDrops(spec.drops, MOST_DROPS);
  checkLimits(spec.limits);
  if (spec.schemes.length !== 1) throw new InputError('A network is optimised for one scheme. Choose one.');
  if (spec.change.length === 0)
    throw new InputError(`Nothing may be changed. Choose any of ${CHANGE_KINDS.join(', ')}.`);
  if (!(maxOutage >= 0 && maxOutage < 1))
    throw new InputError(
      `The outage target must be a share from 0 to below 1, not ${maxOutage}: 0.01 means 1%.`,
    );
  if (maxChanges !== null && !(Number.isInteger(maxChanges) && maxChanges >= 0))
    throw new InputError(`The most changes must be a whole number, not ${maxChanges}.`);
  if (!(Number.isInteger(addSites) && addSites >= 0))
    throw new InputError(`The number of sites to add must be a whole number, not ${addSites}.`);
  if (spec.propose === 'high-ground' && !scenario.ground?.terrain)
    throw new InputError(
      'The scenario has no terrain, so it has no high ground. Import terrain, or propose sites on a grid.',
    );
}

/** Why a kind of change cannot matter here; null where it can. */
export function whyFutile(spec: OptimiseSpec, kind: ChangeKind): string | null {
  const { sites } = spec.scenario;
  const levers = leversOf({ ...spec, change: [kind, 'sites'] }, sites).filter((lever) => lever.kind === kind);
  if (levers.length > 0 || (kind === 'sites' && spec.propose)) return null;
  if (kind === 'sites') return 'Every candidate is locked, so none can be built.';
  const free = sites.filter((site) => !site.locked && statusOf(site) !== 'off');
  const nothing =
    { sleep: 'cell can sleep', upgrade: 'site can be upgraded' }[kind as string] ?? `${kind} can change`;
  if (free.length === 0) return `Every site is locked or off, so no ${nothing}.`;
  if (kind === 'upgrade')
    return 'No upgrade in the price list gives any site a new carrier or more ports. Add a larger radio to the list, or a carrier without cells to the scenario.';
  if (cellsOf({ sites: free }).some(({ cell }) => isDirectional(cell)))
    return `The limits leave the ${kind} no room to change.`;
  if (kind !== 'height')
    return `${kind === 'tilt' ? 'Tilt' : 'Azimuth'} cannot matter here: the antennas are omnidirectional. Give the cells sector antennas first.`;
  return 'Height cannot matter here: the antennas are omnidirectional, and this path-loss model ignores the mast’s height.';
}

/** What limits the search, for the planner to know beforehand. */
export function optimiseWarnings(spec: OptimiseSpec): string[] {
  const { scenario, change, goal } = spec;
  const pinned =
    scenario.users.filter(({ cell }) => cell !== undefined).length +
    (scenario.randomUsers.pinned ? countCellUsers(scenario) : 0);
  const who = pinned === countUsers(scenario) ? 'All users are' : `${formatCount(pinned)} of the users are`;
  return [
    ...change.map((kind) => whyFutile(spec, kind)),
    change.includes('sites') &&
      pinned > 0 &&
      `${who} pinned to their cells, so a new site cannot take them over. Unpin them to let it.`,
    change.includes('upgrade') &&
      pinned > 0 &&
      carriersOf(scenario).length > 1 &&
      `${who} pinned to their cells, so they cannot move to a new carrier. Unpin them to let them.`,
    change.includes('upgrade') &&
      goal === 'outage' &&
      spec.maxChanges === null &&
      'For least outage, every upgrade that helps is made, whatever it costs. Cap the changes, or choose the goal “cost”.',
    change.includes('sleep') &&
      goal !== 'energy' &&
      'For this goal, a cell sleeps only if users are better off without it. To save electricity, choose the goal “energy”.',
    !change.includes('sleep') &&
      goal === 'energy' &&
      'Without sleep, only radiated power can be saved, and that is a small part of the bill.',
  ].filter((warning) => typeof warning === 'string');
}
