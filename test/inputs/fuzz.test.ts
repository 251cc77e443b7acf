// These call the parsers themselves, since a file for each case would be too slow.
import fc from 'fast-check'
import { zipSync } from 'fflate'
import { MockerError } from 'mockweave'
import { expect, test } from 'vitest'
import { inputData } from '../../src/files/fakeit/input-data'
import { pickTable } from '../../src/files/inputs/pick-table'
import { parseInput } from '../../src/files/inputs/read-input'
import { parseModelText } from '../../src/files/model/parse-model'
import { runs, survives } from './survives'

const textOf = (pieces: string[], maxLength = 24) =>
  fc.array(fc.constantFrom(...pieces), { maxLength, size: 'max' }).map((all) => all.join(''))

const words = (list: string) => list.split(' ')
const KEYS = words('a b __proto__ constructor prototype')
const NUMERALS = words('0 1 007 234 - + . , e E+ 9007199254740993 1e999 NULL true')
const CSV = [...',,,;;\t|\n\n\n\r"" é', ...KEYS, ...NUMERALS, 'sep=', 'Total']
const STRUCTURE = [
  ...'{}[],:"\'\n #\\',
  ...words('// /* */ null [{ }] \\u &a *a <<: --- ? ! !!set !!binary !!omap | ###'),
  ...[': ', '- ', '\n  ', '\n- '],
  ...KEYS.flatMap((key) => [key, `"${key}":`, `${key}: `]),
  ...NUMERALS,
]

/** Reads a file as a model's input, and as a FakeIt model's. */
async function reads(file: string, content: string | Uint8Array, options = {}) {
  const bytes = Buffer.from(content)
  const given = { ...options, file }
  await survives(async () => pickTable(await parseInput(file, bytes, given), 'a', given))
  await survives(() => inputData(file, bytes, { file }))
}

/** A sound text with a few pieces in place of a part of it. */
const damaged = (text: string) =>
  fc
    .tuple(fc.nat(text.length), fc.nat(6), textOf(STRUCTURE, 3))
    .map(([at, cut, put]) => text.slice(0, at) + put + text.slice(at + cut))

test('any bytes, in any encoding', async () => {
  const mark = fc.constantFrom('', 'efbbbf', 'fffe', 'feff', '612c620a')
  const bytes = fc.oneof(
    fc.uint8Array({ maxLength: 40 }),
    fc
      .tuple(textOf([...CSV, '€', '😀', '\uFFFD']), fc.constantFrom('utf8', 'utf16le', 'latin1'))
      .map(([text, encoding]) => Buffer.from(text, encoding)),
  )
  const encoding = fc.constantFrom(undefined, undefined, 'latin1', 'shift_jis', 'utf-16', 'none')
  const property = fc.asyncProperty(mark, bytes, encoding, (start, rest, encoding) =>
    reads('a.csv', Buffer.concat([Buffer.from(start, 'hex'), rest]), { encoding }),
  )
  await fc.assert(property, runs(500))
})

test('any CSV, with any options', async () => {
  const options = fc.record(
    {
      delimiter: fc.constantFrom(',', ';', '::', ' '),
      decimal: fc.constantFrom('.', ','),
      header: fc.integer({ min: 1, max: 4 }),
      text: fc.constantFrom<unknown>(true, ['a'], ['__proto__'], [1]),
    },
    { requiredKeys: [] },
  )
  const property = fc.asyncProperty(
    textOf(CSV),
    fc.oneof(options, fc.constant({})),
    (text, given) => reads('a.csv', text, given),
  )
  await fc.assert(property, runs(500))
})

test('any column has one type, and loses no row', async () => {
  const cells = fc.array(textOf(NUMERALS, 4), { minLength: 1, maxLength: 4 })
  const property = fc.asyncProperty(cells, fc.constantFrom(',', ';'), async (column, between) => {
    const lines = [`id${between}a`, ...column.map((cell, i) => `${i}${between}"${cell}"`)]
    const rows: any = await parseInput('a.csv', Buffer.from(lines.join('\n'))).catch((e) => e)
    if (rows instanceof MockerError) return
    expect(rows).toHaveLength(column.length)
    const values = rows.map(({ a }) => a).filter((value) => value !== null)
    expect(new Set(values.map((value) => typeof value)).size).toBeLessThan(2)
    expect(values.filter((value) => typeof value === 'number' && !isFinite(value))).toEqual([])
  })
  await fc.assert(property, runs(500))
})

test.each(['json', 'ndjson', 'yaml', 'cson'])('any %s', async (extension) => {
  const sound = '[{ "a": 9007199254740993, "b": { "__proto__": { "c": [1, "d"] } } }, { "a": 1 }]'
  const property = fc.asyncProperty(fc.oneof(textOf(STRUCTURE), damaged(sound)), (text) =>
    reads(`a.${extension}`, text),
  )
  await fc.assert(property, runs(300))
})

test.each([
  [
    'yaml',
    'seed: 1\ninputs:\n  a: [1]\n  b: { file: b.csv }\nschemas:\n  c:\n    fields: { d: 1 }\n',
  ],
  [
    'json',
    '{ "inputs": { "a": [1], "b": "b.csv" }, "schemas": { "c": { "fields": { "d": 1 } } } }',
  ],
])('any %s model', async (extension, sound) => {
  const property = fc.asyncProperty(damaged(sound), (text) =>
    survives(() => {
      const { schemas, DB } = parseModelText(text, `m.${extension}`)
      return [schemas, DB]
    }),
  )
  await fc.assert(property, runs(300))
})

test('a damaged zip gives its own rows or a MockerError', async () => {
  const files = { 'a.csv': Buffer.from('id,b\n1,c\n2,c\n'), '__proto__.json': Buffer.from('[1]') }
  const sound = [0, 6].map((level: any) => zipSync(files, { level, mtime: '2025-01-01' }))
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 4 })
  const end = fc.option(fc.nat(300), { nil: undefined, freq: 2 })
  const property = fc.asyncProperty(
    fc.constantFrom(...sound),
    edits,
    end,
    async (zip, all, end) => {
      const bytes = zip.slice(0, end)
      for (const [at, byte] of all) bytes[at % bytes.length] = byte
      await reads('a.zip', bytes)
      const { a }: any = await parseInput('a.zip', bytes).catch(() => ({}))
      if (a) expect(a).toEqual([1, 2].map((id) => ({ id, b: 'c' })))
    },
  )
  await fc.assert(property, runs(500))
})
