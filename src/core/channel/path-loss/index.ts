export { bareTerrainWarnings, describeAccuracy } from './accuracy';
export { describeModel } from './describe';
export { propagationOf } from './propagation';
export { groundWarnings } from './ground-warnings';
export { modelOf, PATH_LOSS_MODELS } from './table';
export { modelWarnings } from './warnings';
