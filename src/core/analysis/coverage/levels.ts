/** What the measures of coverage take for granted, and how to read one. */
import { countSubcarriers, DEFAULT_ATTACH, subcarrierKHz } from '../../channel/attachment';
import { INDOOR_LOSS_DB_PER_M, TOWN_BUILDINGS, wallLosses } from '../../channel/building';
import { modelOf } from '../../channel/path-loss';
import { InputError } from '../../model/errors';
import { presetOf } from '../../model/link';
import { carrierIdOf, carrierOf, carriersOf } from '../../scenario/carriers';
import { linkOf } from '../../scenario/link';
import {
  cellsOf,
  isOnAir,
  type Carrier,
  type Radio,
  type Scenario,
  type TerminalType,
} from '../../scenario/schema';
import { ROOF_ANTENNA, terminalOf, terminalsOf } from '../../scenario/terminals';
import { measuresOf, type MapMeasure } from '../../scenario/thresholds';
import { quote, suggest } from '../../text/suggest';
import {
  LEVEL_OF,
  type CarrierAssumptions,
  type CoverageAssumptions,
  type CoverageRaster,
  type Surroundings,
} from './types';

/** The top of the range of 3GPP's attenuated Shannon bound. */
const MOST_SINR_DB = 30;

/** The mean, in dB, of what `Terminal` draws. Its depth is the lesser of two uniform draws, and so a third of the most. */
export function buildingLossDb(radio: Radio): number {
  const { maxDepthM, highLossWalls } = modelOf(radio.pathLoss).buildings ?? TOWN_BUILDINGS;
  const { low, high } = wallLosses(radio.carrierGHz);
  const highShare = highLossWalls ? radio.indoor.highLossShare : 0;
  return low.lossDb + highShare * (high.lossDb - low.lossDb) + (INDOOR_LOSS_DB_PER_M * maxDepthM) / 3;
}

/** The scenario's terminals, and a roof antenna to try where it has none. */
export function terminalChoices(scenario: Pick<Scenario, 'terminals'>): TerminalType[] {
  const own = terminalsOf(scenario);
  return own.some(({ id }) => id === ROOF_ANTENNA.id) ? own : [...own, ROOF_ANTENNA];
}

export function chosenTerminal(scenario: Scenario, id: string): TerminalType {
  const choices = terminalChoices(scenario);
  const terminal = choices.find((known) => known.id === id);
  if (terminal) return terminal;
  const ids = choices.map((known) => known.id);
  throw new InputError(`There is no terminal ${quote(id)}. ${suggest(id, ids)}`);
}

/** That the ground is judged for. One that has since been deleted gives way to the phone. */
export const mapTerminal = (scenario: Scenario): TerminalType =>
  terminalChoices(scenario).find(({ id }) => id === scenario.coverage?.terminal) ?? terminalOf(scenario);

/** The one that is asked for, or all that are on air. With nothing on air, the first. */
export function countedCarriers(scenario: Scenario, carrier?: string): Carrier[] {
  if (carrier !== undefined) return [carrierOf(scenario, carrier)];
  const onAir = new Set(
    cellsOf(scenario).flatMap((entry) => (isOnAir(entry) ? carrierIdOf(scenario, entry.cell) : [])),
  );
  const carriers = carriersOf(scenario).filter(({ id }) => onAir.has(id));
  return carriers.length > 0 ? carriers : [carrierOf(scenario)];
}

export function coverageAssumptions(scenario: Scenario, carrier?: string): CoverageAssumptions {
  const link = linkOf(scenario);
  const carriers = countedCarriers(scenario, carrier).map(
    ({ id, carrierGHz, bandwidthMHz, downlinkShare }): CarrierAssumptions => {
      const radio = { ...scenario.radio, carrierGHz, bandwidthMHz };
      return {
        carrier: id,
        subcarriers: countSubcarriers(radio),
        subcarrierKHz: subcarrierKHz(radio),
        buildingLossDb: buildingLossDb(radio),
        bandwidthMHz,
        downlinkShare,
      };
    },
  );
  const { noiseRiseDb } = scenario.attach ?? DEFAULT_ATTACH;
  return {
    ...carriers[0],
    efficiency: link.efficiency,
    gapDb: link.gapDb,
    mostSinrDb: presetOf(link) === 'ideal' ? null : MOST_SINR_DB,
    hasArrays: scenario.sites.some(({ cells }) => cells.some(({ array }) => array)),
    terminal: mapTerminal(scenario),
    probability: scenario.coverage?.probability ?? null,
    ...(measuresOf(scenario).includes('uplinkMbps') && { noiseRiseDb }),
    ...(carriers.length > 1 && { carriers }),
  };
}

/** At one of a raster's pixels. NaN beyond the terrain, and for an uplink that does not count. */
export const measureAt = (
  raster: CoverageRaster,
  pixel: number,
  measure: MapMeasure,
  where: Surroundings,
): number => (raster.bestCell[pixel] < 0 ? NaN : (raster[LEVEL_OF[where][measure]][pixel] ?? NaN));
