/** Which of the files' bands are imported: all of them, or one. */
import { carriersOf } from '../../scenario/carriers';
import { listWords } from '../../text/suggest';
import { formatCount } from '../../text/units';
import { bandOf, formatBand } from '../carriers';
import { bandFilter, chosenBand } from './filters';
import type { Findings } from './findings';
import type { Values } from './row-values';
import type { SiteDraft } from './sectors';
import { isByCarrier, Unanswered, type ImportOptions, type ImportRequest } from './types';

const MOST_LISTED = 12;

const listBands = (findings: Findings): string =>
  listWords(
    findings
      .bands()
      .slice(0, MOST_LISTED)
      .map(({ bandMHz, rows }) => `${formatBand(bandMHz)} (${formatCount(rows, 'row')})`),
    'and',
  );

const bandAnswers = (options: ImportOptions, findings: Findings) =>
  findings
    .bands()
    .slice(0, MOST_LISTED)
    .map(({ bandMHz }) => ({
      label: `Import ${formatBand(bandMHz)}`,
      options: { ...options, band: bandMHz },
    }));

/** Refuses the choice of a band that the files do not hold. `isEmpty` where no row has passed the filters. */
export function checkBand(options: ImportOptions, findings: Findings, isEmpty: boolean): void {
  const [chosen, bands] = [chosenBand(options), findings.bands()];
  if (!chosen || bands.length === 0) return;
  const isNamed = bands.some(({ bandMHz }) => bandMHz === chosen.bandMHz);
  if (isNamed && !isEmpty) return;
  const wanted = isNamed ? `${chosen.spanMHz.join(' to ')} MHz` : `the ${formatBand(chosen.bandMHz)} band`;
  throw new Unanswered({
    text: `No row is in ${wanted}. The files hold ${listBands(findings)}.`,
    flag: `Choose one, as in --band ${bands[0].bandMHz}.`,
    answers: bandAnswers(options, findings),
  });
}

const keepRows = (sites: SiteDraft[], isKept: (row: Values) => boolean): SiteDraft[] =>
  sites
    .map((site) => ({ ...site, sectors: site.sectors.filter(isKept) }))
    .filter(({ sectors }) => sectors.length > 0);

const rowsOf = (sites: SiteDraft[]): Values[] => sites.flatMap(({ sectors }) => sectors);

/** GSM and UMTS would count as LTE carriers of their width, and flatter the network. */
function withoutOldCarriers(
  sites: SiteDraft[],
  { realistic }: ImportOptions,
  findings: Findings,
): SiteDraft[] {
  const isOld = ({ channel }: Values) => (channel?.generation ?? 4) < 4;
  const rows = rowsOf(sites);
  const old = rows.filter(isOld).length;
  if (!realistic || old === rows.length) {
    findings.noteCount(old, 'row', 'of GSM or UMTS became cells that are solved as LTE or NR.');
    return sites;
  }
  findings.noteCount(old, 'row', 'of GSM or UMTS stayed out, since only LTE and NR are planned.');
  return keepRows(sites, (row) => !isOld(row));
}

/** The open scenario's band if the files have it, or else their commonest. */
function keepOneBand(sites: SiteDraft[], { base }: ImportRequest, findings: Findings): SiteDraft[] {
  const bands = findings.bands().map(({ bandMHz }) => bandMHz);
  const open = base?.sites.length ? carriersOf(base).map(({ carrierGHz }) => bandOf(1000 * carrierGHz)) : [];
  const chosen = bands.find((band) => open.includes(band)) ?? bands.at(0);
  return keepRows(sites, ({ channel }) => !channel || channel.bandMHz === chosen);
}

/** The sites with their sectors that are in service and in the bands wanted; a site that has none is left out. */
export function keepBands(sites: SiteDraft[], request: ImportRequest, findings: Findings): SiteDraft[] {
  const { options } = request;
  const [isInBand, isChosen, bands] = [bandFilter(options), chosenBand(options), findings.bands()];
  if (isChosen && bands.length === 0) {
    throw new Unanswered({
      text: 'No column is known to hold the frequency or band.',
      flag: 'Name it with --map frequency=COLUMN.',
      answers: [{ label: 'Import every row', options: { ...options, band: undefined } }],
    });
  }
  let kept = keepRows(sites, (row) => !row.inactive && isInBand(row));
  checkBand(options, findings, kept.length === 0);
  if (isByCarrier(options)) kept = withoutOldCarriers(kept, options, findings);
  else if (!isChosen) kept = keepOneBand(kept, request, findings);
  const rows = rowsOf(kept);
  const [first, ...others] = new Set(rows.flatMap(({ channel }) => channel?.bandMHz ?? []));
  findings.report.bandMHz = others.length === 0 && first ? first : null;
  if (bands.length < 2 || !first || (isByCarrier(options) && !isChosen)) return kept;
  findings.note(
    `The files hold ${bands.length} bands: ${listBands(findings)}. Of those, only ${formatBand(first)} was imported.`,
    `Import them all with --realistic or --band all, or choose another, as in --band ${bands.find(({ bandMHz }) => bandMHz !== first)?.bandMHz}.`,
  );
  const bandless = rows.filter(({ channel }) => !channel).length;
  if (!isByCarrier(options))
    findings.noteCount(bandless, 'row', `named no band, and counted as ${formatBand(first)}.`);
  return kept;
}
