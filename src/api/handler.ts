import { badArgument } from '../core/errors/invalid'
import { MockerError } from '../core/errors/mocker-error'
import { Store } from './data/store'
import { parseQuery } from './read/parse-query'
import { failure, routes } from './routes'
import type { Api, ApiOptions } from './types'
import { readBody } from './write/read-body'

const WITH_BODY = ['POST', 'PUT', 'PATCH']

/** The API over a store, or over one that is still being built. */
export function handlerOf(
  opening: Store | Promise<Store>,
  { base = '', delay = 0 }: ApiOptions,
): Api {
  if (typeof delay !== 'number' || !(delay >= 0 && delay < 2 ** 31)) {
    badArgument('delay', 'a number of milliseconds', delay)
  }
  const app = routes(pathOf(base))
  let store = opening instanceof Store ? opening : undefined
  // Once users hold the tables, they may change them at any time.
  let shared = false
  // A write may wait for an async field, and no other request may see it half done.
  let turn: Promise<unknown> = Promise.resolve(opening).then(
    (opened) => (store = opened),
    () => {},
  )

  async function answer(request: Request): Promise<Response> {
    const query = parseQuery(new URL(request.url).search)
    const body = WITH_BODY.includes(request.method) ? await readBody(request) : {}
    const response = turn.then(async () => {
      const store = await opening
      if (shared) store.notice()
      return app.fetch(overridden(request), { store, query, body })
    })
    turn = response.catch(() => {})
    const wait = query.delay ?? delay
    return wait > 0
      ? response.finally(() => new Promise((resolve) => setTimeout(resolve, wait)))
      : response
  }

  return {
    async fetch(request) {
      if (typeof request?.url !== 'string') badArgument("fetch's argument", 'a Request', request)
      return answer(request).catch(failure)
    },
    get db() {
      if (!store)
        throw new MockerError(
          'ASYNC_FIELD',
          'This model has async fields, so db is there once a request has been answered.',
        )
      shared = true
      return store.db
    },
    reset: () => store?.reset(),
  }
}

function pathOf(base: string): string {
  const url = /^https?:\/\//.test(base) ? base : `http://host/${base.replace(/^\/+/, '')}`
  if (/[?#*]/.test(base) || !URL.canParse(url)) badArgument('base', 'a path such as "/api"', base)
  return new URL(url).pathname.replace(/\/+$/, '')
}

/** Some clients send every write as a POST, and name the method in a header. */
function overridden(request: Request): Request {
  const method = request.method === 'POST' && request.headers.get('x-http-method-override')
  return method && /^(?:PUT|PATCH|DELETE)$/i.test(method)
    ? new Request(request.url, { method: method.toUpperCase() })
    : request
}
