/** A result as a PDF. Page one answers the question; the chosen sections follow. */
import type { DropFiles } from '@core/analysis/drop-files';
import type { PdfOptions } from '@core/api/exports';
import { InputError } from '@core/model/errors';
import { type SchemeId, SCHEMES } from '@core/model/schemes';
import { EXPORTS } from '@core/presentation/kinds';
import { canNarrow, narrowSubject } from '@core/presentation/report/narrow';
import type { Subject } from '@core/presentation/report/subject';
import { createHash } from 'node:crypto';
import { kindOf } from '../kinds';
import { caption, figureTitle, type Report } from './blocks';
import { closingSections, type Provenance } from './closing-sections';
import { coverageSection } from './coverage-section';
import { renderDocument, textWidthOn, type RenderedPdf } from './document';
import { mapFigure } from './map';

function digests({ kind, spec }: Subject): Provenance['digests'] {
  if (kind === 'study') return { channels: spec.channelFile?.sha256, beams: spec.beamFile?.sha256 };
  if (kind !== 'drop') return {};
  const digest = (bytes?: Uint8Array) => bytes && createHash('sha256').update(bytes).digest('hex');
  const files: DropFiles = spec;
  return { channels: digest(files.channelsNpy), beams: digest(files.beamsNpy) };
}

/** The ranking names the schemes that it leaves out. A run's winners rest on all of them, and so does its verdict. */
async function reportOf(subject: Subject, { schemes }: PdfOptions, width: number): Promise<Report> {
  const all: SchemeId[] = subject.spec.schemes;
  const hidden = all.filter((id) => schemes && canNarrow(subject.kind) && !schemes.includes(id));
  if (canNarrow(subject.kind) && hidden.length === all.length)
    throw new InputError('No scheme is chosen, so there is nothing to report.');
  const reportOn = async (some: Subject): Promise<Report> => kindOf(some).report(some, width);
  if (!schemes || hidden.length === 0) return reportOn(subject);
  const report = await reportOn(narrowSubject(subject, schemes));
  const { verdict } = subject.kind === 'drop' ? report : await reportOn(subject);
  const note = caption(`Compared too, but not shown: ${hidden.map((id) => SCHEMES[id].name).join(', ')}.`);
  return { ...report, verdict, ranking: [report.ranking, note] };
}

export async function renderPdf(subject: Subject, options: PdfOptions): Promise<RenderedPdf> {
  const { spec, result, programVersion } = subject;
  const width = textWidthOn(options.paper);
  const report = await reportOf(subject, options, width);
  const closing = closingSections({
    spec,
    result,
    programVersion,
    sampling: report.sampling,
    digests: digests(subject),
    commands: kindOf(subject).commands(subject),
  });
  return renderDocument(
    {
      ...report,
      scenario: spec.scenario,
      warnings: result.warnings,
      mapHeading: [figureTitle(report.mapCaption)],
      map: (size) => mapFigure(report.map, size),
      headings: EXPORTS[subject.kind].sections,
      sections: { coverage: () => coverageSection(subject, width), ...closing, ...report.sections },
    },
    options,
  );
}
