/** Antenna patterns in the MSI/Planet format: keyword lines, then a horizontal and a vertical cut in dB below the peak. */
import { InputError } from '../model/errors';
import { patternSchema, type Pattern } from '../scenario/schema';
import { quote } from '../text/suggest';
import { fileStem } from '../text/file-name';
import { parseNumber, parseQuantity } from '../text/numbers';
import { decodeText } from '../text/decoding';

type Sample = [angleDeg: number, lossDb: number];

interface Cut {
  declared: number | null;
  samples: Sample[];
}

const DIPOLE_GAIN_DBI = 2.15;
const FEWEST_SAMPLES = 4;

function parseSample(text: string): Sample | null {
  const parts = text.split(/[\s;]/.test(text) ? /,?[\s;]+/ : ',').filter(Boolean);
  const [angleDeg, lossDb] = parts.map((part) => parseNumber(part));
  return parts.length === 2 && angleDeg !== null && lossDb !== null ? [angleDeg, lossDb] : null;
}

/** A gain without a unit is in dBd, as the format defines it. */
function parseGainDbi(text: string, keyword: string, place: string): number {
  const quantity = parseQuantity(text.replace(/^\(?db[id]\)?\s*/i, ''));
  const unit = /db[id]/i.exec(keyword + text)?.[0].toLowerCase() ?? 'dbd';
  const gainDbi = Number(((quantity?.value ?? NaN) + (unit === 'dbd' ? DIPOLE_GAIN_DBI : 0)).toFixed(6));
  if (patternSchema.shape.gainDbi.safeParse(gainDbi).success) return gainDbi;
  throw new InputError(`${place}: ${quote(text)} is not an antenna gain. Write it as in GAIN 17.5 dBi.`);
}

/** One value for each whole degree, interpolated round the circle. */
function resample(samples: Sample[]): number[] {
  // Some makers list the gain relative to the peak, which is never positive, in place of the loss.
  const sign = samples.every(([, db]) => db <= 0) ? -1 : 1;
  const ring = samples.map(([angle, db]): Sample => [((angle % 360) + 360) % 360, sign * db + 0]);
  ring.sort((a, b) => a[0] - b[0]);
  const [first, last] = [ring[0], ring[ring.length - 1]];
  const closed: Sample[] = [[last[0] - 360, last[1]], ...ring, [first[0] + 360, first[1]]];
  return Array.from({ length: 360 }, (_, degree) => {
    const next = closed.findIndex(([angle]) => angle >= degree);
    const [[fromDeg, fromDb], [toDeg, toDb]] = [closed[next - 1], closed[next]];
    return toDeg === degree ? toDb : fromDb + ((toDb - fromDb) * (degree - fromDeg)) / (toDeg - fromDeg);
  });
}

function finishCut(cuts: Map<string, Cut>, keyword: string, name: string): number[] {
  const cut = cuts.get(keyword);
  if (!cut)
    throw new InputError(`${name} has no ${keyword} section. Choose an MSI/Planet antenna pattern file.`);
  const needed = Math.max(cut.declared ?? 0, FEWEST_SAMPLES);
  if (cut.samples.length < needed) {
    throw new InputError(
      `${name}: the ${keyword} section has ${cut.samples.length} of its ${needed} lines. The file may be cut short; copy it again.`,
    );
  }
  return resample(cut.samples);
}

/** `name` is the file's; it becomes the pattern's id where the file has no NAME line. */
export function readPattern(bytes: Uint8Array, name: string): Pattern {
  const cuts = new Map<string, Cut>();
  let id = fileStem(name);
  let gainDbi: number | null = null;
  let cut: Cut | null = null;
  for (const [index, raw] of decodeText(bytes)
    .split(/\r\n?|\n/)
    .entries()) {
    const line = raw
      .normalize('NFKC')
      .replace(/\p{Cf}/gu, '')
      .trim();
    const place = `${name}, line ${index + 1}`;
    const [, word = '', rest = ''] = /^([a-z_()]+)[\s:=;,]*(.*)$/i.exec(line) ?? [];
    const keyword = word.toUpperCase();
    if (keyword === 'NAME' && rest) id = rest;
    else if (/^GAIN(\(|$)/.test(keyword)) gainDbi = parseGainDbi(rest, keyword, place);
    else if (keyword === 'HORIZONTAL' || keyword === 'VERTICAL') {
      cuts.set(keyword, (cut = { declared: parseNumber(rest), samples: [] }));
    } else if (cut && /^[-+−.\d]/.test(line)) {
      const sample = parseSample(line);
      if (!sample)
        throw new InputError(`${place}: expected an angle and a loss in dB, but found ${quote(line)}.`);
      cut.samples.push(sample);
    }
  }
  const [horizontalDb, verticalDb] = ['HORIZONTAL', 'VERTICAL'].map((keyword) =>
    finishCut(cuts, keyword, name),
  );
  if (gainDbi === null) throw new InputError(`${name} has no GAIN line. Add one, as in GAIN 17.5 dBi.`);
  return { id: id.slice(0, 200), gainDbi, horizontalDb, verticalDb };
}
