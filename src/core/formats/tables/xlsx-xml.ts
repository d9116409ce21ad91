/**
 * The little XML that a workbook needs, read with regular expressions: a general parser spends most of a large
 * sheet's time on events for its tags. Any tag may have a namespace prefix.
 */
import { checkSize } from './bytes';
import type { ZipEntry } from './zip';

const ENTITIES = new Map(Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }));
const ESCAPE = /<!\[CDATA\[([^]*?)\]\]>|&#(x?[\da-f]+);|&(\w+);|_x([\da-f]{4})_/gi;

export function unescapeXml(text: string): string {
  if (!/[&<_]/.test(text)) return text;
  return text.replace(ESCAPE, (whole, raw?: string, code?: string, name?: string, unit?: string) => {
    const point = Number(`0${code ?? `x${unit}`}`);
    return raw ?? ENTITIES.get(name ?? '') ?? (point <= 0x10ffff ? String.fromCodePoint(point) : whole);
  });
}

/** Matches an element: group 1 holds its attributes, and group 2 its contents unless it is empty. */
export const elementPattern = (tag: string): RegExp =>
  new RegExp(`<(?:\\w+:)?${tag}(?=[\\s/>])([^>]*?)(?:/>|>([^]*?)</(?:\\w+:)?${tag}>)`, 'g');

export function attribute(attributes: string, name: string): string | undefined {
  const value = new RegExp(`[\\s:]${name}\\s*=\\s*(["'])(.*?)\\1`).exec(attributes)?.[2];
  return value && unescapeXml(value);
}

const [TEXT, PHONETIC] = [elementPattern('t'), elementPattern('rPh')];

/** The text of a string item, which may be in runs. Its phonetic guide is no part of it. */
export function richText(xml: string): string {
  let text = '';
  for (const [, , run = ''] of (xml.includes('rPh') ? xml.replace(PHONETIC, '') : xml).matchAll(TEXT))
    text += run;
  return unescapeXml(text);
}

/** A part's text, in pieces that each end just before one of these tags opens. */
export async function* piecesOf(name: string, part: ZipEntry, tag: string): AsyncGenerator<string> {
  checkSize(name, part.size, 'streamed');
  const opening = new RegExp(`<(?:\\w+:)?(?:${tag})[\\s/>]`, 'y');
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let rest = '';
  for await (const chunk of part.open()) {
    if (chunk.length === 0) continue;
    decoder ??= new TextDecoder(chunk[0] === 0xff ? 'utf-16le' : 'utf-8');
    const text = decoder.decode(chunk, { stream: true });
    let cut = text.length;
    do opening.lastIndex = cut = cut > 0 ? text.lastIndexOf('<', cut - 1) : -1;
    while (cut >= 0 && !opening.test(text));
    if (cut >= 0) yield rest + text.slice(0, cut);
    rest = cut >= 0 ? text.slice(cut) : rest + text;
    checkSize(name, rest.length, 'whole');
  }
  yield rest;
}
