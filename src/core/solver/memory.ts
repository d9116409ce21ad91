/** What the fast engine keeps in memory, and how much that is. */
import type { Problem } from '../model/problem';

/** `antennas` is the most that any cell has. */
export interface Shape {
  users: number;
  cells: number;
  antennas: number;
}

export function shapeOf({ userCell, antennas }: Problem): Shape {
  return {
    users: userCell.length,
    cells: antennas.length,
    antennas: antennas.reduce((a, b) => Math.max(a, b), 1),
  };
}

/** How a drop is held. Only the size of the gain store depends on the machine, and no result depends on that. */
export interface Layout {
  /** Otherwise a cell's channels are generated again whenever they are needed. */
  holdsAllChannels: boolean;
  /** Whether gains are first tried in single precision. Reading them is what takes the time, so that saves a fifth. */
  roundsGains: boolean;
  /** For the gain matrices of all designs together: at least one in double precision. */
  gainStoreBytes: number;
  /** Power control takes the cells in blocks of about this many users; with null, all at once. */
  blockUsers: number | null;
  /** Room for the strongest interferers of each user. */
  sparseEntries: number;
  /** The loudest users whose channels each cell keeps for `coordinated`, where it cannot keep all; or 0. */
  sketchedUsers: number;
}

const MB = 2 ** 20;
/** Node, the program and its garbage, before any drop. */
const WORKER_BASE_BYTES = 80 * MB;
/** Per-user vectors of doubles, the basis of the linear solver among them. */
const VECTORS = 150;
/** Arrays of one row of antennas per user, the beams of each design among them. */
const ROW_ARRAYS = 16;
/** Arrays of antennas by antennas, and a margin on each side that covers the few extra rows of scratch. */
const SQUARE_ARRAYS = 3;
const SQUARE_MARGIN = 8;
/** Gain matrices of these sizes outgrow a core's own cache, and the shared one. */
const CORE_CACHE_BYTES = MB;
const SHARED_CACHE_BYTES = 8 * MB;
/** Past this, the designs take turns in the gain store. */
const ROOMY_STORE_BYTES = 640 * MB;
export const MOST_CHANNEL_BYTES = 96 * MB;
const SKETCHED_USERS = 256;

export const channelBytes = ({ users, cells, antennas }: Shape): number => 16 * users * cells * antennas;
const sketchBytes = ({ users, cells, antennas }: Shape, kept: number): number =>
  cells * (16 * antennas * (kept + antennas) + 4 * kept + 8 * users + 512);

let threadLimitBytes = Infinity;

/** Tells this thread's engines how much memory the machine can spare. With less, large drops are slower. */
export function limitEngineMemory(bytes: number): void {
  threadLimitBytes = bytes;
}

export function layoutOf(shape: Shape, availableBytes = threadLimitBytes): Layout {
  const { users, cells } = shape;
  const rowBytes = 8 * (users + 1);
  const matrixBytes = users * rowBytes;
  const large = matrixBytes > SHARED_CACHE_BYTES;
  const holdsAllChannels = channelBytes(shape) <= MOST_CHANNEL_BYTES;
  const sketches = !holdsAllChannels && large && sketchBytes(shape, SKETCHED_USERS) <= MOST_CHANNEL_BYTES;
  const lean = {
    holdsAllChannels,
    roundsGains: large,
    gainStoreBytes: matrixBytes,
    blockUsers: matrixBytes > CORE_CACHE_BYTES ? Math.sqrt(users) : null,
    sparseEntries: large ? 400 * users : 0,
    sketchedUsers: sketches ? SKETCHED_USERS : 0,
  };
  // Three designs with a beam a user and one with a beam a cell may be rounded. The clustered one is not, and in a
  // small drop `coordinated` has room of its own.
  const roundableBytes = (3 * users + cells) * rowBytes;
  const wantedBytes = large ? roundableBytes / 2 + matrixBytes : roundableBytes + 2 * matrixBytes;
  const affordableBytes = matrixBytes + Math.floor(availableBytes - workerBytes(shape, lean));
  return {
    ...lean,
    gainStoreBytes: Math.max(matrixBytes, Math.min(wantedBytes, affordableBytes, ROOMY_STORE_BYTES)),
  };
}

export function arenaBytes(shape: Shape, layout: Layout): number {
  const { users, cells, antennas } = shape;
  return (
    (layout.holdsAllChannels ? channelBytes(shape) : 0) +
    (layout.sketchedUsers > 0 ? sketchBytes(shape, layout.sketchedUsers) : 0) +
    layout.gainStoreBytes +
    ROW_ARRAYS * 16 * users * antennas +
    8 * layout.sparseEntries +
    SQUARE_ARRAYS * 16 * (antennas + SQUARE_MARGIN) ** 2 +
    8 * VECTORS * (users + 2) +
    256 * cells
  );
}

/** The engine's arrays, and two doubles a link for the drop and the one before. */
function workerBytes(shape: Shape, layout: Layout): number {
  return WORKER_BASE_BYTES + arenaBytes(shape, layout) + 32 * shape.users * shape.cells;
}

/** What one worker takes for one drop. It is over `availableBytes` only where the drop cannot do with less. */
export function estimateMemoryBytes(shape: Shape, availableBytes = Infinity): number {
  return workerBytes(shape, layoutOf(shape, availableBytes));
}
