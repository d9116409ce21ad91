/**
 * The users of some drops, with their path losses to the masts near them kept. Turning or tilting an antenna then costs
 * one table look-up for each user near it, however large the network is.
 */
import { antennaPattern, mountAntenna, type MountedAntenna } from '../../channel/antenna';
import { exp } from '../../channel/fast-math';
import { Links } from '../../channel/links';
import { keysInDrop, keysOfIds } from '../../channel/random';
import { rosterOf, type Member } from '../../channel/roster';
import { Terminal } from '../../channel/terminal';
import { demandLayout } from '../../geometry/layout';
import { SiteFinder } from '../../geometry/site-finder';
import { groundOf } from '../../ground/ground';
import { carriersOf, carrierView } from '../../scenario/carriers';
import { withDemandOf } from '../../scenario/demand';
import { cellSchema, isOnAir, type Cell, type Scenario, type Site } from '../../scenario/schema';
import { fromDb, RADIANS_PER_DEGREE } from '../../text/units';

const LOG_PER_DB = Math.LN10 / 10;
/** The table of an antenna's gain has whole degrees of bearing, and thirds of a degree of elevation. */
const BEARINGS = 360;
const ROWS_PER_DEGREE = 3;
const ROWS = 180 * ROWS_PER_DEGREE + 1;
/** About 200 MB of each. Beyond that they are worked out anew. */
const MOST_TABLES = 250;
const MOST_KEPT_LINKS = 2e7;
/** A site that is not on air is followed only to the users for whom it would be among this many nearest. */
const NEW_SITE_RANK = 5;

/** From an isotropic antenna at one height on one site, to each user in its reach. */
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

export interface SampleSize {
  firstDrop: number;
  drops: number;
  /** Each user hears this many of the nearest sites that are on air. */
  heardSites: number;
}

/** The scenario in which each user is pinned to whom it would be, whatever is asleep now. */
function withAllOnAir(scenario: Scenario): Scenario {
  const sites = scenario.sites.map((site): Site => ({
    ...site,
    status: 'on',
    cells: site.cells.map((cell) => ({ ...cell, asleep: false })),
  }));
  return withDemandOf({ ...scenario, sites }, scenario);
}

export class Sample {
  readonly firstDrop: number;
  readonly drops: number;
  /** User u of the sample's drop d has the index d × roster.length + u. */
  readonly roster: Member[];
  readonly size: number;
  /** Per carrier. */
  readonly views: Scenario[];
  /** Per site: the users that hear it, in rising order. */
  readonly reach: Int32Array[];
  /** User i hears the sites from heard.first[i] up to heard.first[i + 1], and has `place` in the reach of each. */
  readonly heard: { first: Int32Array; site: Int32Array; place: Int32Array };
  /** Per carrier, since walls lose more at higher frequencies. */
  private readonly terminals: Terminal[][] = [];
  private readonly paths = new Map<string, Paths>();
  private keptLinks = 0;
  private readonly tables = new Map<string, GainTable>();

  /** The scenario's sites include every candidate. */
  constructor(
    private readonly scenario: Scenario,
    private readonly seed: number,
    { firstDrop, drops, heardSites }: SampleSize,
  ) {
    this.firstDrop = firstDrop;
    this.drops = drops;
    this.roster = rosterOf(withAllOnAir(scenario));
    this.size = drops * this.roster.length;
    this.views = carriersOf(scenario).map(({ id }) => carrierView(scenario, id).scenario);

    const { sites } = scenario;
    const finder = new SiteFinder(scenario);
    const sends = sites.map((site) => site.cells.some((cell) => isOnAir({ site, cell })));
    const siteOfCell = sites.flatMap((site, index) => site.cells.map(() => index));
    const reach = sites.map((): number[] => []);
    const [first, site, place]: number[][] = [[0], [], []];
    const squaredM = new Float64Array(sites.length);
    const nearest = new Float64Array(heardSites);
    this.terminalsOn(0).forEach(({ xM, yM }, user) => {
      nearest.fill(Infinity);
      for (let each = 0; each < sites.length; each++) {
        squaredM[each] = finder.measure(each, xM, yM);
        if (sends[each]) keepLeast(nearest, squaredM[each]);
      }
      const pinned = siteOfCell[this.roster[user % this.roster.length].cell];
      for (let each = 0; each < sites.length; each++) {
        if (squaredM[each] > nearest[(sends[each] ? heardSites : NEW_SITE_RANK) - 1] && each !== pinned)
          continue;
        site.push(each);
        place.push(reach[each].push(user) - 1);
      }
      first.push(site.length);
    });
    this.reach = reach.map((users) => Int32Array.from(users));
    this.heard = {
      first: Int32Array.from(first),
      site: Int32Array.from(site),
      place: Int32Array.from(place),
    };
  }

  pathsFrom(site: number, carrier: number, cell: Cell): Paths {
    // A drive test may have corrected this one cell.
    const isMeasured = this.views[carrier].radio.calibration?.cells?.some(({ id }) => id === cell.id);
    const key = `${site} ${carrier} ${cell.heightM} ${isMeasured ? cell.id : ''}`;
    const kept = this.paths.get(key);
    if (kept) return kept;
    if (this.keptLinks > MOST_KEPT_LINKS) this.paths.clear();
    this.keptLinks = (this.paths.size > 0 ? this.keptLinks : 0) + this.reach[site].length;
    const paths = this.trace(site, carrier, cell);
    this.paths.set(key, paths);
    return paths;
  }

  /** Writes the power in W with which the cell's whole budget reaches each user of `paths`, from one port. */
  receive({ gain, bearing, row }: Paths, cell: Cell, out: Float32Array): void {
    const { gains, antenna } = this.tableOf(cell);
    const sentW = cell.budgetW * fromDb(-(cell.lossDb ?? 0));
    const turn = BEARINGS - ((Math.round(cell.azimuthDeg) + 2 * BEARINGS) % BEARINGS);
    for (let user = 0; user < out.length; user++) {
      const off = bearing[user] + turn;
      const column = off < BEARINGS ? off : off - BEARINGS;
      const at = row[user] * BEARINGS + column;
      if (gains[at] === 0) gains[at] = gainTowards(antenna, column, row[user]);
      out[user] = sentW * gain[user] * gains[at];
    }
  }

  private terminalsOn(carrier: number): Terminal[] {
    if (this.terminals[carrier]) return this.terminals[carrier];
    const { roster } = this;
    const idKeys = keysOfIds(
      'user',
      roster.map(({ id }) => id),
    );
    return (this.terminals[carrier] = Array.from({ length: this.drops }).flatMap((_, drop) => {
      const keys = keysInDrop(idKeys, this.seed, this.firstDrop + drop);
      return roster.map((member, user) => {
        const terminal = new Terminal(this.views[carrier].radio);
        terminal.draw(keys[2 * user], keys[2 * user + 1], member.whereabouts, member.terminal);
        return terminal;
      });
    }));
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

  private trace(site: number, carrier: number, { id: cellId, heightM }: Cell): Paths {
    const { scenario } = this;
    const { id, xM, yM } = scenario.sites[site];
    const view = this.views[carrier];
    const [reach, terminals] = [this.reach[site], this.terminalsOn(carrier)];
    const size = reach.length;
    const sites = [{ id, xM, yM, cells: [cellSchema.parse({ id: cellId, heightM })] }];
    // The demand's layout decides on wrap-around, which one site alone could not.
    const links = new Links(
      { ...view, sites, demandSites: demandLayout(scenario).sites },
      view.radio.shadowing,
    );
    const ground = groundOf(scenario);
    const antennaM = ground.heightM(xM, yM) + heightM;
    const [gain, distanceM] = [new Float32Array(size), new Float32Array(size)];
    const [bearing, row] = [new Uint16Array(size), new Uint16Array(size)];
    reach.forEach((index, user) => {
      const terminal = terminals[index];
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

/** Puts a value in its place among the least so far, which are in rising order. */
function keepLeast(least: Float64Array, value: number): void {
  let at = least.length - 1;
  if (value >= least[at]) return;
  for (; at > 0 && least[at - 1] > value; at--) least[at] = least[at - 1];
  least[at] = value;
}
