/** A scenario has one carrier, so a file with several bands is imported one band at a time. */
import { listWords } from '../../text/suggest';
import { formatCount, formatNumber } from '../../text/units';
import { bandOf, formatBand } from '../carriers';
import type { Findings } from './findings';
import type { Values } from './row-values';
import type { SiteDraft } from './sectors';
import { Unanswered, type ImportOptions, type ImportRequest } from './types';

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
    .map(({ bandMHz }) => ({ label: `Import ${formatBand(bandMHz)}`, options: { ...options, bandMHz } }));

/** Refuses the choice of a band that the files do not hold. */
export function checkBand(options: ImportOptions, findings: Findings): void {
  const [chosen, bands] = [options.bandMHz && bandOf(options.bandMHz), findings.bands()];
  if (!chosen || bands.length === 0 || bands.some(({ bandMHz }) => bandMHz === chosen)) return;
  throw new Unanswered({
    text: `No row is in the ${formatBand(chosen)} band. The files hold ${listBands(findings)}.`,
    flag: `Choose one, as in --band ${bands[0].bandMHz}.`,
    answers: bandAnswers(options, findings),
  });
}

/** The sites with their sectors that are in service and in one band; a site that has none is left out. */
export function keepOneBand(
  sites: SiteDraft[],
  { options, base }: ImportRequest,
  findings: Findings,
): SiteDraft[] {
  checkBand(options, findings);
  const bands = findings.bands().map(({ bandMHz }) => bandMHz);
  if (options.bandMHz !== undefined && bands.length === 0) {
    throw new Unanswered({
      text: 'No column is known to hold the frequency or band.',
      flag: 'Name it with --map frequency=COLUMN.',
      answers: [{ label: 'Import every row', options: { ...options, bandMHz: undefined } }],
    });
  }
  const ofBase = base?.sites.length ? bandOf(base.radio.carrierGHz * 1000) : undefined;
  const chosen = options.bandMHz
    ? bandOf(options.bandMHz)
    : (bands.find((band) => band === ofBase) ?? bands.at(0));
  findings.report.bandMHz = chosen ?? null;
  const isKept = ({ frequency, inactive }: Values) =>
    !inactive && (frequency === undefined || bandOf(frequency) === chosen);
  const kept = sites
    .map((site) => ({ ...site, sectors: site.sectors.filter(isKept) }))
    .filter(({ sectors }) => sectors.length > 0);
  if (chosen === undefined) return kept;
  if (bands.length > 1) {
    findings.note(
      `The files hold ${bands.length} bands: ${listBands(findings)}. A scenario has one, so only ${formatBand(chosen)} was imported.`,
      `Choose another with --band, as in --band ${bands.find((band) => band !== chosen)}.`,
    );
    const bandless = kept
      .flatMap(({ sectors }) => sectors)
      .filter(({ frequency }) => frequency === undefined);
    findings.noteCount(bandless.length, 'row', `named no band, and counted as ${formatBand(chosen)}.`);
  }
  if (base && bandOf(base.radio.carrierGHz * 1000) !== chosen) {
    findings.note(
      `The imported cells are in the ${formatBand(chosen)} band, but the scenario keeps its carrier of ${formatNumber(base.radio.carrierGHz)} GHz.`,
    );
  }
  return kept;
}
