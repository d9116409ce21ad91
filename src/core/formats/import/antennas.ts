/** Each sector's antenna: the pattern that it names, or one made from what its row says. */
import type { Equipment } from '../../model/equipment';
import { SECTOR_PANEL } from '../../scenario/equipment';
import type { Antenna, Pattern } from '../../scenario/schema';
import { listWords, quote } from '../../text/suggest';
import { describeDirectivity, type NamedPattern } from '../pattern';
import { peakDeg, steered } from '../pattern/cuts';
import { ELEMENT_WIDTH_DEG, sectorName, sectorPattern, stackGainDbi } from '../pattern/sector';
import type { Findings } from './findings';
import { createIds } from './ids';
import type { Values } from './row-values';
import { headerKey } from './units';

const MOST_NAMED = 3;

export interface Chosen {
  antenna: Antenna;
  gainDbi: number;
  /** `made` is a sector shaped after its row's gain or beamwidth, and `array` a massive radio's own elements. */
  source: 'file' | 'made' | 'sector' | 'array' | 'omni';
}

const modelKey = (model = ''): string =>
  headerKey(model.replace(/^.*[\\](?=.)/, '').replace(/\.(msi|pln|txt|ant|az|adf)$/i, ''));
export const isOmni = ({ azimuth, pattern, beamwidth }: Values): boolean =>
  azimuth === undefined || /omni/i.test(pattern ?? '') || beamwidth === 360;

function listModels(models: string[]): string {
  return listWords([
    ...models.slice(0, MOST_NAMED).map(quote),
    ...(models.length > MOST_NAMED ? ['others'] : []),
  ]);
}

/** `known` are the scenario's patterns, and `rows` all that will ask for an antenna. */
export function createAntennas(
  files: NamedPattern[],
  known: Pattern[],
  rows: Values[],
  defaultGainDbi: number | undefined,
  findings: Findings,
) {
  const ids = createIds(known);
  const patterns = new Set(known);
  const adopted = new Map<string, Pattern>();
  const peaks = new Map<NamedPattern, number>();
  const byName = new Map(
    files
      .toReversed()
      .flatMap((file) => [file.stem, file.pattern.id].map((name) => [modelKey(name), file] as const)),
  );
  byName.delete('');
  // The scenario's own patterns, and those that a site schedule brings, go by their ids.
  const byId = new Map(
    [...known, ...rows.flatMap(({ exact }) => exact?.pattern ?? [])].map((pattern) => [
      pattern.id,
      { pattern, stem: '', hasGain: true, inLibrary: true, warnings: [] },
    ]),
  );
  const models = [...new Set(rows.flatMap(({ pattern }) => pattern ?? []))].filter(
    (model) => !/^(3gpp|omni)$/.test(model) && !(byId.has(model) && !byName.has(modelKey(model))),
  );
  const unmatched = models.filter((model) => !byName.has(modelKey(model)));
  const only = files.length === 1 ? files[0] : undefined;

  /** The only file serves the rows without a model too, and those with one if no row names it. */
  function fileOf({ pattern: model }: Values): NamedPattern | undefined {
    const servesAll = unmatched.length === models.length && !(models.length > 1 && /omni/i.test(model ?? ''));
    return byName.get(modelKey(model)) ?? (model === undefined || servesAll ? only : undefined);
  }

  /** Into the scenario, under an id that no different pattern has there. */
  function adopt(key: string, make: () => Pattern): Pattern {
    let pattern = adopted.get(key);
    if (pattern) return pattern;
    const made = make();
    pattern = known.find((each) => each.id === made.id && JSON.stringify(each) === JSON.stringify(made)) ?? {
      ...made,
      id: ids.claim(made.id),
    };
    adopted.set(key, pattern);
    patterns.add(pattern);
    return pattern;
  }

  function fromFile(file: NamedPattern, { gain, electricalTilt = 0, addedTilt }: Values): Pattern {
    const { pattern, hasGain } = file;
    const ownDeg = peaks.get(file) ?? peakDeg(pattern.verticalDb, 90);
    peaks.set(file, ownDeg);
    const tiltDeg = addedTilt ? ownDeg + electricalTilt : electricalTilt || ownDeg;
    const gainDbi = hasGain ? pattern.gainDbi : (gain ?? defaultGainDbi ?? pattern.gainDbi);
    for (const warning of file.warnings) findings.note(warning);
    if (!hasGain && (gain ?? defaultGainDbi) === undefined)
      findings.note(describeDirectivity(pattern), 'Give its gain in a column, or with --default gain=DBI.');
    if (hasGain && Math.abs((gain ?? gainDbi) - gainDbi) > 1)
      findings.note(
        `Some rows give ${quote(pattern.id)} another gain than its file’s ${gainDbi} dBi, which was kept.`,
      );
    const isSteered = tiltDeg !== ownDeg;
    if (isSteered)
      findings.note(
        `The pattern ${quote(pattern.id)} has ${ownDeg}° of tilt of its own. A copy was steered to each other electrical tilt in the table.`,
      );
    return adopt(`${files.indexOf(file)} ${pattern.id} ${tiltDeg} ${gainDbi}`, () => ({
      ...pattern,
      id: [
        pattern.id.slice(0, 170),
        ...(gain !== undefined && !hasGain ? [`${gainDbi} dBi`] : []),
        ...(isSteered ? [`${tiltDeg}° tilt`] : []),
      ].join(', '),
      gainDbi,
      verticalDb: isSteered ? steered(pattern.verticalDb, tiltDeg - ownDeg) : pattern.verticalDb,
    }));
  }

  const made = (...figures: Parameters<typeof sectorPattern>): Pattern =>
    adopt(sectorName(...figures), () => sectorPattern(...figures));

  /** `stack` is what a massive radio has behind each port, unless the row says otherwise. */
  function choose(sector: Values, stack: Equipment['stack'] = null): Chosen {
    const withPattern = ({ id, gainDbi }: Pattern, source: Chosen['source']): Chosen => ({
      antenna: { type: 'pattern', pattern: id },
      gainDbi,
      source,
    });
    const [own, listed] = [fileOf(sector), byId.get(sector.pattern ?? '')];
    const file = sector.exact ? (listed ?? own) : (own ?? listed);
    if (file) return withPattern(fromFile(file, sector), 'file');
    const { gain = defaultGainDbi, beamwidth = ELEMENT_WIDTH_DEG, electricalTilt = 0 } = sector;
    if (isOmni(sector))
      return { antenna: { type: 'omni', gainDbi: gain ?? 0 }, gainDbi: gain ?? 0, source: 'omni' };
    const fits = (elements: number) =>
      Math.abs((gain ?? stackGainDbi(elements)) - stackGainDbi(elements)) <= 0.05;
    const isOwn = stack !== null && fits(stack.elements);
    const panel = { ...SECTOR_PANEL, ...(isOwn && stack), electricalTiltDeg: electricalTilt };
    const gainDbi = stackGainDbi(panel.elements);
    if (sector.exact?.antenna) return { antenna: sector.exact.antenna, gainDbi, source: 'array' };
    if (!fits(panel.elements) || beamwidth !== ELEMENT_WIDTH_DEG)
      return withPattern(made(gain ?? Math.round(gainDbi), beamwidth, electricalTilt), 'made');
    return { antenna: panel, gainDbi, source: isOwn ? 'array' : 'sector' };
  }

  /** The scenario's patterns with those chosen, and with any file that was given alone and has no cell yet. */
  function finish(): Pattern[] {
    const used = new Set(rows.map(fileOf));
    const idle = files.filter((file) => !used.has(file) && !(file.inLibrary && rows.length > 0));
    for (const file of idle) fromFile(file, {});
    const lacking = unmatched.filter((pattern) => !fileOf({ pattern }));
    if (lacking.length > 0)
      findings.note(
        `No pattern file was given for the antenna model ${listModels(lacking)}.`,
        'Add each with --pattern FILE.',
      );
    const served = unmatched.filter((pattern) => fileOf({ pattern }));
    if (only && served.length > 0)
      findings.note(
        `No row names the pattern ${quote(only.pattern.id)}, but as the only one it serves for the antenna model ${listModels(served)}.`,
      );
    if (
      rows.length > 0 &&
      files.some((file) => !used.has(file)) &&
      (idle.length > 0 || !files.some((file) => used.has(file)))
    ) {
      const unused = (idle.length > 0 ? idle : files).map(({ pattern }) => pattern.id);
      findings.note(
        `No cell has the pattern ${listModels(unused)}, since no row names it as its antenna model.`,
      );
    }
    return [...patterns];
  }

  function beamDeg(sector: Values): number | undefined {
    const file = fileOf(sector);
    return file && peakDeg(file.pattern.horizontalDb, 180);
  }
  return { choose, beamDeg, finish };
}

export type Antennas = ReturnType<typeof createAntennas>;
