import { join } from 'node:path'
import { writeFileSync } from 'node:fs'
import fc from 'fast-check'
import { load, write } from 'mockweave/node'
import { expect, test } from 'vitest'
import { folderWith, holding } from '../write/support'
import { runs } from './survives'

const AWKWARD = [
  ...`a B é 😀 1 0 - + = @ ' " , ; | # : \\ / . { ] & * ! % ? ~ #{`.split(' '),
  ...[' ', '\t', '\n', '\r', '\r\n', '\u00A0', '\u2028', '\uFEFF', '\x1A'],
  ...['null', 'NA', 'true', 'no', '1.10', '007', '1e5', '2024-01-02', '---', '- ', '9'.repeat(20)],
]
const text = fc.array(fc.constantFrom(...AWKWARD), { maxLength: 3 }).map((list) => list.join(''))
const number = fc.oneof(
  fc.integer(),
  fc.maxSafeInteger(),
  fc.double({ min: -1e15, max: 1e15, noNaN: true }).map((value) => value + 0),
  fc.constantFrom(1.234, 1e-7, 1e21),
)
const { nested } = fc.letrec((tie) => ({
  any: fc.oneof({ maxDepth: 2 }, text, number, fc.boolean(), fc.constant(null), tie('nested')),
  nested: fc.oneof(
    fc.array(tie('any'), { maxLength: 3 }),
    fc.dictionary(text, tie('any'), { maxKeys: 3, noNullPrototype: true }),
  ),
}))
const KINDS = {
  text,
  word: text.map((it) => `${it}x`),
  number,
  boolean: fc.boolean(),
  date: fc.date({ noInvalidDate: true }),
  nested,
}

const kind = fc.constantFrom(...(Object.keys(KINDS) as (keyof typeof KINDS)[]))
const name = text.map((it) => `c${it}`)
/** Rows whose columns each have one kind of value, or null. */
const table = fc.dictionary(name, kind, { minKeys: 1, maxKeys: 4 }).chain((kinds) => {
  const cells = Object.entries(kinds).map(([key, of]) => [key, fc.option<unknown>(KINDS[of])])
  const row = fc.record(Object.fromEntries(cells), { noNullPrototype: true })
  return fc.tuple(fc.constant(kinds), fc.array(row, { minLength: 1, maxLength: 5 }))
})

async function readBack(cwd: string, rows: unknown[], out: string, file: string, options = {}) {
  const format = out.endsWith('/') ? file.split('.').at(-1) : undefined
  await write(holding({ item: rows }), { out: join(cwd, out), format } as any)
  writeFileSync(join(cwd, 'model.json'), JSON.stringify({ inputs: { item: { file, ...options } } }))
  return (await load('model.json', { cwd, onWarning() {} })).DB.item
}

const placesFor = (format: string) =>
  fc.constantFrom(
    [`a.${format}`, `a.${format}`],
    ['data/', `data/item.${format}`],
    [`a.${format}.zip`, `a.${format}.zip`],
  )
const asJson = (rows: unknown) => JSON.parse(JSON.stringify(rows))

test.each(['json', 'ndjson', 'yaml', 'cson'])('%s that we wrote reads back the same', (format) => {
  const cwd = folderWith()
  const property = fc.asyncProperty(table, placesFor(format), async ([, rows], [out, file]) => {
    expect(await readBack(cwd, rows, out, file)).toEqual(asJson(rows))
  })
  return fc.assert(property, runs(25))
})

// These have no types, so the reader is told which columns hold JSON, or text that may look like numbers.
test.each(['csv', 'tsv'])('%s that we wrote reads back the same', (format) => {
  const cwd = folderWith()
  const property = fc.asyncProperty(table, placesFor(format), async ([kinds, all], [out, file]) => {
    // A row of nothing but nulls is written as a spreadsheet's padding is.
    const rows = all.filter((row) => Object.values(row).some((value) => value !== null))
    fc.pre(rows.length > 0)
    const named = (wanted: string) => Object.keys(kinds).filter((key) => kinds[key] === wanted)
    const options = { text: named('text'), json: named('nested') }
    expect(await readBack(cwd, rows, out, file, options)).toEqual(asJson(rows))
  })
  return fc.assert(property, runs(60))
})

test('a phone number comes back without the mark that keeps it from being a formula', async () => {
  const rows = [{ phone: '+1-555-0100' }, { phone: "'=quoted" }, { phone: "'tis" }]
  expect(await readBack(folderWith(), rows, 'a.csv', 'a.csv')).toEqual(rows)
})

test('a null in a lone column of numbers comes back', async () => {
  const rows = [{ n: 1 }, { n: null }]
  expect(await readBack(folderWith(), rows, 'a.csv', 'a.csv')).toEqual(rows)
})
