export { load, type LoadOptions } from './load'
export { write } from './write'
export type { WriteOptions, WriteProgress, WriteResult } from './writing/options'
