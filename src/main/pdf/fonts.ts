/** The embedded DejaVu fonts, and what happens to characters that they lack. */
import { openSync } from 'fontkit';
import { createRequire } from 'node:module';

const pathOf = (name: string): string =>
  createRequire(import.meta.url).resolve(`dejavu-fonts-ttf/ttf/${name}.ttf`);

/** Reports set nothing in italics. */
function family(name: string) {
  const [normal, bold] = [pathOf(name), pathOf(`${name}-Bold`)];
  return { normal, bold, italics: normal, bolditalics: bold };
}

export const FONTS = { Text: family('DejaVuSansCondensed'), Code: family('DejaVuSansMono') };

const regular = openSync(FONTS.Text.normal);
const bold = openSync(FONTS.Text.bold);

export function textWidth(text: string, size: number, isBold = false): number {
  const font = isBold ? bold : regular;
  // ECharts takes the width of this full-width character for the height of a line.
  if (text === '国') return 1.15 * size;
  return (font.layout(text).advanceWidth * size) / font.unitsPerEm;
}

/** The fonts have these letters, but lines are laid out left to right only, which would garble them. */
const RIGHT_TO_LEFT = /[\p{Script=Arabic}\p{Script=Hebrew}\p{Script=Nko}]/u;
const LISTED_CHARACTERS = 12;

const codeOf = (character: string): number => character.codePointAt(0) ?? 0;
const nameOf = (character: string): string =>
  `U+${codeOf(character).toString(16).toUpperCase().padStart(4, '0')}`;

export function canPrint(character: string): boolean {
  if (/\p{Cc}/u.test(character) || RIGHT_TO_LEFT.test(character)) return false;
  return [regular, bold].every((font) => font.hasGlyphForCodePoint(codeOf(character)));
}

/** With each character that cannot be printed as its code, such as [U+6771]. */
export function printable(text: string, onMissing?: (character: string) => void): string {
  const plain = text.normalize().replace(/\r\n?/g, '\n').replaceAll('\t', ' ');
  return plain.replace(/[^\n -~]/gu, (character) => {
    if (canPrint(character)) return character;
    onMissing?.(character);
    return `[${nameOf(character)}]`;
  });
}

/** Makes a document printable, and remembers the characters that were not. */
export class CharacterFallback {
  private readonly missing = new Set<string>();

  /** A copy of a piece of a document, with every string in it made printable. */
  apply<T>(value: T): T {
    if (typeof value === 'string') return printable(value, (character) => this.missing.add(character)) as T;
    if (Array.isArray(value)) return value.map((item) => this.apply(item)) as T;
    if (typeof value !== 'object' || value === null) return value;
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, this.apply(item)])) as T;
  }

  warnings(): string[] {
    if (this.missing.size === 0) return [];
    const listed = [...this.missing].slice(0, LISTED_CHARACTERS);
    const shown = listed.map((character) => (/\p{C}/u.test(character) ? nameOf(character) : character));
    const more = this.missing.size > listed.length ? ` and ${this.missing.size - listed.length} more` : '';
    return [
      `The report cannot print ${shown.join(' ')}${more}, and shows each by its code, such as [${nameOf(listed[0])}]. Its fonts cover Latin, Greek and Cyrillic; the attached scenario keeps the original text.`,
    ];
  }
}
