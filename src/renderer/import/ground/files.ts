import { whichAreRasters, type RasterFile } from '@core/formats/rasters/file';
import { hasTileFileName } from '@core/formats/tiles/file';
import { InputError } from '@core/model/errors';

export const rasterFileOf = (file: File): RasterFile => ({
  name: file.name,
  size: file.size,
  async read(start, length) {
    try {
      return new Uint8Array(await file.slice(start, start + length).arrayBuffer());
    } catch {
      throw new InputError(
        `${file.name} cannot be read. If it has changed since you chose it, add it again.`,
      );
    }
  },
});

/** Those of the files that hold a raster or a base map. One that cannot be read is left to the reader that says so. */
export async function groundFilesAmong(files: File[]): Promise<File[]> {
  const areRasters = await whichAreRasters(files.map(rasterFileOf)).catch((): boolean[] => []);
  return files.filter(({ name }, index) => areRasters[index] || hasTileFileName(name));
}
