import { describe, expect, it } from 'vitest'
import { fromSchema } from '../../src/full'
import { SchemaReader } from '../../src/import/json-schema/reader'
import { object, refused, rowsOf } from './support'

const [text, whole, flag] = [{ type: 'string' }, { type: 'integer' }, { type: 'boolean' }]
const DRAFT_7 = 'http://json-schema.org/draft-07/schema#'
const FORMATS =
  'date-time date time duration email hostname ipv4 ipv6 uri uri-reference uuid json-pointer regex'

describe('rows pass Ajv', () => {
  it.each<[string, any]>([
    [
      'formats',
      object(
        Object.fromEntries(FORMATS.split(' ').map((format, i) => [`f${i}`, { ...text, format }])),
      ),
    ],
    [
      'lengths',
      object({
        name: { ...text, maxLength: 3 },
        bio: { ...text, minLength: 400 },
        pin: { ...text, minLength: 4, maxLength: 4 },
        none: { ...text, maxLength: 0 },
      }),
    ],
    [
      'patterns',
      object({
        code: { ...text, pattern: '^[A-Z]{2}-\\d+$' },
        both: { ...text, allOf: [{ pattern: '^a' }, { pattern: 'z$' }] },
        password: { ...text, pattern: '^(?=.*[A-Z])(?=.*\\d)(?=.*[!?#]).{10,}$' },
      }),
    ],
    [
      'bounds',
      object({
        age: { ...whole, minimum: 200 },
        tiny: { type: 'number', exclusiveMinimum: 0, exclusiveMaximum: 1e-4 },
        debt: { ...whole, exclusiveMaximum: -5 },
        one: { type: 'number', minimum: 2.5, maximum: 2.5 },
      }),
    ],
    [
      'multiples',
      object({
        price: { type: 'number', multipleOf: 0.01 },
        size: { ...whole, multipleOf: 1024 },
        both: { allOf: [{ multipleOf: 6 }, { multipleOf: 4 }] },
      }),
    ],
    [
      'constants that look like descriptors',
      object({
        a: { const: { eval: 'x' } },
        b: { enum: [[{ int: { max: 1 }, length: 2 }], null, 3] },
      }),
    ],
    [
      'keys that are named like descriptors',
      object({
        static: text,
        values: { type: 'array', items: object({ length: whole, unique: flag }) },
        date: object({ nullable: flag }, { type: ['object', 'null'] }),
      }),
    ],
    [
      'arrays',
      object({
        tags: { type: 'array', items: text, minItems: 5, uniqueItems: true },
        grid: { type: 'array', items: { type: 'array', items: whole, minItems: 2 } },
        some: { type: 'array', items: whole, contains: { minimum: 900 }, minContains: 2 },
      }),
    ],
    [
      'tuples',
      object({
        pair: { type: 'array', prefixItems: [text, whole], items: false },
        more: { type: 'array', prefixItems: [flag], items: text, minItems: 3 },
      }),
    ],
    [
      'tuples of draft 7',
      {
        $schema: DRAFT_7,
        ...object({ pair: { type: 'array', items: [text, whole], additionalItems: flag } }),
      },
    ],
    [
      'records',
      object({
        scores: { type: 'object', additionalProperties: whole },
        headers: {
          type: 'object',
          patternProperties: { '^x-[a-z]+$': text },
          additionalProperties: false,
          minProperties: 1,
        },
        many: { type: 'object', minProperties: 12 },
        short: { type: 'object', propertyNames: { maxLength: 2 }, additionalProperties: flag },
      }),
    ],
    [
      'intersections',
      {
        allOf: [object({ a: { ...whole, minimum: 5 } }), object({ a: { maximum: 6 }, b: text })],
        unevaluatedProperties: false,
      },
    ],
    [
      'exclusive choices',
      {
        type: 'object',
        properties: { mail: text, phone: text },
        oneOf: [{ required: ['mail'] }, { required: ['phone'] }],
      },
    ],
    [
      'overlapping choices',
      object({
        n: {
          oneOf: [
            { ...whole, multipleOf: 2 },
            { ...whole, multipleOf: 3 },
          ],
        },
      }),
    ],
    [
      'conditions',
      object(
        { country: { enum: ['US', 'NL'] }, zip: text },
        {
          if: { properties: { country: { const: 'US' } } },
          then: { properties: { zip: { pattern: '^\\d{5}$' } } },
          else: { properties: { zip: { pattern: '^\\d{4} [A-Z]{2}$' } } },
        },
      ),
    ],
    [
      'dependencies',
      {
        type: 'object',
        properties: { card: text, cvc: whole },
        dependentRequired: { card: ['cvc'] },
        maxProperties: 2,
      },
    ],
    [
      'negations',
      object({
        a: { not: { type: ['string', 'null'] } },
        b: { ...whole, not: { minimum: 0 } },
        c: { enum: [1, 2], not: { const: 1 } },
      }),
    ],
    [
      'anchors and ids',
      {
        $id: 'https://shop.example/order',
        ...object({ a: { $ref: 'parts#sku' }, b: { $ref: '#/$defs/a~1b' } }),
        $defs: {
          'a/b': flag,
          parts: { $id: 'parts', $defs: { sku: { $anchor: 'sku', ...whole } } },
        },
      },
    ],
    [
      'records with few possible keys',
      object({
        a: { patternProperties: { '^(in|ex)clude$': text } },
        b: { propertyNames: { const: 'x' } },
      }),
    ],
    [
      'repeats within repeats',
      object({
        path: { ...text, pattern: '^((((a+,)+;)+/)+!)+$' },
        hex: { ...text, pattern: '^([0-9a-f]{2})+$', minLength: 64 },
      }),
    ],
    ['a row that is not an object', { type: 'array', items: whole, minItems: 1 }],
    ['any value at all', {}],
  ])('%s', (_, schema) => {
    expect(refused(schema, rowsOf(schema))).toEqual([])
  })
})

it('makes every choice of a union, and leaves out and nulls some values', () => {
  const rows = rowsOf({
    type: 'object',
    properties: {
      either: { anyOf: [text, whole] },
      note: { type: ['string', 'null'] },
      extra: flag,
    },
    required: ['either', 'note'],
  })
  expect(new Set(rows.map(({ either }) => typeof either))).toEqual(new Set(['string', 'number']))
  expect(new Set(rows.map(({ note }) => note === null)).size).toBe(2)
  expect(new Set(rows.map((row) => 'extra' in row)).size).toBe(2)
})

it('ends a recursive schema after a few levels', () => {
  const tree = object({ name: text, children: { type: 'array', items: { $ref: '#' } } })
  const depth = (node: any): number => 1 + Math.max(0, ...node.children.map(depth))
  const rows = rowsOf(tree)
  expect(refused(tree, rows)).toEqual([])
  expect(Math.max(...rows.map(depth))).toBe(3)
})

it('keeps a web of schemas that all refer to each other small', () => {
  const names = Array.from({ length: 12 }, (_, i) => `s${i}`)
  const properties = Object.fromEntries(names.map((name) => [name, { $ref: `#/$defs/${name}` }]))
  const $defs = Object.fromEntries(names.map((name) => [name, { type: 'object', properties }]))
  expect(JSON.stringify(rowsOf({ $defs, $ref: '#/$defs/s0' }, 1)).length).toBeLessThan(30_000)
})

it('reads the older spellings of draft 4 and OpenAPI 3.0', () => {
  const rows = rowsOf({
    $schema: 'http://json-schema.org/draft-04/schema#',
    definitions: {
      level: {
        id: '#level',
        ...whole,
        minimum: 1,
        maximum: 3,
        exclusiveMinimum: true,
        exclusiveMaximum: true,
      },
    },
    ...object({ level: { $ref: '#level', type: 'string' }, note: { ...text, nullable: true } }),
  })
  expect(new Set(rows.map(({ level }) => level))).toEqual(new Set([2]))
  expect(rows.some(({ note }) => note === null)).toBe(true)
})

it('passes over a default that the schema itself refuses', () => {
  const schema = object({ theme: { ...text, minLength: 6, default: 'dark' } })
  expect(refused(schema, rowsOf(schema))).toEqual([])
})

it.each<[any, string]>([
  [{ $ref: 'https://shop.example/user.json' }, 'is in another document, which is not fetched'],
  [{ $ref: '#/$defs/user' }, '"#/$defs/user" points at no schema'],
  [{ type: 'strng' }, 'Did you mean "string"?'],
  [{ ...text, pattern: '(' }, 'is not one that JavaScript reads'],
  [object({ name: 'string' }), '"string" stands where a schema belongs'],
  [object({ size: { ...whole, minimum: 3, maximum: 2 } }), 'no value meets "size"'],
  [object({ next: { $ref: '#' } }), 'no value meets "next"'],
  [false, 'no value meets the schema'],
  [{ name: { like: 'person.fullName' } }, 'pass it to schema() as it is'],
  [{ openapi: '3.1.0', components: {} }, '$ref: "#/components/schemas/User"'],
  [{ ...text, maxLength: '5' }, 'maxLength must be a number, not "5"'],
  ['{}', 'must be a validator or a JSON Schema'],
])('refuses %j', (schema, message) => {
  expect(() => fromSchema(schema)).toThrow(message)
})

it('lets an importer answer for references that are all there is to a field', () => {
  const $defs = { user: object({ id: whole }) }
  const user = { $ref: '#/$defs/user' }
  const post = object({
    author: { anyOf: [user, { type: 'null' }] },
    fans: { type: 'array', items: user },
    admin: { allOf: [user, object({ level: whole })] },
  })
  const relation = { kind: 'given', spec: { hasOne: 'user' } } as const
  const [type]: any[] = new SchemaReader({ $defs, post }, { onRef: () => relation }).typesOf(
    post,
    'post',
  )
  expect(type.columns).toMatchObject([
    { name: 'author', type: relation, nullable: true },
    { name: 'fans', type: { kind: 'given', spec: [{ hasOne: 'user' }] } },
    { name: 'admin', type: { kind: 'object', columns: [{ name: 'id' }, { name: 'level' }] } },
  ])
})
