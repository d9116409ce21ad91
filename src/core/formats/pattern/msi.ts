/** Antenna patterns in the MSI/Planet format: keyword lines, then a horizontal and a vertical cut in dB below the peak. */
import { InputError } from '../../model/errors';
import { patternSchema } from '../../scenario/schema';
import { fileStem } from '../../text/file-name';
import { parseNumber, parseQuantity } from '../../text/numbers';
import { quote } from '../../text/suggest';
import { checkCount, DIPOLE_GAIN_DBI, FEWEST_SAMPLES, numbersOn, type Measured, type Sample } from './cuts';

interface Cut {
  declared: number | null;
  samples: Sample[];
}

/** A gain without a unit is in dBd, as the format defines it. */
export function parseGainDbi(text: string, keyword: string, place: string): number {
  const quantity = parseQuantity(text.replace(/^\(?db[id]\)?\s*/i, ''));
  const unit = /db[id]/i.exec(keyword + text)?.[0].toLowerCase() ?? 'dbd';
  const gainDbi = Number(((quantity?.value ?? NaN) + (unit === 'dbd' ? DIPOLE_GAIN_DBI : 0)).toFixed(6));
  if (patternSchema.shape.gainDbi.safeParse(gainDbi).success) return gainDbi;
  throw new InputError(`${place}: ${quote(text)} is not an antenna gain. Write it as in GAIN 17.5 dBi.`);
}

function finishCut(cuts: Map<string, Cut>, keyword: string, name: string): Sample[] {
  const cut = cuts.get(keyword);
  if (!cut) {
    throw new InputError(
      `${name} has no ${keyword} section. Choose an antenna pattern: MSI/Planet, Atoll, NSMA, Radio Mobile or SPLAT!.`,
    );
  }
  checkCount(
    `${name}: the ${keyword} section`,
    cut.samples.length,
    Math.max(cut.declared ?? 0, FEWEST_SAMPLES),
  );
  return cut.samples;
}

export function readMsi(lines: string[], name: string): Measured {
  const cuts = new Map<string, Cut>();
  let id = fileStem(name);
  let gainDbi: number | null = null;
  let cut: Cut | null = null;
  for (const [index, raw] of lines.entries()) {
    const line = raw.trim();
    const place = `${name}, line ${index + 1}`;
    const [, word = '', rest = ''] = /^([a-z_()]+)[\s:=;,]*(.*)$/i.exec(line) ?? [];
    const keyword = word.toUpperCase();
    if (keyword === 'NAME' && rest) id = rest;
    else if (/^GAIN(\(|$)/.test(keyword)) gainDbi = parseGainDbi(rest, keyword, place);
    else if (keyword === 'HORIZONTAL' || keyword === 'VERTICAL') {
      if (cuts.has(keyword))
        throw new InputError(`${place}: a second ${keyword} section. Give each antenna a file of its own.`);
      cuts.set(keyword, (cut = { declared: parseNumber(rest), samples: [] }));
    } else if (cut && /^[-+−.\d]/.test(line)) {
      const sample = numbersOn(line);
      if (sample?.length !== 2)
        throw new InputError(`${place}: expected an angle and a loss in dB, but found ${quote(line)}.`);
      cut.samples.push([sample[0], sample[1]]);
    }
  }
  const [horizontal, vertical] = ['HORIZONTAL', 'VERTICAL'].map((keyword) => finishCut(cuts, keyword, name));
  if (gainDbi === null) throw new InputError(`${name} has no GAIN line. Add one, as in GAIN 17.5 dBi.`);
  return { id, gainDbi, horizontal, vertical };
}
