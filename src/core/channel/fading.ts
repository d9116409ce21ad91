/** Fast fading: from large-scale amplitudes to a complex gain at every port. A link's depends on its two keys and its geometry alone. */
import { SiteFinder } from '../geometry/site-finder';
import { groundOf } from '../ground/ground';
import type { Channels } from '../model/problem';
import { cellsOf, type Cell, type Scenario } from '../scenario/schema';
import { RADIANS_PER_DEGREE } from '../text/units';
import { inPanelFrame } from './antenna';
import { type FadingWorkspace, workspaceFor } from './fading-workspace';
import { keysOfIds } from './random';
import { scatter } from './scattering';
import type { DropUser } from './types';

export type FadedUser = Pick<DropUser, 'xM' | 'yM' | 'heightM' | 'keyA' | 'keyB' | 'source' | 'sourceIndex'>;

/** 4 MB of them. */
const MOST_BEARINGS = 500_000;

function keysOf(users: readonly FadedUser[]): Int32Array {
  const keys = new Int32Array(2 * users.length);
  for (let user = 0; user < users.length; user++) {
    keys[2 * user] = users[user].keyA;
    keys[2 * user + 1] = users[user].keyB;
  }
  return keys;
}

export class Fading {
  private readonly cells: Cell[];
  private readonly cellKeys: Int32Array;
  private readonly siteOfCell: number[];
  private readonly finder: SiteFinder;
  /** Placed users stand still, so their bearings are kept over drops: (sites, placed users), NaN until needed. */
  private bearingsRad?: Float64Array;

  constructor(private readonly scenario: Scenario) {
    this.cells = cellsOf(scenario).map(({ cell }) => cell);
    this.cellKeys = keysOfIds(
      'cell',
      this.cells.map(({ id }) => id),
    );
    this.siteOfCell = scenario.sites.flatMap((site, index) => site.cells.map(() => index));
    this.finder = new SiteFinder(scenario);
  }

  /**
   * Every link of a drop, faded when it is read. Both arrays are shaped (cells, users). The second holds the standard
   * deviation of each port's own shadowing, and is null where `amplitude` holds the shadowing.
   */
  channels(
    users: readonly FadedUser[],
    amplitude: Float64Array,
    antennaShadowingDb: Float64Array | null,
  ): Channels {
    const keys = keysOf(users);
    const row = (values: Float64Array, cell: number) =>
      values.subarray(cell * users.length, (cell + 1) * users.length);
    return {
      read: (cell, out) =>
        out.set(
          this.ofCell(
            cell,
            users,
            row(amplitude, cell),
            antennaShadowingDb && row(antennaShadowingDb, cell),
            keys,
          ),
        ),
    };
  }

  /** Some users' links to one cell, as `channels` has them: complex, shaped (users, ports), and void after the next call. */
  ofCell(
    index: number,
    users: readonly FadedUser[],
    amplitude: Float64Array,
    antennaShadowingDb: Float64Array | null,
    userKeys = keysOf(users),
  ): Float64Array {
    const cell = this.cells[index];
    const { fading } = this.scenario.radio;
    const workspace = workspaceFor(users.length, cell.antennas);
    workspace.userKeys.set(userKeys);
    workspace.cellKey[0] = this.cellKeys[2 * index];
    workspace.cellKey[1] = this.cellKeys[2 * index + 1];
    workspace.amplitude.set(amplitude);
    if (antennaShadowingDb) workspace.shadowingDb.set(antennaShadowingDb);
    if (fading.model === 'rayleigh') fadeApart(workspace, users.length, cell.antennas, !!antennaShadowingDb);
    else {
      if (cell.array) this.aimPanel(index, users, workspace);
      else this.aimRow(index, users, workspace);
      scatter(workspace, users.length, cell, fading, !!antennaShadowingDb);
    }
    return workspace.channels.subarray(0, 2 * users.length * cell.antennas);
  }

  /** A row of ports sees bearings alone. */
  private aimRow(cell: number, users: readonly FadedUser[], { azimuthRad }: FadingWorkspace): void {
    const { finder, scenario } = this;
    const site = this.siteOfCell[cell];
    const placed = scenario.users.length;
    const count = placed * scenario.sites.length;
    const known = (this.bearingsRad ??= new Float64Array(count <= MOST_BEARINGS ? count : 0).fill(NaN));
    const boresightRad = this.cells[cell].azimuthDeg * RADIANS_PER_DEGREE;
    for (let user = 0; user < users.length; user++) {
      const { xM, yM, source, sourceIndex } = users[user];
      const at = source === 'placed' && known.length > 0 ? site * placed + sourceIndex : -1;
      let bearingRad = at < 0 ? NaN : known[at];
      if (Number.isNaN(bearingRad)) {
        finder.measure(site, xM, yM);
        bearingRad = Math.atan2(finder.eastM, finder.northM);
        if (at >= 0) known[at] = bearingRad;
      }
      azimuthRad[user] = bearingRad - boresightRad;
    }
  }

  private aimPanel(cell: number, users: readonly FadedUser[], workspace: FadingWorkspace): void {
    const { finder, scenario } = this;
    const ground = groundOf(scenario);
    const site = this.siteOfCell[cell];
    const topM = ground.heightM(scenario.sites[site].xM, scenario.sites[site].yM) + this.cells[cell].heightM;
    let user = 0;
    const aim = inPanelFrame(this.cells[cell], (azimuthDeg, depressionDeg) => {
      workspace.azimuthRad[user] = azimuthDeg * RADIANS_PER_DEGREE;
      workspace.elevationRad[user] = -depressionDeg * RADIANS_PER_DEGREE;
    });
    for (; user < users.length; user++) {
      const { xM, yM, heightM } = users[user];
      finder.measure(site, xM, yM);
      aim(finder.eastM, finder.northM, ground.heightM(xM, yM) + heightM - topM);
    }
  }
}

/** Independent Rayleigh fading of unit power on every port. More ports keep the first ones' draws. */
function fadeApart(workspace: FadingWorkspace, users: number, ports: number, shadowed: boolean): void {
  const { kernels, userKeys, cellKey, amplitude, shadowingDb, perAntenna, channels } = workspace;
  kernels.rayleighFading(
    userKeys.byteOffset,
    cellKey.byteOffset,
    amplitude.byteOffset,
    users,
    ports,
    channels.byteOffset,
  );
  if (!shadowed) return;
  kernels.shadowAntennas(
    userKeys.byteOffset,
    cellKey.byteOffset,
    shadowingDb.byteOffset,
    users,
    ports,
    perAntenna.byteOffset,
    channels.byteOffset,
  );
}
