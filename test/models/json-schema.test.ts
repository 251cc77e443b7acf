import { Ajv } from 'ajv'
import { describe, expect, test } from 'vitest'
import { parse } from 'yaml'
import { starterFor } from '../../src/cli/init-starter'
import { descriptors } from '../../src/core/descriptors'
import { ARRAY_KEYS } from '../../src/core/descriptors/array'
import { bundledLibraries } from '../../src/full/libraries'
import { libraryDescriptor } from '../../src/core/generators/library'
import { INPUT_KEYS } from '../../src/files/inputs/options'
import { modelFromText } from '../../src/files/model/from-text'
import { generatorHelp } from '../../src/files/model/json-schema/generators'
import { modelSchema } from '../../src/files/model/json-schema/model'
import { like } from '../../src/full/like'
import { MODEL_KEYS } from '../../src/files/model/parse-model'
import { COMMON_OPTIONS } from '../../src/core/parse/classify'

const schema: any = modelSchema()
const validate = new Ajv({ allowUnionTypes: true, allowMatchingProperties: true }).compile(schema)
const sorted = (names: string[]) => [...new Set(names)].sort()
const { keys, nested, input, entity } = schema.definitions

const withField = (field: string) => `schemas:
  user: { count: 3, fields: { id: { incrementalId: 1 }, postId: { static: 1 } } }
  post: { per: user, fields: { id: { incrementalId: 1 }, field: ${field} } }`

const FIELDS = [
  '{ static: { a: 1 } }',
  '{ values: [a, { b: 1 }], weights: [1, 2], nullable: 0.5, optional: true }',
  '{ incrementalId: true, virtual: true }',
  '{ self: id }',
  "{ db: 'user[0].id' }",
  '{ eval: index + 1 }',
  '{ hasOne: user, get: id, where: { id: [1, 2] }, distribution: { zipf: 1 } }',
  '{ hasMany: user, min: 0, max: 2, unique: true }',
  '{ hasMany: user, amount: 2 }',
  '{ parent: true }',
  '{ children: user, by: postId, key: id, get: id }',
  '{ int: { max: 9 }, pool: 2, distribution: { normal: { mean: 3, sd: 1 } } }',
  '{ float: { precision: 2 }, distribution: { exponential: { base: 2 } } }',
  '{ bool: 0.2 }',
  '{ date: now }',
  '{ date: { from: 2020-01-01, format: day } }',
  '{ uuid: true }',
  "{ template: '{{id}}' }",
  '{ cycle: [1, 2] }',
  '{ oneOf: [{ uuid: true }, [{ uuid: true, length: 2 }]] }',
  '{ record: { key: { uuid: true }, value: { bool: true }, length: { max: 2 } } }',
  '{ faker: number.int, args: [{ max: 9 }] }',
  '{ chance: age }',
  "{ randexp: 'a+' }",
  "[{ sku: { uuid: true }, length: 2, fixedLength: true, concat: '[]', strictConcat: true }]",
  '[{ uuid: true, length: { self: id } }]',
  '[a, b]',
  '{ like: person.email, of: buyer, maxLength: 60 }',
  '{ sequence: 1, by: [id] }',
  '{ int: { min: id, max: 9 }, sorted: true, when: { id: { gt: 1 } } }',
  '{ float: { max: id } }',
  '{ a: { date: { from: -3y } }, b: { date: { after: [field.a], within: { min: 1d, max: 2w } } } }',
  '{ a: { date: true }, b: { date: { before: field.a, within: 1.5h } }, when: { id: 1 } }',
  '{ hasOne: user, inTurn: true, where: { id: { lte: { self: id }, not: [7, 8] } } }',
  '{ children: user, by: postId, count: true }',
  ...['sum', 'avg', 'min', 'max'].map((total) => `{ children: user, by: postId, ${total}: id }`),
  '[{ oneOf: [{ uuid: true }, { bool: true }], byIndex: true, length: 2 }]',
  '{ like: [a, b], sequence: [1, 2], when: { date: now }, sorted: { bool: true }, of: [a] }',
  "{ 'index > 0,a': { uuid: true } }",
  '{ values: { uuid: true }, date: { date: now }, length: { bool: true }, max: { static: 1 } }',
]

test.each(FIELDS)('accepts %s, as the engine does', (field) => {
  expect(modelFromText(withField(field)).buildSync().post).toHaveLength(3)
  expect(validate(parse(withField(field))), JSON.stringify(validate.errors)).toBe(true)
})

test.each([
  ...[
    'Ann',
    '{ fakr: x }',
    '{ int: { min: 1 } }',
    '{ int: { max: 9 }, min: 1 }',
    '{ date: { format: unix } }',
    '{ values: [] }',
    '{ bool: 2 }',
    '{ uuid: true, length: 3 }',
    '{ uuid: true, get: id }',
    '{ uuid: true, sorted: true }',
    '{ uuid: true, when: paid }',
    '{ like: person.emial }',
    '{ sequence: 1.5 }',
    '{ hasOne: user, inTurn: often }',
    '{ children: user, by: postId, count: 3 }',
    '{ date: { after: id, within: 5 days } }',
    '[{ uuid: true, length: -1 }]',
  ].map(withField),
  'schema: {}',
  'schemas: { a: { count: 1 } }',
  'schemas: { a: { count: 1, max: 2, fields: {} } }',
  'schemas: { a: { cuont: 1, fields: {} } }',
  'schemas: { a: { count: many, fields: {} } }',
  'schemas: { a: { rows: [1], fields: {} } }',
  'inputs: { a: 1 }',
])('refuses what the engine does (%#)', (text) => {
  expect(() => modelFromText(text).buildSync()).toThrow()
  expect(validate(parse(text))).toBe(false)
})

test('accepts listed rows, and a path as a count', () => {
  const text = `schemas:
    room: { count: 2, rows: [{ beds: 3 }], fields: { beds: { static: 1 } } }
    guest: { per: room, count: beds, fields: { id: { incrementalId: 1 } } }`
  expect(modelFromText(text).buildSync().guest).toHaveLength(4)
  expect(validate(parse(text))).toBe(true)
})

test('accepts what init writes', async () => {
  expect(validate(JSON.parse((await starterFor('json', 'schema.json'))!))).toBe(true)
})

describe('stays in step with', () => {
  const libraries = { ...bundledLibraries(), like }
  const registered = Object.fromEntries(
    Object.entries(libraries).map(([name, library]) => [name, { library }]),
  )
  const generators = { ...descriptors }
  for (const name in libraries) generators[name] = libraryDescriptor(registered, name)

  /** The keys that the engine lists when it meets one that it does not know. */
  const keysTaken = (text: string) => {
    try {
      modelFromText(text).buildSync()
    } catch (error) {
      return sorted(/It takes (.*?)\./.exec((error as Error).message)![1].split(', '))
    }
  }

  test('the descriptors and their options', () => {
    expect(sorted(Object.keys(generatorHelp))).toEqual(sorted(Object.keys(generators)))
    for (const [name, { options = [] }] of Object.entries(generators)) {
      expect(sorted(Object.keys(generatorHelp[name].options ?? {})), name).toEqual(sorted(options))
    }
    expect(Object.keys(keys.properties)).toEqual(expect.arrayContaining(COMMON_OPTIONS))
  })

  test('this file, which tries each generator that needs no code', () => {
    const used = FIELDS.flatMap((field) => Object.keys(parse(field)))
    expect(Object.keys(generators).filter((name) => !used.includes(name))).toEqual(['function'])
  })

  test.each(['int', 'float', 'date'])('the settings of %s', (name) => {
    const { properties, anyOf } = generatorHelp[name].input
    expect(sorted(Object.keys(properties ?? anyOf![0].properties!))).toEqual(
      keysTaken(withField(`{ ${name}: { unknown: 1 } }`)),
    )
  })

  test('the keys of counts, arrays, models and inputs', () => {
    expect(sorted(Object.keys(entity.properties))).toEqual(
      sorted(['fields', ...keysTaken('schemas: { a: { unknown: 1, fields: {} } }')!]),
    )
    expect(sorted(Object.keys(nested.anyOf[1].items.properties))).toEqual(sorted(ARRAY_KEYS))
    expect(sorted(Object.keys(schema.properties))).toEqual(sorted(MODEL_KEYS))
    expect(sorted(Object.keys(input.anyOf[2].properties))).toEqual(sorted(Object.keys(INPUT_KEYS)))
  })
})
