/** A scenario in which every id and name is one that plain objects inherit. */
export const INHERITED = ['__proto__', 'constructor', 'toString', 'hasOwnProperty', 'valueOf'];

const flat = Array(360).fill(0);

export const INHERITED_NAMES = {
  format: 'beamplan-scenario',
  version: 1,
  name: '__proto__',
  description: 'constructor',
  origin: { latitudeDeg: 50, longitudeDeg: 8 },
  patterns: INHERITED.map((id) => ({ id, gainDbi: 3, horizontalDb: flat, verticalDb: flat })),
  sites: INHERITED.map((id, index) => ({
    id,
    name: id,
    xM: 400 * index,
    yM: 0,
    cells: [{ id, antennas: 2, antenna: { type: 'pattern', pattern: id } }],
  })),
  users: INHERITED.map((id, index) => ({
    id,
    name: id,
    cell: id,
    xM: 400 * index,
    yM: 60,
    rateMbps: index === 1 ? 300 : 1,
  })),
  areas: INHERITED.map((id, index) => ({
    id,
    name: id,
    users: 1,
    shape: { type: 'circle', xM: 400 * index, yM: -90, radiusM: 30 },
  })),
};
