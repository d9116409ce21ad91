/** A before and an after in words, the same on every screen and page. */
import type { CoverageDiff } from '../planning/diff/types';
import { isClear, type Paired, type PairedFigures } from '../planning/paired';
import { formatNumber, formatPercent, formatPower, fromDb, NO_VALUE } from '../text/units';
import { describeThreshold } from './coverage';
import { ELECTRICAL_HELP, formatKilowatts, formatYearlyEnergy } from './energy';

export type Judgement = 'better' | 'worse' | 'noise' | 'same';

export const JUDGEMENTS: Record<Judgement, string> = {
  better: 'Better',
  worse: 'Worse',
  noise: 'Only noise',
  same: 'No change',
};

export interface PairedRow {
  label: string;
  help: string;
  before: string;
  after: string;
  change: string;
  interval: string;
  judgement: Judgement;
}

/** How one figure is shown. `amount` writes the size of a change. */
export interface PairedLook {
  label: string;
  help: string;
  value(value: number): string;
  amount(size: number): string;
  better: 'lower' | 'higher';
}

export const formatPoints = (share: number): string =>
  `${formatNumber(100 * share, share < 0.1 ? 2 : 3)} points`;
const formatGainDb = (db: number): string => `${formatNumber(db, 2)} dB`;

export const signed = (change: number, amount: (size: number) => string): string =>
  `${change < 0 ? '−' : change > 0 ? '+' : ''}${amount(Math.abs(change))}`;

export function judge(paired: Paired, better: PairedLook['better'] = 'lower'): Judgement {
  if (isClear(paired)) return paired.change < 0 === (better === 'lower') ? 'better' : 'worse';
  return paired.change === 0 && (paired.interval ?? [0]).every((end) => end === 0) ? 'same' : 'noise';
}

/** "−1.2 to −0.8 points": a unit that both ends share is written once. */
export function formatChangeInterval({ interval }: Paired, amount: PairedLook['amount']): string {
  if (!interval || interval[0] === interval[1]) return NO_VALUE;
  const [low, high] = interval.map((end) => signed(end, amount));
  const [number, unit] = low.split(' ');
  return `${unit === high.split(' ')[1] ? number : low} to ${high}`;
}

export function pairedRow(paired: Paired, { label, help, value, amount, better }: PairedLook): PairedRow {
  return {
    label,
    help,
    before: value(paired.before),
    after: value(paired.after),
    change: signed(paired.change, amount),
    interval: formatChangeInterval(paired, amount),
    judgement: judge(paired, better),
  };
}

export const PAIRED_LOOKS = {
  userOutage: {
    label: 'User outage',
    help: 'Users in outage over all users. A point is one user in a hundred.',
    value: formatPercent,
    amount: formatPoints,
    better: 'lower',
  },
  servedUsers: {
    label: 'Users served',
    help: 'Those who get their rate, on average.',
    value: (users) => formatNumber(Number(users.toFixed(2)), 6),
    amount: (users) => formatNumber(users, 2),
    better: 'higher',
  },
  radiatedPowerDbw: {
    label: 'Radiated power',
    help: 'Of all cells together, as the geometric mean. Serving more users may take more.',
    value: (dbw) => formatPower(fromDb(dbw)),
    amount: formatGainDb,
    better: 'lower',
  },
  electricalPowerW: {
    label: 'Electrical power',
    help: ELECTRICAL_HELP,
    value: formatKilowatts,
    amount: formatPower,
    better: 'lower',
  },
} satisfies Partial<Record<keyof PairedFigures, PairedLook>>;

const YEARLY: PairedLook = {
  label: 'Energy a year',
  help: 'Electrical power for 8,760 hours, as if the load never changed.',
  value: formatYearlyEnergy,
  amount: formatYearlyEnergy,
  better: 'lower',
};

export function pairedRows(figures: PairedFigures): PairedRow[] {
  const rows = (Object.keys(PAIRED_LOOKS) as (keyof typeof PAIRED_LOOKS)[]).flatMap((name) => {
    const paired = figures[name];
    return paired ? [pairedRow(paired, PAIRED_LOOKS[name])] : [];
  });
  return [...rows, pairedRow(figures.electricalPowerW, YEARLY)];
}

/** The shares that say most. The JSON and the CSV have them all. */
export function coverageRows({ thresholds, outdoors, indoors }: CoverageDiff): PairedRow[] {
  const rsrp = describeThreshold('rsrpDbm', thresholds.rsrpDbm);
  const shares: [label: string, threshold: string, share: Paired | null][] = [
    ['Area with signal', `${rsrp} outdoors`, outdoors.rsrpDbm.area],
    ['Area with signal indoors', `${rsrp} indoors`, indoors.rsrpDbm.area],
    ['Demand with signal', `${rsrp} outdoors`, outdoors.rsrpDbm.demand],
    [
      'Area with usable SINR',
      `${describeThreshold('sinrDb', thresholds.sinrDb)} outdoors`,
      outdoors.sinrDb.area,
    ],
    [
      'Demand with uplink',
      `${describeThreshold('uplinkMbps', thresholds.uplinkMbps ?? 0)} outdoors`,
      outdoors.uplinkMbps?.demand ?? null,
    ],
  ];
  return shares.flatMap(([label, threshold, share]) => {
    const help = `${threshold}, with every cell on air at full power, as on the coverage map.`;
    return share
      ? pairedRow(share, { label, help, value: formatPercent, amount: formatPoints, better: 'higher' })
      : [];
  });
}

/** "user outage falls from 8% to 3%", and likewise "rises" and "goes". */
export function describeMove(paired: Paired, { label, value }: PairedLook): string {
  const verb = !isClear(paired) ? 'goes' : paired.change < 0 ? 'falls' : 'rises';
  const [before, after] = [paired.before, paired.after].map(value);
  return `${label.toLowerCase()} ${before === after ? `stays at ${after}` : `${verb} from ${before} to ${after}`}`;
}

/** What a change does to the bill, in one sentence. */
export function describeBill({ electricalPowerW: { before, after, change } }: PairedFigures): string {
  if (Math.abs(change) <= 0.002 * before)
    return `The bill hardly changes: ${formatKilowatts(after)}, or ${formatYearlyEnergy(after)} a year.`;
  const [verb, word] = change < 0 ? ['falls', 'less'] : ['rises', 'more'];
  return `Electrical power ${verb} from ${formatKilowatts(before)} to ${formatKilowatts(after)}: ${formatYearlyEnergy(Math.abs(change))} a year ${word}, at this load.`;
}
