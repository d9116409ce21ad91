import { SCHEMES, type SchemeId } from '../model/schemes';
import { capitalised } from '../text/suggest';
import { formatCount } from '../text/units';

/** What a run was asked, in one line: the phrases of its question, then its schemes and its seed. */
export function describeRun(
  question: string[],
  { schemes, seed }: { schemes: SchemeId[]; seed: number },
): string {
  const compared =
    schemes.length > 2
      ? formatCount(schemes.length, 'scheme')
      : schemes.map((id) => SCHEMES[id].shortName).join(' and ');
  return capitalised([...question, compared, `seed ${seed}`].join(', '));
}
