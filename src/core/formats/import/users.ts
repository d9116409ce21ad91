/** Turns entries into users, and gives users and areas the terminals that their rows describe. */
import { cellsOf, type Site, type TerminalType, type User } from '../../scenario/schema';
import { PHONE, ROOF_ANTENNA, terminalsOf } from '../../scenario/terminals';
import { quote } from '../../text/suggest';
import { formatCount, formatNumber, formatRate } from '../../text/units';
import type { Building } from './cells';
import { namesRoofAntenna } from './fields';
import { createIds, noteRenamed } from './ids';
import type { Values } from './row-values';
import type { Entry } from './scan';
import { joinKey } from './sectors';

const HANDHELD = /phone|mobile|hand|^ue$|movil|celular/i;
/** Past this many kinds, gains are rounded to 1 dB, beamwidths to 15° and heights to 3 m: a scenario holds 100 terminals. */
const MOST_EXACT = 40;

export function createTerminals({ base, findings }: Pick<Building, 'base' | 'findings'>) {
  const known = terminalsOf(base);
  const ids = createIds(known);
  const added = new Map<string, TerminalType>();

  function kindOf(name: string | undefined): TerminalType {
    if (name === undefined) return PHONE;
    const own = known.find(({ id }) => joinKey(id) === joinKey(name));
    if (own ?? namesRoofAntenna(name)) return own ?? ROOF_ANTENNA;
    if (!HANDHELD.test(name)) {
      findings.tally('terminal', name, (rows, examples) => ({
        text: `In ${rows}, a terminal that is not known, such as ${examples}, counted as a phone with the row’s gain. Write "roof" for a roof antenna.`,
      }));
    }
    return PHONE;
  }

  /** Undefined for the phone. An area has no height of its own, so it gives its terminal one. */
  function idFor({ terminal, gain, beamwidth }: Values, height?: number): string | undefined {
    const kind = kindOf(terminal);
    const step = (value: number, by: number) =>
      added.size < MOST_EXACT ? value : Math.round(value / by) * by;
    const gainDbi = gain === undefined ? kind.gainDbi : step(gain, 1);
    const beamwidthDeg = beamwidth === 360 ? null : beamwidth ? step(beamwidth, 15) || 15 : kind.beamwidthDeg;
    const heightM = height ? Math.max(1, Math.round(step(height, 3))) : kind.heightM;
    const isAsKnown =
      gainDbi === kind.gainDbi && beamwidthDeg === kind.beamwidthDeg && heightM === kind.heightM;
    if (isAsKnown && known.includes(kind)) return kind === PHONE ? undefined : kind.id;
    const key = `${kind.id} ${gainDbi} ${beamwidthDeg} ${heightM}`;
    let made = added.get(key);
    if (made) return made.id;
    const figures = `${formatNumber(gainDbi)} dBi${beamwidthDeg ? `, ${formatNumber(beamwidthDeg)}°` : ''}${heightM === kind.heightM ? '' : `, ${heightM} m`}`;
    const id = isAsKnown ? kind.id : kind === PHONE ? figures : `${kind.id}, ${figures}`;
    made = defined({ ...kind, id, gainDbi, beamwidthDeg, heightM });
    const same = known.find((each) => JSON.stringify(each) === JSON.stringify(made));
    added.set(key, same ?? { ...made, id: ids.claim(id) });
    return added.get(key)?.id;
  }

  /** The scenario's terminals, with those that were asked for. */
  function finish(): { terminals?: TerminalType[] } {
    const made = [...added.values()].filter((terminal) => !known.includes(terminal));
    findings.noteTallies();
    if (made.some(({ gainDbi, beamwidthDeg }) => gainDbi > 0 && beamwidthDeg === null))
      findings.filledIn('A terminal’s gain holds all round, where its row gives no beamwidth.', 'beamwidth');
    return made.length > 0 ? { terminals: [...(base.terminals ?? []), ...made] } : {};
  }
  return { idFor, finish };
}

export type Terminals = ReturnType<typeof createTerminals>;

/** Without the fields that are undefined, which a scenario file leaves out. */
export const defined = <T extends object>(fields: T): T =>
  Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as T;

export function buildUsers(
  entries: Entry[],
  sites: Site[],
  terminals: Terminals,
  building: Building,
): User[] {
  const { base, defaults, findings } = building;
  const ids = createIds(base.users);
  const cells = new Map(cellsOf({ sites }).map(({ cell }) => [joinKey(cell.id), cell.id]));
  const users = entries.map(({ values, position: [xM, yM] }, index): User =>
    defined({
      id: ids.claim(values.id ?? values.name ?? `U${base.users.length + index + 1}`),
      xM,
      yM,
      rateMbps: values.rate ?? defaults.rate,
      name: values.id === undefined ? undefined : values.name,
      cell: cells.get(joinKey(values.cell)),
      heightM: values.height,
      indoor: values.indoor,
      terminal: terminals.idFor(values),
    }),
  );
  const unpinned = entries.filter(({ values }, index) => values.cell && users[index].cell === undefined);
  const example = quote(unpinned.at(0)?.values.cell ?? '');
  findings.noteCount(
    unpinned.length,
    'user',
    `named a cell that does not exist, such as ${example}, and went to the association rule.`,
  );
  noteRenamed(findings, 'user', ids.renamed);
  const rateless = entries.filter(({ values }) => values.rate === undefined).length;
  if (rateless > 0)
    findings.filledIn(`Rate ${formatRate(defaults.rate)}, for ${formatCount(rateless, 'user')}.`, 'rate');
  return users;
}
