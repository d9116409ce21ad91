const LONGEST = 300;
const ENTITIES = new Map(
  Object.entries({
    amp: '&',
    lt: '<',
    gt: '>',
    quot: '"',
    apos: "'",
    nbsp: ' ',
    copy: '©',
    reg: '®',
    mdash: '—',
    ndash: '–',
    middot: '·',
  }),
);

function character(entity: string, name: string): string {
  const code = name.startsWith('#') ? Number(name.replace('#', '0')) : NaN;
  return code > 0 && code <= 0x10ffff ? String.fromCodePoint(code) : (ENTITIES.get(name) ?? entity);
}

/** The words of a tile file's attribution, which is usually HTML. */
export function attributionText(html: string): string {
  const text = html
    .slice(0, 100 * LONGEST)
    .replace(/<(script|style)\b[^]*?<\/\1>|<(br|\/p|\/div)\b[^<>]*>/gi, ' ')
    .replace(/<\/?[a-z!][^<>]*>/gi, '')
    .replace(/&(#?\w+);/g, character)
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim();
  return (text.length > LONGEST ? `${text.slice(0, LONGEST - 1)}…` : text).toWellFormed();
}
