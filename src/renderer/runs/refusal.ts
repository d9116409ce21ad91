import { toFailure } from '@core/model/errors';
import { SETTINGS, type SettingName } from '@core/scenario/settings';
import { settingInSentence } from '@core/analysis/study/sweep';

export type Checked<T> = { value: T; refusal: null } | { value: null; refusal: string };

/** What `make` returns, or why it refused, with the command line's name of a setting put into words. */
export function checked<T>(make: () => T, names: SettingName[]): Checked<T> {
  try {
    return { value: make(), refusal: null };
  } catch (error) {
    const inWords = (message: string, name: SettingName): string =>
      message.replace(new RegExp(`^${name}\\b|(?<=sweep of |With |and )${name}\\b`), (_, at) =>
        at === 0 ? SETTINGS[name].label : settingInSentence(name),
      );
    return { value: null, refusal: names.reduce(inWords, toFailure(error).message) };
  }
}
