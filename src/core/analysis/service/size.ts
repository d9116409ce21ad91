/** What a network's size allows. The beam schemes hold every user's channel from every cell of a carrier, so they stop short of a region. */
import { MOST_SITES_IN_FULL } from '../../channel/earshot';
import { InputError } from '../../model/errors';
import { designsBeams, type SchemeId } from '../../model/schemes';
import { type CarrierView, carriersOf } from '../../scenario/carriers';
import { BEAM_LIMITS, cellsOf, type Scenario } from '../../scenario/schema';
import { countUsers } from '../../scenario/traffic';
import { quote } from '../../text/suggest';
import { formatCount } from '../../text/units';

/** About the most cells that a user's lists hold where they are sampled. */
const SAMPLED_CELLS = 150;

/** At a size that the beam schemes take, the full sum of interference is quick enough, and a sample a needless error. */
export const isSummedInFull = (scenario: Scenario): boolean =>
  cellsOf(scenario).length <= BEAM_LIMITS.cells && countUsers(scenario) <= BEAM_LIMITS.users;

/** For each user, under `scheduled`. */
export const countAudibleCells = (scenario: Scenario): number =>
  scenario.sites.length <= MOST_SITES_IN_FULL || isSummedInFull(scenario)
    ? cellsOf(scenario).length
    : SAMPLED_CELLS;

function tooMany(what: 'cell' | 'user', count: number, holder: string): string {
  const most = formatCount(BEAM_LIMITS[`${what}s`], what);
  return (
    `The schemes that design beams take up to ${most} on a carrier, and ${holder} has ${formatCount(count)}. ` +
    'Use the scheme "scheduled", or cut out some sites with their neighbours, as "beamplan part" does.'
  );
}

/** Why only `scheduled` can solve this scenario, as far as that shows before users are dealt; or null. */
export function whyBeyondBeams(scenario: Scenario): string | null {
  const [first] = carriersOf(scenario);
  const cells = scenario.sites.flatMap((site) => site.cells);
  const carriers = Map.groupBy(cells, (cell) => cell.carrier ?? first.id);
  for (const [id, { length }] of carriers) {
    if (length > BEAM_LIMITS.cells)
      return tooMany('cell', length, carriers.size > 1 ? `carrier ${quote(id)}` : 'this network');
  }
  const users = countUsers(scenario);
  if (users <= BEAM_LIMITS.users * Math.max(carriers.size, 1)) return null;
  return tooMany('user', users, `this network${carriers.size > 1 ? ` of ${carriers.size} carriers` : ''}`);
}

export function checkBeamLimits(scenario: Scenario, schemes: readonly SchemeId[]): void {
  const reason = schemes.some(designsBeams) && whyBeyondBeams(scenario);
  if (reason) throw new InputError(reason);
}

/** Once a carrier's users are known. */
export function checkBeamSize({ carrier, cells }: CarrierView, users: number): void {
  const holder = () => `carrier ${quote(carrier.id)}`;
  if (cells.length > BEAM_LIMITS.cells) throw new InputError(tooMany('cell', cells.length, holder()));
  if (users > BEAM_LIMITS.users) throw new InputError(tooMany('user', users, holder()));
}
