/** Whether a user and a cell hear each other. Each function takes one carrier's view of a scenario. */
import { carrierOf } from '../scenario/carriers';
import {
  attachSchema,
  type Attach,
  type Carrier,
  type Cell,
  type Radio,
  type Scenario,
} from '../scenario/schema';
import { toDb } from '../text/units';
import { exp, log10 } from './fast-math';
import type { Links } from './links';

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
export function uplinkMbps({ bandwidthMHz, uplinkShare }: Carrier, signalDbHz: number): number {
  const signalMHz = exp((signalDbHz * Math.LN10) / 10) / 1e6;
  const usedMHz = Math.min(bandwidthMHz, signalMHz / UPLINK.leastSinr);
  if (usedMHz === 0) return 0;
  const bitsPerHz = log10(1 + Math.min(signalMHz / usedMHz, UPLINK.mostSinr)) / Math.LOG10E / Math.LN2;
  return UPLINK.efficiency * uplinkShare * usedMHz * bitsPerHz;
}

/** The least S, in dBHz, that carries a rate: `uplinkMbps` backwards. Infinite where the carrier cannot. */
export function leastUplinkDbHz({ bandwidthMHz, uplinkShare }: Carrier, rateMbps: number): number {
  const bitsMHz = rateMbps / (UPLINK.efficiency * uplinkShare);
  const sinr = Math.max(2 ** (bitsMHz / bandwidthMHz) - 1, UPLINK.leastSinr);
  return sinr > UPLINK.mostSinr ? Infinity : toDb((1e6 * sinr * bitsMHz) / Math.log2(1 + sinr));
}

/** Why a user cannot use a cell: it does not hear the cell, or the cell does not hear it. */
export type Refusal = 'signal' | 'uplink';

/** The test of `attach` for each of a view's cells. Without `attach`, every link passes. */
export class Attachment {
  /** Per cell: the RSRP at a gain of 0 dB. */
  readonly referenceDbm: Float64Array;
  /** Per cell: the least gain for the RSRP, and the least gain plus terminal power for the uplink. */
  readonly leastGainDb: Float64Array;
  readonly leastUplinkDbm: Float64Array;

  constructor(view: Scenario) {
    const { rsrpDbm = -Infinity, uplinkMbps = 0 } = view.attach ?? {};
    const cells = view.sites.flatMap((site) => site.cells);
    const signalDbHz = leastUplinkDbHz(carrierOf(view), uplinkMbps);
    this.referenceDbm = Float64Array.from(cells, (cell) => referencePowerDbm(view, cell));
    this.leastGainDb = this.referenceDbm.map((sentDbm) => rsrpDbm - sentDbm);
    this.leastUplinkDbm = Float64Array.from(cells, (cell) => signalDbHz - uplinkOffsetDb(view, cell));
  }

  /** After `links.trace`: the highest RSRP from `sites`. */
  loudestDbm(links: Links, sites?: Int32Array): number {
    const cell = links.strongestCell(sites);
    return links.gainDb[cell] + this.referenceDbm[cell];
  }

  refusal(cell: number, gainDb: number, terminalPowerDbm: number): Refusal | null {
    if (gainDb < this.leastGainDb[cell]) return 'signal';
    return gainDb + terminalPowerDbm < this.leastUplinkDbm[cell] ? 'uplink' : null;
  }
}
