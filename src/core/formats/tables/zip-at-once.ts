/** For channel files, which are read in the middle of a solve, where nothing may wait as zip.js does. */
import { unzipSync, ZipPassThrough } from 'fflate';
import { InputError } from '../../model/errors';
import { formatSi } from '../../text/units';
import { damaged } from './bytes';

const DIRECTORY_ENTRY = 0x02014b50;
const [CRC_OFFSET, DIRECTORY_BYTES] = [16, 1 << 20];

/** fflate works out CRCs only as it packs, and does not give those of the archive's directory. */
function isListed(archive: Uint8Array, contents: Uint8Array): boolean {
  const packer = Object.assign(new ZipPassThrough(''), { ondata: () => undefined });
  packer.push(contents, true);
  const view = new DataView(archive.buffer, archive.byteOffset, archive.length);
  for (let at = archive.length - CRC_OFFSET - 4; at >= Math.max(0, archive.length - DIRECTORY_BYTES); at--)
    if (view.getUint32(at, true) === DIRECTORY_ENTRY && view.getInt32(at + CRC_OFFSET, true) === packer.crc)
      return true;
  return false;
}

/** As `unpackZip`. */
export function unzip(name: string, bytes: Uint8Array, wanted: (path: string) => boolean, mostBytes: number) {
  let total = 0;
  function filter({ name: path, originalSize }: { name: string; originalSize: number }): boolean {
    if (wanted(path) && (total += originalSize) > mostBytes)
      throw new InputError(`${name} unpacks to more than ${formatSi(mostBytes, 'B')}, which is the limit.`);
    return wanted(path);
  }
  try {
    const files = Object.entries(unzipSync(bytes, { filter }));
    if (files.every(([, contents]) => isListed(bytes, contents))) return files;
  } catch (error) {
    if (error instanceof InputError) throw error;
  }
  throw damaged(name, 'zip or npz');
}
