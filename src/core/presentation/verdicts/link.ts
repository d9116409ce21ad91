import { LINK_PRESETS } from '../../model/link';
import { describeLink } from '../../scenario/link';

/** The last sentence of every verdict. A result without `link` is on the ideal one. */
export function linkSentence(result: object & { link?: string }): string {
  return `This holds on ${result.link ?? describeLink(LINK_PRESETS.ideal)}.`;
}
