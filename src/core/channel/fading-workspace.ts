import { Arena } from '../kernels/arena';
import { ZIGGURAT } from './random';

/** The angles of a turn that the tables of local scattering hold. */
export const TABLE_ANGLES = 4096;

/** The fading kernels' buffers for one cell's links. */
export class FadingWorkspace {
  private readonly arena = new Arena();
  readonly kernels = this.arena.kernels;
  readonly userKeys: Int32Array;
  readonly cellKey: Int32Array;
  readonly amplitude: Float64Array;
  readonly shadowingDb: Float64Array;
  readonly azimuthRad: Float64Array;
  readonly elevationRad: Float64Array;
  readonly directStep: Int32Array;
  readonly perAntenna: Float64Array;
  readonly channels: Float64Array;
  readonly ziggurat: Float64Array;
  /** Local scattering fills these two when it first needs them. */
  readonly phasors: Float64Array;
  readonly raySteps: Int32Array;
  hasTables = false;

  constructor(
    readonly maxUsers: number,
    readonly maxEntries: number,
  ) {
    const { arena } = this;
    arena.reset(44 * maxUsers + 24 * maxEntries + 20 * TABLE_ANGLES);
    this.userKeys = arena.integers(2 * maxUsers);
    this.cellKey = arena.integers(2);
    this.amplitude = arena.reals(maxUsers);
    this.shadowingDb = arena.reals(maxUsers);
    this.azimuthRad = arena.reals(maxUsers);
    this.elevationRad = arena.reals(maxUsers);
    this.directStep = arena.integers(maxUsers);
    this.perAntenna = arena.reals(maxEntries);
    this.channels = arena.complexes(maxEntries + 3);
    this.ziggurat = arena.reals(ZIGGURAT.length);
    this.ziggurat.set(ZIGGURAT);
    this.phasors = arena.complexes(TABLE_ANGLES);
    this.raySteps = arena.integers(TABLE_ANGLES);
  }
}

let workspace: FadingWorkspace | undefined;

/** This thread's workspace, with room for so many links. */
export function workspaceFor(users: number, ports: number): FadingWorkspace {
  const entries = users * ports;
  const { maxUsers = -1, maxEntries = -1 } = workspace ?? {};
  if (!workspace || users > maxUsers || entries > maxEntries) {
    workspace = new FadingWorkspace(Math.max(2 * users, maxUsers), Math.max(2 * entries, maxEntries));
  }
  return workspace;
}
