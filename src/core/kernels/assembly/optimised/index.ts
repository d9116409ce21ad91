export { aimBeams, expressBeams } from './cell-beams';
export { balanceCell } from './cell-powers';
export { joinClusters } from './cluster-beam';
export { priceCell } from './pricing';
export { weighClusters } from './weights';
