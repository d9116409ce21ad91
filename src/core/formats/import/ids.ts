import { quote } from '../../text/suggest';
import type { Findings } from './findings';

/** Hands out ids that nothing else has, by numbering those that are taken. */
export function createIds(taken: { id: string }[]): { claim(wanted: string): string; renamed: string[] } {
  const used = new Set(taken.map(({ id }) => id));
  const nextCopy = new Map<string, number>();
  const renamed: string[] = [];
  function claim(wanted: string): string {
    let [id, copy] = [wanted, nextCopy.get(wanted) ?? 2];
    while (used.has(id)) id = `${wanted} (${copy++})`;
    if (id !== wanted) renamed.push(id);
    nextCopy.set(wanted, copy);
    used.add(id);
    return id;
  }
  return { claim, renamed };
}

export function noteRenamed(findings: Findings, noun: string, renamed: string[]): void {
  findings.noteCount(
    renamed.length,
    noun,
    `had an id that was taken, and got a number, as in ${quote(renamed[0] ?? '')}.`,
  );
}
