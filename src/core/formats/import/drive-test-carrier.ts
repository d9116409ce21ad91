/** Which carrier each row of a drive test lies on, and which one is fitted. */
import { carrierIdOf, carrierOf, carriersOf } from '../../scenario/carriers';
import { cellsOf, type Scenario } from '../../scenario/schema';
import { listWords, quote } from '../../text/suggest';
import { formatCount, formatNumber } from '../../text/units';
import { bandOf, type Channel, formatBand } from '../carriers';
import type { Findings } from './findings';
import { type ImportOptions, Unanswered, withChoices } from './types';

/** Without `carrier`, the one that most rows lie on. */
export type DriveTestOptions = ImportOptions & { carrier?: string };

export interface Heard {
  /** The id of a cell or a site. */
  cell: string | null;
  channel: Channel | undefined;
}

/** The carriers that a row may lie on. In a band with several, a channel's frequency tells which; a band's name does not. */
function createCarrierFinder(scenario: Scenario): (row: Heard) => string[] {
  const ofSender = new Map([
    ...scenario.sites.map(({ id, cells }) => [id, cells.map((cell) => carrierIdOf(scenario, cell))] as const),
    ...cellsOf(scenario).map(({ cell }) => [cell.id, [carrierIdOf(scenario, cell)] as string[]] as const),
  ]);
  const used = new Set([...ofSender.values()].flat());
  const carriers = carriersOf(scenario).filter(({ id }) => used.has(id));
  function holding({ bandMHz, spanMHz: [lowMHz, highMHz] }: Channel): typeof carriers {
    const inBand = carriers.filter(({ carrierGHz }) => bandOf(1000 * carrierGHz) === bandMHz);
    const centred = inBand.filter(
      ({ carrierGHz, bandwidthMHz }) =>
        Math.max(lowMHz - 1000 * carrierGHz, 1000 * carrierGHz - highMHz) < bandwidthMHz / 2,
    );
    return centred.length > 0 ? centred : inBand;
  }
  return ({ cell, channel }) => {
    const possible = (channel ? holding(channel) : carriers).map(({ id }) => id);
    const own = ofSender.get(cell ?? '');
    return own ? possible.filter((id) => own.includes(id)) : possible;
  };
}

function commonest(name: string, rows: string[][], options: DriveTestOptions): string | undefined {
  const certain = Map.groupBy(
    rows.filter(({ length }) => length === 1),
    ([id]) => id,
  );
  const possible = rows.find(({ length }) => length > 1);
  if (certain.size > 0 || !possible) return [...certain].sort(([, a], [, b]) => b.length - a.length)[0]?.[0];
  throw new Unanswered({
    text: `${name} does not say which carrier was measured: ${listWords(possible.map(quote))}.`,
    flag: `Choose one, as in --carrier ${possible[0]}.`,
    answers: possible.map((carrier) => ({ label: `It is ${carrier}`, options: { ...options, carrier } })),
  });
}

/** The rows on one carrier. The others are counted in a note. */
export function keepOneCarrier<T extends Heard>(
  rows: T[],
  {
    name,
    table,
    scenario,
    options,
  }: { name: string; table: number; scenario: Scenario; options: DriveTestOptions },
  findings: Findings,
): { carrier: string; kept: T[] } {
  const possible = rows.map(createCarrierFinder(scenario));
  const { id, carrierGHz } = carrierOf(scenario, options.carrier ?? commonest(name, possible, options));
  const kept = rows.filter((_, row) => possible[row].includes(id));
  if (kept.length === rows.length) return { carrier: id, kept };
  const placeOf = (row: number) =>
    possible[row].length > 0
      ? `on ${listWords(possible[row].map(quote))}`
      : `at ${formatBand(rows[row].channel?.bandMHz ?? NaN)}`;
  const others = [...rows.keys()].filter((row) => !possible[row].includes(id));
  const counts = [...Map.groupBy(others, placeOf)]
    .slice(0, 6)
    .map(([place, { length }]) => `${formatCount(length, 'row')} ${place}`);
  const inHand = `${scenario.carriers ? `carrier ${quote(id)}` : 'the scenario’s carrier'} (${formatNumber(carrierGHz, 4)} GHz)`;
  if (kept.length === 0) {
    const hasFrequencies = rows.some(({ channel }) => channel);
    const unread = withChoices(options, table, { columns: { frequency: null } });
    throw new Unanswered({
      text: `${name} has no row on ${inHand}. It has ${listWords(counts, 'and')}.`,
      flag: `Choose or set the carrier that was measured${hasFrequencies ? ', or add --map frequency= to pass over the rows’ frequencies' : ''}.`,
      answers: hasFrequencies ? [{ label: 'Pass over the frequencies', options: unread }] : [],
    });
  }
  const next = others.map((row) => possible[row][0]).find(Boolean);
  findings.note(
    `${name}: only ${inHand} is fitted. Left out ${listWords(counts, 'and')}.`,
    next && `Calibrate each in turn, as in --carrier ${next}.`,
  );
  return { carrier: id, kept };
}
