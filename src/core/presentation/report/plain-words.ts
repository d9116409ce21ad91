/** A network as it stands, in a customer's words: what it gives, and what the figures leave out. */
import type { CoverageShares } from '../../analysis/coverage/types';
import { EQUIPMENT } from '../../model/equipment';
import { SCHEMES, type SchemeId } from '../../model/schemes';
import type { BusyHour } from '../../planning/forecast/types';
import { equipmentOf } from '../../scenario/equipment';
import { cellsOf, isOnAir, type Scenario } from '../../scenario/schema';
import { countCellUsers, countSubscribers, countUsers, demandMbps } from '../../scenario/traffic';
import { formatCount, formatNumber, formatRate } from '../../text/units';
import { describeProbability, formatShare } from '../coverage';
import { formatLoad } from '../forecast';
import { cellNamer } from '../names';

/** From here on, a cell has little room left. */
export const NEARLY_FULL = 0.8;
/** Less than this is printed as 0%. */
const NOTICEABLE = 0.0005;

function serviceSentence({ userOutage, outOfReach }: BusyHour): string {
  const served = `In the busiest hour of the day, the network serves ${formatShare(1 - userOutage)} of its users.`;
  const crowdedOut = userOutage - outOfReach;
  if (userOutage < NOTICEABLE) return served;
  if (crowdedOut < NOTICEABLE) return `${served} The rest are out of reach of any mast.`;
  if (outOfReach < NOTICEABLE) return `${served} The rest find their cell too busy.`;
  return `${served} Of all users, ${formatShare(outOfReach)} are out of reach of any mast, and ${formatShare(crowdedOut)} find their cell too busy.`;
}

function coverageSentence({ areaKm2, measuredOver, outdoors, indoors, probability }: CoverageShares): string {
  const where = measuredOver === 'boundary' ? 'inside the boundary' : 'round the sites';
  const [outside, inside] = [outdoors, indoors].map(({ rsrpDbm }) => formatShare(rsrpDbm.area));
  const indoor = inside === outside ? '' : ` outdoors, and ${inside} indoors`;
  return `Of the ${formatNumber(areaKm2)} km² ${where}, ${outside} has a good signal${indoor}${describeProbability(probability)}.`;
}

function loadSentence(scenario: Scenario, { cells }: BusyHour): string {
  const isSending = cellsOf(scenario).map(isOnAir);
  const onAir = cells.filter((_, index) => isSending[index]);
  const fullest = onAir.reduce((a, b) => (b.load > a.load ? b : a));
  const mean = onAir.reduce((sum, { load }) => sum + load, 0) / onAir.length;
  const crowded = onAir.filter(({ load }) => load >= NEARLY_FULL).length;
  const subscribers = Math.round(countSubscribers(scenario));
  const who =
    subscribers > 0 ? formatCount(subscribers, 'subscriber') : formatCount(countUsers(scenario), 'user');
  const asked = `The traffic of ${who} comes to ${formatRate(demandMbps(scenario))}`;
  if (onAir.length === 1) return `${asked}, which fills the cell to ${formatLoad(mean)}.`;
  const others =
    crowded > 1
      ? ` ${crowded} of the ${formatCount(onAir.length)} cells are at least ${formatLoad(NEARLY_FULL)} full.`
      : '';
  return `${asked}. On average a cell is ${formatLoad(mean)} full; the fullest is ${cellNamer(scenario)(fullest.id)}, at ${formatLoad(fullest.load)}.${others}`;
}

/** The first sentence is the answer. Without a busy hour, nobody asks for anything. */
export const networkVerdict = (scenario: Scenario, shares: CoverageShares, hour: BusyHour | null): string[] =>
  hour
    ? [serviceSentence(hour), coverageSentence(shares), loadSentence(scenario, hour)]
    : [
        coverageSentence(shares),
        'No subscribers or users were given, so nothing is said of how full the cells are.',
      ];

/** Each thing that the figures leave out. */
export function omissionsOf(scenario: Scenario, scheme: SchemeId): string[] {
  const { ground, radio, attach, carriers = [] } = scenario;
  const followsHills = radio.pathLoss.model === 'itu-p1812' && ground?.terrain;
  const isMassive = cellsOf(scenario).some(({ cell }) => {
    const equipment = equipmentOf(cell);
    return equipment && EQUIPMENT[equipment].stack;
  });
  return [
    `${followsHills ? 'Single' : 'Hills, and single'} buildings and trees. Indoors stands for a typical wall, not for any one address.`,
    radio.indoor.share === 0 &&
      countUsers(scenario) > scenario.users.length &&
      'Walls, in the share served and the loads: they take users to be outdoors.',
    countCellUsers(scenario) > 0 &&
      'Where users really are: some are assumed to be spread evenly round the sites.',
    'Interference from masts outside this network, and crowds beyond a usual busy hour.',
    attach
      ? 'Many users uploading at once: only the reach of one upload is checked.'
      : 'Uploads: users are counted as served even where no mast could hear them.',
    `Movement, handovers, voice calls and delay${carriers.length > 1 ? '; and phones that combine several bands, which are faster' : ''}.`,
    'The links that feed the masts, their power supply and strength, and permits.',
    scheme === 'scheduled'
      ? isMassive && 'Large antennas serving several users at once, which carry more than is shown.'
      : `Today’s equipment: the figures assume ${SCHEMES[scheme].name}, a research scheme.`,
  ].filter((text) => typeof text === 'string');
}
