/** Antenna pattern files, each told from its contents. */
import { InputError } from '../../model/errors';
import type { Pattern } from '../../scenario/schema';
import { decodeText, encodingWarnings } from '../../text/decoding';
import { fileStem } from '../../text/file-name';
import { parseNumber } from '../../text/numbers';
import { quote } from '../../text/suggest';
import { directivityDbi, numbersOn, toCuts, type Measured } from './cuts';
import { readMsi } from './msi';
import { ATOLL_PATTERN, readAtollTable, readNsma, readRadioMobile, readSplat } from './other-formats';

export interface NamedPattern {
  pattern: Pattern;
  /** Its file's name without the extension, by which a table may also know it. */
  stem: string;
  /** False where the file gives no gain, and the pattern has its directivity instead. */
  hasGain: boolean;
  /** Whether it is one of many in its file. */
  inLibrary: boolean;
  warnings: string[];
}

const NSMA = /^PATCUT:|^REVNUM:/m;

const linesOf = (text: string): string[] =>
  text
    .normalize('NFKC')
    .replace(/\p{Cf}/gu, '')
    .split(/\r\n?|\n/)
    .map((line) => line.replace(/^ +|\s+$/g, ''));

/** The numbers on each line of a file that holds nothing else but comments. */
function numberRows(lines: string[]): number[][] | null {
  const filled = lines.map((line) => line.trim()).filter((line) => !/^($|#|;|\/\/)/.test(line));
  const isOneColumn = filled.every((line) => !/\s/.test(line) && parseNumber(line) !== null);
  const rows = filled.map((line) => (isOneColumn ? [Number(parseNumber(line))] : numbersOn(line)));
  return rows.length > 0 && rows.every((row) => row !== null) ? rows : null;
}

/** Whether the start of a file is that of a pattern, rather than of a table. */
export function isPattern(name: string, start: string): boolean {
  if (/^\s*HORIZONTAL[\s,;]+\d+\s*$/im.test(start) || NSMA.test(start) || ATOLL_PATTERN.test(start))
    return true;
  const rows = numberRows(linesOf(start).slice(0, 50));
  return rows !== null && (/\.(ant|az|el)$/i.test(name) || (rows.length > 40 && rows[0].length === 1));
}

function readMeasured(bytes: Uint8Array, name: string): Measured[] {
  const text = decodeText(bytes);
  const lines = linesOf(text);
  if (NSMA.test(text)) return [readNsma(lines, name)];
  if (ATOLL_PATTERN.test(text)) return readAtollTable(lines, name);
  const rows = numberRows(lines);
  if (!rows) return [readMsi(lines, name)];
  return [
    rows.every(({ length }) => length === 1) ? readRadioMobile(rows.flat(), name) : readSplat(rows, name),
  ];
}

function finish(measured: Measured, name: string, inLibrary: boolean): NamedPattern {
  const { id, gainDbi, horizontal, vertical } = measured;
  if (horizontal.length === 0)
    throw new InputError(
      `${name} holds only a vertical cut. Give it together with the .az file of the same name.`,
    );
  const warnings = [...(measured.warnings ?? [])];
  if (vertical.length === 0)
    warnings.push(`${name} has no vertical cut, so its gain is the same at every elevation.`);
  if ([horizontal, vertical].some((cut) => cut.some(([, db]) => db < -1) && cut.some(([, db]) => db > 1)))
    warnings.push(
      `${name}: ${quote(id)} has losses of both signs. They may be gains in dBi, which would turn it inside out.`,
    );
  if (id.includes('\uFFFD')) warnings.push(`${name}: the name ${quote(id)} is damaged.`);
  const cuts = toCuts(measured);
  const pattern = {
    id: (id || fileStem(name)).slice(0, 200),
    gainDbi: gainDbi ?? directivityDbi(cuts),
    ...cuts,
  };
  return { pattern, stem: inLibrary ? id : fileStem(name), hasGain: gainDbi !== null, inLibrary, warnings };
}

/** Every pattern in these files. SPLAT!'s two files of one name make one. */
export function readPatterns(files: { name: string; bytes: Uint8Array }[]): NamedPattern[] {
  const read = files.flatMap(({ name, bytes }) => {
    const all = readMeasured(bytes, name);
    const guessed = all.some(({ id }) => /[^ -~]/.test(id)) ? encodingWarnings(bytes, name) : [];
    return all.map((measured) => ({ measured, name, guessed, inLibrary: all.length > 1 }));
  });
  const lacking = (cut: 'horizontal' | 'vertical', id: string) =>
    read.find(({ measured }) => measured.id === id && measured[cut].length === 0)?.measured;
  return read.flatMap(({ measured, name, guessed, inLibrary }) => {
    if (measured.horizontal.length === 0 && lacking('vertical', measured.id)) return [];
    const mate = measured.vertical.length === 0 ? lacking('horizontal', measured.id) : undefined;
    const warnings = [...guessed, ...(measured.warnings ?? []), ...(mate?.warnings ?? [])];
    return finish({ ...measured, vertical: (mate ?? measured).vertical, warnings }, name, inLibrary);
  });
}

export const describeDirectivity = ({ id, gainDbi }: Pattern): string =>
  `The file of the pattern ${quote(id)} gives no gain, so it has the ${gainDbi} dBi of a lossless antenna of its shape.`;

/** The first pattern in a file. `name` is the file's; it becomes the pattern's id where the file names none. */
export function readPattern(
  bytes: Uint8Array,
  name: string,
  warn: (text: string) => void = () => {},
): Pattern {
  const [{ pattern, hasGain, inLibrary, warnings }] = readPatterns([{ name, bytes }]);
  if (!hasGain) warn(describeDirectivity(pattern));
  if (inLibrary) warn(`${name} holds several antennas, and the first, ${quote(pattern.id)}, was read.`);
  warnings.forEach((text) => warn(text));
  return pattern;
}
