/** Bytes to text, whatever editor or spreadsheet saved them. */
import { analyse } from 'chardet';
import { InputError } from '../model/errors';
import { quote } from './suggest';

const SAMPLE_BYTES = 65_536;
const LATIN = /^(ISO-8859-[129]|windows-125[0247])$/;
const WESTERN = 'windows-1252';
const CYRILLIC = 'windows-1251';
/** chardet's score, out of 100, from which its guess beats the Western code page. */
const TRUSTED_CONFIDENCE = 30;
/** chardet names the ISO code page where a file uses none of the bytes in which Windows' differs. */
const WINDOWS_TWIN: Record<string, string> = { 'iso-8859-1': WESTERN, 'iso-8859-9': 'windows-1254' };

function utf16Order(bytes: Uint8Array): string | null {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const head = bytes.subarray(0, 512);
  const zeros = [0, 0];
  head.forEach((byte, index) => (zeros[index % 2] += byte === 0 ? 1 : 0));
  if (zeros[1] > head.length / 8 && zeros[0] < zeros[1] / 8) return 'utf-16le';
  if (zeros[0] > head.length / 8 && zeros[1] < zeros[0] / 8) return 'utf-16be';
  return null;
}

/** A code page's bytes seldom form UTF-8 by chance, so a few stray ones among many good ones are let pass. */
function isUtf8(bytes: Uint8Array, complete: boolean): boolean {
  const text = new TextDecoder().decode(bytes, { stream: !complete });
  if (!text.includes('\uFFFD')) return true;
  const beyondAscii = text.replace(/\p{ASCII}+/gu, '');
  // A file may hold U+FFFD itself, where an earlier program lost a letter.
  const held = bytes.filter(
    (byte, at) => byte === 0xef && bytes[at + 1] === 0xbf && bytes[at + 2] === 0xbd,
  ).length;
  const strays = beyondAscii.length - beyondAscii.replaceAll('\uFFFD', '').length - held;
  return strays === 0 || (beyondAscii.length >= 4 && strays <= Math.max(1, beyondAscii.length / 20));
}

function isDecodable(encoding: string): boolean {
  try {
    return new TextDecoder(encoding).encoding !== '';
  } catch {
    return false;
  }
}

/** The words that hold bytes beyond ASCII. Headers and numbers would only drown what they tell. */
function tellingWords(bytes: Uint8Array): string[] {
  const start = Math.max(0, bytes.findIndex((byte) => byte > 0x7f) - 100);
  const raw = Array.from(bytes.subarray(start, start + SAMPLE_BYTES), (byte) => String.fromCharCode(byte));
  return raw
    .join('')
    .split(/[\t-?]+/)
    .filter((word) => /[\x80-\xff]/.test(word));
}

function guessCodePage(bytes: Uint8Array): string {
  const sample = ` ${tellingWords(bytes).join(' ')} `;
  // Latin alphabets have an accent here and there; other scripts have whole runs of such bytes.
  const inRuns = (sample.match(/[\x80-\xff]{3,}/g) ?? []).join('').length;
  const isLatin = inRuns < sample.replace(/[^\x80-\xff]/g, '').length / 3;
  const best = analyse(Uint8Array.from(sample, (char) => char.charCodeAt(0))).find(
    ({ name }) => !/^(UTF|ASCII)/.test(name) && LATIN.test(name) === isLatin && isDecodable(name),
  );
  const isSure = best !== undefined && best.confidence >= TRUSTED_CONFIDENCE;
  if (!isSure && !isLatin && !/[\x80-\xa7\xa9-\xb7\xb9-\xbf]/.test(sample)) return CYRILLIC;
  if (!best || (isLatin && !isSure)) return WESTERN;
  const name = best.name.toLowerCase();
  return WINDOWS_TWIN[name] ?? name;
}

function declaredInXml(bytes: Uint8Array): string | null {
  const name = /^\s*<\?xml[^>]*encoding=["']([\w-]+)/.exec(
    new TextDecoder().decode(bytes.subarray(0, 200)),
  )?.[1];
  return name && isDecodable(name) && !/^utf/i.test(name) ? name.toLowerCase() : null;
}

/** The encoding of a file, or of its beginning where `complete` is false. Any but UTF-8 and UTF-16 is a guess. */
export function detectEncoding(bytes: Uint8Array, complete = true): string {
  return (
    utf16Order(bytes) ?? (isUtf8(bytes, complete) ? 'utf-8' : (declaredInXml(bytes) ?? guessCodePage(bytes)))
  );
}

export function createDecoder(encoding: string): InstanceType<typeof TextDecoder> {
  if (!isDecodable(encoding)) {
    throw new InputError(
      `The encoding ${quote(encoding)} is not known. Use a name such as utf-8 or windows-1250.`,
    );
  }
  return new TextDecoder(encoding);
}

export const describeGuess = (source: string, encoding: string): string =>
  `${source} is not Unicode, and was read as ${encoding}.`;

/** The warning for a file that `decodeText` reads on a guess; none for Unicode. */
export function encodingWarnings(bytes: Uint8Array, source: string): string[] {
  const encoding = detectEncoding(bytes);
  if (encoding.startsWith('utf')) return [];
  return [`${describeGuess(source, encoding)} If names look wrong, save it as UTF-8.`];
}

/** The text of a file without its byte-order mark or a closing Ctrl-Z. */
export function decodeText(bytes: Uint8Array): string {
  const text = createDecoder(detectEncoding(bytes)).decode(bytes);
  return text.replace(/^\uFEFF+/, '').slice(0, text.endsWith('\x1a') ? -1 : undefined);
}
