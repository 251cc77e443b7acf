import { api } from 'mockweave/api'
import { mocker } from 'mockweave/full'

export const id = { incrementalId: 1 }
export const key = (entity: string, options?: object) => ({ hasOne: entity, get: 'id', ...options })

/** A model with the names that json-server needs. */
export const blog = (): any =>
  mocker({ seed: 1 })
    .schema(
      'users',
      {
        id,
        name: { faker: 'person.fullName' },
        email: { faker: 'internet.exampleEmail', unique: true },
        age: { int: { min: 0, max: 12 }, nullable: 0.2, optional: 0.2 },
        active: { bool: true },
        address: { city: { values: ['Oslo', 'Lima', 'oslo', 'Århus'] }, zip: { int: { max: 20 } } },
        joined: { date: true },
      },
      12,
    )
    .schema(
      'posts',
      {
        id,
        userId: key('users'),
        title: { faker: 'lorem.words(3)' },
        score: { float: { min: -5, max: 5, precision: 1 } },
        tags: [{ values: ['a', 'b', 'c'], length: 2 }],
      },
      35,
    )
    .schema(
      'comments',
      { id: { uuid: true }, postId: key('posts'), body: { faker: 'lorem.words(4)' } },
      40,
    )

/** Requests as lines, such as `ask('PATCH /users/1', { name })`, to any fetch. */
export const client =
  (fetch: (request: Request) => Promise<Response>, origin = 'http://localhost') =>
  async (
    line: string,
    body?: unknown,
    headers: object = { 'content-type': 'application/json' },
  ) => {
    const [, method = 'GET', path] = /^(?:([A-Z]+) )?(.*)$/s.exec(line)!
    const raw =
      typeof body === 'string' || body instanceof Uint8Array || body instanceof ReadableStream
    const init: any = { method, headers, body: raw ? body : JSON.stringify(body), duplex: 'half' }
    const response = await fetch(new Request(origin + path, init))
    const text = await response.text()
    const isJson = text && response.headers.get('content-type')?.includes('json')
    return {
      status: response.status,
      headers: response.headers,
      body: isJson ? JSON.parse(text) : text,
    }
  }

/** An API over a model, with shorthands to ask it. */
export function open(mock: any, options?: object) {
  const server: any = api(mock, options)
  const ask = client(server.fetch)
  const get = async (path: string) => (await ask(path)).body
  return { server, ask, get }
}
