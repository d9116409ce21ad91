/** A user as the radio waves find it: where it is, how high, and behind what wall. */
import type { Radio, TerminalType, User } from '../scenario/schema';
import { PHONE } from '../scenario/terminals';
import { INDOOR_LOSS_DB_PER_M, indoorHeightM, TOWN_BUILDINGS, wallLosses } from './building';
import { modelOf } from './path-loss';
import { DRAW, normal, uniform } from './random';
import { Region } from './regions';
import type { DrawnUser } from './types';

const BACK_LOSS_DB = 25;

/** What a terminal loses towards a cell that lies this far, in ±180°, from the one that it points at. */
export const offAimLossDb = ({ beamwidthDeg }: TerminalType, offAimDeg: number): number =>
  beamwidthDeg === null ? 0 : Math.min(12 * (offAimDeg / beamwidthDeg) ** 2, BACK_LOSS_DB);

/** A placed user, or one that has been drawn. */
export type Spot = Pick<User, 'xM' | 'yM' | 'heightM' | 'indoor'>;

/** One record, filled in for one user after another. It starts as a phone, outdoors at the scenario's user height. */
export class Terminal {
  type: TerminalType = PHONE;
  keyA = 0;
  keyB = 0;
  xM = NaN;
  yM = NaN;
  heightM: number;
  indoor = false;
  /** How far inside the outer wall it is, and what the wall and that depth cost on every link. */
  depthM = 0;
  buildingLossDb = 0;
  private readonly walls;
  private readonly buildings;

  constructor(private readonly radio: Radio) {
    this.heightM = radio.userHeightM;
    this.walls = wallLosses(radio.carrierGHz);
    this.buildings = modelOf(radio.pathLoss).buildings ?? TOWN_BUILDINGS;
  }

  /** Becomes the user with this key. What neither it nor its terminal states is drawn. */
  draw(keyA: number, keyB: number, whereabouts: Spot | Region, type = PHONE): void {
    this.type = type;
    this.keyA = keyA;
    this.keyB = keyB;
    if (whereabouts instanceof Region) {
      whereabouts.place(keyA, keyB, this);
      this.drawSurroundings(type.indoor);
      this.heightM = type.heightM ?? this.heightM;
    } else {
      this.xM = whereabouts.xM;
      this.yM = whereabouts.yM;
      this.drawSurroundings(whereabouts.indoor ?? type.indoor);
      this.heightM = whereabouts.heightM ?? type.heightM ?? this.heightM;
    }
  }

  /** Becomes a user that has been drawn already, behind the same wall at this carrier's frequency. */
  become(user: DrawnUser): this {
    this.draw(user.keyA, user.keyB, user, user.terminal);
    return this;
  }

  private drawSurroundings(indoor: boolean | undefined): void {
    const { share } = this.radio.indoor;
    this.indoor = indoor ?? (share > 0 && uniform(this.keyA, this.keyB, DRAW.indoor) < share);
    this.heightM = this.radio.userHeightM;
    this.depthM = 0;
    this.buildingLossDb = 0;
    if (this.indoor) this.drawBuilding();
  }

  private drawBuilding(): void {
    const { keyA, keyB, buildings, walls } = this;
    const { minFloors, maxFloors, highLossShare } = this.radio.indoor;
    const chance = (counter: number) => uniform(keyA, keyB, counter);
    const floors = minFloors + Math.floor(chance(DRAW.floors) * (maxFloors - minFloors + 1));
    const wall = buildings.highLossWalls && chance(DRAW.wallType) < highLossShare ? walls.high : walls.low;
    this.heightM = indoorHeightM(this.radio, Math.floor(chance(DRAW.floor) * floors));
    this.depthM = buildings.maxDepthM * Math.min(chance(DRAW.depth), chance(DRAW.secondDepth));
    this.buildingLossDb =
      wall.lossDb + wall.spreadDb * normal(keyA, keyB, DRAW.wallLoss) + INDOOR_LOSS_DB_PER_M * this.depthM;
  }
}
