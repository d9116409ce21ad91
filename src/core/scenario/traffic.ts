/** How much is asked of the network: subscribers and gigabytes become the users of a drop. */
import { sumSimple } from 'simple-statistics';
import { demandLayout } from '../geometry/layout';
import { peopleIn } from './population';
import { trafficSchema, type Area, type Scenario, type Traffic } from './schema';

export const DEFAULT_TRAFFIC: Traffic = trafficSchema.parse({});

const MEGABITS_A_GIGABYTE = 8000;
const DAYS_A_MONTH = 30;
const SECONDS_AN_HOUR = 3600;
/** Keeps a whole number of users from being rounded up by its last digit. */
const ROUNDING = 1e-9;

export const trafficOf = ({ traffic }: Pick<Scenario, 'traffic'>): Traffic => traffic ?? DEFAULT_TRAFFIC;

/** One subscriber's mean rate in the busy hour. */
export const busyHourMbps = ({ gbPerMonth, busyHourShare }: Traffic): number =>
  (gbPerMonth * MEGABITS_A_GIGABYTE * busyHourShare) / (DAYS_A_MONTH * SECONDS_AN_HOUR);

export const loadOf = (scenario: Scenario): number => scenario.load ?? 1;

/** The load with the years' growth. It scales areas' traffic, the number of random users and the rate of placed ones. */
export const demandFactor = (scenario: Scenario): number =>
  loadOf(scenario) * (1 + trafficOf(scenario).growthPerYear) ** (scenario.year ?? 0);

/** An area as each drop has it: `users` at `rateMbps` each. */
export type AreaDemand = Omit<Area, 'shape'> & {
  shape: Area['shape'] | { type: 'population'; blob: string };
};

/** Subscribers with traffic T become n = ⌈T / rate⌉ users at T / n each, so none of it is lost to rounding. */
export function areaDemand(scenario: Scenario, area: AreaDemand): AreaDemand {
  const factor = demandFactor(scenario);
  if (area.subscribers === undefined) return { ...area, users: Math.round(area.users * factor) };
  const trafficMbps = area.subscribers * busyHourMbps(trafficOf(scenario)) * factor;
  const users = Math.ceil((trafficMbps / area.rateMbps) * (1 - ROUNDING));
  return { ...area, users, rateMbps: users > 0 ? trafficMbps / users : area.rateMbps };
}

/** The population is one more area, if there is one. */
function populationAreas(scenario: Scenario): AreaDemand[] {
  if (!scenario.population) return [];
  const { blob, terminal } = scenario.population;
  const { subscriberShare, rateMbps } = trafficOf(scenario);
  let id = 'population';
  while (scenario.areas.some((area) => area.id === id)) id += '*';
  const subscribers = peopleIn(scenario) * subscriberShare;
  return [
    {
      id,
      name: 'Population',
      shape: { type: 'population', blob },
      users: 0,
      subscribers,
      rateMbps,
      terminal,
    },
  ];
}

/** The scenario's areas, then its population. A drop user's `sourceIndex` counts in this list. */
export const areaDemands = (scenario: Scenario): AreaDemand[] =>
  [...scenario.areas, ...populationAreas(scenario)].map((area) => areaDemand(scenario, area));

/** The users drawn over all the cells' territories in each drop. */
export function countCellUsers(scenario: Scenario): number {
  const cells = demandLayout(scenario).sites.reduce((sum, site) => sum + site.cells.length, 0);
  return Math.round(scenario.randomUsers.perCell * cells * demandFactor(scenario));
}

/** The users in one drop: placed, random and those of demand areas. */
export const countUsers = (scenario: Scenario): number =>
  scenario.users.length +
  countCellUsers(scenario) +
  sumSimple(areaDemands(scenario).map(({ users }) => users));

export const countSubscribers = (scenario: Scenario): number =>
  sumSimple(areaDemands(scenario).map(({ subscribers = 0 }) => subscribers));

/** All that the users of one drop ask for. */
export const demandMbps = (scenario: Scenario): number =>
  demandFactor(scenario) * sumSimple(scenario.users.map(({ rateMbps }) => rateMbps)) +
  countCellUsers(scenario) * scenario.randomUsers.rateMbps +
  sumSimple(areaDemands(scenario).map(({ users, rateMbps }) => users * rateMbps));
