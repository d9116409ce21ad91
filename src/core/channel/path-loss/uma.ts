import { exp, log10 } from '../fast-math';
import { DRAW, uniform } from '../random';
import type { Link, PathLossModel, SettingsOf } from './model';
import { describeTr38901, directM, twoSlopeDb, urbanLosProbability } from './tr38901';

const ROOFS_M = 13;

/** C(d, h) of the standard: how much a user above 13 m gains from seeing over the roofs. */
function highRiseTerm(groundM: number, userM: number): number {
  if (userM <= ROOFS_M || groundM <= 18) return 0;
  return ((Math.min(userM, 23) - ROOFS_M) / 10) ** 1.5 * 1.25 * (groundM / 100) ** 3 * exp(-groundM / 150);
}

/** The effective environment height: 1 m with probability 1 / (1 + C), or else one of 12, 15, … user − 1.5 m. */
function clutterM(link: Link): number {
  const term = highRiseTerm(link.groundM, link.userM);
  if (term === 0 || link.userM < 13.5) return 1;
  const share = (uniform(link.keyA, link.keyB, DRAW.clutter) * (1 + term)) / term;
  return share >= 1 ? 1 : 12 + 3 * Math.floor(share * (Math.floor((link.userM - 13.5) / 3) + 1));
}

/** TR 38.901 tables 7.4.1-1 and 7.4.2-1, urban macro. */
export const uma: PathLossModel<SettingsOf<'3gpp-uma'>> = {
  label: '3GPP urban macro (UMa)',
  help: 'Masts above the roofs of a town, about 25 m high. 0.5 to 100 GHz.',
  describe: ({ lineOfSight }) => describeTr38901('UMa', lineOfSight),
  ranges: { carrierGHz: [0.5, 100], mastM: [25, 25], userM: [1.5, 22.5], groundM: [10, 5000] },
  drawsAboveM: ROOFS_M,
  create(_, carrierGHz) {
    const carrierDb = 20 * log10(carrierGHz);
    return {
      lossDb(link, los) {
        const logDirect = log10(directM(link));
        const clearDb = 28 + carrierDb + twoSlopeDb(link, logDirect, 22, clutterM(link), carrierGHz);
        if (los) return clearDb;
        return Math.max(clearDb, 13.54 + 39.08 * logDirect + carrierDb - 0.6 * (link.userM - 1.5));
      },
      shadowingDb: (link, los) => (link.indoor ? 7 : los ? 4 : 6),
      losProbability: (outdoorM, userM) =>
        Math.min(urbanLosProbability(outdoorM, 63) * (1 + highRiseTerm(outdoorM, userM)), 1),
    };
  },
};
