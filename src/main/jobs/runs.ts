/** What can be done to runs: start, stop, extend, import, annotate and delete them. */
import type { RunEntry } from '@core/api/runs';
import type { RunRequest } from '@core/analysis/run-request';
import type { DropRequest } from '@core/analysis/drop/types';
import { InputError } from '@core/model/errors';
import { describeRun } from '@core/presentation/describe-run';
import { mergeShards } from '@core/analysis/study/shards';
import { checkSchemes } from '@core/analysis/study/sweep';
import type { CapacitySpec, StudySpec } from '@core/analysis/study/types';
import { VERSION } from '@core/model/version';
import { randomUUID } from 'node:crypto';
import type { Context } from '../handlers/define';
import { RunStore } from '../store/runs';
import { readRunFile } from '../store/runs-file';
import { admitCapacity } from './capacity-run';
import { affordableWorkers } from './memory';
import { studyProgress } from './run-attempt';
import { isUnderWay, RunQueue } from './run-queue';
import { RunReader } from './run-reader';
import { admitStudy } from './study-run';

type LongRequest = Exclude<RunRequest, { kind: 'drop' }>;

const LOOK_FOR_ORPHANS_MS = 2000;

/** Refuses whatever needs the channels of a study that read them from a file. */
export function requireOwnChannels({ channelFile }: StudySpec): void {
  if (channelFile) {
    throw new InputError(
      `This study took its channels from ${channelFile.name}, which it does not keep. Use the command line, with --channels.`,
    );
  }
}

function admit(request: LongRequest): void {
  if (request.kind === 'capacity') return admitCapacity(request.spec);
  requireOwnChannels(request.spec);
  admitStudy(request.spec, 1);
}

export class Runs {
  readonly reader: RunReader;
  private readonly store: RunStore;
  private readonly queue: RunQueue;
  /** Each entry as the windows last heard of it. */
  private readonly announced = new Map<string, string>();

  constructor(private readonly context: Context) {
    this.store = new RunStore(context.db);
    this.reader = new RunReader(context);
    this.queue = new RunQueue(this.store, context.pools, (id) => this.announce(id));
    for (const entry of this.list()) this.announced.set(entry.id, JSON.stringify(entry));
    const timer = setInterval(() => this.lookForOrphans(), LOOK_FOR_ORPHANS_MS).unref();
    context.onRestore(() => this.announceAll());
    context.onClose(() => {
      clearInterval(timer);
      this.queue.close();
    });
  }

  list(): RunEntry[] {
    this.lookForOrphans();
    return this.store.entries();
  }

  async start(request: RunRequest, name: string): Promise<RunEntry> {
    if (request.kind === 'drop') return this.keepDrop(request.spec, name);
    admit(request);
    const { id } = this.store.atomically(() => this.insert(request, { name, status: 'paused', progress: 0 }));
    this.queue.enqueue(id);
    return this.store.entry(id);
  }

  stop(id: string, status: 'paused' | 'cancelled'): void {
    this.queue.stop(id, status);
  }

  resume(id: string): void {
    const entry = this.store.entry(id);
    if (entry.status !== 'done') this.requireThisVersion(entry);
    this.queue.enqueue(id);
  }

  /** The run becomes the one that asked for all its drops at once. */
  addDrops(id: string, more: number): void {
    const entry = this.store.entry(id);
    this.requireThisVersion(entry);
    const request = this.longer(entry, more);
    admit(request);
    if (isUnderWay(entry.status)) this.queue.stop(id, 'paused');
    const solved = request.kind === 'study' ? this.reader.dropsSolved(id, request.spec) : 0;
    const progress =
      request.kind === 'study' && solved > 0
        ? studyProgress(request.spec, 'drops', solved / request.spec.drops)
        : 0;
    this.store.atomically(() => {
      this.store.setJson(id, 'spec', request.spec);
      this.store.setJson(id, 'result', null);
      this.store.update(id, { status: 'paused', summary: describeRun(request), progress });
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
    const fields = { name: source.replace(/(\.run)?\.[^.]*$/, ''), programVersion: file.programVersion };
    if (file.kind === 'capacity') return this.insertDone(file, fields, file.result);
    const { index, count } = file.shard;
    if (count > 1) {
      throw new InputError(
        `${source} is shard ${index} of ${count}. Join them with "beamplan merge --out", and open that file.`,
      );
    }
    const { spec, alphas, summaries, notes } = mergeShards([{ ...file, source }]);
    const result = await this.context.pools.background.run('studyResult', { spec, alphas, summaries });
    return this.insertDone(file, fields, { ...result, ...notes }, (id) => {
      this.store.setJson(id, 'alphas', alphas);
      this.store.addSummaries(id, 0, summaries);
    });
  }

  private longer({ id, kind, status }: RunEntry, more: number): LongRequest {
    if (kind === 'drop')
      throw new InputError('A single drop cannot take more drops. Start a study of its scenario.');
    const stored = this.store.json(id, 'spec');
    if (kind === 'capacity') {
      const spec = stored as CapacitySpec;
      return { kind, spec: { ...spec, drops: spec.drops + more } };
    }
    const spec = stored as StudySpec;
    const solved = this.reader.dropsSolved(id, spec);
    // A study that stopped at its target precision would stop there again.
    if (status === 'done') return { kind, spec: { ...spec, drops: solved + more, targetPrecision: null } };
    return { kind, spec: { ...spec, drops: spec.drops + more } };
  }

  private requireThisVersion({ programVersion }: RunEntry): void {
    if (programVersion !== VERSION) {
      throw new InputError(
        `Beamplan ${programVersion} began this run, and ${VERSION} would mix its own results into it. Run it again instead.`,
      );
    }
  }

  /** One drop is quick, so it does not wait behind the queue. */
  private async keepDrop(request: DropRequest, name: string): Promise<RunEntry> {
    checkSchemes(request.schemes);
    affordableWorkers(request.scenario, 1);
    const result = await this.context.pools.background.run('solveDrop', {
      request,
      options: { trace: true },
    });
    const { channelsNpy, ...spec } = request;
    return this.insertDone({ kind: 'drop', spec }, { name }, result, (id) => {
      if (channelsNpy) this.store.setBytes(id, 'channels', channelsNpy);
    });
  }

  private insertDone(
    request: RunRequest,
    fields: Partial<RunEntry>,
    result: unknown,
    storeRest?: (id: string) => void,
  ): RunEntry {
    const entry = this.store.atomically(() => {
      const inserted = this.insert(request, fields);
      this.store.setJson(inserted.id, 'result', result);
      storeRest?.(inserted.id);
      return inserted;
    });
    this.announce(entry.id);
    return entry;
  }

  private insert(request: RunRequest, fields: Partial<RunEntry>): RunEntry {
    const scenarioName = request.spec.scenario.name;
    const entry: RunEntry = {
      id: randomUUID(),
      kind: request.kind,
      notes: '',
      scenarioName,
      summary: describeRun(request),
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
    this.store.setJson(entry.id, 'spec', request.spec);
    return entry;
  }

  private lookForOrphans(): void {
    try {
      this.queue.markOrphans();
    } catch {
      // The library is busy or full. The next look finds the same runs.
    }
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
