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
import schema from '../../src/files/model/model.schema.json'
import { MODEL_KEYS } from '../../src/files/model/parse-model'
import { COMMON_OPTIONS } from '../../src/core/parse/classify'

const validate = new Ajv({ allowUnionTypes: true, allowMatchingProperties: true }).compile(schema)
const sorted = (names: string[]) => [...new Set(names)].sort()
const { keys, nested, input } = schema.definitions as any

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
    '[{ uuid: true, length: -1 }]',
  ].map(withField),
  'schema: {}',
  'schemas: { a: { count: 1 } }',
  'schemas: { a: { count: 1, max: 2, fields: {} } }',
  'schemas: { a: { cuont: 1, fields: {} } }',
  'inputs: { a: 1 }',
])('refuses what the engine does (%#)', (text) => {
  expect(() => modelFromText(text).buildSync()).toThrow()
  expect(validate(parse(text))).toBe(false)
})

test('accepts what init writes', async () => {
  expect(validate(JSON.parse((await starterFor('json', 'schema.json'))!))).toBe(true)
})

describe('stays in step with', () => {
  // A file cannot hold a function.
  const generators = [...Object.keys(descriptors), ...Object.keys(bundledLibraries())].filter(
    (name) => name !== 'function',
  )

  test('the descriptors and their options', () => {
    const options = [...Object.values(descriptors), libraryDescriptor('faker')].flatMap(
      (descriptor) => descriptor.options ?? [],
    )
    expect(sorted(Object.keys(keys.properties))).toEqual(
      sorted([...generators, ...options, ...COMMON_OPTIONS]),
    )
    const used = FIELDS.flatMap((field) => Object.keys(parse(field)))
    expect(used).toEqual(expect.arrayContaining(generators))
  })

  test('which descriptors take each option', () => {
    for (const [option, { anyOf }] of Object.entries<any>(keys.dependencies)) {
      const takers = generators.filter((name) => descriptors[name]?.options?.includes(option))
      expect(sorted(anyOf.flatMap(({ required = [] }) => required)), option).toEqual(sorted(takers))
    }
  })

  test('the keys of arrays, models and inputs', () => {
    expect(sorted(Object.keys(nested.anyOf[1].items.properties))).toEqual(sorted(ARRAY_KEYS))
    expect(sorted(Object.keys(schema.properties))).toEqual(sorted(MODEL_KEYS))
    expect(sorted(Object.keys(input.anyOf[2].properties))).toEqual(sorted(Object.keys(INPUT_KEYS)))
  })
})
