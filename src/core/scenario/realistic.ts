/** What sets an operator's network apart from the paper's: real radios, a practical link, attachment and clutter. */
import { equipmentWithPorts, usualEquipment, type EquipmentId } from '../model/equipment';
import { LINK_PRESETS, presetOf } from '../model/link';
import { carrierOf } from './carriers';
import { withEquipment } from './equipment';
import { linkOf, withLink } from './link';
import { attachSchema, cellsOf, type Cell, type Scenario } from './schema';

/** The height of what stands round a user, where no land cover says. */
export const SURROUNDINGS = { open: 0, suburban: 10, urban: 15 } as const;
export type SurroundingsId = keyof typeof SURROUNDINGS;

/** As LTE's own superposition has. */
const LARGEST_CLUSTER = 2;

/** An operator's network, which is judged against today's scheduler, and not a researcher's setting. */
export const isRealNetwork = (scenario: Scenario): boolean =>
  scenario.attach !== undefined ||
  scenario.carriers !== undefined ||
  scenario.population !== undefined ||
  scenario.areas.some(({ subscribers }) => subscribers !== undefined);

/** With clutter at the terminal, if its path loss is over terrain. */
export function withSurroundings(scenario: Scenario, clutterM: number = SURROUNDINGS.suburban): Scenario {
  const { pathLoss } = scenario.radio;
  if (pathLoss.model !== 'itu-p1812') return scenario;
  return {
    ...scenario,
    radio: { ...scenario.radio, pathLoss: { ...pathLoss, clutter: 'terminal', clutterM } },
  };
}

/** All but the equipment. What the scenario has chosen already stays, and so does the model under a calibration. */
export function withRealLink(scenario: Scenario): Scenario {
  const { solver, radio, carriers = [], attach = attachSchema.parse({}) } = scenario;
  const linked =
    presetOf(linkOf(scenario)) === 'ideal' ? withLink(scenario, LINK_PRESETS.practical) : scenario;
  const real = {
    ...linked,
    attach,
    solver: { ...solver, maxClusterSize: solver.maxClusterSize ?? LARGEST_CLUSTER },
  };
  const isCalibrated = [radio, ...carriers].some(({ calibration }) => calibration);
  return isCalibrated || 'clutter' in radio.pathLoss ? real : withSurroundings(real);
}

/** The radio with that many ports, or else the usual one of the cell's band. */
const likelyEquipment = (scenario: Scenario, cell: Cell): EquipmentId =>
  equipmentWithPorts(cell.antennas) ?? usualEquipment(carrierOf(scenario, cell.carrier).carrierGHz);

/** An older scenario, brought up to what an import gives. Its cells keep their budgets, and any electrical figures. */
export function madeRealistic(scenario: Scenario): Scenario {
  function equipped(cell: Cell): Cell {
    if (cell.array) return cell;
    const radio = withEquipment(cell, likelyEquipment(scenario, cell));
    const hasOwnDraw = (cell.transceivers ?? cell.idleW ?? cell.sleepW ?? cell.powerSlope) !== undefined;
    const { transceivers, idleW, sleepW, powerSlope } = hasOwnDraw ? cell : radio;
    return { ...radio, budgetW: cell.budgetW, transceivers, idleW, sleepW, powerSlope };
  }
  const sites = scenario.sites.map((site) => ({ ...site, cells: site.cells.map(equipped) }));
  return withRealLink({ ...scenario, sites });
}

/** Whether it is a planner's network from before there was attachment. The paper's and 3GPP's settings are left as they are. */
export const lacksRealism = (scenario: Scenario): boolean =>
  !scenario.attach &&
  !scenario.grid?.wrapAround &&
  scenario.radio.pathLoss.model !== 'paper' &&
  cellsOf(scenario).length > 0;
