export { couplingLossesDb } from './access';
