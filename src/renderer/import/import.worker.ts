/** Reads the chosen files off the page's thread. They are streamed here, and never reach the backend. */
import { InputError, toFailure, type Failure } from '@core/model/errors';
import { importFiles } from '@core/formats/import';
import { readDriveTest } from '@core/formats/import/drive-test';
import type { ImportOptions, ImportReport } from '@core/formats/import/types';
import type { InputFile } from '@core/formats/tables/bytes';
import { isRealNetwork } from '@core/scenario/realistic';
import type { Scenario } from '@core/scenario/schema';

export interface Job {
  files: File[];
  options: ImportOptions;
  base?: Scenario;
  /** The one file holds measurements of `base`, and the report is a `DriveTestReport`. */
  isDriveTest?: boolean;
}

/** `progress` is the share of the files' bytes read so far. */
export type Reply = { progress: number } | { report: ImportReport } | { failure: Failure };

const reply = (message: Reply): void => self.postMessage(message);

/** Every band, and real radios, unless the cells join a researcher's scenario: then they are like those it has. */
const asInWindow = (options: ImportOptions, base?: Scenario): ImportOptions => ({
  ...options,
  band: options.band ?? 'all',
  realistic: !base || isRealNetwork(base),
});

function streamed(file: File, onRead: (bytes: number) => void): InputFile {
  async function* open() {
    const reader = file.stream().getReader();
    try {
      let bytes = 0;
      for (let next = await reader.read(); !next.done; next = await reader.read()) {
        onRead((bytes += next.value.length));
        yield next.value;
      }
    } catch {
      throw new InputError(
        `${file.name} cannot be read. If it has changed since you chose it, add it again.`,
      );
    } finally {
      reader.cancel().catch(() => undefined);
    }
  }
  return { name: file.name, size: file.size, open };
}

self.onmessage = async ({ data: { files, options, base, isDriveTest } }: MessageEvent<Job>) => {
  const sum = (sizes: number[]) => sizes.reduce((a, b) => a + b, 0);
  const readBytes = files.map(() => 0);
  const inputs = files.map((file, index) => ({
    file: streamed(file, (bytes) => {
      readBytes[index] = bytes;
      reply({ progress: sum(readBytes) / sum(files.map(({ size }) => size)) });
    }),
  }));
  try {
    const reading =
      isDriveTest && base
        ? readDriveTest({ file: inputs[0].file, options, scenario: base })
        : importFiles({ files: inputs, options: asInWindow(options, base), base, survey: true });
    reply({ report: await reading });
  } catch (error) {
    reply({ failure: toFailure(error) });
  }
};
