/** Electrical power in words. */
import { consumptionOf, EARTH_MACRO, kilowattHoursAYear } from '../scenario/consumption';
import { cellsOf, type Scenario } from '../scenario/schema';
import { formatNumber, NO_VALUE } from '../text/units';

type Maybe = number | null | undefined;

export const ELECTRICAL_HELP =
  'What the cells draw from the mains: idle or sleep power for each transceiver, plus a slope on radiated power. ' +
  'By default each antenna has one transceiver, with the macro figures of the EARTH model.';

/** With digits enough to show the little that radiated power adds. */
export const formatKilowatts = (watts: Maybe): string =>
  watts == null ? NO_VALUE : `${formatNumber(watts / 1000, 4)} kW`;

/** Of a power that is drawn all year round. */
export const formatYearlyEnergy = (watts: Maybe): string =>
  watts == null ? NO_VALUE : `${formatNumber(kilowattHoursAYear(watts), 4)} kWh`;

/** "20.81 kW, or 182,300 kWh a year". */
export const describeElectrical = (watts: number): string =>
  `${formatKilowatts(watts)}, or ${formatYearlyEnergy(watts)} a year`;

/** The consumption model, for a report's assumptions. */
export function describeConsumption(scenario: Scenario): string {
  const cells = cellsOf(scenario).map(({ cell }) => cell);
  const models = cells.map(consumptionOf);
  const span = (name: keyof (typeof models)[number]) => {
    const values = models.map((model) => model[name]);
    return [...new Set([Math.min(...values), Math.max(...values)])]
      .map((value) => formatNumber(value, 6))
      .join(' to ');
  };
  const names = Object.keys(EARTH_MACRO) as (keyof typeof EARTH_MACRO)[];
  const isEarth = models.every((model) => names.every((name) => model[name] === EARTH_MACRO[name]));
  const perAntenna = cells.every((cell, index) => models[index].transceivers === cell.antennas);
  return (
    `${span('idleW')} W for each transceiver on air and ${span('sleepW')} W asleep, plus ${span('powerSlope')} times the radiated power` +
    `${isEarth ? ', as for the macro cell of the EARTH model (Auer et al., 2011)' : ''}. ` +
    `A cell has ${perAntenna ? 'one transceiver for each antenna' : `${span('transceivers')} transceivers`}. A year is 8,760 hours at this load`
  );
}
