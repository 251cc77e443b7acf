import CSON from 'cson-parser'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import YAML from 'yaml'
import { formatTables } from '../../src/files/formats/format-tables'
import { describeModel } from '../../src/core/rows/describe'
import { loose } from '../support'
import { blog, holding, textOf } from '../write/support'

const parts = [
  ' ',
  '\n',
  '\r\n',
  '\t',
  "'",
  "'''",
  '"',
  '\\',
  '#{1}',
  '# ',
  ': ',
  '- ',
  '? ',
  '---',
  '<<',
  '=',
]
const words = [
  'no',
  'null',
  '~',
  '012',
  '1e3',
  '12:30',
  '2020-01-01',
  '\0',
  '\x7f',
  '\x85',
  '\u2028',
  '😀',
  'a',
]
const text = fc
  .array(fc.constantFrom(...parts, ...words), { maxLength: 4 })
  .map((list) => list.join(''))
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    text,
    fc.constantFrom(null, true, 0, -1.5, 1e21, 1e-7),
    fc.array(tie('value'), { maxLength: 3 }),
    fc.dictionary(text, tie('value'), { maxKeys: 3, noNullPrototype: true }),
  ),
}))
const tables = fc.dictionary(text.filter(Boolean), fc.array(value, { maxLength: 4 }), {
  maxKeys: 3,
  noNullPrototype: true,
})
const batchSize = fc.integer({ min: 1, max: 3 })
const indent = fc.constantFrom(0, 1, 2, 4)
const runs = { seed: 5, numRuns: 200 }

test('json is the text of JSON.stringify, however the rows are batched', () =>
  fc.assert(
    fc.asyncProperty(tables, batchSize, indent, async (db, batchSize, indent) => {
      expect(await textOf(holding(db), { batchSize, indent })).toBe(
        `${JSON.stringify(db, null, indent)}\n`,
      )
    }),
    runs,
  ))

test.each([
  ['yaml', (source) => YAML.parse(source)],
  ['yaml', (source) => YAML.parse(source, { version: '1.1' })],
  ['cson', (source) => CSON.parse(source)],
])('%s reads back as the same data', (format, parse) =>
  fc.assert(
    fc.asyncProperty(tables, batchSize, indent, async (db, batchSize, indent) => {
      const source = await textOf(holding(db), { format, batchSize, indent })
      expect(parse(source)).toEqual(db)
      expect(source).toBe(await textOf(holding(db), { format, indent }))
      expect(source).not.toMatch(/[\0\u2028]/)
    }),
    runs,
  ),
)

test('yaml copes with an entity whose name is too long for a simple key', async () => {
  const db = { ['a'.repeat(1100)]: [{ a: 1 }, { a: 2 }], ['b'.repeat(1100)]: [] }
  expect(YAML.parse(await textOf(holding(db), { format: 'yaml', batchSize: 1 }))).toEqual(db)
})

test('ndjson has a line for each row', async () => {
  const rows = [{ a: 'x\ny' }, 5, undefined]
  expect(await textOf(holding({ rows }), { format: 'ndjson' })).toBe('{"a":"x\\ny"}\n5\nnull\n')
  expect(await textOf(holding({ rows: [] }), { format: 'ndjson' })).toBe('')
})

describe('values that JSON lacks', () => {
  const row = {
    date: new Date(0),
    badDate: new Date(NaN),
    big: 2n ** 64n,
    buffer: Buffer.from('hi'),
    bytes: new Uint8Array([0, 255, 1]).subarray(1),
    nan: NaN,
    gone: undefined,
    nested: [{ big: 1n }, undefined],
    set: new Set([1]),
    map: new Map([['__proto__', 1n]]),
    url: new URL('https://example.com'),
  }
  const expected = {
    date: '1970-01-01T00:00:00.000Z',
    badDate: null,
    big: '18446744073709551616',
    buffer: 'aGk=',
    bytes: '/wE=',
    nan: null,
    nested: [{ big: '1' }, null],
    set: [1],
    map: JSON.parse('{"__proto__":"1"}'),
    url: 'https://example.com/',
  }

  test.each([
    ['json', (source) => JSON.parse(source).row[0]],
    ['ndjson', (source) => JSON.parse(source)],
    ['yaml', (source) => YAML.parse(source).row[0]],
  ])('have one form in %s', async (format, parse) => {
    expect(parse(await textOf(holding({ row: [row] }), { format }))).toStrictEqual(expected)
    expect(row.nested).toEqual([{ big: 1n }, undefined])
  })

  test.each(['json', 'ndjson', 'csv', 'yaml', 'cson', 'sql'])(
    'a row inside itself is refused in %s',
    async (format) => {
      const loop: any = {}
      loop.self = loop
      await expect(textOf(holding({ loop: [loop] }), { format })).rejects.toMatchObject({
        code: 'CYCLE',
        message: expect.stringMatching(/^loop: a row contains itself/),
      })
    },
  )
})

test.each(['json', 'ndjson', 'csv', 'yaml', 'cson', 'sql'] as const)(
  'tables in memory give the streamed bytes in %s',
  async (format) => {
    const only = format === 'csv' || format === 'ndjson' ? ['post'] : undefined
    const { text } = formatTables(blog(600).buildSync(), describeModel(blog(600), { only }), {
      format,
    })
    expect(text).toBe(await textOf(blog(600), { format, only }))
  },
)

test.each([
  [
    { format: 'xml' },
    'the format must be one of json, ndjson, csv, tsv, yaml, cson, sql, not "xml".',
  ],
  [{ dialect: 'oracle' }, 'the dialect must be postgres, mysql or sqlite, not "oracle".'],
  [{ format: 'csv', dialect: 'mysql' }, 'A dialect is for the sql format, not for csv.'],
  [{ indent: 11 }, 'the indent must be a whole number from 0 to 10, not 11.'],
])('%j is refused', async (options, message) => {
  await expect(textOf(loose(), options)).rejects.toMatchObject({
    code: 'INVALID_ARGUMENT',
    message,
  })
})

test('yaml gives an exponent the point that version 1.1 needs to read a number', async () => {
  const source = await textOf(holding({ n: [1e-7, -2e21, 1.5e-7, 10, '1.0e-7'] }), {
    format: 'yaml',
  })
  expect(source).toBe('"n":\n  - 1.0e-7\n  - -2.0e+21\n  - 1.5e-7\n  - 10\n  - "1.0e-7"\n')
})
