import { formatDistance } from '../../text/units';
import { log10 } from '../fast-math';
import type { PathLossModel, Propagation, SettingsOf } from './model';

/** loss = reference loss + 10 · exponent · log10(ground distance / reference distance), with 8 dB shadowing. */
export function logDistanceLaw(referenceLossDb: number, referenceM: number, exponent: number): Propagation {
  const slopeDb = 10 * exponent;
  const atOneMetreDb = referenceLossDb - slopeDb * log10(referenceM);
  return { lossDb: (link) => atOneMetreDb + slopeDb * log10(link.groundM), shadowingDb: () => 8 };
}

export const logDistance: PathLossModel<SettingsOf<'log-distance'>> = {
  label: 'Log-distance',
  help: 'Your own law: a loss at a reference distance and an exponent, such as a fit to a drive test.',
  describe: ({ referenceLossDb, referenceM, exponent }) =>
    `Log-distance law, ${referenceLossDb} dB at ${formatDistance(referenceM)} with exponent ${exponent}`,
  ranges: {},
  create: ({ referenceLossDb, referenceM, exponent }) =>
    logDistanceLaw(referenceLossDb, referenceM, exponent),
};
