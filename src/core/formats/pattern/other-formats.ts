/** Atoll's table of antennas, NSMA's .adf, Radio Mobile's .ant, and SPLAT!'s .az and .el. */
import { InputError } from '../../model/errors';
import { fileStem } from '../../text/file-name';
import { parseNumber, parseQuantity } from '../../text/numbers';
import { quote } from '../../text/suggest';
import { checkCount, FEWEST_SAMPLES, numbersOn, type Measured, type Sample } from './cuts';
import { parseGainDbi } from './msi';

const DEEPEST_FIELD = 1e-3;
const LEVEL_EVIDENCE_DB = 6;

/** Atoll's patterns open with "2 0 0", for two cuts and the first one's kind and angle, then its number of points. */
export const ATOLL_PATTERN = /(^|[\t;,"])2 +0 +0 +\d+ +[-\d]/m;

export function readAtollTable(lines: string[], name: string): Measured[] {
  const top = lines.findIndex((line) => /gain/i.test(line));
  const separator = ['\t', ';', ','].find((mark) => lines[top]?.includes(mark)) ?? '\t';
  const cellsOf = (line = '') =>
    line
      .split(new RegExp(`${separator}(?=(?:[^"]*"[^"]*")*[^"]*$)`))
      .map((cell) => cell.trim().replace(/^"|"$/g, ''));
  const header = cellsOf(lines[top]);
  const [nameColumn, gainColumn] = [/^(name|nom|antenna)/i, /^gain/i].map((word) =>
    header.findIndex((cell) => word.test(cell)),
  );
  if (nameColumn < 0 || gainColumn < 0)
    throw new InputError(
      `${name} has no columns Name and Gain. Export Atoll’s table of antennas with its header.`,
    );
  return lines.flatMap((line, index) => {
    if (index <= top || /^[\t;, ]*$|^#/.test(line)) return [];
    const [cells, place] = [cellsOf(line), `${name}, line ${index + 1}`];
    const numbers = numbersOn(cells.find((cell) => ATOLL_PATTERN.test(cell)) ?? '') ?? [];
    let next = 1;
    const [horizontal, vertical] = [0, 1].map((kind) => {
      const [found, , count] = numbers.slice(next, (next += 3));
      const points = numbers.slice(next, (next += 2 * count));
      if (found !== kind || points.length !== 2 * count || count < FEWEST_SAMPLES)
        throw new InputError(
          `${place}: the pattern is missing, damaged or cut short. Export the table again.`,
        );
      return Array.from({ length: count }, (_, point): Sample => [points[2 * point], points[2 * point + 1]]);
    });
    const unit = /dbd/i.test(header[gainColumn]) ? 'dBd' : 'dBi';
    return {
      id: cells[nameColumn],
      gainDbi: parseGainDbi(cells[gainColumn], unit, place),
      horizontal,
      vertical,
    };
  });
}

/** NSMA WG16.99.050 and TIA-804: keyword lines, and cuts whose vertical angles run upwards. */
export function readNsma(lines: string[], name: string): Measured {
  const split = (line: string) => /^([A-Z]{6}):[\s,]*(.*)/.exec(line)?.slice(1);
  const valueOf = (keyword: string, among = lines) =>
    among.map(split).find((pair) => pair?.[0] === keyword)?.[1] ?? '';
  const [gainUnit, patternUnit = 'DBR'] = valueOf('GUNITS').toUpperCase().split('/');
  const gainDbi = parseGainDbi(valueOf('MDGAIN'), gainUnit, `${name}, MDGAIN`);
  const toLossDb = (value: number) =>
    patternUnit.startsWith('LIN')
      ? -20 * Math.log10(Math.max(value, DEEPEST_FIELD))
      : patternUnit.startsWith('DBR')
        ? -value
        : (parseQuantity(valueOf('MDGAIN'))?.value ?? 0) - value;
  const starts = [...lines.keys()].filter((index) => /^(PATCUT|PATFRE|ENDFIL)/.test(lines[index]));
  const cuts = starts.map((start, index) => lines.slice(start, starts[index + 1]));
  // POLARI gives the antenna's polarisation, then that of the probe which measured it.
  function isCoPolar(cut: string[]): boolean {
    const [own, probe = own] = valueOf('POLARI', cut).toUpperCase().replace(/\s|\+/g, '').split('/');
    return own === probe;
  }
  const [horizontal, vertical] = [/^(H|AZ)/, /^(V|EL)/].map((plane, isVertical) => {
    const inPlane = cuts.filter((cut) => plane.test(valueOf('PATCUT', cut)));
    const own = inPlane.find(isCoPolar) ?? [];
    if (inPlane.length > 0 && own.length === 0) {
      throw new InputError(
        `${name} has only a cross-polar ${isVertical ? 'vertical' : 'horizontal'} cut (${valueOf('POLARI', inPlane[0])}). Use the antenna’s co-polar file.`,
      );
    }
    const samples = own.flatMap((line): Sample[] => {
      const [angle, value] = numbersOn(line) ?? [];
      return value === undefined ? [] : [[isVertical ? -angle : angle, Math.max(0, toLossDb(value))]];
    });
    const declared = parseNumber(valueOf('NUPOIN', own));
    checkCount(
      `${name}: the ${isVertical ? 'vertical' : 'horizontal'} cut`,
      samples.length,
      declared ?? FEWEST_SAMPLES,
    );
    return samples;
  });
  const warnings =
    Number(valueOf('NOFREQ')) > 1 ? [`${name} holds several frequencies, and the first was read.`] : [];
  return { id: valueOf('MODNUM') || fileStem(name), gainDbi, horizontal, vertical, warnings };
}

/** One relative gain a line: 360 round the horizon, then any from the zenith down through the front. */
export function readRadioMobile(gainsDb: number[], name: string): Measured {
  if (![360, 540, 541, 720].includes(gainsDb.length)) {
    throw new InputError(
      `${name} has ${gainsDb.length} values, but a Radio Mobile pattern has 360, 540 or 720. The file may be cut short; copy it again.`,
    );
  }
  // The cuts cross at the horizon. Some converters keep MSI's order, in which the vertical one starts there.
  const apartDb = (index: number) => Math.abs(gainsDb[index] - gainsDb[0]);
  const startsLevel =
    gainsDb.length === 720 && apartDb(450) - apartDb(360) > LEVEL_EVIDENCE_DB && gainsDb[360] > gainsDb[450];
  const samples = gainsDb.map((db, index): Sample => [
    index < 360 ? index : index - (startsLevel ? 360 : 450),
    db,
  ]);
  const warnings = startsLevel
    ? [
        `${name}: its vertical cut was read as starting at the horizon. From the zenith, as Radio Mobile has it, it would point straight up.`,
      ]
    : [];
  return {
    id: fileStem(name),
    gainDbi: null,
    horizontal: samples.slice(0, 360),
    vertical: samples.slice(360),
    warnings,
  };
}

/** A first line that turns or tilts the antenna, then angles with their field strength as a share of the peak's. */
export function readSplat([first, ...rows]: number[][], name: string): Measured {
  const odd = rows.find((row) => row.length !== 2 || row[1] < 0 || row[1] > 1.001);
  if (odd)
    throw new InputError(
      `${name}: expected an angle and a field from 0 to 1, but found ${quote(odd.join(' '))}.`,
    );
  checkCount(name, rows.length, FEWEST_SAMPLES);
  const samples = rows.map(([angle, field]): Sample => [
    angle,
    Math.max(0, -20 * Math.log10(Math.max(field, DEEPEST_FIELD))),
  ]);
  const [turnDeg] = first;
  const measured = { id: fileStem(name), gainDbi: null, horizontal: [], vertical: [] };
  if (first.length > 1) {
    const warnings = turnDeg
      ? [`${name} tilts its antenna by ${turnDeg}°, which was not applied. Give it as the cells’ downtilt.`]
      : [];
    // The cut starts 10° above the horizon, and keeps that value up to the zenith.
    return { ...measured, vertical: [[-90, samples[0][1]], ...samples], warnings };
  }
  const angles = samples.map(([angle]) => angle);
  if (Math.max(...angles) - Math.min(...angles) < 270)
    throw new InputError(
      `${name} ends at ${Math.max(...angles)}° of 360°. The file may be cut short; copy it again.`,
    );
  const warnings = turnDeg
    ? [`${name} turns its pattern by ${turnDeg}°, which adds to each cell’s azimuth.`]
    : [];
  return { ...measured, horizontal: samples.map(([angle, db]) => [angle + turnDeg, db]), warnings };
}
