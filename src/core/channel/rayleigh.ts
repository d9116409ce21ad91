import { Arena } from '../kernels/arena';
import type { Channels } from '../model/problem';

export interface RayleighLinks {
  /** Large-scale amplitude gain, shaped (cells, users). */
  amplitude: Float64Array;
  /** Antennas of each cell. */
  antennas: Int32Array;
  /** Two words per user and per cell. A link's fading depends on these two keys and nothing else. */
  userKeys: Uint32Array;
  cellKeys: Uint32Array;
  /** Standard deviation of each antenna's own shadowing, shaped (cells, users); null where `amplitude` holds the shadowing. */
  antennaShadowingDb: Float64Array | null;
}

/** The kernels' buffers for one cell's links. */
class FadingWorkspace {
  private readonly arena = new Arena();
  private readonly userKeys: Int32Array;
  private readonly cellKey: Int32Array;
  private readonly perUser: Float64Array;
  private readonly perAntenna: Float64Array;
  private readonly channels: Float64Array;

  constructor(
    readonly maxUsers: number,
    readonly maxEntries: number,
  ) {
    this.arena.reset(16 * maxUsers + 24 * maxEntries);
    this.userKeys = this.arena.integers(2 * maxUsers);
    this.cellKey = this.arena.integers(2);
    this.perUser = this.arena.reals(maxUsers);
    this.perAntenna = this.arena.reals(maxEntries);
    this.channels = this.arena.complexes(maxEntries);
  }

  generate(links: RayleighLinks, cell: number, out: Float64Array): void {
    const { kernels } = this.arena;
    const users = links.userKeys.length / 2;
    const antennas = links.antennas[cell];
    const [userKeys, cellKey] = [this.userKeys.byteOffset, this.cellKey.byteOffset];
    const [perUser, channels] = [this.perUser.byteOffset, this.channels.byteOffset];
    this.userKeys.set(links.userKeys);
    this.cellKey[0] = links.cellKeys[2 * cell];
    this.cellKey[1] = links.cellKeys[2 * cell + 1];
    this.perUser.set(links.amplitude.subarray(cell * users, (cell + 1) * users));
    kernels.rayleighFading(userKeys, cellKey, perUser, users, antennas, channels);
    if (links.antennaShadowingDb) {
      this.perUser.set(links.antennaShadowingDb.subarray(cell * users, (cell + 1) * users));
      kernels.shadowAntennas(
        userKeys,
        cellKey,
        perUser,
        users,
        antennas,
        this.perAntenna.byteOffset,
        channels,
      );
    }
    out.set(this.channels.subarray(0, 2 * users * antennas));
  }
}

let workspace: FadingWorkspace | undefined;

/** Independent Rayleigh fading of unit power on every antenna of every link. More antennas keep the first ones' draws. */
export function rayleighChannels(links: RayleighLinks): Channels {
  const users = links.userKeys.length / 2;
  return {
    read(cell, out) {
      const entries = users * links.antennas[cell];
      const { maxUsers = -1, maxEntries = -1 } = workspace ?? {};
      if (!workspace || users > maxUsers || entries > maxEntries) {
        workspace = new FadingWorkspace(Math.max(2 * users, maxUsers), Math.max(2 * entries, maxEntries));
      }
      workspace.generate(links, cell, out);
    },
  };
}
