/** A study's channel and beam files, checked here, where a message can name them. */
import { openBeamFile, type DropFiles } from '@core/analysis/drop-files';
import type { StudySpec } from '@core/analysis/study/types';
import { readChannelFile } from '@core/formats/npy';
import { InputError } from '@core/model/errors';
import type { Scenario } from '@core/scenario/schema';
import { formatCount } from '@core/text/units';
import { basename } from 'node:path';
import { readShared } from '../files';
import { sha256 } from '../store/sealed-json';
import { printWarnings } from './output';

interface StudyFiles {
  /** As many as were asked for, or else as all the files hold. */
  drops: number;
  names: Pick<StudySpec, 'channelFile' | 'beamFile'>;
  bytes: DropFiles;
}

function open<T>(
  path: string | undefined,
  scenario: Scenario,
  read: (bytes: Uint8Array, scenario: Scenario, source: string) => T,
) {
  if (path === undefined) return undefined;
  const bytes = readShared(path);
  return {
    path,
    bytes,
    file: read(bytes, scenario, path),
    name: { name: basename(path), sha256: sha256(bytes) },
  };
}

export function readStudyFiles(
  scenario: Scenario,
  options: { channels?: string; beams?: string; drops?: number },
): StudyFiles {
  const channels = open(options.channels, scenario, readChannelFile);
  printWarnings(channels?.file.warnings() ?? []);
  const beams = open(options.beams, scenario, openBeamFile);
  const counted = [channels, beams].flatMap((input) =>
    input?.file.drops ? [{ path: input.path, held: input.file.drops }] : [],
  );
  const [shortest] = counted.sort((a, b) => a.held - b.held);
  const drops = options.drops ?? shortest?.held ?? 1;
  if (shortest && drops > shortest.held) {
    throw new InputError(
      `${shortest.path} holds ${formatCount(shortest.held, 'drop')}, and --drops asks for ${formatCount(drops)}. Ask for fewer.`,
    );
  }
  beams?.file.check(drops);
  if (drops > 1 && channels?.file.drops === null)
    printWarnings([
      `${channels.path} holds one drop, which every drop repeats, so the intervals mean nothing.`,
    ]);
  if (drops > 1 && beams?.file.drops === null)
    printWarnings([`${beams.path} holds one set of beams, which every drop uses, whatever its channels.`]);
  return {
    drops,
    names: { channelFile: channels?.name, beamFile: beams?.name },
    bytes: { channelsNpy: channels?.bytes, beamsNpy: beams?.bytes },
  };
}
