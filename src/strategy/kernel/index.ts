export { choose } from './choices';
export { drain, load, recordBoardings } from './load';
export { costOrigins, setOut } from './origins';
export { prepare } from './prepare';
export { solve } from './search';
export { skim } from './skim';
export * from './state';
export { trace, traceHasCycles } from './trace';
