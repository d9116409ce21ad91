/** One line on what holds a whole network back, and how its demand areas fare. */
import type { DropRequest, DropResult, SchemeResult, UserResult } from '../../analysis/drop/types';
import type { SchemeId } from '../../model/schemes';
import { isDirectional } from '../../planning/optimise/levers';
import { hasCandidates } from '../../planning/optimise/spec';
import type { ChangeKind } from '../../planning/optimise/types';
import { isRealNetwork } from '../../scenario/realistic';
import { cellsOf, isOnAir, type Scenario } from '../../scenario/schema';
import { listWords } from '../../text/suggest';
import { formatCount } from '../../text/units';
import { siteName } from '../names';
import { nameOf } from '../verdicts/gains';
import { adviserFor, withTerminals } from './advice';
import { isOfPlace, LIMIT_WORDS, usersByLimit, type ShownLimit } from './limits';

export interface NetworkDiagnosis {
  /** What keeps most users out. */
  limit: ShownLimit;
  finding: string;
  advice: string;
  /** What the optimiser should be allowed to change. */
  change: ChangeKind[];
}

const MOST_PLACES_NAMED = 2;
const SUBJECTS: Partial<Record<ShownLimit, string>> = {
  unknown: 'Power or interference',
  uplink: 'The uplink',
};

/** The one or two names that account for over half of `names`, if any do. */
function commonest(names: (string | undefined)[]): string[] {
  const groups = [...Map.groupBy(names, (name) => name)].sort((a, b) => b[1].length - a[1].length);
  const found: string[] = [];
  let count = 0;
  for (const [name, { length }] of groups.slice(0, MOST_PLACES_NAMED)) {
    if (name === undefined) break;
    found.push(name);
    if ((count += length) > names.length / 2) return found;
  }
  return [];
}

function whereabouts(scenario: Scenario, result: DropResult, limit: ShownLimit, users: UserResult[]): string {
  const areaNames = new Map(scenario.areas.map(({ id, name }) => [id, name || id]));
  const areaOf = new Map(result.users.map(({ id, area }) => [id, area && areaNames.get(area)]));
  const siteOf = new Map(cellsOf(scenario).map(({ site, cell }) => [cell.id, siteName(site)]));
  const areas = isOfPlace(limit) ? commonest(users.map(({ id }) => areaOf.get(id))) : [];
  const sites = commonest(users.map(({ cell }) => siteOf.get(cell)));
  const mostly = users.length > 1 ? 'mostly ' : '';
  if (areas.length > 0) return `, ${mostly}in ${listWords(areas, 'and')}`;
  return sites.length > 0 && scenario.sites.length > 1 ? `, ${mostly}at ${listWords(sites, 'and')}` : '';
}

/** Aiming costs little, so new sites are tried only where the planner has candidates, or aiming cannot do. */
export function changesFor(scenario: Scenario, limit?: ShownLimit): ChangeKind[] {
  const canAim = cellsOf(scenario).some(
    (entry) => isOnAir(entry) && !entry.site.locked && isDirectional(entry.cell),
  );
  if (!canAim) return ['sites'];
  return limit === 'signal' || limit === 'uplink' || hasCandidates(scenario)
    ? ['tilt', 'azimuth', 'sites']
    : ['tilt', 'azimuth'];
}

/** Null where the scheme serves everyone, or has not been solved. */
export function diagnoseNetwork(
  scenario: Scenario,
  result: DropResult,
  scheme: SchemeId,
): NetworkDiagnosis | null {
  const answer = result.schemes[scheme];
  const main = answer && usersByLimit(answer).at(0);
  if (!answer || !main) return null;
  const [limit, users] = main;
  const lost = answer.users.length - answer.servedUsers;
  const whom =
    users.length < lost
      ? `${formatCount(users.length)} of the ${formatCount(lost)} users`
      : `the ${lost > 1 ? formatCount(lost, 'user') : 'one user'}`;
  const what = SUBJECTS[limit] ?? LIMIT_WORDS[limit].label;
  const verb = limit === 'slots' ? 'are' : 'is';
  return {
    limit,
    finding: `${what} ${verb} the limit for ${whom} that ${nameOf(scheme)} leaves out${whereabouts(scenario, result, limit, users)}.`,
    advice: adviserFor(scenario)(limit, [scheme], users.map(withTerminals(scenario, result))),
    change: changesFor(scenario, limit),
  };
}

/** Leads on to the optimiser, which takes neither channels nor beams from a file. */
export function optimiserHint(
  { scenario, channelsNpy }: DropRequest,
  scheme: SchemeId,
  { change }: NetworkDiagnosis,
  file: string,
): string[] {
  if (channelsNpy || scheme === 'custom') return [];
  if (isRealNetwork(scenario)) {
    const kinds = [...change.filter((kind) => kind !== 'sites'), 'upgrade', 'sites'];
    return [
      `For the cheapest plan: beamplan optimise ${file} --scheme ${scheme} --change ${kinds.join(',')} --goal cost`,
    ];
  }
  return [
    `To rank what to change: beamplan optimise ${file} --scheme ${scheme} --change ${change.join(',')}`,
  ];
}

export const FEW_AREAS = 20;

export interface AreaService {
  users: number;
  served: number;
}

/** By the id of each demand area that has any of these users. */
export function areaService(users: Iterable<{ area?: string; served: boolean }>): Map<string, AreaService> {
  const areas = new Map<string, AreaService>();
  for (const { area, served } of users) {
    if (area === undefined) continue;
    const before = areas.get(area) ?? { users: 0, served: 0 };
    areas.set(area, { users: before.users + 1, served: before.served + Number(served) });
  }
  return areas;
}

/** The name of each demand area that has users, and how many of them each of `schemes` serves. Of many, the worst off come first. */
export function areaRows(scenario: Scenario, result: DropResult, schemes: SchemeResult[]): string[][] {
  const services = schemes.map(({ users }) =>
    areaService(users.map(({ outage }, index) => ({ area: result.users[index].area, served: !outage }))),
  );
  const lost = ({ id }: { id: string }): number =>
    services.reduce(
      (sum, service) => sum + (service.get(id)?.users ?? 0) - (service.get(id)?.served ?? 0),
      0,
    );
  const { areas } = scenario;
  return (areas.length > FEW_AREAS ? areas.toSorted((a, b) => lost(b) - lost(a)) : areas).flatMap(
    ({ id, name }) => {
      const found = services.flatMap((service) => service.get(id) ?? []);
      return found.length > 0 ? [[name || id, ...found.map(formatService)]] : [];
    },
  );
}

export const formatService = ({ served, users }: AreaService): string =>
  `${formatCount(served)} of ${formatCount(users)}`;
