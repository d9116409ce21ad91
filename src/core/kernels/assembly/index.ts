export { panelAngles, stackGains } from './antennas';
export { assignSlots } from './assignment';
export { choleskyFactor, choleskySolve } from './cholesky';
export { computeLevels, sortByLevel, stackPowers } from './clusters';
export { weightedCovariance } from './covariance';
export { raiseTwo, rayleighFading, shadowAntennas } from './fading';
export { findHorizons, findObstacle, highestAbove, integrateProfile } from './horizons';
export { sumInterference } from './interference';
export { beamGains, packTiles } from './gains';
export * from './optimised';
export { fillSteps, sampleClasses, sampleHeights } from './profiles';
export { conjugateGram, innerProducts } from './products';
export { isCheapest, priceBeams } from './regrouping';
export { addBlockInterference } from './block-interference';
export { copyComplexes, gatherRows, normaliseRows, rowProjections, transpose } from './rows';
export { planarFading, scatteredFading } from './scattering';
export { selectUsers } from './selection';
export { collectStrongGains, sumStrongInterference } from './sparse';
export { addScaled, agree, dot, multiplyEach, orthonormalise, subtractOver } from './vectors';

/** The first address that the kernels' own tables leave free. */
export function firstFreeByte(): usize {
  return __heap_base;
}
