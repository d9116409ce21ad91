/** Edits and proposed changes in words. Sites go by the names that the map shows. */
import type { Edit, EditValue } from '../planning/diff/types';
import { COPY } from '../planning/optimise/price-list';
import type { Site } from '../scenario/schema';
import { formatDistance, formatNumber, formatPower, NO_VALUE } from '../text/units';

const exact = (value: EditValue): string =>
  typeof value === 'number' ? formatNumber(value, 6) : String(value);
const inUnit = (unit: string) => (value: EditValue) => exact(value) + unit;

const FIELDS = new Map<string, [label: string, format: (value: EditValue) => string]>([
  ['downtiltDeg', ['Downtilt', inUnit('°')]],
  ['azimuthDeg', ['Azimuth', inUnit('°')]],
  ['heightM', ['Height', inUnit(' m')]],
  ['antennas', ['Antennas', exact]],
  ['budgetW', ['Power budget', (watts) => formatPower(Number(watts))]],
  ['antenna', ['Antenna type', exact]],
  ['pattern', ['Pattern', exact]],
  ['gainDbi', ['Gain', inUnit(' dBi')]],
  ['elements', ['Stacked elements', exact]],
  ['spacingWavelengths', ['Element spacing', inUnit(' λ')]],
  ['electricalTiltDeg', ['Electrical tilt', inUnit('°')]],
  ['transceivers', ['Transceivers', exact]],
  ['idleW', ['Idle power', inUnit(' W')]],
  ['sleepW', ['Sleep power', inUnit(' W')]],
  ['powerSlope', ['Power slope', exact]],
  ['status', ['Status', exact]],
  ['carrier', ['Carrier', exact]],
  ['equipment', ['Equipment', exact]],
  ['columns', ['Columns of ports', exact]],
  ['rows', ['Rows of ports', exact]],
  ['polarisations', ['Polarisations', exact]],
  ['rowSpacingWavelengths', ['Row spacing', inUnit(' λ')]],
  ['lossDb', ['Feeder loss', inUnit(' dB')]],
  ['broadcastGainDb', ['Broadcast gain', inUnit(' dB')]],
]);

/** "Downtilt from 2° to 6°", "Build", "Sleep". */
export function describeEdit({ cell, field, from, to, carrier }: Edit): string {
  if (field === 'upgrade' && from === 'none')
    return `Add carrier ${carrier}${to === COPY ? '' : ` with ${to} radios`}`;
  if (field === 'upgrade')
    return `Fit ${to} radios on ${carrier}${from === 'other' ? '' : `, in place of ${from}`}`;
  if (field === 'exists') return `${to ? 'Add' : 'Remove'} the ${cell === null ? 'site' : 'cell'}`;
  if (field === 'asleep') return to ? 'Sleep' : 'Wake';
  if (field === 'status' && to === 'on') return from === 'candidate' ? 'Build' : 'Switch on';
  if (field === 'status' && to === 'off') return 'Switch off';
  if (Array.isArray(from) && Array.isArray(to))
    return `Move by ${formatDistance(Math.hypot(to[0] - from[0], to[1] - from[1]))}`;
  const [label, format] = FIELDS.get(field) ?? [field, exact];
  const show = (value: EditValue) => (value === null ? NO_VALUE : format(value));
  return `${label} from ${show(from)} to ${show(to)}`;
}

/** Gives the name of a site from its id. Of two sites with one id, the later counts. */
export function siteNamer(sites: Site[]): (id: string) => string {
  const names = new Map(sites.map(({ id, name }) => [id, name || id]));
  return (id) => names.get(id) ?? id;
}
