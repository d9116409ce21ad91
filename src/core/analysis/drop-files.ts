/** The NumPy files that can give a drop its channels, or the beams of the scheme `custom`. */
import { rosterOf } from '../channel/roster';
import { type BeamFile, readBeamFile } from '../formats/beam-file';
import type { Scenario } from '../scenario/schema';

/** The bytes of `.npy` files. */
export interface DropFiles {
  /** Its channels replace the generated ones. */
  channelsNpy?: Uint8Array;
  /** The beams of the scheme `custom`. */
  beamsNpy?: Uint8Array;
}

export function openBeamFile(bytes: Uint8Array, scenario: Scenario, source: string): BeamFile {
  const userIds = rosterOf(scenario).map(({ id }) => id);
  return readBeamFile(bytes, scenario, userIds, source);
}
