/** How each scheme looks and is introduced, the same on every screen and page. */
import { type SchemeId, type SchemeInfo, SCHEMES } from '../model/schemes';

export interface SchemeStyle extends SchemeInfo {
  /** One line for a tooltip or a legend. */
  summary: string;
  /** From the Okabe-Ito palette; each reads on light and dark backgrounds. */
  colour: string;
  /** An ECharts symbol. */
  marker: string;
}

export const SCHEME_STYLES: Record<SchemeId, SchemeStyle> = {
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
    summary: 'One beam per user, trading cancellation against noise (minimum mean square error).',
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
  coordinated: {
    ...SCHEMES.coordinated,
    summary:
      'The least power any linear beams can reach. It needs all cells’ channels in one place, which the other schemes do not.',
    colour: '#808080',
    marker: 'path://M5,0L6.3,3.6L10,3.8L7.1,6.2L8.1,10L5,7.8L1.9,10L2.9,6.2L0,3.8L3.7,3.6Z',
  },
  custom: {
    ...SCHEMES.custom,
    summary: 'Beams from a file of your own, under the same power control as the other schemes.',
    colour: '#8C6D31',
    marker: 'path://M2,0L5,3L8,0L10,2L7,5L10,8L8,10L5,7L2,10L0,8L3,5L0,2Z',
  },
};
