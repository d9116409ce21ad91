import { MOST_SITES_IN_FULL } from '../../channel/earshot';
import type { Scenario } from '../../scenario/schema';
import { SETTINGS, type SettingName } from '../../scenario/settings';
import { areaDemands } from '../../scenario/traffic';

/** In a large network, these decide how finely each user's interference is summed. */
const SAMPLING: SettingName[] = ['rateMbps', 'load', 'budgetW', 'bandwidthMHz', 'efficiency', 'link'];

/** Whether another value of a setting needs drops of its own, on this scenario. */
export function redraws(scenario: Scenario, name: SettingName): boolean {
  if (scenario.sites.length > MOST_SITES_IN_FULL && SAMPLING.includes(name)) return true;
  switch (name) {
    // They set the RSRP, and so who attaches where.
    case 'budgetW':
    case 'bandwidthMHz':
      return scenario.attach !== undefined;
    // Subscribers' traffic is cut into users of this rate.
    case 'rateMbps':
      return areaDemands(scenario).some(({ subscribers }) => subscribers !== undefined);
    // Where all users are placed, it changes only their rates.
    case 'load':
      return scenario.randomUsers.perCell > 0 || areaDemands(scenario).length > 0;
    default:
      return SETTINGS[name].redraws;
  }
}
