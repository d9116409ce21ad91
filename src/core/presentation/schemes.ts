/** How each scheme looks and is introduced, the same on every screen and page. */
import { PAPER_SCHEME_IDS, type SchemeId, type SchemeInfo, SCHEMES } from '../model/schemes';

export interface SchemeStyle extends SchemeInfo {
  /** One line for a tooltip or a legend. */
  summary: string;
  /** The Okabe-Ito palette, and for the searches colours that stay apart from it under simulated colour blindness. */
  colour: string;
  /** An ECharts symbol. */
  marker: string;
}

export const MMSE_NOTE = 'Its fixed regularisation makes it nearly ZF at low power; Local is the tuned form.';
const SEARCH_NOTE = 'A search, not a proved optimum.';

/** The schemes as they are offered. */
export const SCHEME_GROUPS: { name: string; help: string; ids: SchemeId[] }[] = [
  { name: 'On air today', help: 'An ordinary LTE or NR cell', ids: ['scheduled'] },
  { name: 'The paper’s', help: 'Fixed beams, from each cell’s own channels', ids: PAPER_SCHEME_IDS },
  { name: 'Optimised in each cell', help: 'From each cell’s own channels', ids: ['local', 'local-noma'] },
  {
    name: 'Optimised across cells',
    help: 'From all cells’ channels',
    ids: ['coordinated', 'coordinated-noma'],
  },
  { name: 'Your own', help: 'Beams from a file', ids: ['custom'] },
];

export const SCHEME_STYLES: Record<SchemeId, SchemeStyle> = {
  scheduled: {
    ...SCHEMES.scheduled,
    summary:
      'An ordinary LTE or NR cell: one user at a time, at full power. Massive arrays in service send several beams at once, and lie between this and Local.',
    colour: '#999933',
    marker: 'path://M0,0H10V4H7V10H3V4H0Z',
  },
  'oma-zf': {
    ...SCHEMES['oma-zf'],
    summary: 'One beam per user, shaped to cancel at the cell’s other users (zero forcing).',
    colour: '#D55E00',
    marker: 'triangle',
  },
  'oma-mf': {
    ...SCHEMES['oma-mf'],
    summary: 'One beam per user, pointed straight at it (matched filter).',
    colour: '#E69F00',
    marker: 'rect',
  },
  'oma-mmse': {
    ...SCHEMES['oma-mmse'],
    summary: `One beam per user, trading interference against noise (minimum mean square error). ${MMSE_NOTE}`,
    colour: '#CC79A7',
    marker: 'diamond',
  },
  noma: {
    ...SCHEMES.noma,
    summary: 'One beam per cell, shared by all its users, who cancel each other’s signals in turn.',
    colour: '#56B4E9',
    marker: 'path://M0,0L10,0L5,10Z',
  },
  ccuc: {
    ...SCHEMES.ccuc,
    summary: 'A few zero-forcing beams, each shared by the users whose channels resemble it.',
    colour: '#009E73',
    marker: 'path://M3,0H7V3H10V7H7V10H3V7H0V3H3Z',
  },
  pcuc: {
    ...SCHEMES.pcuc,
    summary: 'A few zero-forcing beams, with users regrouped to whichever beam costs least power.',
    colour: '#0072B2',
    marker: 'circle',
  },
  local: {
    ...SCHEMES.local,
    summary: `One beam per user: MMSE tuned for each user, from the cell’s own channels. ${SEARCH_NOTE}`,
    colour: '#88BB66',
    marker: 'path://M0,0L10,5L0,10Z',
  },
  'local-noma': {
    ...SCHEMES['local-noma'],
    summary: `Each cell chooses its beams and clusters together, from its own channels. ${SEARCH_NOTE}`,
    colour: '#994433',
    marker: 'path://M10,0V10L0,5Z',
  },
  coordinated: {
    ...SCHEMES.coordinated,
    summary:
      'The least power any linear beams can reach on exact channels; under channel error, optimal only for the estimates. It needs all cells’ channels in one place.',
    colour: '#808080',
    marker: 'path://M5,0L6.3,3.6L10,3.8L7.1,6.2L8.1,10L5,7.8L1.9,10L2.9,6.2L0,3.8L3.7,3.6Z',
  },
  'coordinated-noma': {
    ...SCHEMES['coordinated-noma'],
    summary: `Beams and clusters chosen together, from all cells’ channels. ${SEARCH_NOTE}`,
    colour: '#9922EE',
    marker: 'path://M0,0H10L6,5L10,10H0L4,5Z',
  },
  custom: {
    ...SCHEMES.custom,
    summary: 'Beams from a file of your own, under the same power control as the other schemes.',
    colour: '#8C6D31',
    marker: 'path://M2,0L5,3L8,0L10,2L7,5L10,8L8,10L5,7L2,10L0,8L3,5L0,2Z',
  },
};
