import { Validator } from '@seriousme/openapi-schema-validator'
import { Ajv2020 } from 'ajv/dist/2020'
import addFormats from 'ajv-formats'
import { mocker } from 'mockweave/full'
import { describe, expect, test } from 'vitest'
import { blog, id, key, open } from './support'

const odd = (): any =>
  mocker({ seed: 1 })
    .schema(
      'auth.user',
      {
        id: { uuid: true },
        role: { values: ['admin', 'member', 'rare'], weights: [1, 1, 0] },
        note: { static: 'x', nullable: 1e-9, optional: 1e-9 },
        price: { float: { min: 1, max: 1 } },
        stock: { record: { key: { faker: 'lorem.word' }, value: { int: { max: 9 } }, length: 2 } },
        contact: { oneOf: [{ static: 'none' }, { phone: { int: { max: 9 } } }] },
        picks: ['a', 'b'],
        bossId: key('auth.user'),
        q: { bool: true },
        postIds: { children: 'påst', by: 'fromId', get: 'id' },
      },
      9,
    )
    .schema('auth user', { id, twin: { hasOne: 'auth.user' } }, 2)
    .schema('påst', { id, fromId: key('auth.user'), toId: key('auth.user') }, 5)
    .schema(
      'vote',
      { postId: key('påst'), n: { int: { max: 99 } } },
      { count: 3, unique: [['postId', 'n']] },
    )
    .schema('empty', { id, at: { date: true } })
    .schema('size', { values: ['S', 'M'] }, 2)

describe.each([
  ['a blog', blog],
  ['odd names and shapes', odd],
])('the document of %s', async (_, model) => {
  const { get, ask } = open(model(), { base: '/api' })
  const document = await get('/api/openapi.json')
  const ajv = addFormats(new Ajv2020({ strict: false })).addSchema(document, 'api')
  const errorsOf = (path: string[], value: unknown) => {
    const pointer = path.map((step) => encodeURIComponent(step.replaceAll('/', '~1'))).join('/')
    const validate = ajv.getSchema(`api#/${pointer}`)!
    return validate(value) ? [] : validate.errors
  }

  test('passes a validator, and names each operation once', async () => {
    expect(await new Validator().validate(structuredClone(document))).toEqual({ valid: true })
    expect(document.servers).toEqual([{ url: 'http://localhost/api' }])
    const ids = JSON.stringify(document).match(/"operationId":".*?"/g)!
    expect(new Set(ids).size).toBe(ids.length)
  })

  test('has examples that fit their schemas', () => {
    for (const [name, { examples }] of Object.entries<any>(document.components.schemas)) {
      expect([examples.length, errorsOf(['components', 'schemas', name], examples[0])]).toEqual([
        1,
        [],
      ])
    }
  })

  test('describes what each route answers', async () => {
    for (const [path, item] of Object.entries<any>(document.paths)) {
      const [, table] = path.split('/')
      const made = document.paths[`/${table}`].post && (await ask(`POST /api/${table}`, {}))
      const url = `/api${path.replace('{id}', () => made.headers.get('location').split('/').at(-1))}`
      const includes = item.get.parameters
        .filter(({ name }) => name === '_embed' || name === '_expand')
        .flatMap(({ name, schema }) => schema.items.enum.map((each) => `${name}=${each}`))
      for (const method of ['get', 'post', 'patch'].filter((method) => item[method])) {
        const { status, body } = await ask(
          `${method.toUpperCase()} ${url}?${includes.join('&')}`,
          method === 'get' ? undefined : {},
        )
        const schema = [
          'paths',
          path,
          method,
          'responses',
          `${status}`,
          'content',
          'application/json',
          'schema',
        ]
        expect([url, status < 300 ? errorsOf(schema, body) : body]).toEqual([url, []])
      }
    }
  })
})

test('types come from the model as well as from its rows', async () => {
  const { AuthUser, AuthUserInput, Empty } = (await open(odd()).get('/openapi.json')).components
    .schemas
  expect(AuthUser.properties).toMatchObject({
    id: { type: 'string', format: 'uuid' },
    role: { enum: ['admin', 'member', 'rare'] },
    note: { type: ['string', 'null'] },
    price: { type: 'number' },
    stock: { additionalProperties: { type: 'integer' } },
    bossId: { description: 'Refers to auth.user.id.' },
    postIds: { readOnly: true, items: { type: 'integer' } },
  })
  expect(AuthUser.required).not.toContain('note')
  expect(AuthUserInput.properties).not.toHaveProperty('postIds')
  expect(Empty.properties).toEqual({
    id: { type: 'integer' },
    at: { type: 'string', format: 'date-time' },
  })
})
