export { api } from './api'
export type { Api, ApiOptions } from './types'
