/** What can be done to runs: start, stop, extend, import, annotate and delete them. */
import type { RunEntry } from '@core/api/runs';
import { mergeShards, mixingWarnings } from '@core/analysis/study/shards';
import { InputError } from '@core/model/errors';
import { checkContinuable, RESULTS_VERSION, VERSION } from '@core/model/version';
import type { ResultOf, RunKind, RunRequest } from '@core/presentation/kinds';
import { capitalised } from '@core/text/suggest';
import { randomUUID } from 'node:crypto';
import type { Context } from '../handlers/define';
import { kindOf } from '../kinds';
import { studyData } from '../kinds/study';
import { RunStore } from '../store/runs';
import { readRunFile } from '../store/runs-file';
import { Checkpoint } from './checkpoint';
import { poolSolvers } from './chunks';
import { Pace } from './pace';
import { perform } from './perform';
import { isUnderWay, RunQueue } from './run-queue';

type Fields = Partial<RunEntry> & { resultsVersion?: number };

const LOOK_FOR_ORPHANS_MS = 2000;

/** Refuses whatever needs the channels or beams of a study that read them from a file. */
export function requireOwnChannels({ kind, spec }: RunRequest): void {
  if (kind !== 'study') return;
  const [contents, file] = spec.channelFile ? ['channels', spec.channelFile] : ['beams', spec.beamFile];
  if (file) {
    throw new InputError(
      `This study took its ${contents} from ${file.name}, which it does not keep. Use the command line, with --${contents}.`,
    );
  }
}

function admit(request: RunRequest): void {
  requireOwnChannels(request);
  kindOf(request).check(request.spec);
  kindOf(request).admit(request.spec, 1);
}

export class Runs {
  private readonly store: RunStore;
  private readonly queue: RunQueue;
  /** Each entry as the windows last heard of it. */
  private readonly announced = new Map<string, string>();

  constructor(private readonly context: Context) {
    this.store = new RunStore(context.db);
    this.queue = new RunQueue(this.store, context.pools, (id) => this.announce(id));
    for (const entry of this.list()) this.announced.set(entry.id, JSON.stringify(entry));
    const timer = setInterval(() => this.queue.markOrphans(), LOOK_FOR_ORPHANS_MS).unref();
    context.onRestore(() => this.announceAll());
    context.onClose(() => {
      clearInterval(timer);
      this.queue.close();
    });
  }

  list(): RunEntry[] {
    this.queue.markOrphans();
    return this.store.entries();
  }

  async start(request: RunRequest, name: string): Promise<RunEntry> {
    admit(request);
    if (kindOf(request).immediate) return this.runAtOnce(request, name);
    const { id } = this.store.atomically(() => this.insert(request, { name, status: 'paused', progress: 0 }));
    this.queue.enqueue(id);
    return this.store.entry(id);
  }

  stop(id: string, status: 'paused' | 'cancelled'): void {
    this.queue.stop(id, status);
  }

  resume(id: string): void {
    const entry = this.store.entry(id);
    if (entry.status !== 'done') this.prepareToContinue(id);
    this.queue.enqueue(id);
  }

  /** The run becomes the one that asked for all its drops at once. */
  addDrops(id: string, more: number): void {
    const entry = this.store.entry(id);
    admit(this.longer(entry, more).request);
    this.prepareToContinue(id);
    if (isUnderWay(entry.status)) this.queue.stop(id, 'paused');
    // Stopping has stored the last drops, which count towards the progress.
    const { request, progress } = this.longer(entry, more);
    this.store.atomically(() => {
      this.store.setSpec(id, request.spec);
      this.store.setJson(id, 'result', null);
      this.store.setJson(id, 'state', null);
      this.store.update(id, { status: 'paused', summary: kindOf(request).describe(request.spec), progress });
    });
    this.queue.enqueue(id);
  }

  annotate(id: string, name: string, notes: string): void {
    this.store.update(id, { name: name.trim() || this.store.entry(id).name, notes });
    this.announce(id);
  }

  delete(id: string): void {
    const entry = this.store.find(id);
    if (entry && isUnderWay(entry.status)) this.queue.stop(id, 'cancelled');
    this.store.delete(id);
    this.announce(id);
  }

  async import(source: string, bytes: Uint8Array): Promise<RunEntry> {
    const file = readRunFile(bytes, source);
    const { programVersion, resultsVersion } = file;
    const fields = { name: source.replace(/(\.run)?\.[^.]*$/, ''), programVersion, resultsVersion };
    const checkpoint = new Checkpoint();
    if ('result' in file) {
      checkpoint.set('result', file.result);
      return this.insertDone(file, fields, checkpoint);
    }
    const { index, count } = file.shard;
    if (count > 1 || file.kind !== 'study') {
      throw new InputError(
        `${source} is shard ${index} of ${count}. Join them with "beamplan merge --out", and open that file.`,
      );
    }
    const { spec, alphas, summaries, notes } = mergeShards([{ ...file, source }]);
    const result = await this.context.pools.background.run('studyResult', { spec, alphas, summaries });
    checkpoint.set('result', { ...result, ...notes });
    if (alphas) checkpoint.set('alphas', alphas);
    checkpoint.addDrops(0, summaries);
    return this.insertDone(file, fields, checkpoint);
  }

  private longer({ id, status }: RunEntry, more: number): { request: RunRequest; progress: number } {
    const request = this.store.request(id);
    const { noun, addDrops } = kindOf(request);
    if (!addDrops)
      throw new InputError(`${capitalised(noun)} cannot take more drops. Start a study of its scenario.`);
    const { spec, progress } = addDrops(request.spec, more, {
      checkpoint: this.store.checkpoint(id),
      done: status === 'done',
    });
    return { request: { ...request, spec } as RunRequest, progress };
  }

  /** Refuses a run whose results this program would not match, and notes what a mixture means where it is allowed. */
  private prepareToContinue(id: string): void {
    const { store } = this;
    const versions = store.versions(id);
    checkContinuable(versions);
    if (versions.resultsVersion === RESULTS_VERSION) return;
    const { kind, spec } = store.request(id);
    const warnings =
      kind === 'study' ? mixingWarnings(studyData(spec, store.checkpoint(id)), versions.resultsVersion) : [];
    store.atomically(() => {
      if (warnings.length > 0) store.setJson(id, 'warnings', warnings);
      store.setJson(id, 'resultsVersion', RESULTS_VERSION);
    });
  }

  private async runAtOnce(request: RunRequest, name: string): Promise<RunEntry> {
    const checkpoint = new Checkpoint<ResultOf<RunKind>>();
    const solvers = poolSolvers(this.context.pools.background, 1);
    await perform(request, { solvers, checkpoint, inputs: {} }, new Pace());
    return this.insertDone(request, { name }, checkpoint);
  }

  private insertDone(request: RunRequest, fields: Fields, checkpoint: Checkpoint): RunEntry {
    const entry = this.store.atomically(() => {
      const inserted = this.insert(request, fields);
      this.store.saveChanges(inserted.id, checkpoint);
      return inserted;
    });
    this.announce(entry.id);
    return entry;
  }

  private insert(request: RunRequest, { resultsVersion = RESULTS_VERSION, ...fields }: Fields): RunEntry {
    const scenarioName = request.spec.scenario.name;
    const entry: RunEntry = {
      id: randomUUID(),
      kind: request.kind,
      notes: '',
      scenarioName,
      summary: kindOf(request).describe(request.spec),
      status: 'done',
      error: null,
      createdAt: new Date().toISOString(),
      programVersion: VERSION,
      progress: 1,
      secondsLeft: null,
      ...fields,
      name: fields.name?.trim() || scenarioName,
    };
    this.store.insert(entry);
    this.store.setSpec(entry.id, request.spec);
    this.store.setJson(entry.id, 'resultsVersion', resultsVersion);
    return entry;
  }

  private announceAll(): void {
    const entries = new Map(this.list().map((entry) => [entry.id, entry]));
    for (const id of new Set([...this.announced.keys(), ...entries.keys()]))
      this.announce(id, entries.get(id));
  }

  private announce(id: string, entry = this.store.find(id)): void {
    const text = entry ? JSON.stringify(entry) : undefined;
    if (text === this.announced.get(id)) return;
    if (text) this.announced.set(id, text);
    else this.announced.delete(id);
    this.context.emit('runs.changed', { id, entry });
  }
}
