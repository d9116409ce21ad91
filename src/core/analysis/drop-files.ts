/** Drops with their channels, or the beams of the scheme `custom`, taken from NumPy files. */
import { createDropSource } from '../channel/drop';
import { rosterOf } from '../channel/roster';
import type { Drop } from '../channel/types';
import { type BeamFile, readBeamFile } from '../formats/beam-file';
import { readChannelFile } from '../formats/npy';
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

export function dropsFrom(
  scenario: Scenario,
  seed: number,
  { channelsNpy, beamsNpy }: DropFiles,
): (drop: number) => Drop {
  const source = createDropSource(scenario);
  const channelFile = channelsNpy && readChannelFile(channelsNpy, scenario, 'The channel file');
  const beamFile = beamsNpy && openBeamFile(beamsNpy, scenario, 'The beam file');
  return (drop) => {
    const drawn = channelFile
      ? { users: source.users(seed, drop), channels: channelFile.channels(drop) }
      : source.draw(seed, drop);
    return beamFile ? { ...drawn, customBeams: beamFile.plan(drop, drawn.users) } : drawn;
  };
}
