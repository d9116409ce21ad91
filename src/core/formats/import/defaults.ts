/** What a real network gets where its files are silent. */
import { describeLink, linkOf } from '../../scenario/link';
import {
  MACRO_CELL,
  newScenario,
  OPERATOR_RADIO,
  plainScenario,
  SECTOR_TILT_DEG,
} from '../../scenario/operator-defaults';
import { cellsOf, LIMITS, type Scenario } from '../../scenario/schema';
import { readSetting } from '../../scenario/settings';
import { capitalised, listWords } from '../../text/suggest';
import { formatCount, formatNumber, formatRate } from '../../text/units';
import { baseName, fileStem } from '../../text/file-name';
import { SIDECAR } from '../tables/shapefile';
import type { Findings } from './findings';
import type { Defaults, ImportRequest } from './types';

const DEFAULTS: Defaults = {
  height: MACRO_CELL.heightM,
  power: MACRO_CELL.budgetW,
  antennas: MACRO_CELL.antennas,
  tilt: SECTOR_TILT_DEG,
  rate: 1,
};
const USERS_PER_CELL = 5;

/** Cells added to a scenario are like those it has. */
export function defaultsFor(base: Scenario | undefined): Defaults {
  if (!base || base.sites.length === 0) return DEFAULTS;
  const [power, antennas, rate] = (['budgetW', 'antennas', 'rateMbps'] as const).map((name) =>
    Number(readSetting(base, name)),
  );
  return { ...DEFAULTS, power, antennas, rate };
}

/** An empty scenario with a real network's radio settings, named after the files. */
export function emptyNetwork({ files, options }: ImportRequest): Scenario {
  const names = files.map(({ file }) => baseName(file.name)).filter((name) => !SIDECAR.test(name));
  const name = (options.name ?? fileStem(names[0])).slice(0, 500);
  const scenario = options.realistic ? newScenario(name) : plainScenario(name, 'ideal');
  return { ...scenario, description: `Imported from ${listWords(names, 'and')}.`.slice(0, 10_000) };
}

export function describeSettings(scenario: Scenario): string[] {
  const { attach, radio } = scenario;
  const realism = attach && [
    `${capitalised(describeLink(linkOf(scenario)))}, and at most two users in a NOMA cluster.`,
    `A user is served only from an RSRP of ${formatNumber(attach.rsrpDbm)} dBm, and with ${formatRate(attach.uplinkMbps)} on the uplink.`,
  ];
  return [
    `Path loss TR 38.901 UMa unless there is terrain, local scattering with a ${OPERATOR_RADIO.fading.angularSpreadDeg}° spread, noise figure ${radio.noiseFigureDb} dB.`,
    'Users are outdoors at 1.5 m unless their row says otherwise, and join the strongest cell.',
    ...(realism ?? [
      'The ideal link, which flatters every scheme, unless you add --realistic or --set link=practical.',
    ]),
  ];
}

/** Gives a network that came without users some to serve. */
export function withRandomUsers(scenario: Scenario, rateMbps: number, findings: Findings): Scenario {
  const perCell = Math.min(USERS_PER_CELL, Math.floor(LIMITS.users / cellsOf(scenario).length));
  findings.report.defaults.push(
    `No users were given, so each cell has ${formatCount(perCell, 'random user')} at ${formatRate(rateMbps)}.`,
  );
  return { ...scenario, randomUsers: { ...scenario.randomUsers, perCell, rateMbps } };
}

/** A network's first real demand takes the place of the random users that stood in for it. */
export function withoutRandomUsers(scenario: Scenario, base: Scenario, findings: Findings): Scenario {
  const { perCell, pinned } = base.randomUsers;
  if (perCell === 0 || pinned || base.users.length + base.areas.length > 0) return scenario;
  findings.note(`The areas took the place of the ${formatCount(perCell, 'random user')} in each cell.`);
  return { ...scenario, randomUsers: { ...scenario.randomUsers, perCell: 0 } };
}
