/** Every change that the Plan tab makes goes through here, so the open scenario always stays valid. */
import { InputError } from '@core/model/errors';
import { produce } from 'immer';
import { useDocument } from '../stores/document';
import { toast } from '../ui';
import { checkDraft, type Recipe } from './draft';

const checked =
  (recipe: Recipe): Recipe =>
  (draft) => {
    recipe(draft);
    checkDraft(draft);
  };

function refusalOf(action: () => void): string | null {
  try {
    action();
    return null;
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

/** Why the edit would be refused, without making it. */
export const objectionTo = (recipe: Recipe): string | null =>
  refusalOf(() => produce(useDocument().scenario, checked(recipe)));

/** Returns false, having said why, if the edit is refused. */
export function edit(label: string, recipe: Recipe): boolean {
  const refusal = refusalOf(() => useDocument().edit(label, checked(recipe)));
  if (refusal) toast(refusal, { tone: 'danger' });
  return refusal === null;
}
