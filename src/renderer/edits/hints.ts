/** Why a field does nothing, or less than its label suggests, in the scenario as it stands. */
import { modelOf } from '@core/channel/path-loss';
import { cellsOf, type Cell, type Scenario } from '@core/scenario/schema';
import { areaDemands, countUsers } from '@core/scenario/traffic';

/** `items` are what the field edits: cells, antennas, users, areas or one of the scenario's own objects. */
type Hint = (scenario: Scenario, items: object[]) => string | false;

const isCell = (item: object): item is Cell => 'antenna' in item;
const isOmni = (item: object): boolean => isCell(item) && item.antenna.type === 'omni';
const allHave = (items: object[], key: string, value: unknown): boolean =>
  items.every((item) => Reflect.get(item, key) === value);

/** Whether the path loss depends on the distance along the ground alone. */
const byDistanceAlone = ({ radio }: Scenario): boolean =>
  radio.pathLoss.model === 'paper' || radio.pathLoss.model === 'log-distance';
const hasDrawnUsers = (scenario: Scenario): boolean => countUsers(scenario) > scenario.users.length;
const anyIndoors = ({ radio, users }: Scenario): boolean =>
  radio.indoor.share > 0 || users.some(({ indoor }) => indoor);

const height: Hint = (scenario, items) =>
  byDistanceAlone(scenario) &&
  (items.every(isCell) ? items : cellsOf(scenario).map(({ cell }) => cell)).every(isOmni) &&
  'No effect with omni antennas and this path-loss model.';
const indoors: Hint = (scenario) => !anyIndoors(scenario) && 'No effect while nobody is indoors.';
const floors: Hint = (scenario, items) => indoors(scenario, items) || height(scenario, items);
const asleep: Hint = (_, cells) => allHave(cells, 'asleep', true) && 'No effect while the cell sleeps.';
const stack: Hint = (_, antennas) => allHave(antennas, 'elements', 1) && 'No effect with one element.';
const randomUsers: Hint = (_, items) => allHave(items, 'perCell', 0) && 'No effect with 0 users per cell.';

const azimuth: Hint = ({ radio, sites }, cells) => {
  if (!cells.every(isOmni)) return false;
  if (radio.fading.model !== 'rayleigh') return 'Turns only the array: an omni’s gain is the same all round.';
  const ids = new Set(cells.filter(isCell).map(({ id }) => id));
  return sites.some((site) => site.cells.length > 1 && site.cells.some(({ id }) => ids.has(id)))
    ? 'Only divides the site’s users: an omni’s gain is the same all round.'
    : 'No effect on an omni antenna.';
};

const association: Hint = (scenario) => {
  const { users, randomUsers: random } = scenario;
  if (cellsOf(scenario).length === 1) return 'No effect with one cell.';
  const anyFree =
    users.some(({ cell }) => cell === undefined) ||
    areaDemands(scenario).some((area) => area.users > 0) ||
    (random.perCell > 0 && !random.pinned);
  return !anyFree && countUsers(scenario) > 0 && 'No effect on users: each is tied to its cell.';
};

const HINTS = new Map<string, Hint>(
  Object.entries({
    azimuthDeg: azimuth,
    downtiltDeg: (scenario, cells) =>
      asleep(scenario, cells) || (cells.every(isOmni) && 'No effect on an omni antenna.'),
    budgetW: asleep,
    heightM: (scenario, items) => asleep(scenario, items) || height(scenario, items),
    userHeightM: height,
    spacingWavelengths: stack,
    electricalTiltDeg: stack,
    carrierGHz: (scenario) =>
      byDistanceAlone(scenario) &&
      (anyIndoors(scenario)
        ? 'Changes only the loss through walls with this path-loss model.'
        : 'No effect with this path-loss model.'),
    clutterM: ({ ground }, items) =>
      allHave(items, 'clutter', 'terminal')
        ? Boolean(ground?.landCover) && 'No effect: the land cover gives the height.'
        : 'No effect with clutter along the path.',
    streetWidthM: (_, items) => allHave(items, 'lineOfSight', 'always') && 'No effect in line of sight.',
    shadowing: ({ radio }) => radio.shadowingDb === 0 && 'No effect with a spread of 0 dB.',
    share: (scenario) =>
      !hasDrawnUsers(scenario) &&
      scenario.users.length > 0 &&
      scenario.users.every(({ indoor }) => indoor !== undefined) &&
      'No effect: every user’s location is set.',
    highLossShare: (scenario, items) =>
      indoors(scenario, items) ||
      (modelOf(scenario.radio.pathLoss).buildings?.highLossWalls === false &&
        'No effect: this model has only low-loss walls.'),
    minFloors: floors,
    maxFloors: floors,
    association,
    pinned: randomUsers,
    rateMbps: (scenario, items) =>
      randomUsers(scenario, items) ||
      (allHave(items, 'users', 0) && allHave(items, 'subscribers', undefined) && 'No effect without users.'),
    minDistanceM: (scenario) => !hasDrawnUsers(scenario) && 'No effect on placed users.',
  } satisfies Record<string, Hint>),
);

export const hintFor = (name: string, scenario: Scenario, items: object[]): string | undefined =>
  HINTS.get(name)?.(scenario, items) || undefined;
