/** Why one user is in outage, with its own figures. */
import type { Access, Shortfall, TimeFacts, UserExplanation, UserFacts } from '../../analysis/drop/types';
import type { SchemeId } from '../../model/schemes';
import type { Attach, Scenario } from '../../scenario/schema';
import { listWords } from '../../text/suggest';
import { formatCount, formatDb, formatPercent, formatPower, formatRate, toDb } from '../../text/units';
import { cellNamer } from '../names';
import { adviserFor, STRONGEST_RADIO_W } from './advice';

/** Cells that bring less of the other cells' interference than this go unnamed. */
const NAMED_SHARE = 0.2;

/** A user under 0 dB who would take this much of its cell's time even without interference needs signal more than room. */
const FAINT_SHARE = 1 / 3;

type Namer = (cell: string) => string;

const unreached = (cell: string): string => `Nothing that ${cell} sends reaches it.`;

function culprits(facts: UserFacts, nameOf: Namer): string {
  const { interferers, noiseW, ownCellInterferenceW, otherCellsInterferenceW } = facts;
  if (otherCellsInterferenceW < Math.max(noiseW, ownCellInterferenceW))
    return facts.time ? '' : 'Making room for it among the other users costs the rest.';
  const loudest = interferers.filter(
    ({ powerW }, rank) => rank === 0 || powerW >= NAMED_SHARE * otherCellsInterferenceW,
  );
  const names = loudest.map(({ cell }) => nameOf(cell));
  return `Most of the interference from other cells comes from ${listWords(names, 'and')}.`;
}

function whyUnattached({ user }: UserFacts, access: Access, attach: Attach, cell: string): string {
  if (access.rsrpDbm === null) return unreached(cell);
  const level = `${cell} at an RSRP of ${formatDb(access.rsrpDbm, 'dBm')}`;
  if (user.limit !== 'uplink')
    return `It hears ${level}, and needs ${formatDb(attach.rsrpDbm, 'dBm')} to attach.`;
  return `It hears ${level}, but can send only ${formatRate(access.uplinkMbps)} back, and needs ${formatRate(attach.uplinkMbps)} to attach.`;
}

function whyNoTime(facts: UserFacts, time: TimeFacts, nameOf: Namer): string {
  const { load, neededShare, neededShareAlone, sinrDb } = time;
  const cell = nameOf(facts.user.cell);
  if (sinrDb === null) return unreached(cell);
  if (neededShare === null) {
    const tooLow = `Its SINR from ${cell} is ${formatDb(sinrDb)}, too low to carry any data`;
    if (neededShareAlone === null) return `${tooLow}, and would be so with all other cells silent.`;
    return `${tooLow}. ${culprits(facts, nameOf)}`.trim();
  }
  const needs = `At an SINR of ${formatDb(sinrDb)} it needs`;
  const finding =
    neededShare > 1
      ? `${needs} more than all the time that ${cell} has.`
      : `${needs} ${formatPercent(neededShare)} of the time of ${cell}, whose other users take ${formatPercent(load)}.`;
  return `${finding} ${culprits(facts, nameOf)}`.trim();
}

function whyNoBeam(facts: UserFacts, shortfall: Shortfall, nameOf: Namer): string {
  const { user, slots } = facts;
  const { aloneW, aloneAllTimeW, budgetW, cellPowerW, cellUsers, cellPlaces } = shortfall;
  const cell = nameOf(user.cell);
  if (aloneW === null || aloneAllTimeW === null) return unreached(cell);
  const inTurn = slots > 1 ? ` during its one time slot in ${slots}` : '';
  const budget = `a budget of ${formatPower(budgetW)}`;
  /** A power that no radio has is given as the shortfall of the one that is there. */
  const needs = (powerW: number, when = '') =>
    powerW > Math.max(budgetW, STRONGEST_RADIO_W)
      ? `Even alone, with all ${formatPower(budgetW)} of ${cell} on a beam pointed straight at it, its signal would be ${formatDb(toDb(powerW / budgetW))} too weak for its rate${when}.`
      : `Even alone, on a beam pointed straight at it, it would need ${formatPower(powerW)}${when}, and ${cell} has ${budget}.`;
  if (user.limit === 'signal' && aloneAllTimeW > budgetW) return needs(aloneAllTimeW);
  if (user.outage === 'no-slot')
    return `${cell} has ${formatCount(cellUsers, 'user')}, and this scheme finds a place for ${formatCount(cellPlaces)}${slots > 1 ? ` in ${slots} time slots` : ''}.`;
  if (user.limit === 'slots')
    return `${needs(aloneW, inTurn)} Served all the time, it would need ${formatPower(aloneAllTimeW)}.`;
  if (aloneW > budgetW) return needs(aloneW, inTurn);
  if (user.limit !== 'interference')
    return `Alone it would need ${formatPower(aloneW)}${inTurn}. Beside the other users it takes ${cell} over ${budget}.`;
  return `This is congestion: alone it would need only ${formatPower(aloneW)}${inTurn}, and ${cell} uses ${formatPercent(cellPowerW / budgetW)} of ${budget}. ${culprits(facts, nameOf)}`;
}

function reason(facts: UserFacts, scenario: Scenario): string {
  const { user, access, time, shortfall } = facts;
  const nameOf = cellNamer(scenario);
  if (user.outage === 'unattached' && access && scenario.attach)
    return whyUnattached(facts, access, scenario.attach, nameOf(user.cell));
  if (time) return whyNoTime(facts, time, nameOf);
  return shortfall ? whyNoBeam(facts, shortfall, nameOf) : unreached(nameOf(user.cell));
}

export function withDiagnosis(facts: UserFacts, scenario: Scenario, scheme: SchemeId): UserExplanation {
  const { user, access, shortfall, time } = facts;
  if (!user.limit) return { ...facts, outageReason: null, advice: null };
  const unserved = { ...user, terminal: access?.terminal, neededW: shortfall?.aloneW ?? undefined };
  const isFaint =
    user.limit === 'load' && (time?.neededShareAlone ?? 0) > FAINT_SHARE && (time?.sinrDb ?? 0) < 0;
  const advice = adviserFor(scenario)(isFaint ? 'signal' : user.limit, [scheme], [unserved]);
  return { ...facts, outageReason: reason(facts, scenario), advice };
}
