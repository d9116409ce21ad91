/** What a real network gets where its files are silent. */
import { LINK_PRESETS } from '../../model/link';
import { describeLink } from '../../scenario/link';
import { MACRO_CELL, plainScenario, OPERATOR_RADIO, SECTOR_TILT_DEG } from '../../scenario/operator-defaults';
import { cellsOf, LIMITS, type Scenario } from '../../scenario/schema';
import { commonest, readSetting } from '../../scenario/settings';
import { capitalised, listWords } from '../../text/suggest';
import { formatCount, formatNumber, formatRate } from '../../text/units';
import { baseName, fileStem } from '../../text/file-name';
import type { Findings } from './findings';
import type { Values } from './row-values';
import type { SiteDraft } from './sectors';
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

function fromFiles(sectors: Values[], field: 'frequency' | 'bandwidth', findings: Findings): number | null {
  const values = sectors.flatMap((sector) => sector[field] ?? []);
  const chosen = commonest(values);
  if (values.some((value) => value !== chosen)) {
    findings.note(
      `The cells differ in ${field}. The scenario has one, and took the commonest: ${formatNumber(chosen, 6)} MHz.`,
    );
  }
  return chosen;
}

function namedAfter({ files, options, link = 'ideal' }: ImportRequest): Scenario {
  const names = files.map(({ file }) => baseName(file.name));
  const scenario = plainScenario((options.name ?? fileStem(names[0])).slice(0, 500), link);
  return { ...scenario, description: `Imported from ${listWords(names, 'and')}.`.slice(0, 10_000) };
}

/** An empty scenario with a real network's radio settings, and the carrier and bandwidth that the sectors give. */
export function realNetwork(request: ImportRequest, sites: SiteDraft[], findings: Findings): Scenario {
  const sectors = sites.flatMap((site) => site.sectors);
  const [carrierMHz, bandwidthMHz] = [
    fromFiles(sectors, 'frequency', findings),
    fromFiles(sectors, 'bandwidth', findings),
  ];
  const { defaults } = findings.report;
  if (carrierMHz === null) findings.filledIn(`Carrier ${OPERATOR_RADIO.carrierGHz} GHz.`, 'frequency');
  if (bandwidthMHz === null) findings.filledIn(`Bandwidth ${OPERATOR_RADIO.bandwidthMHz} MHz.`, 'bandwidth');
  defaults.push(
    `Path loss TR 38.901 UMa unless there is terrain, local scattering with a ${OPERATOR_RADIO.fading.angularSpreadDeg}° spread, noise figure ${OPERATOR_RADIO.noiseFigureDb} dB.`,
    'Users are outdoors at 1.5 m unless their row says otherwise, and join the strongest cell.',
  );
  const { link = 'ideal' } = request;
  defaults.push(
    link === 'ideal'
      ? 'The ideal link, which flatters every scheme, unless you --set link=practical.'
      : `${capitalised(describeLink(LINK_PRESETS[link]))}. Change it under Radio.`,
  );
  const blank = namedAfter(request);
  const carrierGHz = carrierMHz === null ? OPERATOR_RADIO.carrierGHz : carrierMHz / 1000;
  return {
    ...blank,
    radio: { ...blank.radio, carrierGHz, bandwidthMHz: bandwidthMHz ?? OPERATOR_RADIO.bandwidthMHz },
  };
}

/** Gives a network that came without users some to serve. */
export function withRandomUsers(scenario: Scenario, rateMbps: number, findings: Findings): Scenario {
  const perCell = Math.min(USERS_PER_CELL, Math.floor(LIMITS.users / cellsOf(scenario).length));
  findings.report.defaults.push(
    `No users were given, so each cell has ${formatCount(perCell, 'random user')} at ${formatRate(rateMbps)}.`,
  );
  return { ...scenario, randomUsers: { ...scenario.randomUsers, perCell, rateMbps } };
}
