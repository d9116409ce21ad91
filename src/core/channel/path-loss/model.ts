/** What a path-loss model is. A new one is a file like its neighbours, a row in table.ts and its settings in the schema. */
import type { PathLoss, Scenario } from '../../scenario/schema';

export type PathLossId = PathLoss['model'];
export type SettingsOf<Id extends PathLossId> = Extract<PathLoss, { model: Id }>;

export interface Link {
  /** Along the ground; never below 1 m. */
  groundM: number;
  /** Heights above the ground. */
  mastM: number;
  userM: number;
  /** Where the two stand. */
  mastXM: number;
  mastYM: number;
  userXM: number;
  userYM: number;
  indoor: boolean;
  /** The link's random key, for a model with draws of its own. */
  keyA: number;
  keyB: number;
}

/** A model at one carrier. `los` is whether the link has line of sight. */
export interface Propagation {
  /** Without shadowing and without the loss into a building. */
  lossDb(link: Link, los: boolean): number;
  /** The standard deviation of shadowing, unless the scenario sets its own. */
  shadowingDb(link: Link, los: boolean): number;
  /** From the outdoor part of the ground distance. Absent where the model has one law for all links. */
  losProbability?(outdoorM: number, userM: number): number;
}

export type Range = readonly [min: number, max: number];

export interface PathLossModel<Settings extends PathLoss = PathLoss> {
  label: string;
  /** One line on where to use it. */
  help: string;
  /** Its name in results, with the version of its source and its settings. */
  describe(settings: Settings): string;
  /** Where its source says that it holds. */
  ranges: { carrierGHz?: Range; mastM?: Range; userM?: Range; groundM?: Range };
  /** Warnings about settings of its own. */
  warnings?(settings: Settings): string[];
  /** Where indoor users' buildings are not those of a town. */
  buildings?: { maxDepthM: number; highLossWalls: boolean };
  /** Where its loss has a draw of its own for users above this height. */
  drawsAboveM?: number;
  /** Whether it reads the ground along each path. Its losses are then cached, so they may depend on no draw. */
  followsGround?: boolean;
  create(settings: Settings, carrierGHz: number, place: Pick<Scenario, 'ground' | 'origin'>): Propagation;
}
