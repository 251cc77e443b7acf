import { join } from 'node:path'
import { parse } from 'csv-parse/sync'
import fc from 'fast-check'
import { write } from 'mockweave/node'
import { expect, test } from 'vitest'
import { loose } from '../support'
import { blog, contentsOf, folderWith, holding, textOf } from '../write/support'

const csvOf = (rows: unknown[], options = {}) =>
  textOf(holding({ rows }), { format: 'csv', ...options })

/** Rows whose function adds the column `late` to the row at an index. */
const addingAt = (at: number, count: number, text = 'x') =>
  loose({ seed: 1 }).schema(
    'row',
    {
      text({ object, index }) {
        if (index === at) object.late = 'here'
        return text
      },
    },
    count,
  )

test('any text in any columns reads back, whichever rows bring the columns', () => {
  const text = fc
    .array(fc.constantFrom('a', ',', '"', '\n', '\r', ' ', ';', 'é', '='), { maxLength: 4 })
    .map((list) => list.join(''))
  const rows = fc.array(fc.dictionary(fc.constantFrom('a', 'b,"', 'c.d'), text), {
    minLength: 1,
    maxLength: 6,
  })
  return fc.assert(
    fc.asyncProperty(rows, fc.integer({ min: 1, max: 3 }), async (rows, batchSize) => {
      const columns = [...new Set(rows.flatMap(Object.keys))]
      fc.pre(columns.length > 0)
      const model = loose({ seed: 1 }).schema(
        'row',
        {
          function(this: any) {
            return rows[this.index]
          },
        },
        rows.length,
      )
      const source = await textOf(model, { format: 'csv', batchSize, escapeFormulas: false })
      expect(parse(source, { skip_empty_lines: true })).toEqual([
        columns,
        ...rows.map((row) => columns.map((key) => row[key] ?? '')),
      ])
      expect(source).toBe(await textOf(model, { format: 'csv', escapeFormulas: false }))
    }),
    { seed: 5, numRuns: 300 },
  )
})

test('each kind of value has its form, and null is not the empty text', async () => {
  const row = {
    a: new Date(0),
    b: -(2n ** 64n),
    c: Buffer.from('hi'),
    d: { e: [1n] },
    f: null,
    g: '',
    h: true,
  }
  expect(await csvOf([row])).toBe(
    'a,b,c,d,f,g,h\n1970-01-01T00:00:00.000Z,-18446744073709551616,aGk=,"{""e"":[""1""]}",,"",true\n',
  )
})

test('scalars are the column "value", and a lone null is not a blank line', async () => {
  expect(await csvOf([1, null, 'a'])).toBe('value\n1\n""\na\n')
})

test('declared columns are there though no row has them', async () => {
  const schema = {
    id: { incrementalId: 1 },
    rare: { static: 1, optional: 1 },
    constructor: { static: 1, optional: 1 },
  }
  expect(await textOf(loose().schema('row', schema, 1), { format: 'csv' })).toBe(
    'id,rare,constructor\n1,,\n',
  )
  expect(await textOf(loose().schema('row', schema, 0), { format: 'csv' })).toBe(
    'id,rare,constructor\n',
  )
})

test('a file keeps a column that only its last row has, past what memory holds', async () => {
  const [folder, text] = [folderWith(), 'é'.repeat(80)]
  await write(addingAt(119_999, 120_000, text), { out: join(folder, 'a.csv') })
  const expected = `text,late\n${`${text},\n`.repeat(119_999)}${text},here\n`
  expect(contentsOf(folder)['a.csv'] === expected).toBe(true)
})

test('a stream looks 100,000 rows ahead for columns, and then refuses a new one', async () => {
  expect(await textOf(addingAt(99_999, 100_001), { format: 'csv' })).toMatch(/^text,late\nx,\n/)
  await expect(textOf(addingAt(100_000, 100_001), { format: 'csv' })).rejects.toThrow(
    /^row.late: a row has this column/,
  )
})

test('a shard refuses a column that other shards could not know of', async () => {
  const options = { format: 'csv', shard: { index: 1, count: 2 } }
  await expect(textOf(addingAt(3, 4), options)).rejects.toMatchObject({
    code: 'NOT_SHARDABLE',
    path: 'late',
  })
})

test('the cure that the refusal names works', async () => {
  const model = addingAt(3, 4)
  model.schemas[0].schema = { late: { static: null, optional: 1 }, ...model.schemas[0].schema }
  expect(await textOf(model, { format: 'csv', shard: { index: 1, count: 2 } })).toBe(',x\nhere,x\n')
})

test('formulas are neutralised and counted, in the header too; plain numbers are not', async () => {
  const formulas = ['=1+1', '+1-555', '-2+3', '@SUM(A1)', '\tx', '\rx', ' =1', '＝1']
  const plain = [-5, '-5', '+1.5', '-1e3', 'a=b']
  const rows = [...formulas, ...plain].map((cell) => ({ '=h': cell }))
  const folder = folderWith()
  const { escapedFormulas } = await write(holding({ rows }), { out: join(folder, 'a.csv') })
  expect(parse(contentsOf(folder)['a.csv']).flat()).toEqual([
    "'=h",
    ...formulas.map((cell) => `'${cell}`),
    ...plain.map(String),
  ])
  expect(escapedFormulas).toBe(formulas.length + 1)
  expect(parse(await csvOf(rows, { escapeFormulas: false })).flat()).toEqual([
    '=h',
    ...formulas,
    ...plain.map(String),
  ])
})

test.each(['csv', 'ndjson'])('one %s file does not take several entities', async (format) => {
  await expect(textOf(blog(), { format })).rejects.toThrow(
    `One ${format} file holds one entity, and there are 2: user, post. Write to a folder or a zip (--out data/), or choose one (--only post).`,
  )
})

test.each([undefined, 'tsv', 'csv'])('a .tsv file has tabs (format: %s)', async (format) => {
  const folder = folderWith()
  const rows = [{ a: 'x\ty' }, { a: 'z', b: 1 }]
  await write(holding({ rows }), { out: join(folder, 'a.tsv'), format, batchSize: 1 } as any)
  expect(contentsOf(folder)).toEqual({ 'a.tsv': 'a\tb\n"x\ty"\t\nz\t1\n' })
})
