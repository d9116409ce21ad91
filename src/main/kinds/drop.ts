/** One drop, kept from Compare. */
import { checkSchemes } from '@core/analysis/study/sweep';
import { designsBeams, schemeEntries } from '@core/model/schemes';
import { describeRun } from '@core/presentation/describe-run';
import { BEAM_FILE, CHANNEL_FILE, startCommand, when } from '@core/presentation/report/command';
import { dropRequestParam } from '../handlers/define';
import { affordableWorkers } from '../jobs/memory';
import type { JobKind } from './kind';

export const drop: JobKind<'drop'> = {
  noun: 'a single drop',
  specSchema: dropRequestParam,
  check: ({ schemes }) => checkSchemes(schemes),
  admit: ({ scenario }) => affordableWorkers(scenario, 1),
  describe: (spec) => describeRun([`drop ${spec.drop}`], spec),

  immediate: true,
  async run(request, { solvers, checkpoint }) {
    checkpoint.set('result', await solvers.run('solveDrop', { request, options: { trace: true } }));
  },

  tables: async (subject) => (await import('@core/presentation/report/drop-tables')).dropTables(subject),
  report: async (subject, width) => (await import('../pdf/drop-report')).dropReport(subject, width),
  // A replayed drop of a tuned study takes one command for each α.
  commands({ spec, result }) {
    const byAlpha = Map.groupBy(spec.schemes, (id) => spec.alphas?.[id] ?? spec.scenario.solver.alpha);
    const byReference = schemeEntries(result.schemes).some(
      ([id, { spectralRadius }]) => designsBeams(id) && spectralRadius === null,
    );
    return [...byAlpha].map(([alpha, schemes]) => [
      ...startCommand('solve', spec.seed, schemes),
      `--drop ${spec.drop}`,
      ...when(alpha !== spec.scenario.solver.alpha, `--set alpha=${alpha}`),
      ...when(spec.channelsNpy, `--channels ${CHANNEL_FILE}`),
      ...when(schemes.includes('custom'), `--beams ${BEAM_FILE}`),
      ...when(byReference, '--engine reference'),
    ]);
  },
};
