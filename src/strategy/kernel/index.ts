export { chooseAccess, loadWaits } from './load';
export { solve } from './search';
export * from './state';
