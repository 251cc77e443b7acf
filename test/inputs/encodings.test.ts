import { describe, expect, test } from 'vitest'
import { utf16 } from '../models/folder'
import { read, refusalOf, rowsIn } from './input'

const ROWS = [
  { id: 1, name: 'Café', note: 'two\nlines' },
  { id: 2, name: 'Zoë’s €5', note: 'one' },
]
const TEXTS = {
  csv: 'id,name,note\n1,Café,"two\nlines"\n2,Zoë’s €5,one\n',
  tsv: 'id\tname\tnote\n1\tCafé\t"two\nlines"\n2\tZoë’s €5\tone\n',
  json: JSON.stringify(ROWS, null, 2),
  ndjson: ROWS.map((row) => `${JSON.stringify(row)}\n`).join(''),
  yaml: '- id: 1\n  name: Café\n  note: |-\n    two\n    lines\n- { id: 2, name: Zoë’s €5, note: one }\n',
  cson: `[\n  { id: 1, name: 'Café', note: 'two\\nlines' }\n  { id: 2, name: 'Zoë’s €5', note: 'one' }\n]\n`,
}
const windows1252 = (text: string) =>
  Buffer.from(text.replaceAll('’', '\x92').replaceAll('€', '\x80'), 'latin1')
const SAVED: Record<string, (text: string) => string | Uint8Array> = {
  'as it is': (text) => text,
  'with a byte-order mark': (text) => `\uFEFF${text}`,
  'as UTF-16': utf16,
  'as big-endian UTF-16': (text) => utf16(text).swap16(),
  'as UTF-16 with no mark': (text) => utf16(text).subarray(2),
  'as Windows-1252': windows1252,
  'with CRLF': (text) => text.replaceAll('\n', '\r\n'),
  'with CR': (text) => text.replaceAll('\n', '\r'),
  'with blank lines and Ctrl-Z': (text) => `\n${text}\n\n\x1A`,
}

describe.each(Object.entries(TEXTS))('%s', (extension, text) => {
  test.each(Object.entries(SAVED))('saved %s gives the same rows', async (_, save) => {
    expect(await rowsIn(`a.${extension}`, save(text))).toEqual(ROWS)
  })

  test('may have an upper-case extension', async () => {
    expect(await rowsIn(`A.${extension.toUpperCase()}`, text)).toEqual(ROWS)
  })
})

test('says when it took a file for Windows-1252, unless told that it is', async () => {
  const bytes = windows1252(TEXTS.csv)
  expect((await read('a.csv', bytes)).warnings).toEqual([
    'a.csv: not UTF-8, so it was read as Windows-1252, giving "Café".',
  ])
  expect(await read('a.csv', bytes, { encoding: 'cp1252' })).toEqual({ rows: ROWS, warnings: [] })
})

test.each([
  ['windows-1251', 'cceef1eae2e0', 'Москва'],
  ['windows-1250', '4d61b3677aea', 'Małgzę'],
  ['shift_jis', '938c8b9e', '東京'],
])('%s is refused until it is named', async (encoding, hex, city) => {
  const bytes = Buffer.concat([Buffer.from('city\nOslo\n'), Buffer.from(hex, 'hex')])
  expect((await refusalOf('a.csv', bytes)).message).toMatch(/^a\.csv:3:\d+: is not UTF-8.*encoding/)
  expect(await rowsIn('a.csv', bytes, { encoding })).toEqual([{ city: 'Oslo' }, { city }])
})

test.each([
  [
    Buffer.concat([Buffer.from('a\né\nè\n'), Buffer.of(0xe9)]),
    {},
    'a.csv:4:1: is UTF-8 up to here',
  ],
  [Buffer.from('PK\x03\x04....'), {}, 'is a workbook or an archive'],
  ['name\nA long enough name\0\n', {}, 'a.csv:2:19: has a zero byte'],
  ['a\n1\n', { encoding: 'klingon' }, '"klingon" is not a known encoding'],
])('names what is wrong with bytes that are not text (%#)', async (bytes, options, message) => {
  expect((await refusalOf('a.csv', bytes, options)).message).toContain(message)
})
