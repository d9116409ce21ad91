/** What a capacity search may be asked. */
import { InputError } from '../../model/errors';
import type { Scenario } from '../../scenario/schema';
import { applySettings, SETTING_NAMES, SETTINGS, type SettingName } from '../../scenario/settings';
import { listWords } from '../../text/suggest';
import { heedsClusterCap } from '../../model/schemes';
import { redraws as settingRedraws } from '../service/redraws';
import { checkBeamLimits } from '../service/size';
import { countLinks } from '../study/job';
import { checkDrops, checkNetwork, checkSchemes } from '../study/sweep';
import type { CapacitySpec } from '../study/types';

const MAX_DROPS = 1_000_000;
/** Links × drops: the work that a search takes on by default, and the most for the sake of a strict target. */
const USUAL_LINKS = 7e5;
const MOST_LINKS = 3e6;

/** The settings with a direction that is harder to serve. */
export const CAPACITY_SETTINGS: SettingName[] = SETTING_NAMES.filter(
  (name) => SETTINGS[name].demanding !== null,
);

export const scenarioAt = ({ scenario, vary }: CapacitySpec, value: number): Scenario =>
  applySettings(scenario, { [vary]: value });

/** Whether each value has drops of its own. */
export const redraws = ({ vary, scenario }: CapacitySpec): boolean => settingRedraws(scenario, vary);

/** The fewest drops that can show, at 95%, that outage is within the target: those in which none occurs. */
export function dropsToShow(maxOutage: number): number {
  return Math.ceil(Math.log(0.025) / Math.log1p(-maxOutage));
}

/** 1,000 on a small network and down to 100 on a large one; more where that can show that a strict target is met. */
export function defaultCapacityDrops(scenario: Scenario, maxOutage = 0.01): number {
  const links = countLinks(scenario);
  const usual = Math.min(1000, USUAL_LINKS / links);
  const needed = maxOutage > 0 && maxOutage < 1 ? dropsToShow(maxOutage) : 0;
  return 100 * Math.ceil(Math.max(usual, Math.min(needed, MOST_LINKS / links, MAX_DROPS)) / 100);
}

/** Throws an InputError with the reason if the search cannot be run. */
export function checkCapacity({ scenario, drops, schemes, vary, maxOutage }: CapacitySpec): void {
  checkDrops(drops, MAX_DROPS);
  checkSchemes(schemes);
  checkBeamLimits(scenario, schemes);
  if (!CAPACITY_SETTINGS.includes(vary)) {
    throw new InputError(
      `Capacity cannot vary ${vary}, because neither direction of it is always harder to serve. Sweep it in a study, or vary ${listWords(CAPACITY_SETTINGS)}.`,
    );
  }
  if (!(maxOutage >= 0 && maxOutage < 1)) {
    throw new InputError(
      `The outage target must be a share from 0 to below 1, not ${maxOutage}: 0.01 means 1%.`,
    );
  }
  if (vary === 'maxClusterSize' && !schemes.some(heedsClusterCap)) {
    throw new InputError(
      'maxClusterSize limits only CCUC and PCUC, local-noma and coordinated-noma. Add one of them, or vary another setting.',
    );
  }
  // Without a grid there is no spacing to vary, and applySettings says so.
  if (vary === 'isdM' && !scenario.grid) applySettings(scenario, { isdM: 1 });
  if (vary !== 'usersPerCell' || scenario.sites.length === 0) checkNetwork(scenario);
}
