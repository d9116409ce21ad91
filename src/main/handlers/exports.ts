import type { ExportApi, Exported, ExportSource, PdfOptions } from '@core/api/exports';
import { CSV_DIALECTS } from '@core/formats/csv';
import { LISTED_SCHEME_IDS } from '@core/model/schemes';
import { choose, exportsOf, PAPER_SIZES, TEXT_LIMITS } from '@core/presentation/report/catalogue';
import type { Subject } from '@core/presentation/report/subject';
import type { Scenario } from '@core/scenario/schema';
import { z } from 'zod';
import { busyHourOf } from '../jobs/busy-hour';
import { exportCoverage } from '../jobs/coverage';
import { affordableWorkers } from '../jobs/memory';
import { RunReader } from '../jobs/run-reader';
import { dropRequestParam, idParam, scenarioParam, type Context, type Handlers } from './define';

const fromSource = z.object({
  source: z.discriminatedUnion('kind', [
    z.object({ kind: z.literal('drop'), request: dropRequestParam }),
    z.object({ kind: z.literal('run'), id: idParam }),
  ]),
});

const fromSourceOrNetwork = z.object({
  source: z.discriminatedUnion('kind', [
    ...fromSource.shape.source.options,
    z.object({ kind: z.literal('scenario'), scenario: scenarioParam }),
  ]),
});

const pdfOptions = z.object({
  paper: z.enum(PAPER_SIZES),
  title: z.string().max(TEXT_LIMITS.title),
  author: z.string().max(TEXT_LIMITS.author),
  notes: z.string().max(TEXT_LIMITS.notes),
  sections: z.array(idParam).nullable(),
  schemes: z.array(z.enum(LISTED_SCHEME_IDS)).optional(),
});

export function exportHandlers(context: Context): Handlers<ExportApi> {
  const reader = new RunReader(context);
  const { background } = context.pools;

  async function subjectOf(source: ExportSource): Promise<Subject> {
    if (source.kind === 'run') return reader.subject(source.id);
    const { request } = source;
    affordableWorkers(request.scenario, 1);
    return {
      kind: 'drop',
      spec: request,
      result: await background.run('solveDrop', { request, options: {} }),
    };
  }

  async function reportOn(scenario: Scenario, options: PdfOptions): Promise<Exported> {
    const asked = { scenario, seed: scenario.seed, scheme: 'scheduled' } as const;
    const forecast = await busyHourOf(asked, { pool: context.pools.study });
    const name = options.title.trim() || `${scenario.name} report`;
    return { name, ...(await background.run('renderReport', { request: { ...asked, forecast }, options })) };
  }

  return {
    'export.pdf': {
      params: fromSourceOrNetwork.extend({ options: pdfOptions }),
      async run({ source, options }) {
        if (source.kind === 'scenario') return reportOn(source.scenario, options);
        const subject = await subjectOf(source);
        const name = options.title.trim() || `${subject.spec.scenario.name} ${subject.kind}`;
        return { name, ...(await background.run('renderPdf', { subject, options })) };
      },
    },
    'export.geojson': {
      params: fromSource,
      async run({ source }) {
        const [subject, { writeGeoJson }] = await Promise.all([
          subjectOf(source),
          import('@core/presentation/geojson'),
        ]);
        const { scenario } = subject.spec;
        const { text, warnings } = writeGeoJson(
          scenario,
          subject.kind === 'drop' ? subject.result : undefined,
        );
        return { name: scenario.name, bytes: new TextEncoder().encode(text), warnings };
      },
    },
    'export.geotiff': {
      params: fromSourceOrNetwork,
      async run({ source }) {
        const { scenario } =
          source.kind === 'run'
            ? (await reader.subject(source.id)).spec
            : source.kind === 'drop'
              ? source.request
              : source;
        return exportCoverage(background, scenario);
      },
    },
    'export.csv': {
      params: fromSourceOrNetwork.extend({ table: idParam, dialect: z.enum(CSV_DIALECTS) }),
      async run({ source, table, dialect }) {
        if (source.kind === 'scenario') {
          choose(exportsOf('network').tables, table, 'table');
          const bytes = (await import('../csv')).renderSchedule(source.scenario, dialect);
          return { name: `${source.scenario.name} ${table}`, bytes, warnings: [] };
        }
        const subject = await subjectOf(source);
        const bytes = await background.run('renderCsv', { subject, table, dialect });
        return { name: `${subject.spec.scenario.name} ${table}`, bytes, warnings: [] };
      },
    },
  };
}
