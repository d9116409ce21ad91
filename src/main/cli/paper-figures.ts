/** Runs what the paper's figures need, once each, and writes the results, tables and charts. */
import { iterationChart } from '@core/presentation/charts/drop-iterations';
import { studyChart } from '@core/presentation/charts/study';
import { CHART_THEMES } from '@core/presentation/charts/theme';
import type { Subject } from '@core/presentation/report/subject';
import { solveDrop } from '@core/analysis/drop/solve';
import type { DropRequest } from '@core/analysis/drop/types';
import { InputError } from '@core/model/errors';
import { PAPER_STUDIES, paperRequest, type PaperStudy, type Shadowing } from '@core/analysis/study/paper';
import { studyResult } from '@core/analysis/study/result';
import { mergeShards, type StudyShard } from '@core/analysis/study/shards';
import type { FigureName, StudySpec } from '@core/analysis/study/types';
import { isMixable } from '@core/model/version';
import { init, type EChartsOption } from 'echarts';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { fileError, readInput, writeAtomic } from '../files';
import { pointSettings } from '@core/analysis/study/sweep';
import { applySettings } from '@core/scenario/settings';
import { countLinks } from '@core/analysis/study/job';
import { formatDuration } from '@core/text/units';
import type { Progress } from '../jobs/pace';
import { kindOf } from '../kinds';
import type { Shown } from './progress';
import { renderCsv } from '../csv';
import { readRunFile } from '../store/runs-file';
import { runWithProgress } from './job';
import { printLines, printNote } from './output';

export interface PaperOptions {
  out: string;
  shadowing: Shadowing;
  figures?: PaperStudy[];
  drops?: number;
  workers?: number;
}

const THEME = { ...CHART_THEMES.light, fontFamily: 'sans-serif', fontSize: 12 };

/** Ends the file's name where a figure has two charts. */
const CHART_SUFFIX: Partial<Record<FigureName, string>> = {
  meanPowerW: '-mean',
  medianPowerW: '-median',
  energyEfficiencyBitsPerJ: '-energy',
  connectivityUsersPerW: '-connectivity',
};

const pathOf = ({ out, shadowing }: PaperOptions, name: string): string => join(out, `${shadowing}-${name}`);

function write(options: PaperOptions, name: string, contents: string | Uint8Array): void {
  writeAtomic(pathOf(options, name), contents);
  printLines(pathOf(options, name));
}

function toSvg(option: EChartsOption): string {
  const chart = init(null, null, { renderer: 'svg', ssr: true, ...THEME.size });
  try {
    chart.setOption({ ...option, backgroundColor: THEME.background });
    return `${chart.renderToSVGString()}\n`;
  } finally {
    chart.dispose();
  }
}

/** The same study as it was run before, if `path` holds that. */
function earlierRun(path: string, spec: StudySpec): StudyShard | null {
  try {
    const file = readRunFile(readInput(path), path);
    const isSame = file.kind === 'study' && isMixable(file) && isDeepStrictEqual(file.spec, spec);
    return isSame ? mergeShards([{ ...file, source: path }]) : null;
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}

/** In proportion to a study's time, roughly. */
function workOf(spec: StudySpec): number {
  const drops = kindOf({ kind: 'study' }).workload?.(spec, {}).drops ?? spec.drops;
  const links = pointSettings(spec).map((settings) => countLinks(applySettings(spec.scenario, settings)));
  return drops * spec.schemes.length * links.reduce((total, each) => total + each, 0);
}

/** `laterWork` is that of the studies to come, over that of this one. */
function withLaterStudies(progress: Progress, laterWork: number): Shown {
  const { share, secondsLeft } = progress;
  if (!secondsLeft || laterWork === 0) return progress;
  const all = secondsLeft * (1 + laterWork / (1 - share));
  return { ...progress, afterwards: `; roughly ${formatDuration(all)} for all the figures` };
}

async function solveStudy(
  { workers }: PaperOptions,
  path: string,
  spec: StudySpec,
  laterWork: number,
): Promise<Subject<'study'>> {
  const earlier = earlierRun(path, spec);
  if (earlier) {
    printNote(`Taking the drops from ${path}`);
    return { kind: 'study', spec, result: studyResult(earlier, earlier.notes), data: earlier };
  }
  const subject = await runWithProgress(
    spec.scenario.name,
    { kind: 'study', spec },
    { workers, out: path, amendProgress: (progress) => withLaterStudies(progress, laterWork) },
  );
  printLines(path);
  return subject;
}

async function writeStudy(
  options: PaperOptions,
  name: string,
  subject: Subject<'study'>,
  figures: PaperStudy[],
): Promise<void> {
  const { result } = subject;
  write(options, `${name}.json`, `${JSON.stringify(result)}\n`);
  write(options, `${name}.csv`, await renderCsv(subject, 'points', 'comma'));
  write(options, `${name}-savings.csv`, await renderCsv(subject, 'savings', 'comma'));
  for (const { id, figures: plotted } of figures) {
    for (const figure of plotted) {
      write(options, `${id}${CHART_SUFFIX[figure] ?? ''}.svg`, toSvg(studyChart(result, figure, THEME)));
    }
  }
}

function writeDrop(options: PaperOptions, name: string, request: DropRequest, [{ id }]: PaperStudy[]): void {
  const result = solveDrop(request, { trace: true });
  write(options, `${name}.json`, `${JSON.stringify(result)}\n`);
  write(options, `${id}.svg`, toSvg(iterationChart(result, 'pcuc', THEME)));
}

export async function writePaperFigures(options: PaperOptions): Promise<void> {
  try {
    mkdirSync(options.out, { recursive: true });
  } catch (error) {
    throw fileError('write', options.out, error);
  }
  const runs = [...Map.groupBy(options.figures ?? PAPER_STUDIES, ({ run }) => run.name)].map(
    ([name, figures]) => {
      const request = paperRequest(figures[0], options.shadowing, options.drops);
      const path = pathOf(options, `${name}.run.json`);
      const work = request.kind === 'study' && !earlierRun(path, request.spec) ? workOf(request.spec) : 0;
      return { name, figures, request, path, work };
    },
  );
  for (const [index, { name, figures, request, path, work }] of runs.entries()) {
    printNote(figures.map(({ title }) => title).join('; '));
    const laterWork = runs.slice(index + 1).reduce((total, later) => total + later.work, 0) / work;
    if (request.kind === 'drop') writeDrop(options, name, request.spec, figures);
    else await writeStudy(options, name, await solveStudy(options, path, request.spec, laterWork), figures);
  }
}
