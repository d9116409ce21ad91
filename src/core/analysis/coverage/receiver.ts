/**
 * Coverage: what one antenna port hears with every cell sending its whole budget, with no beams and no fast fading.
 * This is the large-scale calibration of TR 38.901 clause 7.8.1, applied to any network.
 */
import { probit } from 'simple-statistics';
import { referencePowerDbm, uplinkMbps, uplinkOffsetDb } from '../../channel/attachment';
import { requireSites } from '../../channel/drop';
import { Earshot } from '../../channel/earshot';
import { exp, log10, NEPERS_OF_POWER_PER_DB, powerOf } from '../../channel/fast-math';
import { Links, type LinkMode } from '../../channel/links';
import { propagationOf, type Use } from '../../channel/path-loss/propagation';
import { noiseW } from '../../channel/problem';
import { Terminal } from '../../channel/terminal';
import { InputError } from '../../model/errors';
import { carrierView, type CarrierView } from '../../scenario/carriers';
import { isRealNetwork } from '../../scenario/realistic';
import { BEAM_LIMITS, cellsOf, isOnAir, type Scenario, type TerminalType } from '../../scenario/schema';
import { measuresOf } from '../../scenario/thresholds';
import { quote } from '../../text/suggest';
import { fromDb } from '../../text/units';
import { countedCarriers, coverageAssumptions } from './levels';
import type { Levels } from './types';

const dbOf = (ratio: number): number => (ratio > 0 ? 10 * log10(ratio) : -Infinity);

export function requireCellOnAir(scenario: Scenario, carrier?: string): void {
  requireSites(scenario);
  const counted = carrier === undefined ? scenario : carrierView(scenario, carrier).scenario;
  if (cellsOf(counted).some(isOnAir)) return;
  const of = carrier === undefined ? '' : ` of carrier ${quote(carrier)}`;
  throw new InputError(`No cell${of} is on air, so nothing is covered. Switch a site on, or wake a cell.`);
}

/** One carrier as a user hears it, from the cell with the highest RSRP. */
export class Receiver {
  readonly user: Terminal;
  readonly links: Links;
  /** After `hear`: the cell, by its index in the view, and what arrives from it and from all the others. */
  cell = 0;
  signalW = NaN;
  interferenceW = NaN;
  readonly noiseW: number;
  private readonly budgetW: Float64Array;
  private readonly earshot: Earshot | null;
  /** The sites that were heard. */
  private sites: Int32Array;
  /** By site: the interference, and the standard deviation of the shadowing that its cells share. */
  private readonly siteW: Float64Array;
  private readonly siteSpreadDb: Float64Array;

  constructor(
    readonly view: CarrierView,
    mode: LinkMode,
    once?: boolean,
  ) {
    const { sites, radio } = view.scenario;
    this.user = new Terminal(radio);
    this.links = new Links(view.scenario, mode, propagationOf(view.scenario, { forMaps: true, once }));
    // A researcher's setting gets the full sum, as far as the beam schemes do.
    const isSampled = isRealNetwork(view.scenario) || view.cells.length > BEAM_LIMITS.cells;
    this.earshot = isSampled ? Earshot.of(view.scenario, this.links) : null;
    this.noiseW = noiseW(radio);
    this.budgetW = Float64Array.from(cellsOf(view.scenario), ({ cell }) => cell.budgetW);
    this.sites = this.links.sitesOnAir;
    this.siteW = new Float64Array(sites.length);
    this.siteSpreadDb = new Float64Array(sites.length);
  }

  hear(): void {
    const { links, earshot, user, budgetW, siteW, siteSpreadDb } = this;
    const { gainDb, firstCell } = links;
    if (earshot) this.sites = earshot.listen(user);
    else links.trace(user);
    const { sites } = this;
    const cell = (this.cell = links.strongestCell(sites));
    links.pointAt(user, cell, sites);
    this.signalW = budgetW[cell] * powerOf(gainDb[cell]);
    this.interferenceW = 0;
    for (let next = 0; next < sites.length; next++) {
      const site = sites[next];
      let arrivingW = 0;
      for (let other = firstCell[site]; other < firstCell[site + 1]; other++) {
        if (other === cell || gainDb[other] === -Infinity) continue;
        arrivingW += budgetW[other] * powerOf(gainDb[other]);
        siteSpreadDb[site] = links.shadowingDb[other];
      }
      if (earshot && site !== links.siteOfCell[cell]) arrivingW *= earshot.weights[site];
      siteW[site] = arrivingW;
      this.interferenceW += arrivingW;
    }
  }

  /**
   * The SINR that holds z standard deviations into shadowing. The cell's own site fades with it. Noise and the other
   * sites count as one log-normal power of the same mean and variance (Fenton and Wilkinson).
   */
  sinr(noiseW: number, z: number): number {
    if (z === 0) return this.signalW / (this.interferenceW + noiseW);
    const { sites, siteW, siteSpreadDb, links, cell } = this;
    const own = links.siteOfCell[cell];
    let [medianW, meanW, variance] = [noiseW, noiseW, 0];
    for (const site of sites) {
      if (site === own) continue;
      const spread = exp((siteSpreadDb[site] * NEPERS_OF_POWER_PER_DB) ** 2);
      medianW += siteW[site];
      meanW += siteW[site] * Math.sqrt(spread);
      variance += siteW[site] ** 2 * spread * (spread - 1);
    }
    const spread = 1 + variance / meanW ** 2;
    // The fit is made for the loud tail, and can put the median below the sum of the medians.
    if (z > 0) medianW = Math.max(medianW, meanW / Math.sqrt(spread));
    const margin = exp(
      z * Math.sqrt(Math.log(spread) + (links.shadowingDb[cell] * NEPERS_OF_POWER_PER_DB) ** 2),
    );
    return this.signalW / (siteW[own] + medianW * margin);
  }
}

export interface Listening extends Pick<Use, 'once'> {
  /** By default the best at each spot. */
  carrier?: string;
}

export const receiversOf = (scenario: Scenario, mode: LinkMode, { carrier, once }: Listening): Receiver[] =>
  countedCarriers(scenario, carrier)
    .map(({ id }) => carrierView(scenario, id))
    .filter(({ cells }) => cells.length > 0)
    .map((view) => new Receiver(view, mode, once));

export interface Reception extends Levels {
  /** With the highest RSRP, by its index in the whole scenario. */
  cell: number;
  couplingLossDb: number;
}

/** Raises each of a spot's levels to what this carrier gives, where that is more. */
function levelRaiser(receiver: Receiver, whole: Scenario): (best: Reception) => void {
  const { view, links, user } = receiver;
  const { scenario } = view;
  const assumed = coverageAssumptions(whole, view.carrier.id);
  const cells = cellsOf(scenario).map(({ cell }) => cell);
  const referenceDbm = cells.map((cell) => referencePowerDbm(scenario, cell));
  const uplinkDb =
    measuresOf(whole).includes('uplinkMbps') && cells.map((cell) => uplinkOffsetDb(scenario, cell));
  const beamGain = cells.map((cell) => (cell.array ? cell.antennas : 1));
  const z = assumed.probability === null ? 0 : probit(assumed.probability);
  const [gap, mostSinr] = [assumed.gapDb, assumed.mostSinrDb ?? Infinity].map(fromDb);
  const mbpsPerDecade = assumed.efficiency * assumed.downlinkShare * assumed.bandwidthMHz * Math.log2(10);
  /** η d W log₂(1 + SINR / Γ): that of a user who has the cell to itself. */
  const rateMbps = (sinr: number) =>
    mbpsPerDecade * log10(1 + Math.min(beamGain[receiver.cell] * sinr, mostSinr) / gap);
  // A wall weakens signal and interference alike, which is the same as more noise.
  const indoorNoiseW = receiver.noiseW * fromDb(assumed.buildingLossDb);

  return (best) => {
    receiver.hear();
    const { cell } = receiver;
    const staysOutside = user.type.indoor === false;
    const wallDb = staysOutside ? 0 : assumed.buildingLossDb;
    const gainDb = links.gainDb[cell] - z * links.shadowingDb[cell];
    const rsrpDbm = referenceDbm[cell] + gainDb;
    if (rsrpDbm > best.rsrpDbm || best.cell < 0) {
      best.rsrpDbm = rsrpDbm;
      best.cell = view.cells[cell];
      best.couplingLossDb = -links.gainDb[cell];
    }
    const sinr = receiver.sinr(receiver.noiseW, z);
    const indoorSinr = staysOutside ? sinr : receiver.sinr(indoorNoiseW, z);
    best.indoorRsrpDbm = Math.max(best.indoorRsrpDbm, rsrpDbm - wallDb);
    best.sinrDb = Math.max(best.sinrDb, dbOf(sinr));
    best.indoorSinrDb = Math.max(best.indoorSinrDb, dbOf(indoorSinr));
    best.rateMbps = Math.max(best.rateMbps, rateMbps(sinr));
    best.indoorRateMbps = Math.max(best.indoorRateMbps, rateMbps(indoorSinr));
    if (!uplinkDb) return;
    const signalDbHz = uplinkDb[cell] + user.type.powerDbm + gainDb;
    best.uplinkMbps = Math.max(best.uplinkMbps, uplinkMbps(view.carrier, signalDbHz));
    best.indoorUplinkMbps = Math.max(best.indoorUplinkMbps, uplinkMbps(view.carrier, signalDbHz - wallDb));
  };
}

/**
 * The mean picture, with line of sight weighted by its odds. Shadowing enters only as the margin for the scenario's
 * probability. Each call overwrites the last one's answer.
 */
export function createSpotReceiver(
  scenario: Scenario,
  listening: Listening,
): (xM: number, yM: number, terminal: TerminalType) => Reception {
  const receivers = receiversOf(scenario, 'mean', listening);
  const raisers = receivers.map((receiver) => levelRaiser(receiver, scenario));
  const best = {
    cell: -1,
    couplingLossDb: NaN,
    rsrpDbm: NaN,
    sinrDb: NaN,
    rateMbps: NaN,
    uplinkMbps: NaN,
    indoorRsrpDbm: NaN,
    indoorSinrDb: NaN,
    indoorRateMbps: NaN,
    indoorUplinkMbps: NaN,
  };
  return (xM, yM, terminal) => {
    best.cell = -1;
    best.rsrpDbm = best.indoorRsrpDbm = best.sinrDb = best.indoorSinrDb = -Infinity;
    best.rateMbps = best.indoorRateMbps = best.uplinkMbps = best.indoorUplinkMbps = 0;
    for (let index = 0; index < receivers.length; index++) {
      const { user } = receivers[index];
      user.xM = xM;
      user.yM = yM;
      user.type = terminal;
      user.heightM = terminal.heightM ?? scenario.radio.userHeightM;
      raisers[index](best);
    }
    return best;
  };
}
