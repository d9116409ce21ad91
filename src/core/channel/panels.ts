/** The gains of all of a network's antennas towards one user. They are most of a link's cost, so kernels work them out together. */
import { Arena } from '../kernels/arena';
import type { Scenario } from '../scenario/schema';
import { RADIANS_PER_DEGREE } from '../text/units';
import { type AntennaPattern, antennaPattern } from './antenna';

/** Where each figure lies in a cell's record. The last three are those of a stack. */
const PANEL = {
  sinAzimuth: 0,
  cosAzimuth: 1,
  sinTilt: 2,
  cosTilt: 3,
  heightM: 4,
  elements: 5,
  spacing: 6,
  sinSteering: 7,
  length: 8,
} as const;

function createWorkspace(size: number) {
  const arena = new Arena();
  arena.reset(76 * size);
  return {
    kernels: arena.kernels,
    cells: arena.integers(size),
    forward: arena.reals(size),
    right: arena.reals(size),
    down: arena.reals(size),
    elements: arena.reals(size),
    spacing: arena.reals(size),
    sinSteering: arena.reals(size),
    azimuthDeg: arena.reals(size),
    depressionDeg: arena.reals(size),
    stackDbi: arena.reals(size),
  };
}

let workspace: ReturnType<typeof createWorkspace> | undefined;

export class Panels {
  /** Per cell, after `aim`. An omni's never changes. */
  readonly gainDbi: Float64Array;
  private readonly records: Float64Array;
  private readonly isPanel: boolean[];
  /** Null where the kernel gives the gain. */
  private readonly measured: (AntennaPattern | null)[];
  private readonly hasPanels: boolean;
  private readonly hasStacks: boolean;

  constructor(
    { sites, patterns }: Scenario,
    private readonly firstCell: Int32Array,
  ) {
    const cells = sites.flatMap((site) => site.cells);
    this.gainDbi = Float64Array.from(cells, ({ antenna }) => (antenna.type === 'omni' ? antenna.gainDbi : 0));
    this.isPanel = cells.map(({ antenna }) => antenna.type !== 'omni');
    this.measured = cells.map(({ antenna }) =>
      'pattern' in antenna ? antennaPattern(antenna, patterns) : null,
    );
    this.hasPanels = this.isPanel.includes(true);
    this.hasStacks = cells.some(({ antenna }) => antenna.type === '3gpp');
    this.records = new Float64Array(PANEL.length * cells.length);
    cells.forEach(({ azimuthDeg, downtiltDeg, heightM, antenna }, cell) => {
      const [azimuth, tilt] = [azimuthDeg * RADIANS_PER_DEGREE, downtiltDeg * RADIANS_PER_DEGREE];
      const stack =
        antenna.type === '3gpp'
          ? [
              antenna.elements,
              antenna.spacingWavelengths,
              Math.sin(antenna.electricalTiltDeg * RADIANS_PER_DEGREE),
            ]
          : [1];
      const mounting = [Math.sin(azimuth), Math.cos(azimuth), Math.sin(tilt), Math.cos(tilt), heightM];
      this.records.set([...mounting, ...stack], PANEL.length * cell);
    });
  }

  /** As `mountAntenna`, for the cells of `sites`. `offsetsM` holds how far the user is east, north and above the foot of each site. */
  aim(sites: Int32Array, offsetsM: Float64Array): void {
    if (!this.hasPanels) return;
    const { firstCell, records, isPanel, measured, gainDbi } = this;
    if (!workspace || workspace.cells.length < gainDbi.length)
      workspace = createWorkspace(2 * gainDbi.length);
    const { forward, right, down, elements, spacing, sinSteering } = workspace;
    const { kernels, cells, azimuthDeg, depressionDeg, stackDbi } = workspace;
    let count = 0;
    for (let next = 0; next < sites.length; next++) {
      const site = sites[next];
      const eastM = offsetsM[3 * site];
      const northM = offsetsM[3 * site + 1];
      for (let cell = firstCell[site], end = firstCell[site + 1]; cell < end; cell++) {
        if (!isPanel[cell]) continue;
        const at = PANEL.length * cell;
        const upM = offsetsM[3 * site + 2] - records[at + PANEL.heightM];
        const ahead = eastM * records[at + PANEL.sinAzimuth] + northM * records[at + PANEL.cosAzimuth];
        right[count] = eastM * records[at + PANEL.cosAzimuth] - northM * records[at + PANEL.sinAzimuth];
        forward[count] = ahead * records[at + PANEL.cosTilt] - upM * records[at + PANEL.sinTilt];
        down[count] = -ahead * records[at + PANEL.sinTilt] - upM * records[at + PANEL.cosTilt];
        elements[count] = records[at + PANEL.elements];
        spacing[count] = records[at + PANEL.spacing];
        sinSteering[count] = records[at + PANEL.sinSteering];
        cells[count++] = cell;
      }
    }
    const [azimuths, depressions] = [azimuthDeg.byteOffset, depressionDeg.byteOffset];
    kernels.panelAngles(forward.byteOffset, right.byteOffset, down.byteOffset, count, azimuths, depressions);
    if (this.hasStacks)
      kernels.stackGains(
        azimuths,
        depressions,
        elements.byteOffset,
        spacing.byteOffset,
        sinSteering.byteOffset,
        count,
        stackDbi.byteOffset,
      );
    for (let link = 0; link < count; link++) {
      const pattern = measured[cells[link]];
      gainDbi[cells[link]] = pattern
        ? pattern.gainDbi(azimuthDeg[link], depressionDeg[link])
        : stackDbi[link];
    }
  }
}
