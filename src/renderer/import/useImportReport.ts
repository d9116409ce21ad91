import type { ImportReport } from '@core/formats/import/types';
import { onScopeDispose, ref, shallowRef, watch, type Ref } from 'vue';
import type { Job, Reply } from './import.worker';

/** The report for the latest job. A new job ends the worker that is still busy with the one before. */
export function useImportReport<Report extends ImportReport = ImportReport>(job: Ref<Job>) {
  const report = shallowRef<Report | null>(null);
  const busy = ref(false);
  const progress = ref(0);
  /** A fault of the program, as opposed to one in the files, which the report holds. */
  const failure = ref<string | null>(null);
  let worker: Worker | null = null;

  function stop(): void {
    worker?.terminate();
    worker = null;
  }

  function finish(result: Report | null, message: string | null): void {
    [report.value, failure.value, busy.value] = [result, message, false];
  }

  function start(): Worker {
    const started = new Worker(new URL('./import.worker.ts', import.meta.url), { type: 'module' });
    started.onmessage = ({ data }: MessageEvent<Reply>) => {
      if (started !== worker) return;
      if ('progress' in data) progress.value = data.progress;
      else if ('report' in data) finish(data.report as Report, null);
      else finish(null, data.failure.message);
      // An error that nobody expected may have left the worker in any state.
      if ('failure' in data && data.failure.kind === 'internal') stop();
    };
    started.onerror = (event) => {
      event.preventDefault();
      stop();
      finish(null, event.message || 'the reader stopped');
    };
    return started;
  }

  function run(next: Job): void {
    if (busy.value) stop();
    worker ??= start();
    if (next.files.length === 0) return finish(null, null);
    [busy.value, progress.value] = [true, 0];
    worker.postMessage(next);
  }

  watch(job, run, { immediate: true });
  onScopeDispose(stop);
  return { report, busy, progress, failure };
}
