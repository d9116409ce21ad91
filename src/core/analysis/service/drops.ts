/** The drops of a whole network. Each makes a carrier's channels only when a scheme asks for them, and only as it needs them. */
import { ChannelSource, createUserSource } from '../../channel/drop';
import { ratesMbps } from '../../channel/problem';
import { UNPINNED } from '../../channel/roster';
import type { SharedLinks } from '../../channel/shared-links';
import { ELSEWHERE, type Survey, Surveyor } from '../../channel/survey';
import type { DrawnUser, Drop, DropUser } from '../../channel/types';
import { readChannelFile } from '../../formats/npy';
import type { BeamPlan, Channels } from '../../model/problem';
import { type CarrierView, carrierViews } from '../../scenario/carriers';
import type { Scenario } from '../../scenario/schema';
import { energyOf } from '../../solver/link/estimates';
import { channelsOfUsers } from '../../solver/subproblem';
import { toDb } from '../../text/units';
import { type DropFiles, openBeamFile } from '../drop-files';
import { isSummedInFull } from './size';

export interface DropOptions extends DropFiles {
  /** Whether every user hears every cell under `scheduled`, which by default goes by the network's size. */
  hearsAll?: boolean;
  shared?: SharedLinks;
}

/** What all the drops of one carrier share. */
class CarrierSource {
  readonly antennas: number[];
  private readonly ownCells: Map<number, number>;
  private made: { surveyor?: Surveyor; channels?: ChannelSource } = {};

  constructor(
    readonly view: CarrierView,
    private readonly hearsAll: boolean,
    private readonly shared: SharedLinks | undefined,
  ) {
    this.antennas = view.scenario.sites.flatMap(({ cells }) => cells.map(({ antennas }) => antennas));
    this.ownCells = new Map(view.cells.map((cell, own) => [cell, own]));
  }

  get surveyor(): Surveyor {
    return (this.made.surveyor ??= new Surveyor(this.view.scenario, this.hearsAll, this.shared));
  }

  get channels(): ChannelSource {
    return (this.made.channels ??= new ChannelSource(this.view.scenario));
  }

  pinOf({ cell }: DropUser): number {
    return cell === UNPINNED ? UNPINNED : (this.ownCells.get(cell) ?? ELSEWHERE);
  }
}

/** Generates each cell's channels once. */
function remembering(channels: Channels): Channels {
  const rows = new Map<number, Float64Array>();
  return {
    ...channels,
    read(cell, out) {
      const known = rows.get(cell);
      if (known) return out.set(known);
      channels.read(cell, out);
      rows.set(cell, out.slice());
    },
  };
}

const areSame = (a: Int32Array, b: Int32Array): boolean =>
  a.length === b.length && a.every((user, place) => user === b[place]);

export class NetworkDrop {
  /** Whether a user may have more than one carrier, or none. */
  readonly hasChoice: boolean;
  /** For a drop that is solved many times. */
  keepsChannels = false;
  private surveyed?: Survey[];
  /** Where a matrix was drawn without a survey, which would trace every link again. */
  private drawnRsrpsDbm?: Float64Array;
  /** The last of each carrier, as lists and as a matrix. An engine keeps its work while the channels stay the same object. */
  private readonly made: ({ members: Int32Array; drop: Drop } | undefined)[] = [];

  constructor(
    readonly scenario: Scenario,
    private readonly carriers: CarrierSource[],
    private readonly pinned: DropUser[],
    private readonly fromFile: Channels | undefined,
    readonly beamsFor: ((userCell: Int32Array) => BeamPlan) | undefined,
  ) {
    this.hasChoice = carriers.length > 1 || carriers[0].view.scenario.attach !== undefined;
  }

  get users(): DrawnUser[] {
    return this.pinned;
  }

  get views(): CarrierView[] {
    return this.carriers.map(({ view }) => view);
  }

  /** By user, of the loudest cell that it may use. */
  get rsrpsDbm(): Float64Array {
    return (
      this.drawnRsrpsDbm ??
      this.surveys
        .map(({ rsrpDbm }) => rsrpDbm)
        .reduce((best, other) => best.map((dbm, user) => Math.max(dbm, other[user])))
    );
  }

  /** In the order of `views`. */
  get surveys(): Survey[] {
    return (this.surveyed ??= this.carriers.map((carrier) => this.survey(carrier)));
  }

  /** One carrier's drop, of some of the users. With `asLists`, its channels are quick to read as `scheduled` reads them. */
  onCarrier(index: number, members: Int32Array, asLists = false): Drop {
    const isSparse = asLists && !this.fromFile;
    const kind = 2 * index + Number(isSparse);
    const last = this.made[kind];
    if (last && areSame(last.members, members)) return last.drop;
    const carrier = this.carriers[index];
    const survey = this.hasChoice || isSparse ? this.fineSurvey(index, members) : null;
    const users: DropUser[] = [];
    for (let place = 0; place < members.length; place++) {
      const user = this.pinned[members[place]];
      const cell = survey ? Math.max(survey.cell[members[place]], UNPINNED) : user.cell;
      // An unpinned user is about to be given its cell.
      users.push(cell === user.cell && cell !== UNPINNED ? user : { ...user, cell });
    }
    let matrix: Channels | undefined;
    const channels: Channels =
      survey && isSparse
        ? {
            ...carrier.surveyor.channels(survey, this.pinned, members),
            read: (cell, out) => (matrix ??= carrier.channels.draw(users)).read(cell, out),
          }
        : this.matrixOf(carrier, users, members);
    const drop = { users, channels: this.keepsChannels ? remembering(channels) : channels };
    this.made[kind] = { members, drop };
    return drop;
  }

  /** Every user's channel from every cell, each at its own carrier's frequency. */
  allChannels(): Channels {
    const everyone = Int32Array.from(this.pinned.keys());
    const readers: ((out: Float64Array) => void)[] = [];
    this.carriers.forEach(({ view }, index) => {
      const { channels } = this.onCarrier(index, everyone);
      view.cells.forEach((cell, own) => (readers[cell] = (out) => channels.read(own, out)));
    });
    return { read: (cell, out) => readers[cell](out) };
  }

  private matrixOf(carrier: CarrierSource, users: DropUser[], members: Int32Array): Channels {
    if (!this.fromFile) {
      if (!this.hasChoice) this.drawnRsrpsDbm = new Float64Array(users.length);
      return carrier.channels.draw(users, this.drawnRsrpsDbm);
    }
    carrier.channels.associate(users);
    if (!this.hasChoice) return this.fromFile;
    return channelsOfUsers(members, (cell) => this.readFile(carrier, cell));
  }

  private readFile({ view, antennas }: CarrierSource, cell: number): Float64Array {
    const rows = new Float64Array(2 * antennas[cell] * this.pinned.length);
    this.fromFile?.read(view.cells[cell], rows);
    return rows;
  }

  /** Between carriers a rough survey decides, so that each user is heard in full on one alone. */
  private fineSurvey(index: number, members: Int32Array): Survey {
    const carrier = this.carriers[index];
    if (this.carriers.length === 1 || !carrier.surveyor.samples) return this.surveys[index];
    const pins = new Int32Array(this.pinned.length).fill(ELSEWHERE);
    for (const member of members) pins[member] = carrier.pinOf(this.pinned[member]);
    return carrier.surveyor.survey(this.pinned, pins, ratesMbps(carrier.view.scenario, this.pinned));
  }

  /** A channel file decides whether pinned users attach. The others find their cells by the model, as they do without `attach`. */
  private survey(carrier: CarrierSource): Survey {
    const pins = new Int32Array(this.pinned.map((user) => carrier.pinOf(user)));
    const rates = this.carriers.length === 1 ? ratesMbps(carrier.view.scenario, this.pinned) : undefined;
    const survey = carrier.surveyor.survey(this.pinned, pins, rates);
    if (!this.fromFile || !carrier.view.scenario.attach) return survey;
    for (const [cell, users] of Map.groupBy(pins.keys(), (user) => pins[user])) {
      if (cell < 0) continue;
      const [rows, ports] = [this.readFile(carrier, cell), carrier.antennas[cell]];
      for (const user of users) {
        const gainDb = toDb(energyOf(rows, 2 * ports * user, 2 * ports) / ports);
        const { powerDbm } = this.pinned[user].terminal;
        survey.refusal[user] = carrier.surveyor.attachment.refusal(cell, gainDb, powerDbm);
      }
    }
    return survey;
  }
}

export interface NetworkDrops {
  draw(seed: number, drop: number): NetworkDrop;
}

/** Does once whatever all drops share, and throws an InputError if the scenario cannot give any. */
export function createNetworkDrops(scenario: Scenario, options: DropOptions = {}): NetworkDrops {
  const { channelsNpy, beamsNpy, hearsAll = isSummedInFull(scenario) } = options;
  const drawUsers = createUserSource(scenario);
  const carriers = carrierViews(scenario).map((view) => new CarrierSource(view, hearsAll, options.shared));
  const channelFile = channelsNpy && readChannelFile(channelsNpy, scenario, 'The channel file');
  const beamFile = beamsNpy && openBeamFile(beamsNpy, scenario, 'The beam file');
  return {
    draw: (seed, drop) =>
      new NetworkDrop(
        scenario,
        carriers,
        drawUsers(seed, drop),
        channelFile?.channels(drop),
        beamFile &&
          ((userCell) =>
            beamFile.plan(
              drop,
              Array.from(userCell, (cell) => ({ cell })),
            )),
      ),
  };
}
