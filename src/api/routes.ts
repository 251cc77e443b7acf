import { Hono, type Context } from 'hono'
import { jsonValue } from '../core/data/json-value'
import type { Plain } from '../core/data/plain'
import { reasonOf, show } from '../core/errors/show'
import { valueAt } from './data/column'
import type { Resource } from './data/resource'
import type { Store } from './data/store'
import { homePage } from './describe/home-page'
import { openApi } from './describe/open-api'
import { includer } from './read/include'
import { list } from './read/list'
import { referrerNamed } from './read/named-relation'
import type { Query } from './read/parse-query'
import { Refusal, refuse } from './refusal'
import { create } from './write/create'
import { remove } from './write/remove'
import { update } from './write/update'

/** What is known of a request before it is routed. */
export interface Asked {
  store: Store
  query: Query
  body: Plain
}

type Route = Context<{ Bindings: Asked }>

export function json(value: unknown, status = 200, headers?: Record<string, string>): Response {
  return new Response(JSON.stringify(jsonValue(value)), {
    status,
    headers: {
      'Content-Type': 'application/json; charset=utf-8',
      'Cache-Control': 'no-cache',
      ...headers,
    },
  })
}

export function failure(error: unknown): Response {
  return json({ message: reasonOf(error) }, error instanceof Refusal ? error.status : 500)
}

/** json-server's answer for a row that is not there. */
const missing = (): Response => json({}, 404)

export function routes(base: string): Hono<{ Bindings: Asked }> {
  const resourceOf = ({ env, req }: Route): Resource => env.store.resource(req.param('name')!)
  const withRow =
    (answer: (asked: Asked, resource: Resource, row: Plain) => unknown) =>
    async (c: Route): Promise<Response> => {
      const resource = resourceOf(c)
      const row = c.env.store.row(resource, c.req.param('id')!)
      return row ? json(await answer(c.env, resource, row)) : missing()
    }
  const listed = ({ env, req }: Route, resource: Resource, among?: unknown[]): Response => {
    const { rows, headers } = list(env.store, resource, env.query, req.url, among)
    return json(rows, 200, headers)
  }
  const created = async (
    { env, req }: Route,
    resource: Resource,
    body: Plain,
  ): Promise<Response> => {
    const row = await create(env.store, resource, body)
    const id = env.store.idOf(resource, row)
    if (id === undefined) return json(row, 201)
    const path = [resource.name, id].map(encodeURIComponent).join('/')
    const Location = new URL(`${base}/${path}`, req.url).href
    return json(row, 201, { Location, 'Access-Control-Expose-Headers': 'Location' })
  }
  const notAllowed = (Allow: string) => (c: Route) => {
    if (c.req.param('name') && !['db', 'openapi.json'].includes(c.req.param('name')!)) resourceOf(c)
    if (c.req.method === 'OPTIONS') return new Response(null, { status: 204, headers: { Allow } })
    return json({ message: `This route takes ${Allow}, not ${c.req.method}.` }, 405, { Allow })
  }

  const app = new Hono<{ Bindings: Asked }>({ getPath: ({ url }) => pathUnder(base, url) })
  app.get('/', (c) => c.html(homePage(c.env.store, base)))
  app.all('/', notAllowed('GET'))
  app.get('/openapi.json', async ({ env, req }) =>
    json(await openApi(env.store, new URL(req.url).origin + base)),
  )
  app.get('/db', ({ env: { store } }, next) =>
    store.resources.has('db')
      ? next()
      : json(Object.fromEntries(store.served.map(({ name }) => [name, store.db[name]]))),
  )

  app.get('/:name', (c) => listed(c, resourceOf(c)))
  app.post('/:name', (c) => created(c, resourceOf(c), c.env.body))
  app.all('/:name', notAllowed('GET, POST'))

  app.get(
    '/:name/:id',
    withRow(({ store, query }, resource, row) => includer(store, resource, query)(row)),
  )
  app.put(
    '/:name/:id',
    withRow(({ store, body }, resource, row) => update(store, resource, row, body, 'replace')),
  )
  app.patch(
    '/:name/:id',
    withRow(({ store, body }, resource, row) => update(store, resource, row, body, 'merge')),
  )
  app.delete(
    '/:name/:id',
    withRow(({ store }, resource, row) => remove(store, resource, row).then(() => ({}))),
  )
  app.all('/:name/:id', notAllowed('GET, PUT, PATCH, DELETE'))

  app.on(['GET', 'POST'], '/:name/:id/:nested', (c) => {
    const { store, body } = c.env
    const { id, nested } = c.req.param()
    const relation = referrerNamed(resourceOf(c), nested, 404)
    const { from, to, path, many, field } = relation
    const parent = store.row(to, id)
    const key = valueAt(parent, relation.target)
    if (c.req.method !== 'POST') return listed(c, from, store.holders(relation, key))
    if (!parent) refuse(404, `There is no ${to.name} ${show(id)}.`)
    if (path.length > 1) refuse(400, `Send this to /${from.name}, with ${field} in the body.`)
    const held = relation.embedded ? parent : key
    const others = [body[field] ?? []].flat().filter((other) => other !== held)
    return created(c, from, { ...body, [field]: many ? [held, ...others] : held })
  })
  app.all('/:name/:id/:nested', notAllowed('GET, POST'))

  app.notFound(({ req }) =>
    json(
      { message: `There is no route ${show(new URL(req.url).pathname)}. ${base}/ lists them.` },
      404,
    ),
  )
  return app.onError(failure)
}

/** A URL's path after the base, with no slash at its end. Outside the base, one that no route has. */
function pathUnder(base: string, url: string): string {
  const { pathname } = new URL(url)
  if (!`${pathname}/`.startsWith(`${base}/`)) return '//'
  return pathname.slice(base.length).replace(/\/$/, '') || '/'
}
