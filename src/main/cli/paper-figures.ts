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
import { VERSION } from '@core/model/version';
import { init, type EChartsOption } from 'echarts';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { fileError, readInput, writeAtomic } from '../files';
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
const CHART_SIZE = { width: 720, height: 440 };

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
  const chart = init(null, null, { renderer: 'svg', ssr: true, ...CHART_SIZE });
  try {
    chart.setOption({ ...option, backgroundColor: THEME.background });
    return `${chart.renderToSVGString()}\n`;
  } finally {
    chart.dispose();
  }
}

/** The same study as this version ran it before, if `path` holds that. */
function earlierRun(path: string, spec: StudySpec): StudyShard | null {
  try {
    const file = readRunFile(readInput(path), path);
    const isSame =
      file.kind === 'study' && file.programVersion === VERSION && isDeepStrictEqual(file.spec, spec);
    return isSame ? mergeShards([{ ...file, source: path }]) : null;
  } catch (error) {
    if (error instanceof InputError) return null;
    throw error;
  }
}

async function solveStudy(
  { workers }: PaperOptions,
  path: string,
  spec: StudySpec,
): Promise<Subject<'study'>> {
  const earlier = earlierRun(path, spec);
  if (earlier) {
    printNote(`Taking the drops from ${path}`);
    return { kind: 'study', spec, result: studyResult(earlier, earlier.notes), data: earlier };
  }
  const subject = await runWithProgress(spec.scenario.name, { kind: 'study', spec }, { workers, out: path });
  printLines(path);
  return subject;
}

async function writeStudy(
  options: PaperOptions,
  name: string,
  spec: StudySpec,
  figures: PaperStudy[],
): Promise<void> {
  const subject = await solveStudy(options, pathOf(options, `${name}.run.json`), spec);
  const { result } = subject;
  write(options, `${name}.json`, `${JSON.stringify(result)}\n`);
  write(options, `${name}.csv`, renderCsv(subject, 'points', 'comma'));
  write(options, `${name}-savings.csv`, renderCsv(subject, 'savings', 'comma'));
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
  for (const [name, figures] of Map.groupBy(options.figures ?? PAPER_STUDIES, ({ run }) => run.name)) {
    printNote(figures.map(({ title }) => title).join('; '));
    const request = paperRequest(figures[0], options.shadowing, options.drops);
    if (request.kind === 'study') await writeStudy(options, name, request.spec, figures);
    else writeDrop(options, name, request.spec, figures);
  }
}
