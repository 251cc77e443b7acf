import { Ajv2020 } from 'ajv/dist/2020'
import addFormats from 'ajv-formats'
import { describe, expect, test } from 'vitest'
import { parse } from 'yaml'
import { rejectionOf } from '../models/folder'
import { pluck, share } from '../support'
import { imported, sample } from './importing'

const library = sample('library.yaml')

async function rowsFrom(files, flags?) {
  const result = await imported(files, flags)
  return { ...result, db: JSON.parse(JSON.stringify((await result.mock()).buildSync())) }
}

/** What Ajv finds wrong with the rows of a document's components. */
function faultsIn(db, document) {
  const ajv = addFormats(new Ajv2020({ strict: false })).addSchema(document, 'api')
  return Object.entries<any[]>(db).flatMap(([name, rows]) => {
    const meets = ajv.getSchema(`api#/components/schemas/${name}`)!
    return rows.flatMap((row) => (meets(row) ? [] : [name, meets.errors]))
  })
}

const api = (schemas, openapi = '3.1.0') => ({ openapi, components: { schemas } })
const ref = (name) => ({ $ref: `#/components/schemas/${name}` })
const object = (properties) => ({ type: 'object', required: Object.keys(properties), properties })
const id = { type: 'integer' }

describe('an OpenAPI description', () => {
  test.each(['yaml', 'ts'])('gives a %s model whose rows meet its components', async (format) => {
    const { db, warnings } = await rowsFrom({ 'api.yaml': library }, { format, count: 30 })
    expect(warnings).toEqual([])
    expect(Object.keys(db)).toEqual('Author Book Shelf Loan Item Film Record'.split(' '))
    expect(faultsIn(db, parse(library))).toEqual([])
  })

  test('has relations for its ids and its embedded references', async () => {
    const { db } = await rowsFrom({ 'api.json': JSON.stringify(parse(library)) })
    for (const book of db.Book) {
      expect(db.Author).toContainEqual(book.author)
      expect(book.authorId).toBe(book.author.id)
      expect(book.createdAt > book.author.createdAt).toBe(true)
    }
    expect(pluck(db.Book, 'id')).toEqual(expect.arrayContaining(pluck(db.Loan, 'bookId')))
    expect(db.Book).toEqual(expect.arrayContaining(db.Shelf.flatMap(({ books }) => books)))
    expect(share(db.Film, ({ kind }) => kind === 'movie')).toBe(1)
    expect(share(db.Record, ({ kind }) => kind === 'Record')).toBe(1)
  })

  test('in a cycle, one side holds the required keys of a real row', async () => {
    const document = api({
      Team: object({ id, name: { type: 'string' }, lead: ref('User') }),
      User: object({ id, name: { type: 'string' }, teams: { type: 'array', items: ref('Team') } }),
    })
    const { db, warnings } = await rowsFrom({ 'api.json': JSON.stringify(document) })
    const teams = db.User.flatMap((user) => user.teams)
    expect(warnings).toEqual([])
    expect(faultsIn(db, document)).toEqual([])
    expect(teams.length).toBeGreaterThan(0)
    for (const { id, name } of teams) expect(db.Team[id - 1]).toMatchObject({ id, name })
  })

  test('of version 3.0 has its own null and bounds', async () => {
    const n = { type: 'integer', nullable: true, minimum: 0, exclusiveMinimum: true, maximum: 2 }
    const text = JSON.stringify(api({ A: object({ n }) }, '3.0.3'))
    const { db } = await rowsFrom({ 'api.json': text }, { count: 60 })
    expect(new Set(pluck(db.A, 'n'))).toEqual(new Set([1, 2, null]))
  })

  test('a value that can fit two choices of a oneOf is kept to those that fit one', async () => {
    const document = api({
      Cat: object({ size: { type: 'integer', minimum: 1, maximum: 6 } }),
      Dog: object({ size: { type: 'integer', minimum: 4, maximum: 9 } }),
      Home: object({ pet: { oneOf: [ref('Cat'), ref('Dog')] } }),
    })
    const { db, warnings } = await rowsFrom({ 'api.json': JSON.stringify(document) })
    expect(warnings).toEqual([])
    expect(faultsIn(db, document)).toEqual([])
  })

  test('a $recursiveRef means the component that holds it', async () => {
    const all = { type: 'array', items: { oneOf: [id, { $recursiveRef: '#' }] } }
    const document = api({ Filter: { $recursiveAnchor: true, ...object({ all }) } })
    const { db } = await rowsFrom({ 'api.json': JSON.stringify(document) }, { count: 30 })
    const meets = (it) => Number.isInteger(it) || it.all.every(meets)
    expect(share(db.Filter, meets)).toBe(1)
  })

  test('its examples stand in where a name says nothing', async () => {
    const document = api({
      Pet: object({
        breed: { type: 'string', examples: ['collie', 'pug', 7] },
        type: { type: 'string', example: 'Dog' },
        email: { type: 'string', example: 'ann@gmail.com' },
      }),
    })
    const { db } = await rowsFrom({ 'api.json': JSON.stringify(document) }, { count: 30 })
    expect(new Set(pluck(db.Pet, 'breed'))).toEqual(new Set(['collie', 'pug']))
    expect(share(db.Pet, (it) => it.type === 'Dog' && it.email.includes('example'))).toBe(1)
  })

  test('YAML may leave a keyword empty, and write a key as a number', async () => {
    const text = 'required: [404]\nproperties:\n  404: { const: gone, properties: , items: }'
    const { db, warnings } = await rowsFrom({ 'page.yaml': text }, { count: 1 })
    expect([db, warnings]).toEqual([{ page: [{ 404: 'gone' }] }, []])
  })

  test('an age fits a birth date in text, and a state code its city', async () => {
    const [city, state] = [{ type: 'string' }, { type: 'string', maxLength: 2 }]
    const birthDate = { type: 'string', format: 'date' }
    const text = JSON.stringify(api({ Owner: object({ birthDate, age: id, city, state }) }))
    const { db, warnings } = await rowsFrom({ 'api.json': text }, { count: 200, format: 'js' })
    const years = (it) => (Date.now() - Date.parse(it.birthDate)) / (365.25 * 86_400_000)
    expect(warnings).toEqual([])
    expect(share(db.Owner, (it) => Math.abs(years(it) - 0.5 - it.age) < 0.51)).toBe(1)
    const first = (city) => db.Owner.find((it) => it.city === city)
    expect(share(db.Owner, (it) => it.state === first(it.city).state)).toBeGreaterThan(0.95)
    expect(new Set(pluck(db.Owner, 'state')).size).toBeGreaterThan(10)
  })

  test('an error that is an object is there only in rows that failed', async () => {
    const error = { ...object({ code: { const: 'E1' } }), type: ['object', 'null'] }
    const text = JSON.stringify(
      api({ Job: object({ status: { enum: ['done', 'failed'] }, error }) }),
    )
    const { db } = await rowsFrom({ 'api.json': text }, { count: 40 })
    expect(new Set(db.Job.map((it) => JSON.stringify([it.status, it.error])))).toEqual(
      new Set(['["done",null]', '["failed",{"code":"E1"}]']),
    )
  })

  test('names from it stay text', async () => {
    const names = ['process.exit(1),a', "'); throw 1; ('", 'a.b', '{{x}}']
    const properties = Object.fromEntries(names.map((name) => [name, { const: name }]))
    const text = JSON.stringify(
      api({ A: { type: 'object', properties, required: names.slice(1) } }),
    )
    const { db } = await rowsFrom({ 'api.json': text }, { format: 'ts' })
    expect(Object.entries(db.A[0])).toEqual(names.slice(1).map((name) => [name, name]))
  })
})

describe('files', () => {
  test('local references are followed, from components and from operations', async () => {
    const { db } = await rowsFrom({
      'api.yaml': `openapi: 3.0.3
paths: { /pets: { $ref: './paths/pets.yaml' } }
components: { schemas: { Person: { $ref: 'models/owner.json' } } }`,
      'paths/pets.yaml': `get: { responses: { 200: { content: { application/json: { schema: { $ref: '../models/all%20pets.yaml#/Pet' } } } } } }`,
      'models/all pets.yaml': `Pet: { type: object, required: [owner], properties: { owner: { $ref: './owner.json' } } }`,
      'models/owner.json': JSON.stringify(object({ id: { ...id, maximum: 2 ** 63 } })),
    })
    expect(Object.keys(db)).toEqual(['Person', 'Pet'])
    expect(db.Person).toEqual(expect.arrayContaining(pluck(db.Pet, 'owner')))
  })

  test('a JSON Schema gives its root and its definitions, and a folder finds them by $id', async () => {
    const address = { $id: 'https://example.com/address', ...object({ city: { type: 'string' } }) }
    const { db } = await rowsFrom({
      'schemas/user.schema.json': JSON.stringify({
        ...object({ home: { $ref: address.$id }, tag: { $ref: '#/definitions/Tag' } }),
        definitions: { Tag: object({ id }), Word: { type: 'string' } },
      }),
      'schemas/address.json': JSON.stringify(address),
    })
    expect(Object.keys(db)).toEqual(['address', 'user', 'Tag'])
    expect(db.address).toContainEqual(db.user[0].home)
  })

  test.each([
    ['https://example.com/a.json', /a\.json: \$ref "https:.*" is remote, and nothing is fetched/],
    ['//example.com/a.json#/b', /is remote/],
    ['b.json', /b\.json, and there is no such file/],
    ['#/$defs/none', /leads nowhere/],
    ['#none', /names an anchor that is not defined/],
  ])('the reference %s is refused', async ($ref, message) => {
    const text = JSON.stringify(object({ a: { $ref } }))
    expect((await rejectionOf(imported({ 'a.json': text }))).message).toMatch(message)
  })

  test.each([
    ['a.json', '{ "name": "app" }', /a\.json: has no object schema to import/],
    ['a.json', '{\n"type": object }', /a\.json:2:\d+: is not JSON/],
    [
      'a.yaml',
      'properties: { b: { pattern: "a{1000000000}" } }',
      /a\.b: needs text of over 100000/,
    ],
    ['a.yaml', 'properties: { b: { maximum: n/a } }', /maximum must be a number, not "n\/a"/],
    ['a.yaml', 'properties: { b: { type: text } }', /a: is left out.*"text" is not a type/],
    ['a.yaml', 'openapi: [', /a\.yaml:1/],
  ])('%s holding %j is refused', async (file, text, message) => {
    expect((await rejectionOf(imported({ [file]: text }))).message).toMatch(message)
  })
})
