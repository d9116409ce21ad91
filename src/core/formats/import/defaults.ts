/** What a real network gets where its files are silent. The schema's own defaults are the paper's, at 0.1 W a cell. */
import { LINK_PRESETS } from '../../model/link';
import { describeLink, withLink } from '../../scenario/link';
import { blankScenario } from '../../scenario/parse';
import { cellsOf, LIMITS, type Radio, type Scenario } from '../../scenario/schema';
import { commonest, readSetting } from '../../scenario/settings';
import { capitalised, listWords } from '../../text/suggest';
import { formatCount, formatNumber, formatRate } from '../../text/units';
import { baseName, fileStem } from '../../text/file-name';
import type { Findings } from './findings';
import type { Values } from './row-values';
import type { SiteDraft } from './sectors';
import type { Defaults, ImportRequest } from './types';

const MACRO_CELL: Defaults = { height: 25, power: 20, antennas: 8, tilt: 6, rate: 1 };
const RADIO = {
  carrierGHz: 2,
  bandwidthMHz: 20,
  noiseFigureDb: 9,
  pathLoss: { model: '3gpp-uma', lineOfSight: 'random' },
  fading: { model: 'local-scattering', angularSpreadDeg: 10, ricianFactorDb: null },
} satisfies Partial<Radio>;
const USERS_PER_CELL = 5;
const LEAST_DISTANCE_M = 10;

/** Cells added to a scenario are like those it has. */
export function defaultsFor(base: Scenario | undefined): Defaults {
  if (!base || base.sites.length === 0) return MACRO_CELL;
  const [power, antennas, rate] = (['budgetW', 'antennas', 'rateMbps'] as const).map((name) =>
    Number(readSetting(base, name)),
  );
  return { ...MACRO_CELL, power, antennas, rate };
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

function namedAfter({ files, options }: ImportRequest): Scenario {
  const names = files.map(({ file }) => baseName(file.name));
  const scenario = blankScenario((options.name ?? fileStem(names[0])).slice(0, 500));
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
  if (carrierMHz === null) findings.filledIn(`Carrier ${RADIO.carrierGHz} GHz.`, 'frequency');
  if (bandwidthMHz === null) findings.filledIn(`Bandwidth ${RADIO.bandwidthMHz} MHz.`, 'bandwidth');
  defaults.push(
    `Path loss TR 38.901 UMa unless there is terrain, local scattering with a ${RADIO.fading.angularSpreadDeg}° spread, noise figure ${RADIO.noiseFigureDb} dB.`,
    'Users are outdoors at 1.5 m unless their row says otherwise, and join the strongest cell.',
  );
  const { link = 'ideal' } = request;
  defaults.push(
    link === 'ideal'
      ? 'The ideal link, which flatters every scheme. For a practical one, add --set link=practical when you solve.'
      : `${capitalised(describeLink(LINK_PRESETS[link]))}. Change it under Radio.`,
  );
  const blank = withLink(namedAfter(request), LINK_PRESETS[link]);
  const carrierGHz = carrierMHz === null ? RADIO.carrierGHz : carrierMHz / 1000;
  return {
    ...blank,
    association: 'strongest',
    radio: { ...blank.radio, ...RADIO, carrierGHz, bandwidthMHz: bandwidthMHz ?? RADIO.bandwidthMHz },
    randomUsers: { ...blank.randomUsers, minDistanceM: LEAST_DISTANCE_M, pinned: false },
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
