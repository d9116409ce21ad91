/** Whether a row is in service, as registers and network managers write it. */
import { headerKey } from './units';

const YES = /^(1|10|y|yes|t|true|x|ja|j|oui|si|sim|tak|vrai|wahr|да)$/;
const NO = /^(0|00|n|no|f|false|nein|nee|nej|non|nao|nie|faux|falsch|нет)$/;
const LIVE = new RegExp(
  '^(activ(e|ated|[oa])|acti[e]?f|aktive?|aktywn[ya]|attiv[oa]|ativ[oa]|on|onair|online|up|ok|live|enabled|unlocked|unblocked|normal|' +
    'existing|built|commissioned|integrated|operational|operating|operationnel|operativ[oa]|techniquementoperationnel|in(service|operation|use|betrieb|bedrijf|servizio|esercizio)|' +
    'enservice|enservicio|emservico|czynn[ya]|работает)$',
);
const OFF = new RegExp(
  '^(in|de|des|dis|nie)(activ|acti[e]?f|aktiv|aktyw|attiv|ativ|czynn)|^(off|offair|offline|down|dead|halted|new|future)$|' +
    '^(disabled|locked|blocked|barred|shut|switchedoff|decom|dismantl|demolish|remov|delet|retired|cancel|closed|suspend|abandon|expired|terminated|' +
    'plan|propos|candidate|pending|(under|in)construction|not(in|on|activ|built|live|operat|yet)|outof|' +
    'geplant|in(planung|bau)|au(ss|ß)erbetrieb|abgebaut|abgeschaltet|stillgelegt|horsservice|(en)?projet|prevu|demont|eteint|arret|' +
    'fueradeservicio|baja|apagad|previst|desmont|dismess|spent|pianificat|fuoriservizio|foradeservico|gepland|buitendienst|wylaczon|zlikwidowan)',
);

export const meansOff = (text: string): boolean => OFF.test(headerKey(text));

/** Whether these are words for states of service, and some of them mean off. */
export const areStates = (texts: string[]): boolean =>
  texts.some(meansOff) && texts.every((text) => meansOff(text) || LIVE.test(headerKey(text)));

/** Undefined for a word that is not known. Under a header such as "Disabled", yes means no. */
export function isInService(header: string, text: string): boolean | undefined {
  const key = headerKey(text);
  if (YES.test(key) || NO.test(key))
    return YES.test(key) !== /inactive|disabled|decom|outof|offair|deleted/.test(headerKey(header));
  return LIVE.test(key) ? true : OFF.test(key) ? false : undefined;
}
