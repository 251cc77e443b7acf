// These call the readers themselves, since a file for each case would be too slow.
import * as prisma from '@mrleebo/prisma-ast'
import fc from 'fast-check'
import * as graphql from 'graphql'
import { mocker } from 'mockweave/full'
import { expect, test } from 'vitest'
import { parse } from 'yaml'
import { graphqlToModel } from '../../src/import/graphql/to-text'
import { jsonSchemaToModel } from '../../src/import/openapi/to-text'
import { prismaToModel } from '../../src/import/prisma/to-text'
import { runs, survives } from '../inputs/survives'
import { block, sample } from './importing'

const words = (list: string) => list.split(' ')
const read = {
  prisma: (text, options?) => prismaToModel([{ file: 'a.prisma', text }], prisma, options),
  graphql: (text, options?) => graphqlToModel([{ file: 'a.graphql', text }], graphql, options),
  yaml: (text, options?) => jsonSchemaToModel([{ file: 'a.yaml', text }], options),
  json: (text, options?) => jsonSchemaToModel([{ file: 'a.json', text }], options),
}

function rowsOf({ text }) {
  const { schemas, seed, refDate } = parse(text)
  const mock: any = mocker({ seed, refDate, strict: true })
  for (const [name, { fields, ...count }] of Object.entries<any>(schemas))
    mock.schema(name, fields, count)
  return mock.buildSync()
}

const PIECES = [
  ...'{}[]()",:!?@#|&=.\n -',
  ...words('__proto__ constructor id Int String User null 0 -1 1e999 @id @unique @relation'),
  ...words('@default( @@id([ fields: references: type enum extend $ref: allOf: items: required:'),
]

test.each([
  ['prisma', 'saas.prisma'],
  ['graphql', 'blog.graphql'],
  ['yaml', 'library.yaml'],
])('a damaged %s schema gives a model or a clear error', async (language, file) => {
  const tokens = sample(file).split(/\b/)
  const put = fc.oneof(fc.constantFrom(...PIECES), fc.constantFrom(...tokens))
  const property = fc.asyncProperty(fc.nat(tokens.length), fc.nat(3), put, (at, cut, piece) =>
    survives(() => read[language](tokens.toSpliced(at, cut, piece).join(''), { count: 2 })),
  )
  await fc.assert(property, runs(20))
})

test('any JSON in the place of a schema gives a model or a clear error', async () => {
  const keywords = words(
    'type properties required items prefixItems allOf oneOf anyOf not if enum const default $ref $id pattern format minimum maxLength minItems multipleOf additionalProperties discriminator examples nullable a id __proto__',
  )
  const leaves = [
    ...words('object array string integer a id date-time ( ^a+$ # #/$defs/A #/$defs/B'),
    ...[null, true, false, 0, -1, 2, 0.5],
  ]
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom<unknown>(...leaves),
      fc.array(tie('value'), { maxLength: 2 }),
      fc.dictionary(fc.constantFrom(...keywords), tie('value'), { maxKeys: 4 }),
    ),
  }))
  const property = fc.asyncProperty(value, value, value, (a, id, B) => {
    const A = { type: 'object', properties: { a, id, b: { $ref: '#/$defs/B' } } }
    return survives(() => read.json(JSON.stringify({ $defs: { A, B } }), { count: 2 }))
  })
  await fc.assert(property, runs(200))
})

const NAMES = words('Org User Project Post Comment')
const COLUMNS = [
  ...words('createdAt startsAt endsAt deletedAt shippedAt').map((name) => `${name} DateTime`),
  ...words('name status code city deletedBy').map((name) => `${name} String`),
  ...['position Int', 'year Int', 'active Boolean', 'day DateTime', 'slug String'],
]
const relation = fc.record({ to: fc.nat(4), optional: fc.boolean() })
const model = fc.record({
  columns: fc.subarray(COLUMNS, { maxLength: 5 }),
  optional: fc.nat(31),
  relations: fc.array(relation, { maxLength: 3 }),
  keys: fc.array(fc.array(fc.nat(7), { minLength: 1, maxLength: 3 }), { maxLength: 2 }),
})

/** A model's columns, relations and keys. A required relation leads to an earlier model. */
function tableOf({ columns, optional, relations, keys }, i, { length }) {
  const links = relations.map(({ to, optional }, n) => ({
    column: `ref${n}Id`,
    target: NAMES[to % length],
    mark: optional || to % length >= i ? '?' : '',
  }))
  const names = [...links.map((it) => it.column), ...columns.map((it) => words(it)[0])]
  const unique = names.length > 0 ? keys : []
  return {
    name: NAMES[i],
    links,
    keys: unique.map((key) => [...new Set(key.map((n) => names[n % names.length]))]),
    columns: columns.map((column, n) => ((optional >> n) & 1 ? `${column}?` : column)),
  }
}

const textOf = ({ name, links, keys, columns }) =>
  block(
    `model ${name}`,
    [
      'id Int @id',
      ...columns,
      ...links.flatMap(({ column, target, mark }, n) => [
        `${column} Int${mark}`,
        `ref${n} ${target}${mark} @relation("${name}${n}", fields: [${column}], references: [id])`,
      ]),
      ...keys.map((key) => `@@unique([${key}])`),
    ].join('; '),
  )

test('any sound Prisma schema gives rows that keep its keys and relations', () => {
  const schemas = fc.array(model, { minLength: 1, maxLength: 5 }).map((all) => all.map(tableOf))
  const property = fc.property(schemas, fc.constantFrom(1, 3, 10, 40), (tables, count) => {
    const source = tables.map(textOf).join('')
    const imported = read.prisma(source, { count })
    expect(imported.warnings, source).toEqual([])
    const db = rowsOf(imported)
    for (const { name, links, keys } of tables) {
      expect(db[name].length, source).toBeGreaterThan(0)
      for (const { column, target, mark } of links) {
        const ids = [...db[target].map(({ id }) => id), ...(mark ? [null] : [])]
        expect(ids, source).toEqual(expect.arrayContaining(db[name].map((row) => row[column])))
      }
      for (const key of keys) {
        const tuples = db[name].map((row) => key.map((column) => row[column]))
        const whole = tuples.filter((it) => !it.includes(null)).map((it) => JSON.stringify(it))
        expect(new Set(whole).size, source).toBe(whole.length)
      }
    }
  })
  fc.assert(property, runs(40))
})
