/** What the WebAssembly module exports. Each kernel is documented where it is written, in assembly/. */

/** The byteOffset of an array from the same arena. */
type At = number;
type Count = number;
/** The bytes of an entry of a gain matrix: 8, or 4 where it is rounded. */
type Width = number;
/** 0 or 1. */
type Flag = number;

/** `setting` is the scale of heights, or the address of the table of classes. */
// prettier-ignore
type Sampler = (
  raster: At, columns: Count, rows: Count,
  c0: number, c1: number, c2: number, r0: number, r1: number, r2: number,
  setting: number, count: Count, out: At,
) => void;

export interface Kernels {
  memory: WebAssembly.Memory;
  firstFreeByte(): At;

  panelAngles(forward: At, right: At, down: At, count: Count, azimuthDeg: At, depressionDeg: At): void;
  // prettier-ignore
  stackGains(azimuthDeg: At, depressionDeg: At, elements: At, spacing: At, sinTilt: At, count: Count, gainDbi: At): void;

  rayleighFading(userKeys: At, cellKey: At, amplitude: At, users: Count, antennas: Count, out: At): void;
  shadowAntennas(
    userKeys: At,
    cellKey: At,
    deviationDb: At,
    users: Count,
    antennas: Count,
    scratch: At,
    channels: At,
  ): void;
  scatteredFading(
    userKeys: At,
    cellKey: At,
    firstCounter: number,
    amplitude: At,
    azimuthRad: At,
    directStep: At,
    users: Count,
    antennas: Count,
    spreadRad: number,
    direct: number,
    scattered: number,
    ziggurat: At,
    phasors: At,
    raySteps: At,
    out: At,
  ): void;
  // prettier-ignore
  planarFading(
    userKeys: At, cellKey: At, firstCounter: number, amplitude: At, azimuthRad: At, elevationRad: At, users: Count,
    columns: Count, rows: Count, polarisations: Count, rowSpacingWavelengths: number,
    azimuthSpreadRad: number, elevationSpreadRad: number, direct: number, scattered: number,
    ziggurat: At, phasors: At, out: At,
  ): void;
  raiseTwo(values: At, count: Count): void;

  innerProducts(a: At, rowsA: Count, b: At, rowsB: Count, length: Count, out: At): void;
  conjugateGram(x: At, rows: Count, length: Count, out: At): void;
  weightedCovariance(x: At, rows: Count, length: Count, scales: At, scratch: At, out: At): void;
  packTiles(channels: At, users: Count, antennas: Count, tiles: At): void;
  beamGains(
    tiles: At,
    users: Count,
    conjugateBeams: At,
    beams: Count,
    antennas: Count,
    out: At,
    width: Width,
    stride: Count,
  ): void;
  choleskyFactor(a: At, size: Count, ridge: number, leastPivot: number): Flag;
  choleskySolve(l: At, size: Count, b: At, length: Count): void;

  rowProjections(a: At, b: At, rows: Count, length: Count, out: At): void;
  normaliseRows(x: At, rows: Count, length: Count): void;
  copyComplexes(x: At, count: Count, out: At): void;
  gatherRows(x: At, indices: At, rows: Count, length: Count, out: At): void;
  transpose(x: At, rows: Count, length: Count, scales: At, out: At): void;
  selectUsers(
    channels: At,
    energy: At,
    users: Count,
    antennas: Count,
    threshold: number,
    most: Count,
    scratch: At,
    picked: At,
    correlation: At,
  ): Count;

  sumInterference(
    gain: At,
    width: Width,
    stride: Count,
    power: At,
    beams: Count,
    noise: number,
    heard: At,
  ): void;
  addBlockInterference(
    gain: At,
    width: Width,
    stride: Count,
    beam: Count,
    endBeam: Count,
    user: Count,
    endUser: Count,
    power: At,
    nextPower: At,
    heard: At,
    nextHeard: At,
  ): void;
  computeLevels(heard: At, inverseGain: At, users: Count, level: At): void;
  sortByLevel(served: At, first: At, count: At, cells: Count, level: At): void;
  stackPowers(
    served: At,
    first: At,
    count: At,
    firstBeam: At,
    cell: Count,
    end: Count,
    beamOf: At,
    target: At,
    level: At,
    userPower: At,
    beamPower: At,
    cellPower: At,
  ): void;

  priceBeams(
    users: At,
    rows: Count,
    firstBeam: Count,
    beams: Count,
    beamOf: At,
    target: At,
    heard: At,
    ownGain: At,
    gain: At,
    stride: Count,
    power: At,
    noise: number,
    leastGain: number,
    cost: At,
    place: At,
  ): void;
  isCheapest(
    cost: At,
    place: At,
    rows: Count,
    beams: Count,
    depth: Count,
    growth: number,
    integers: At,
    reals: At,
  ): Flag;
  assignSlots(
    cost: At,
    users: Count,
    beams: Count,
    depth: Count,
    growth: number,
    integers: At,
    reals: At,
    beamOf: At,
  ): void;

  collectStrongGains(
    gain: At,
    width: Width,
    stride: Count,
    users: Count,
    power: At,
    beams: Count,
    heard: At,
    share: number,
    capacity: Count,
    first: At,
    entryUser: At,
    entryGain: At,
  ): Flag;
  sumStrongInterference(
    first: At,
    entryUser: At,
    entryGain: At,
    power: At,
    beams: Count,
    users: Count,
    heard: At,
  ): void;

  priceCell(cell: At, design: At): void;
  aimBeams(cell: At, design: At, beams: Count): void;
  balanceCell(cell: At, design: At, beams: Count): number;
  joinClusters(
    cell: At,
    design: At,
    members: At,
    size: Count,
    split: Count,
    a: Count,
    b: Count,
    into: At,
  ): number;
  expressBeams(cell: At, design: At, beams: Count, directions: At, antennas: Count, out: At): void;
  weighClusters(
    members: At,
    first: At,
    beams: Count,
    level: At,
    target: At,
    residual: number,
    weight: At,
    power: At,
  ): number;

  sampleHeights: Sampler;
  sampleClasses: Sampler;
  fillSteps(step: number, count: Count, out: At): void;
  findHorizons(
    distances: At,
    heights: At,
    clutter: At,
    points: Count,
    clutterShare: number,
    bulge: number,
    start: number,
    end: number,
    out: At,
  ): void;
  findObstacle(distances: At, heights: At, points: Count, start: number, end: number, out: At): void;
  integrateProfile(distances: At, heights: At, points: Count, out: At): void;
  highestAbove(distances: At, heights: At, first: Count, last: Count, rise: number): number;

  agree(previous: At, next: At, count: Count, tolerance: number): Flag;
  dot(a: At, b: At, count: Count): number;
  addScaled(y: At, x: At, scale: number, count: Count): void;
  multiplyEach(a: At, b: At, count: Count, out: At): void;
  subtractOver(a: At, b: At, scale: At, count: Count, out: At): void;
  orthonormalise(basis: At, row: Count, count: Count, parts: At): void;
}
