/** Whether a user and a cell hear each other. Each function takes one carrier's view of a scenario. */
import { carrierOf } from '../scenario/carriers';
import { attachSchema, type Attach, type Cell, type Radio, type Scenario } from '../scenario/schema';
import { fromDb, toDb } from '../text/units';

export const DEFAULT_ATTACH: Attach = attachSchema.parse({});

/** The rest of the band is guard band: LTE has 600 subcarriers of 15 kHz in 10 MHz. */
const OCCUPIED_SHARE = 0.9;

/** 3GPP's attenuated Shannon bound for the uplink (TR 38.803). */
const UPLINK = { efficiency: 0.4, leastSinr: 0.1, mostSinr: 10 ** 2.2 } as const;

/** As LTE and NR are commonly deployed: low bands, NR's mid bands, and millimetre waves. */
export const subcarrierKHz = ({ carrierGHz }: Radio): number =>
  carrierGHz < 3 ? 15 : carrierGHz < 24 ? 30 : 120;

export const countSubcarriers = (radio: Radio): number =>
  Math.max(1, Math.round((OCCUPIED_SHARE * 1000 * radio.bandwidthMHz) / subcarrierKHz(radio)));

/** RSRP is this plus the link's gain: one subcarrier's share of the budget, and the broadcast gain. */
export const referencePowerDbm = ({ radio }: Scenario, cell: Cell): number =>
  toDb((1000 * cell.budgetW) / countSubcarriers(radio)) + (cell.broadcastGainDb ?? 0);

/** S = p β (N / polarisations) / (noise density × noise figure × noise rise), in dBHz, is this plus p and β. */
export function uplinkOffsetDb({ radio, attach = DEFAULT_ATTACH }: Scenario, cell: Cell): number {
  const noiseDbmPerHz = radio.noiseDbmPerHz + attach.noiseFigureDb + attach.noiseRiseDb;
  return toDb(cell.antennas / (cell.array?.polarisations ?? 1)) - noiseDbmPerHz;
}

/** The terminal sends in b = min(W, 10 S), which keeps its SINR at −10 dB or more, and gets 0.4 u b log₂(1 + S / b). */
export function uplinkMbps(view: Scenario, signalDbHz: number): number {
  const { bandwidthMHz, uplinkShare } = carrierOf(view);
  const signalMHz = fromDb(signalDbHz) / 1e6;
  const usedMHz = Math.min(bandwidthMHz, signalMHz / UPLINK.leastSinr);
  if (usedMHz === 0) return 0;
  return (
    UPLINK.efficiency * uplinkShare * usedMHz * Math.log2(1 + Math.min(signalMHz / usedMHz, UPLINK.mostSinr))
  );
}
