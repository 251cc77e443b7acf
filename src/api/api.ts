import { checkOptionTypes } from '../core/data/options'
import { badArgument } from '../core/errors/invalid'
import type { Builder, InferDb } from '../core/types/db'
import { isModel } from '../testing/factory/factories'
import { openStore } from './data/open-store'
import { handlerOf } from './handler'
import type { Api, ApiOptions } from './types'

/**
 * Builds a builder's tables and serves them from memory, with the routes and queries of
 * json-server 0.17. The builder is not changed.
 *
 * @example
 * const server = api(mock, { base: '/api' })
 * const response = await server.fetch(new Request('http://localhost/api/user?_page=1'))
 */
export function api<M extends Builder>(mock: M, options?: ApiOptions): Api<InferDb<M>>
export function api(mock: unknown, options: ApiOptions = {}): Api {
  if (!isModel(mock)) badArgument("api's first argument", 'a builder from mocker()', mock)
  checkOptionTypes(options, 'api', { base: 'string', delay: null })
  return handlerOf(openStore(mock), options)
}
