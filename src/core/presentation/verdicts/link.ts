import { LINK_PRESETS } from '../../model/link';
import { describeLink } from '../../scenario/link';

/** A result without `link` is on the ideal one. */
export const linkWords = (result: object & { link?: string }): string =>
  result.link ?? describeLink(LINK_PRESETS.ideal);

/** The last sentence of every verdict. */
export const linkSentence = (result: object & { link?: string }): string =>
  `This holds on ${linkWords(result)}.`;
