import { describe, expect, test } from 'vitest'
import { refusalOf, rowsIn } from './input'

const ROWS = [{ id: 1 }, { id: 2 }]

test.each([
  ['a.json', '// made by hand\n[{ "id": 1 }, /* and */ { "id": 2, },]'],
  ['a.json', '{"id":1}\n{"id":2}\n'],
  ['a.json', '{ "meta": { "page": 1 }, "data": [{ "id": 1 }, { "id": 2 }] }'],
  ['a.json', '{ "other": [], "item": [{ "id": 1 }, { "id": 2 }] }'],
  ['a.jsonl', '{"id":1}\n\n\uFEFF{"id":2}'],
  ['a.ndjson', '[\n{"id":1},\n{"id":2}\n]'],
  ['a.yml', '---\nid: 1\n---\nid: 2\n---\n'],
  ['a.cson', 'item: [\n  { id: 1 } # one\n  { id: 2 }\n]'],
])('%s may hold %j', async (file, text) => {
  expect(await rowsIn(file, text)).toEqual(ROWS)
})

test('table chooses among lists', async () => {
  const text = '{ "a": [1], "b": [2] }'
  expect(await rowsIn('a.json', text, { table: 'b' })).toEqual([2])
  expect((await refusalOf('a.json', text)).message).toBe(
    'a.json: has no table "item". Choose one of ["a","b"] with "table".',
  )
})

test('what looks like a comment or a long number inside a string stays', async () => {
  const rows = [{ url: 'http://a/*b*/,]', n: 1, s: 'x 12345678901234567890' }]
  expect(await rowsIn('a.json', `${JSON.stringify(rows)} // end`)).toEqual(rows)
})

describe('numbers that would lose digits make their column text', () => {
  const LONG = '12345678901234567890'
  test.each([
    ['a.json', `[{"a":{"id":${LONG}},"n":1},{"a":{"id":2},"n":0.12345678901234568}]`],
    ['a.ndjson', `{"a":{"id":${LONG}},"n":1}\n{"a":{"id":2},"n":0.12345678901234568}`],
    ['a.yaml', `- { a: { id: ${LONG} }, n: 1 }\n- { a: { id: 2 }, n: 0.12345678901234568 }`],
    ['a.cson', `[{ a: { id: ${LONG} }, n: 1 }, { a: { id: 2 }, n: 0.12345678901234568 }]`],
  ])('%s', async (file, text) => {
    expect(await rowsIn(file, text)).toEqual([
      { a: { id: LONG }, n: 1 },
      { a: { id: '2' }, n: 0.12345678901234568 },
    ])
  })

  test.each(['a.yaml', 'a.cson'])('leading zeros in %s', async (file) => {
    const rows = await rowsIn(file, '[{ zip: 01234 }, { zip: 90210 }]')
    expect(rows).toEqual([{ zip: '01234' }, { zip: '90210' }])
  })
})

test.each([
  ['a.json', '[\n{"a":1}\n{"a":2}]', 'a.json:3:1: is not JSON: expected'],
  ['a.json', '[\n{"a":NaN}]', 'a.json:2:6: is not JSON: unexpected "NaN"'],
  ['a.json', '[\n{"a":1},\n', 'a.json:2:9: is not JSON: it ends too early'],
  ['a.json', '{"a":1}', 'a.json: must hold a list of rows'],
  ['a.ndjson', '{"a":1}\n\n{"a":}\n', 'a.ndjson:3: is not JSON'],
  ['a.yaml', '- a: 1\n  a: 2\n', 'a.yaml:2:3: "a" is here twice'],
  ['a.yaml', '- a:\n\tb: 1\n', 'a.yaml:2:1: a tab indents this line'],
  ['a.cson', '[\n  1\n  process.exit()\n]', 'a.cson:3: is not CSON'],
  ['a.cson', '[\n  "#{1}"\n]', 'a.cson:2: is not CSON'],
  ['a.xlsx', 'PK', 'Save the sheet as CSV'],
  ['a.xml', '<a/>', 'Its name must end in .csv'],
])('%s with %j is refused', async (file, text, message) => {
  expect((await refusalOf(file, text)).message).toContain(message)
})

describe('no key changes a prototype', () => {
  test.each([
    ['a.csv', '__proto__,b\nx,1\n'],
    ['a.json', '[{ "__proto__": { "admin": true }, "b": 12345678901234567890 }]'],
    ['a.yaml', '- __proto__: { admin: true }'],
    ['a.yaml', '- <<: { __proto__: { admin: true } }'],
  ])('%s with %j', async (file, text) => {
    const [row] = await rowsIn(file, text)
    expect(Object.getPrototypeOf(row)).toBe(Object.prototype)
    expect(Object.keys(row)).toContain('__proto__')
    expect(row.admin).toBeUndefined()
  })

  test('CSON', async () => {
    const error = await refusalOf('a.cson', '[{ __proto__: { admin: true } }]')
    expect(error.message).toContain('"__proto__" cannot be a key')
  })
})

test.each(['# none', '#to be done', '## none', '#-----'])(
  'a YAML key with only the comment "%s" is null',
  async (comment) => {
    expect(await rowsIn('a.yaml', `- a: ${comment}\n  b: 1 #c\n`)).toEqual([{ a: null, b: 1 }])
  },
)
