/** Coverage as a raster, and as distributions over the ground. */
import { quantileSorted } from 'simple-statistics';
import { modelWarnings } from '../../channel/path-loss';
import { keysInDrop, keysOfIds, uniform } from '../../channel/random';
import { Region, territoryRegion } from '../../channel/regions';
import { demandLayout } from '../../geometry/layout';
import { siteTerritories } from '../../geometry/territory';
import { groundOf } from '../../ground/ground';
import { carrierView } from '../../scenario/carriers';
import type { Scenario } from '../../scenario/schema';
import { measuresOf } from '../../scenario/thresholds';
import { toDb } from '../../text/units';
import { coverageAssumptions, mapTerminal } from './levels';
import type { RasterPart } from './raster-parts';
import { createSpotReceiver, receiversOf, requireCellOnAir, type Listening } from './receiver';
import { areaSpots } from './spots';
import type { CoverageRaster, CoverageWindow } from './types';

/** Each holds the percentiles 0, 1, … 100, ascending. With a single cell nothing interferes, and the SIR is null. */
export interface CoveragePercentiles {
  couplingLossDb: number[];
  sinrDb: number[];
  sirDb: (number | null)[];
}

export interface RasterOptions extends Listening {
  part?: RasterPart;
  onColumn?(done: number): void;
}

/** Pixels are taken in narrow strips, so that the ground that their paths cross stays in the processor's cache. */
const STRIP_COLUMNS = 16;

const toHundredths = (value: number): number => Math.round(value * 100) / 100;
const toThousandths = (value: number): number => Math.round(value * 1000) / 1000;

/** Beyond the terrain's edge a map stays blank. */
export function coverageRaster(
  scenario: Scenario,
  area: CoverageWindow,
  { carrier, once, onColumn, part: { index, of } = { index: 0, of: 1 } }: RasterOptions = {},
): CoverageRaster {
  requireCellOnAir(scenario, carrier);
  const receive = createSpotReceiver(scenario, { carrier, once });
  const { terrain } = groundOf(scenario);
  const assumptions = coverageAssumptions(scenario, carrier);
  const hasUplink = measuresOf(scenario).includes('uplinkMbps');
  const [firstRow, endRow] = [index, index + 1].map((band) => Math.floor((band * area.rows) / of));
  const pixels = area.columns * (endRow - firstRow);
  const blank = (length = pixels, value = NaN) => new Array<number>(length).fill(value);
  const raster: CoverageRaster = {
    ...area,
    bestCell: blank(pixels, -1),
    couplingLossDb: blank(),
    rsrpDbm: blank(),
    sinrDb: blank(),
    rateMbps: blank(),
    uplinkMbps: blank(hasUplink ? pixels : 0),
    indoorRsrpDbm: blank(),
    indoorSinrDb: blank(),
    indoorRateMbps: blank(),
    indoorUplinkMbps: blank(hasUplink ? pixels : 0),
    assumptions,
  };
  function fill(pixel: number, xM: number, yM: number): void {
    if (terrain?.supportAt(xM, yM) === 'beyond') return;
    const heard = receive(xM, yM, assumptions.terminal);
    raster.bestCell[pixel] = heard.cell;
    raster.couplingLossDb[pixel] = toHundredths(heard.couplingLossDb);
    raster.rsrpDbm[pixel] = toHundredths(heard.rsrpDbm);
    raster.sinrDb[pixel] = toHundredths(heard.sinrDb);
    raster.rateMbps[pixel] = toThousandths(heard.rateMbps);
    raster.indoorRsrpDbm[pixel] = toHundredths(heard.indoorRsrpDbm);
    raster.indoorSinrDb[pixel] = toHundredths(heard.indoorSinrDb);
    raster.indoorRateMbps[pixel] = toThousandths(heard.indoorRateMbps);
    if (!hasUplink) return;
    raster.uplinkMbps[pixel] = toThousandths(heard.uplinkMbps);
    raster.indoorUplinkMbps[pixel] = toThousandths(heard.indoorUplinkMbps);
  }
  for (let first = 0; first < area.columns; first += STRIP_COLUMNS) {
    onColumn?.(first);
    const end = Math.min(first + STRIP_COLUMNS, area.columns);
    for (let row = firstRow, start = 0; row < endRow; row++, start += area.columns) {
      const yM = area.northM - (row + 0.5) * area.pixelM;
      for (let column = first; column < end; column++)
        fill(start + column, area.westM + (column + 0.5) * area.pixelM, yM);
    }
  }
  return raster;
}

/** The spots that the share of area counts, so that both need the same paths. */
function boundaryRegion(scenario: Scenario): Region | null {
  const { spots } = areaSpots(scenario);
  if (spots.length === 0) return null;
  return Region.of((keyA, keyB, counter, position) => {
    const { xM, yM } = spots[Math.floor(uniform(keyA, keyB, counter) * spots.length)];
    position.xM = xM;
    position.yM = yM;
    return true;
  });
}

function territoriesRegion(scenario: Scenario): Region {
  // The ground stays the same when the network changes under fixed demand, so that shares can be compared.
  const drawnFor = demandLayout(scenario);
  const layout = drawnFor.sites.length > 0 ? drawnFor : demandLayout({ ...scenario, demandSites: undefined });
  const territories = siteTerritories(layout);
  // Sites on one spot share a territory, which counts once.
  const spots = new Map(
    layout.sites.map((site, index) => [`${site.xM},${site.yM}`, { site, polygon: territories[index] }]),
  );
  return territoryRegion([...spots.values()], scenario.randomUsers.minDistanceM, 'the network');
}

/**
 * Over users spread evenly inside the boundary, or else across all the sites' territories, each with its own building and
 * shadowing. Each figure is that of the carrier that is best at it.
 */
export function coveragePercentiles(
  scenario: Scenario,
  seed: number,
  samples: number,
  { carrier, onProgress }: { carrier?: string; onProgress?(done: number): void } = {},
): CoveragePercentiles {
  requireCellOnAir(scenario, carrier);
  const receivers = receiversOf(scenario, 'per-link', { carrier, once: !scenario.boundary });
  const ground = (scenario.boundary && boundaryRegion(scenario)) ?? territoriesRegion(scenario);
  const terminal = mapTerminal(scenario);
  const key = keysOfIds('user', ['coverage']);
  const couplingLossDb = new Float64Array(samples).fill(Infinity);
  const [sinr, sir] = [new Float64Array(samples), new Float64Array(samples)];
  for (let sample = 0; sample < samples; sample++) {
    if (sample % 1000 === 0) onProgress?.(sample);
    const keys = keysInDrop(key, seed, sample);
    for (const receiver of receivers) {
      receiver.user.draw(keys[0], keys[1], ground, terminal);
      receiver.hear();
      couplingLossDb[sample] = Math.min(couplingLossDb[sample], -receiver.links.gainDb[receiver.cell]);
      sinr[sample] = Math.max(sinr[sample], receiver.sinr(receiver.noiseW, 0));
      sir[sample] = Math.max(sir[sample], receiver.sinr(0, 0));
    }
  }
  return {
    couplingLossDb: percentiles(couplingLossDb),
    sinrDb: percentiles(sinr.map(toDb)),
    sirDb: percentiles(sir.map(toDb)).map((db) => (Number.isFinite(db) ? db : null)),
  };
}

/** The samples fall where random users would, whichever users the scenario has. */
export function coverageWarnings(scenario: Scenario, carrier?: string): string[] {
  return modelWarnings({
    ...(carrier === undefined ? scenario : carrierView(scenario, carrier).scenario),
    users: [],
    areas: [],
    // Inside a boundary the sites' territories do not count, wherever the terrain ends.
    randomUsers: { ...scenario.randomUsers, perCell: scenario.boundary && scenario.ground?.terrain ? 0 : 1 },
  });
}

function percentiles(values: Float64Array): number[] {
  const sorted = Array.from(values.sort());
  return Array.from({ length: 101 }, (_, percent) => quantileSorted(sorted, percent / 100));
}
