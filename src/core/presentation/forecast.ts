/** A forecast in words and tables. It speaks first of its first scheme, which is `scheduled` if that was run. */
import { schemeEntries, type SchemeId, SCHEMES } from '../model/schemes';
import type { BusyHour, CellLoad, ForecastResult, Outlook } from '../planning/forecast/types';
import { listWords } from '../text/suggest';
import { formatCount, formatNumber, formatPercent, formatRate, NO_VALUE } from '../text/units';
import { LIMIT_WORDS } from './diagnosis/limits';
import { formatLoad } from './diagnosis/load';
import { tidy } from './report/tidy';

export { formatLoad };

const CELLS_NAMED = 3;

export const FULL_HELP =
  'A cell is full once it loses more than the target of the users within its reach. That comes well before its mean load is 100%: users arrive together, and one at the edge may need most of its time.';

export const leadScheme = ({ schemes }: ForecastResult): SchemeId => schemeEntries(schemes)[0][0];

export const busyHourIn = ({ years }: ForecastResult, scheme: SchemeId, year: number): BusyHour =>
  years[year].schemes[scheme] as BusyHour;

export const formatYear = (year: number): string => (year === 0 ? 'now' : `year ${year}`);
const when = (year: number): string => (year === 0 ? 'now' : `in year ${year}`);

export interface CellOutlook extends CellLoad {
  congestedInYear: number | null;
}

/** With their figures in `year`. Those that fill first come first, and among them the busiest then. */
export function cellsByUrgency(result: ForecastResult, scheme: SchemeId, year: number): CellOutlook[] {
  const lastYear = result.years.length - 1;
  return (result.schemes[scheme] as Outlook).cells
    .map(({ congestedInYear }, cell) => {
      const { load } = busyHourIn(result, scheme, congestedInYear ?? lastYear).cells[cell];
      return { cell, congestedInYear, load };
    })
    .sort(
      (a, b) => (a.congestedInYear ?? lastYear + 1) - (b.congestedInYear ?? lastYear + 1) || b.load - a.load,
    )
    .map(({ cell, congestedInYear }) => ({
      ...busyHourIn(result, scheme, year).cells[cell],
      congestedInYear,
    }));
}

/** "1.4 years", "at least 3 years", "−0.6 years". */
function formatBought(bought: Outlook['yearsBought']): string {
  return bought ? `${bought.bound ?? ''} ${formatYears(bought.years)}`.trim() : NO_VALUE;
}

const formatYears = (years: number): string =>
  `${formatNumber(years)} year${Math.abs(years) === 1 ? '' : 's'}`;

function describeTarget(result: ForecastResult, scheme: SchemeId): string[] {
  const { fullInYear, congestedInYear } = result.schemes[scheme] as Outlook;
  const { years, maxOutage } = result;
  const [last, target] = [years.length - 1, `its outage target of ${formatPercent(maxOutage)}`];
  const subject = scheme === 'scheduled' ? 'The network' : `Under ${SCHEMES[scheme].shortName} the network`;
  const { userOutage, outOfReach } = busyHourIn(result, scheme, fullInYear ?? last);
  const lost = `${formatPercent(userOutage)} of users unserved in the busy hour`;
  const stillMet = last === 0 ? 'now' : `up to year ${last}`;
  if (fullInYear === null)
    return [`${subject} meets ${target} ${stillMet}, with ${lost}${last > 0 ? ' by then' : ''}.`];
  const missed = `${subject} ${fullInYear === 0 ? 'already misses' : 'misses'} ${target}${fullInYear === 0 ? '' : ` ${when(fullInYear)}`}, with ${lost}.`;
  if (outOfReach < maxOutage / 2) return [missed];
  const others = congestedInYear === null ? `holds ${stillMet}` : `is missed ${when(congestedInYear)}`;
  return [
    missed,
    `${formatPercent(outOfReach)} of users have no signal or no uplink, which needs a lower band, a roof antenna or a nearer site, not more capacity. Among the others, the target ${others}.`,
  ];
}

function describeCells(result: ForecastResult, scheme: SchemeId): string {
  const last = result.years.length - 1;
  const cells = cellsByUrgency(result, scheme, last);
  const full = cells.filter(({ congestedInYear }) => congestedInYear !== null);
  if (full.length === 0)
    return `No cell fills. The busiest is ${cells[0].id}, at ${formatLoad(cells[0].load)} load ${when(last)}.`;
  const named = full
    .slice(0, CELLS_NAMED)
    .map(({ id, congestedInYear }) => `${id} (${formatYear(congestedInYear ?? 0)})`);
  return `First to fill: ${listWords(named, 'and')}. ${last === 0 ? 'In all' : `By year ${last}`}, ${formatCount(full.length)} of ${formatCount(cells.length, 'cell')} ${full.length === 1 ? 'is' : 'are'} full.`;
}

function describeBought(id: SchemeId, { yearsBought, congestedInYear }: Outlook): string {
  const [name, today] = [SCHEMES[id].shortName, 'today’s scheduler'];
  if (!yearsBought || (yearsBought.bound && yearsBought.years === 0))
    return congestedInYear === null
      ? `${name} lasts beyond these years; forecast more to see what it buys over ${today}.`
      : `${name} is over the target ${when(congestedInYear)}, so the years that it buys cannot be told.`;
  const { years, bound } = yearsBought;
  if (years === 0) return `${name} buys no time over ${today}.`;
  const amount = `${bound ? 'at least' : 'about'} ${formatYears(Math.abs(years))}`;
  return years > 0
    ? `${name} buys ${amount} over ${today}.`
    : `${name} fills ${amount} sooner than ${today}.`;
}

function describeTraffic({ years, growthPerYear }: ForecastResult): string {
  const [{ trafficMbps, subscribers }, last] = [years[0], years[years.length - 1]];
  const whose = subscribers > 0 ? `, with ${formatCount(Math.round(subscribers), 'subscriber')}` : '';
  const now = `Busy-hour traffic is ${formatRate(trafficMbps)} now${whose}`;
  if (last.year === 0) return `${now}.`;
  return `${now}; at ${formatPercent(growthPerYear)} a year it is ${formatRate(last.trafficMbps)} ${when(last.year)}.`;
}

export function forecastVerdict(result: ForecastResult): string[] {
  const [[lead], ...others] = schemeEntries(result.schemes);
  return [
    ...describeTarget(result, lead),
    describeCells(result, lead),
    ...(lead === 'scheduled' ? others.map(([id, outlook]) => describeBought(id, outlook)) : []),
    describeTraffic(result),
  ];
}

/** For the terminal and the PDF: the heads, then the rows. The first column is text. */
export type TextTable = [heads: string[], ...rows: string[][]];

export function yearTable(result: ForecastResult): TextTable {
  const [lead, entries] = [leadScheme(result), schemeEntries(result.schemes)];
  const outageHeads = entries.map(([id]) =>
    entries.length > 1 ? `Outage, ${SCHEMES[id].shortName}` : 'Outage',
  );
  const rows = result.years.map(({ year, trafficMbps }) => {
    const loads = busyHourIn(result, lead, year).cells.map(({ load }) => load);
    const full = entries[0][1].cells.filter(({ congestedInYear }) => (congestedInYear ?? Infinity) <= year);
    return [
      year === 0 ? 'Now' : String(year),
      formatRate(trafficMbps),
      formatLoad(loads.reduce((sum, load) => sum + load) / loads.length),
      formatLoad(loads.reduce((most, load) => Math.max(most, load))),
      formatCount(full.length),
      ...entries.map(([id]) => formatPercent(busyHourIn(result, id, year).userOutage)),
    ];
  });
  return [['Year', 'Traffic', 'Mean load', 'Busiest cell', 'Cells full', ...outageHeads], ...rows];
}

export function schemeTable(result: ForecastResult): TextTable {
  const rows = schemeEntries(result.schemes).map(([id, { fullInYear, yearsBought }]) => [
    SCHEMES[id].shortName,
    fullInYear === null ? `not by year ${result.years.length - 1}` : formatYear(fullInYear),
    formatBought(yearsBought),
  ]);
  return [['Scheme', 'Misses the target', 'Buys over today’s scheduler'], ...rows];
}

/** The `count` most urgent cells. */
export function cellTable(result: ForecastResult, count = Infinity): TextTable {
  const [lead, last] = [leadScheme(result), result.years.length - 1];
  const [now, later] = [0, last].map((year) => cellsByUrgency(result, lead, year).slice(0, count));
  const figures = ({ trafficMbps, load, userOutage }: CellLoad) => [
    formatRate(trafficMbps),
    formatLoad(load),
    formatPercent(userOutage),
  ];
  const heads = (year: number) => ['Traffic', 'Load', 'Outage'].map((head) => `${head}, ${formatYear(year)}`);
  const rows = later.map((cell, row) => [
    cell.id,
    cell.congestedInYear === null ? NO_VALUE : formatYear(cell.congestedInYear),
    ...figures(now[row]),
    ...(last > 0 ? figures(cell) : []),
    cell.limit ? LIMIT_WORDS[cell.limit].label : NO_VALUE,
  ]);
  return [['Cell', 'Full', ...heads(0), ...(last > 0 ? heads(last) : []), 'Limited by'], ...rows];
}

export function forecastTables(result: ForecastResult) {
  const hours = () =>
    result.years.flatMap((year) =>
      schemeEntries(result.schemes).map(([scheme, outlook]) => ({
        ...year,
        scheme,
        outlook,
        hour: busyHourIn(result, scheme, year.year),
      })),
    );
  function* cells() {
    for (const { year, scheme, outlook, hour } of hours())
      for (const [index, cell] of hour.cells.entries())
        yield { year, scheme, ...cell, ...outlook.cells[index] };
  }
  return {
    cells: tidy(cells, {
      year: ({ year }) => year,
      scheme: ({ scheme }) => scheme,
      cell: ({ id }) => id,
      traffic_Mbps: ({ trafficMbps }) => trafficMbps,
      load: ({ load }) => load,
      user_outage: ({ userOutage }) => userOutage,
      out_of_reach: ({ outOfReach }) => outOfReach,
      limit: ({ limit }) => limit,
      full_in_year: ({ fullInYear }) => fullInYear,
      congested_in_year: ({ congestedInYear }) => congestedInYear,
    }),
    years: tidy(hours, {
      year: ({ year }) => year,
      scheme: ({ scheme }) => scheme,
      subscribers: ({ subscribers }) => subscribers,
      traffic_Mbps: ({ trafficMbps }) => trafficMbps,
      user_outage: ({ hour }) => hour.userOutage,
      out_of_reach: ({ hour }) => hour.outOfReach,
    }),
    schemes: tidy(() => schemeEntries(result.schemes), {
      scheme: ([id]) => id,
      full_in_year: ([, { fullInYear }]) => fullInYear,
      congested_in_year: ([, { congestedInYear }]) => congestedInYear,
      years_bought: ([, { yearsBought }]) => yearsBought?.years ?? null,
      bound: ([, { yearsBought }]) => yearsBought?.bound ?? null,
    }),
  };
}
