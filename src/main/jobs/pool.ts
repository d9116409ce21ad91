/** A pool of worker threads that run the tasks of `tasks.ts`, first come, first served. */
import { unwrap, type Outcome } from '@core/model/errors';
import { Worker } from 'node:worker_threads';
import { answerBlobRequest, isBlobRequest, type BlobRequest } from './blob-requests';
import type { TaskName, TaskParams, TaskResult } from './tasks';

export interface PoolOptions {
  /** The most threads. They start as work arrives. */
  size: number;
  /** How long a cancelled task may have run before its thread is ended; a shorter one just finishes unheard. */
  graceMs?: number;
  /** Threads idle for this long are ended, which returns their memory. By default they stay. */
  idleMs?: number;
  /** Whether its threads give way to the window and to other pools, where the system allows that. */
  lowPriority?: boolean;
  workerFile?: string | URL;
}

interface Job {
  message: { task: TaskName; params: unknown };
  settle(outcome: Outcome<unknown>): void;
  startedAt: number;
  /** How many threads died under it. */
  deaths: number;
  cancelled: boolean;
}

interface Thread {
  worker: Worker;
  ready: boolean;
  job: Job | null;
  /** Ends the thread, unless it finishes its cancelled job or gets a new one first. */
  timer?: NodeJS.Timeout;
}

const CANCELLED = { ok: false, error: { kind: 'cancelled', message: 'Cancelled.' } } as const;
const MAX_DEATHS = 2;
const WORKER_FILE = 'worker.js';

const internal = (message: string) => ({ ok: false, error: { kind: 'internal', message } }) as const;

export class Pool {
  readonly size: number;
  private readonly threads = new Set<Thread>();
  private readonly queue: Job[] = [];
  private closed = false;

  constructor(private readonly options: PoolOptions) {
    this.size = options.size;
  }

  /**
   * Rejects with the task's own error (an InputError stays one), or at once with an AbortError when
   * `signal` aborts. A task whose thread dies is run once more on a new thread.
   */
  async run<T extends TaskName>(
    task: T,
    params: TaskParams<T>,
    { signal }: { signal?: AbortSignal } = {},
  ): Promise<TaskResult<T>> {
    if (this.closed || signal?.aborted) return unwrap(CANCELLED);
    const { promise, resolve: settle } = Promise.withResolvers<Outcome<unknown>>();
    const job: Job = { message: { task, params }, settle, startedAt: 0, deaths: 0, cancelled: false };
    const cancel = () => this.cancel(job);
    signal?.addEventListener('abort', cancel);
    this.queue.push(job);
    this.dispatch();
    const outcome = await promise;
    signal?.removeEventListener('abort', cancel);
    return unwrap(outcome) as TaskResult<T>;
  }

  /** Starts threads ahead of their work. */
  warm(count = this.size): void {
    while (!this.closed && this.threads.size < Math.min(count, this.size)) this.startThread();
  }

  /** Cancels everything and ends the threads. */
  async close(): Promise<void> {
    this.closed = true;
    const threads = [...this.threads];
    for (const job of [...this.queue.splice(0), ...threads.map((thread) => thread.job)])
      job?.settle(CANCELLED);
    await Promise.all(threads.map((thread) => this.endThread(thread)));
  }

  /** The oldest idle thread goes first: its code is the best compiled. */
  private dispatch(): void {
    for (const thread of this.threads) {
      while (thread.ready && !thread.job && this.queue.length > 0)
        this.assign(thread, this.queue.splice(0, 1)[0]);
    }
    const busy = [...this.threads].filter((thread) => thread.job).length;
    if (this.queue.length > 0) this.warm(busy + this.queue.length);
    for (const { worker, job } of this.threads) {
      if (job || this.queue.length > 0) worker.ref();
      else worker.unref();
    }
  }

  private assign(thread: Thread, job: Job): void {
    try {
      thread.worker.postMessage(job.message);
    } catch (error) {
      return job.settle(internal(`The task ${job.message.task} could not be sent to a worker: ${error}`));
    }
    clearTimeout(thread.timer);
    thread.job = job;
    job.startedAt = performance.now();
  }

  private cancel(job: Job): void {
    job.cancelled = true;
    job.settle(CANCELLED);
    if (this.queue.includes(job)) this.queue.splice(this.queue.indexOf(job), 1);
    const thread = [...this.threads].find((candidate) => candidate.job === job);
    if (thread) this.endThreadIn(thread, job.startedAt + (this.options.graceMs ?? 250) - performance.now());
    else this.dispatch();
  }

  private startThread(): void {
    // A script's own flags, such as --input-type, need not suit a worker.
    const worker = new Worker(this.options.workerFile ?? new URL(WORKER_FILE, import.meta.url), {
      execArgv: [],
      workerData: { lowPriority: this.options.lowPriority },
    });
    const thread: Thread = { worker, ready: false, job: null };
    let cause = 'it exited';
    worker.on('message', (message: 'ready' | Outcome<unknown> | BlobRequest) =>
      isBlobRequest(message) ? answerBlobRequest(message) : this.onMessage(thread, message),
    );
    worker.on('error', (error: Error) => (cause = error.message));
    worker.on('exit', () => this.onDeath(thread, cause));
    worker.unref();
    this.threads.add(thread);
  }

  private onMessage(thread: Thread, message: 'ready' | Outcome<unknown>): void {
    if (!this.threads.has(thread)) return;
    if (message !== 'ready') thread.job?.settle(message);
    // An error that nobody expected may have left the thread's modules in any state.
    if (message !== 'ready' && !message.ok && message.error.kind === 'internal')
      return void this.endThread(thread);
    thread.ready = true;
    thread.job = null;
    clearTimeout(thread.timer);
    if (this.options.idleMs !== undefined) this.endThreadIn(thread, this.options.idleMs);
    this.dispatch();
  }

  private onDeath(thread: Thread, cause: string): void {
    if (!this.threads.delete(thread)) return;
    clearTimeout(thread.timer);
    // A thread that cannot even start counts against the job that waits for it, so that restarts end.
    const job = thread.ready ? thread.job : this.queue.shift();
    if (job && !job.cancelled) {
      if (++job.deaths < MAX_DEATHS) this.queue.unshift(job);
      else job.settle(internal(`A worker thread stopped twice on the same task: ${cause}`));
    }
    this.dispatch();
  }

  private endThreadIn(thread: Thread, delayMs: number): void {
    thread.timer = setTimeout(() => void this.endThread(thread), Math.max(0, delayMs)).unref();
  }

  private async endThread(thread: Thread): Promise<void> {
    clearTimeout(thread.timer);
    this.threads.delete(thread);
    this.dispatch();
    await thread.worker.terminate();
  }
}
