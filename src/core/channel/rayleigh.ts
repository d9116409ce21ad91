import type { Channels } from '../model/problem';
import { type FadingLinks, openCell } from './fading-workspace';

/** Independent Rayleigh fading of unit power on every antenna of every link. More antennas keep the first ones' draws. */
export function rayleighChannels(links: FadingLinks): Channels {
  const users = links.userKeys.length / 2;
  return {
    read(cell, out) {
      const {
        kernels,
        userKeys,
        cellKey,
        amplitude,
        shadowingDb: perUser,
        perAntenna,
        channels,
      } = openCell(links, cell);
      const antennas = links.antennas[cell];
      kernels.rayleighFading(
        userKeys.byteOffset,
        cellKey.byteOffset,
        amplitude.byteOffset,
        users,
        antennas,
        channels.byteOffset,
      );
      if (links.antennaShadowingDb) {
        perUser.set(links.antennaShadowingDb.subarray(cell * users, (cell + 1) * users));
        kernels.shadowAntennas(
          userKeys.byteOffset,
          cellKey.byteOffset,
          perUser.byteOffset,
          users,
          antennas,
          perAntenna.byteOffset,
          channels.byteOffset,
        );
      }
      out.set(channels.subarray(0, 2 * users * antennas));
    },
  };
}
