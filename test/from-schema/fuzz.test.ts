// Schemas made at random, sound and damaged. Each gives valid rows or an error of ours.
import fc from 'fast-check'
import { expect, it } from 'vitest'
import { MockerError } from '../../src/full'
import { object, refused, rowsOf } from './support'

const runs = { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 60) }
const plain = { noNullPrototype: true }
const small = fc.nat(6)
const names = ['name', 'length', 'price', 'id', 'createdAt', 'static', 'a.b']
const some = (fields: any, ...requiredKeys: string[]) =>
  fc.record(fields, { ...plain, requiredKeys: requiredKeys as never })
const typed = (type: string[], fields: any) =>
  some({ type: fc.constantFrom(...type), ...fields }, 'type')

const { schema: sound } = fc.letrec<any>((tie) => ({
  schema: fc.oneof(
    { maxDepth: 3 },
    typed(['string'], {
      minLength: small,
      maxLength: small.map((n) => n * 9 + 6),
      pattern: fc.constantFrom('^[a-z]+$', '\\d', '^(a|b+)+-\\w{2}$', '^.{3,}$'),
    }),
    typed(['string'], { format: fc.constantFrom('email', 'uuid', 'date', 'date-time', 'uri') }),
    typed(['integer', 'number'], {
      exclusiveMinimum: small,
      maximum: small.map((n) => n + 12),
      multipleOf: small.map((n) => n + 1),
    }),
    fc.constantFrom({ type: ['boolean', 'null'] }, { enum: [1, 'a', null, { eval: 'x' }] }, true),
    typed(['array'], {
      items: tie('schema'),
      prefixItems: fc.array(tie('schema'), { minLength: 1, maxLength: 2 }),
      minItems: fc.nat(2),
      uniqueItems: fc.boolean(),
    }),
    typed(['object'], {
      properties: fc.dictionary(fc.constantFrom(...names), tie('schema'), { ...plain, maxKeys: 3 }),
      required: fc.subarray(names, { maxLength: 2 }),
      additionalProperties: tie('schema'),
    }),
    fc.dictionary(
      fc.constantFrom('anyOf', 'oneOf', 'allOf'),
      fc.array(tie('schema'), { minLength: 1, maxLength: 2 }),
      { ...plain, maxKeys: 1 },
    ),
    some({ not: tie('schema'), if: tie('schema'), then: tie('schema') }),
  ),
}))

const KEYWORDS =
  'type enum const $ref $id $schema $defs $dynamicRef properties patternProperties additionalProperties propertyNames required dependencies dependentRequired items prefixItems contains minContains minItems maxItems minLength maxLength minProperties pattern format minimum maximum exclusiveMinimum multipleOf allOf anyOf oneOf not if then default title unevaluatedProperties'
const oddValue = fc.constantFrom(
  ...[
    null,
    true,
    false,
    0,
    -1,
    0.5,
    1e9,
    1e308,
    NaN,
    '',
    '#',
    '#/properties',
    '(',
    '%',
    'string',
    'object',
    'array',
    'integer',
  ],
)
const { damaged } = fc.letrec<any>((tie) => ({
  damaged: fc.dictionary(fc.constantFrom(...KEYWORDS.split(' ')), tie('value'), {
    ...plain,
    maxKeys: 4,
  }),
  value: fc.oneof(
    { maxDepth: 3 },
    oddValue,
    oddValue,
    tie('damaged'),
    fc.array(tie('value'), { maxLength: 2 }),
  ),
}))

/** The rows, or nothing after an error of ours that was not caused by a crash. */
function attempt(schema: unknown): unknown[] | undefined {
  try {
    return rowsOf(schema, 3)
  } catch (error: any) {
    if (error instanceof MockerError && !/^(?:Type|Range)Error$/.test((error.cause as any)?.name))
      return
    throw new Error(`${error} for ${JSON.stringify(schema)}`, { cause: error })
  }
}

it('gives rows that Ajv accepts for most sound schemas, and an error for the others', () => {
  const outcomes = fc.sample(sound, runs).map((value) => {
    const schema = object({ value })
    const rows = attempt(schema)
    return rows && refused(schema, rows).map((fault) => ({ schema, fault }))
  })
  expect(outcomes.flatMap((faults) => faults ?? [])).toEqual([])
  expect(outcomes.filter(Boolean).length).toBeGreaterThan(runs.numRuns * 0.8)
})

it('gives rows or an error for damaged schemas', () => {
  const outcomes = fc.sample(damaged, { ...runs, numRuns: runs.numRuns * 3 }).map(attempt)
  expect(outcomes.filter(Boolean).length).toBeGreaterThan(0)
  expect(outcomes).toContain(undefined)
})

it.each<[string, any]>([
  ['a long text', { type: 'string', minLength: 1e9 }],
  ['a long list', { type: 'array', minItems: 1e9 }],
  ['many keys', { type: 'object', minProperties: 1e9 }],
  ['a loop of references', { anyOf: [{ $ref: '#' }, { type: 'null' }], not: { $ref: '#' } }],
  ['deep nesting', Array.from({ length: 5000 }).reduce((inner) => object({ inner }), {})],
])('refuses %s', (_, schema) => {
  expect(() => rowsOf(schema, 1)).toThrow(MockerError)
})
