/** The pages of every PDF. Page one answers the question, over a map; the chosen sections follow. */
import type { PdfOptions } from '@core/api/exports';
import { VERSION } from '@core/model/version';
import { OPTIONAL_SECTIONS } from '@core/presentation/kinds';
import { choose } from '@core/presentation/report/catalogue';
import { SCENARIO_FILE } from '@core/presentation/report/command';
import type { MapSize } from '@core/presentation/report/map';
import { writeScenario } from '@core/scenario/parse';
import type { Scenario } from '@core/scenario/schema';
import pdfmake from 'pdfmake';
import type { Content, TDocumentDefinitions } from 'pdfmake/interfaces';
import { caption, COLOURS, panel, paragraph, type Report } from './blocks';
import { CharacterFallback, FONTS } from './fonts';

export interface Document extends Pick<Report, 'summary' | 'verdict' | 'ranking' | 'attachments'> {
  scenario: Scenario;
  warnings: string[];
  mapHeading: Content[];
  /** It gets what is left of page one. */
  map(size: MapSize): Content;
  /** Both by section id. The headings give the order. */
  headings: Record<string, string>;
  sections: Record<string, () => Content[]>;
}

export interface RenderedPdf {
  bytes: Uint8Array;
  warnings: string[];
}

const PAPER_POINTS = { A4: [595.28, 841.89], Letter: [612, 792] };
const MARGIN = { side: 48, top: 46, bottom: 54 };
const MAP_HEIGHT = { least: 170, most: 440 };
/** Longer notes would push the map off page one, and follow it instead. */
const SHORT_NOTES = /^(?=[^]{1,400}$)(.*\n?){1,4}$/;
const FOOTER_TITLE_LENGTH = 80;
/** How far down the page a heading of each level may stand. */
const LOWEST_HEADING: Record<string, number> = { 1: 0.8, 2: 0.9 };

const FONT_FILES = Object.values(FONTS).flatMap(Object.values);
pdfmake.setFonts(FONTS);
pdfmake.setUrlAccessPolicy(() => false);
pdfmake.setLocalAccessPolicy((path) => FONT_FILES.includes(path));

export const textWidthOn = (paper: PdfOptions['paper']): number => PAPER_POINTS[paper][0] - 2 * MARGIN.side;

function opening(report: Document, { title, author, notes }: PdfOptions): Content[] {
  const date = new Date().toLocaleDateString('en-GB', { dateStyle: 'long' });
  const { name } = report.scenario;
  const [answer, ...details] = report.verdict;
  return [
    { text: 'BEAMPLAN REPORT', bold: true, fontSize: 7.5, color: COLOURS.accent },
    { text: title, bold: true, fontSize: title.length > 60 ? 14 : 19, lineHeight: 1, margin: [0, 3, 0, 4] },
    { text: [...(name === title ? [] : [name]), ...report.summary].join('  ·  '), color: COLOURS.muted },
    { text: [author, date].filter(Boolean).join('  ·  '), color: COLOURS.muted, margin: [0, 0, 0, 10] },
    panel([
      { text: answer, bold: true, fontSize: 10.5, margin: [0, 0, 0, 3] },
      ...details.map((text): Content => ({ text, margin: [0, 0, 0, 2] })),
    ]),
    SHORT_NOTES.test(notes) ? { text: [{ text: 'Notes. ', bold: true }, notes], margin: [0, 2, 0, 6] } : [],
    report.ranking,
    report.warnings.length > 0
      ? { ...caption('This result has warnings: see the next page.'), color: COLOURS.danger, bold: true }
      : [],
  ];
}

function section(heading: string, content: Content[], first: boolean): Content[] {
  const title: Content = {
    text: heading,
    bold: true,
    fontSize: 13,
    color: COLOURS.accent,
    margin: [0, first ? 0 : 16, 0, 5],
    outline: true,
  };
  if (first) return [{ ...title, pageBreak: 'before' }, ...content];
  const [lead, ...rest] = content;
  const leadIsWhole = typeof lead === 'object' && 'unbreakable' in lead;
  return leadIsWhole
    ? [{ stack: [title, lead], unbreakable: true }, ...rest]
    : [{ ...title, headlineLevel: 1 }, ...content];
}

function sections({ headings, sections: builders, warnings }: Document, options: PdfOptions): Content[] {
  const chosen =
    options.sections?.map((id) => choose(headings, id, 'section')) ??
    Object.keys(headings).filter((id) => !OPTIONAL_SECTIONS.includes(id));
  const parts: [heading: string, content: Content[]][] = [
    ['Warnings', warnings.map(paragraph)],
    ['Notes', options.notes && !SHORT_NOTES.test(options.notes) ? [paragraph(options.notes)] : []],
    ...Object.keys(headings)
      .filter((id) => chosen.includes(id))
      .map((id): [string, Content[]] => [headings[id], builders[id]()]),
  ];
  return parts
    .filter(([, content]) => content.length > 0)
    .flatMap(([heading, content], index) => section(heading, content, index === 0));
}

function page({ paper }: PdfOptions, content: Content): TDocumentDefinitions {
  return {
    content,
    pageSize: paper === 'A4' ? 'A4' : 'LETTER',
    pageMargins: [MARGIN.side, MARGIN.top, MARGIN.side, MARGIN.bottom],
    defaultStyle: { font: 'Text', fontSize: 9, lineHeight: 1.1, color: COLOURS.ink },
  };
}

/** Lays out the start of page one alone, to learn how much of the page it leaves for the map. */
async function heightLeft(start: Content[], options: PdfOptions): Promise<number> {
  let top = Infinity;
  const pageBreakBefore: TDocumentDefinitions['pageBreakBefore'] = ({ id, startPosition }) => {
    if (id === 'end' && startPosition.pageNumber === 1) top = startPosition.top;
    return false;
  };
  await pdfmake
    .createPdf({ ...page(options, [...start, { text: '.', id: 'end' }]), pageBreakBefore })
    .getBuffer();
  return PAPER_POINTS[options.paper][1] - MARGIN.bottom - top;
}

function footer(title: string): TDocumentDefinitions['footer'] {
  const oneLine = title.replaceAll('\n', ' ');
  const short =
    oneLine.length > FOOTER_TITLE_LENGTH
      ? `${oneLine.slice(0, FOOTER_TITLE_LENGTH).toWellFormed()}…`
      : oneLine;
  return (number, count) => ({
    columns: [
      short,
      { text: `Beamplan ${VERSION}  ·  Page ${number} of ${count}`, alignment: 'right', width: 'auto' },
    ],
    fontSize: 7.5,
    color: COLOURS.muted,
    margin: [MARGIN.side, 20, MARGIN.side, 0],
  });
}

function attachments(report: Document): TDocumentDefinitions['files'] {
  const own = {
    name: SCENARIO_FILE,
    description: 'The Beamplan scenario behind this report',
    scenario: report.scenario,
  };
  const files = [own, ...(report.attachments ?? [])].map(({ scenario, ...file }) => {
    // No figure depends on the base map, whose tiles would make the report too large to send.
    const { baseMap, ...background } = scenario.background;
    const text = writeScenario({ ...scenario, background });
    const src = `data:application/json;base64,${Buffer.from(text).toString('base64')}`;
    return [file.name.replace('.json', ''), { src, ...file }];
  });
  return Object.fromEntries(files);
}

export async function renderDocument(report: Document, asked: PdfOptions): Promise<RenderedPdf> {
  const options = {
    ...asked,
    title: asked.title.trim() || report.scenario.name,
    notes: asked.notes.trim(),
  };
  const fallback = new CharacterFallback();
  const top = opening(report, options);
  const left = (await heightLeft(fallback.apply([...top, ...report.mapHeading]), options)) - 2;
  const height = left < MAP_HEIGHT.least ? MAP_HEIGHT.most : Math.min(left, MAP_HEIGHT.most);
  const map = report.map({ width: textWidthOn(options.paper), height });
  // A map that page one has no room for takes its heading along.
  const front: Content[] = [
    ...top,
    { stack: [...report.mapHeading, map], unbreakable: left < MAP_HEIGHT.least },
  ];
  const document = pdfmake.createPdf({
    ...page(options, fallback.apply([...front, ...sections(report, options)])),
    version: '1.7',
    language: 'en-GB',
    displayTitle: true,
    info: { title: options.title, author: options.author, creator: `Beamplan ${VERSION}` },
    footer: footer(fallback.apply(options.title)),
    files: attachments(report),
    pageBreakBefore: ({ headlineLevel, startPosition }) =>
      headlineLevel !== undefined && startPosition.verticalRatio > LOWEST_HEADING[headlineLevel],
  });
  return { bytes: new Uint8Array(await document.getBuffer()), warnings: fallback.warnings() };
}
