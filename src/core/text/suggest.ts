/** Words for messages: quotations, lists, and suggestions for a name that is not known. */
import { distance } from 'fastest-levenshtein';

const LONGEST_QUOTE = 60;

/** A user's text in quotes, cut short and with control characters escaped, so that it is safe in a message. */
export function quote(text: string): string {
  const cut = text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
  return JSON.stringify(cut).replace(/\p{Cc}/gu, '?');
}

/** The known name that `name` is most likely a slip for, or null if none is near. */
function nearestName(name: string, known: Iterable<string>): string | null {
  const typed = name.slice(0, 200).toLowerCase();
  let nearest: string | null = null;
  let least = Math.max(2, typed.length / 3) + 0.5;
  for (const candidate of known) {
    const lower = candidate.toLowerCase();
    // A name without its unit ("rate" for "rateMbps") is a likelier slip than its edit distance says.
    const isStem = typed !== '' && (lower.startsWith(typed) || (lower.length > 2 && typed.startsWith(lower)));
    const edits = distance(typed, lower);
    const cost = isStem ? Math.min(edits, 1 + edits / 100) : edits;
    if (cost < least && (isStem || edits < typed.length)) [nearest, least] = [candidate, cost];
  }
  return nearest;
}

export const capitalised = (text: string): string => text[0].toUpperCase() + text.slice(1);

/** "a, b or c". */
export function listWords(words: readonly string[], last: 'or' | 'and' = 'or'): string {
  return words.length < 2 ? words.join('') : `${words.slice(0, -1).join(', ')} ${last} ${words.at(-1)}`;
}

/** A sentence that offers the nearest known name or, failing that, the known names. */
export function suggest(name: string, known: readonly string[]): string {
  const nearest = nearestName(name, known);
  if (nearest !== null) return `Did you mean ${quote(nearest)}?`;
  const shown = known.slice(0, 20).map(quote);
  return `Use ${known.length > shown.length ? `one such as ${listWords(shown.slice(0, 5))}` : listWords(shown)}.`;
}
