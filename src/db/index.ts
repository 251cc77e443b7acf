export type { Adapter, Load } from './adapter'
export { insert } from './insert'
export type { InsertOptions } from './options'
export { postgres } from './postgres/postgres'
