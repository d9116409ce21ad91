/**
 * The users of some drops, with their path losses to each mast kept. Turning or tilting an antenna then costs one
 * table look-up for each user.
 */
import { antennaPattern, mountAntenna, type MountedAntenna } from '../../channel/antenna';
import { exp } from '../../channel/fast-math';
import { Links } from '../../channel/links';
import { keysInDrop, keysOfIds } from '../../channel/random';
import { rosterOf } from '../../channel/roster';
import { Terminal } from '../../channel/terminal';
import { demandLayout } from '../../geometry/layout';
import { groundOf } from '../../ground/ground';
import { cellSchema, type Cell, type Scenario, type Site } from '../../scenario/schema';
import { RADIANS_PER_DEGREE } from '../../text/units';

const LOG_PER_DB = Math.LN10 / 10;
/** The table of an antenna's gain has whole degrees of bearing, and thirds of a degree of elevation. */
const BEARINGS = 360;
const ROWS_PER_DEGREE = 3;
const ROWS = 180 * ROWS_PER_DEGREE + 1;
/** About 200 MB of each. Beyond that they are worked out anew. */
const MOST_TABLES = 250;
const MOST_KEPT_LINKS = 2e7;

/** From an isotropic antenna at one height on one site, to each user of the sample. */
export interface Paths {
  gain: Float32Array;
  /** In whole degrees clockwise from north, and as a row of the antenna tables. */
  bearing: Uint16Array;
  row: Uint16Array;
  distanceM: Float32Array;
}

/** Power gains by elevation and by bearing from boresight; zero until they are first needed. */
interface GainTable {
  gains: Float32Array;
  antenna: MountedAntenna;
}

export class Sample {
  /** In each drop. User u of the sample's drop d has the index d × users + u. */
  readonly users: number;
  readonly size: number;
  private readonly terminals: Terminal[];
  private readonly paths = new Map<string, Paths>();
  private readonly tables = new Map<string, GainTable>();

  constructor(
    private readonly scenario: Scenario,
    seed: number,
    readonly firstDrop: number,
    readonly drops: number,
  ) {
    const roster = rosterOf(scenario);
    const idKeys = keysOfIds(
      'user',
      roster.map(({ id }) => id),
    );
    this.users = roster.length;
    this.size = drops * roster.length;
    this.terminals = Array.from({ length: drops }).flatMap((_, drop) => {
      const keys = keysInDrop(idKeys, seed, firstDrop + drop);
      return roster.map(({ whereabouts }, user) => {
        const terminal = new Terminal(scenario.radio);
        terminal.draw(keys[2 * user], keys[2 * user + 1], whereabouts);
        return terminal;
      });
    });
  }

  pathsFrom(site: Site, heightM: number): Paths {
    const key = `${heightM} ${site.id}`;
    if (this.paths.size * this.size > MOST_KEPT_LINKS && !this.paths.has(key)) this.paths.clear();
    const paths = this.paths.get(key) ?? this.trace(site, heightM);
    this.paths.set(key, paths);
    return paths;
  }

  /** Writes the power in W with which the cell's whole budget reaches each user, from one port. */
  receive(site: Site, cell: Cell, out: Float32Array): void {
    const { gain, bearing, row } = this.pathsFrom(site, cell.heightM);
    const { gains, antenna } = this.tableOf(cell);
    const { budgetW } = cell;
    const turn = BEARINGS - ((Math.round(cell.azimuthDeg) + 2 * BEARINGS) % BEARINGS);
    for (let user = 0; user < out.length; user++) {
      const off = bearing[user] + turn;
      const column = off < BEARINGS ? off : off - BEARINGS;
      const at = row[user] * BEARINGS + column;
      if (gains[at] === 0) gains[at] = gainTowards(antenna, column, row[user]);
      out[user] = budgetW * gain[user] * gains[at];
    }
  }

  private tableOf({ antenna, downtiltDeg }: Cell): GainTable {
    const key = JSON.stringify([antenna, antenna.type === 'omni' ? 0 : downtiltDeg]);
    if (this.tables.size > MOST_TABLES) this.tables.clear();
    const table = this.tables.get(key) ?? {
      gains: new Float32Array(ROWS * BEARINGS),
      antenna: mountAntenna({ azimuthDeg: 0, downtiltDeg }, antennaPattern(antenna, this.scenario.patterns)),
    };
    this.tables.set(key, table);
    return table;
  }

  private trace({ id, xM, yM }: Site, heightM: number): Paths {
    const { scenario, size } = this;
    const sites = [{ id, xM, yM, cells: [cellSchema.parse({ id, heightM })] }];
    // The demand's layout decides on wrap-around, which one site alone could not.
    const links = new Links(
      { ...scenario, sites, demandSites: demandLayout(scenario).sites },
      scenario.radio.shadowing,
    );
    const ground = groundOf(scenario);
    const antennaM = ground.heightM(xM, yM) + heightM;
    const [gain, distanceM] = [new Float32Array(size), new Float32Array(size)];
    const [bearing, row] = [new Uint16Array(size), new Uint16Array(size)];
    this.terminals.forEach((terminal, user) => {
      links.trace(terminal);
      const { eastM, northM } = links.finder;
      const groundM = Math.sqrt(eastM * eastM + northM * northM);
      const upM = ground.heightM(terminal.xM, terminal.yM) + terminal.heightM - antennaM;
      const elevationDeg = Math.atan2(upM, groundM) / RADIANS_PER_DEGREE;
      gain[user] = exp(links.gainDb[0] * LOG_PER_DB);
      distanceM[user] = groundM;
      bearing[user] = (Math.round(Math.atan2(eastM, northM) / RADIANS_PER_DEGREE) + BEARINGS) % BEARINGS;
      row[user] = Math.round((elevationDeg + 90) * ROWS_PER_DEGREE);
    });
    return { gain, bearing, row, distanceM };
  }
}

function gainTowards(antenna: MountedAntenna, bearingDeg: number, row: number): number {
  const [bearing, elevation] = [bearingDeg, row / ROWS_PER_DEGREE - 90].map(
    (deg) => deg * RADIANS_PER_DEGREE,
  );
  const level = Math.cos(elevation);
  return exp(antenna(level * Math.sin(bearing), level * Math.cos(bearing), Math.sin(elevation)) * LOG_PER_DB);
}
