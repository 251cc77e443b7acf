import { truncateSync } from 'node:fs'
import { zipSync } from 'fflate'
import { load } from 'mockweave/node'
import { expect, test } from 'vitest'
import { folderWith, rejectionOf } from '../models/folder'
import { refusalOf, rowsIn } from './input'

const MB = 1024 * 1024

test.each([
  ['a.csv', 100],
  ['a.zip', 100],
  ['a.yaml', 10],
  ['a.cson', 10],
  ['model.yaml', 10],
])('%s may be %d MB', async (file, limit) => {
  const cwd = folderWith({ [file]: '', 'model.yaml': `inputs: { item: ${file} }` })
  truncateSync(`${cwd}/${file}`, limit * MB + 1)
  const error = await rejectionOf(load('model.yaml', { cwd }))
  expect(error.code).toBe('LIMIT')
  expect(error.message).toContain(`${file}: is more than the limit of ${limit} MB`)
})

/** A zip of 1 MB of text, whose directory declares another size. */
function declaring(size: number) {
  const bytes = Buffer.from(zipSync({ 'a.csv': Buffer.alloc(MB, 'a\n') }, { level: 0 }))
  bytes.writeUInt32LE(size, bytes.lastIndexOf('PK\x01\x02') + 24)
  return bytes
}

test('a zip may expand to 100 MB, and no further than it declares', async () => {
  const error = await refusalOf('a.zip', declaring(100 * MB + 1))
  expect(error.message).toContain('expands to more than the limit of 100 MB')
  expect((await refusalOf('a.zip', declaring(10))).message).toContain('larger than it declares')
})

test('a zip may have 10,000 entries', async () => {
  const entries = Array.from({ length: 10_001 }, (_, i) => [`${i}.json`, Buffer.from('{}')])
  const error = await refusalOf('a.zip', zipSync(Object.fromEntries(entries), { level: 0 }))
  expect(error.message).toContain('limit of 10000 entries')
})

test('YAML may use an anchor often, but not multiply it', async () => {
  const rows = (count: number) => `- &row { a: 1 }\n${'- { <<: *row, b: 2 }\n'.repeat(count)}`
  expect((await rowsIn('a.yaml', rows(500))).at(-1)).toEqual({ a: 1, b: 2 })
  expect((await refusalOf('a.yaml', `[&a 1${',*a'.repeat(10_001)}]`)).code).toBe('LIMIT')

  const levels = Array.from({ length: 30 }, (_, i) => `- &a${i + 1} [${`*a${i},`.repeat(9)}]`)
  const error = await refusalOf('a.yaml', `- &a0 x\n${levels.join('\n')}`)
  expect(error.message).toMatch(/^a\.yaml:8:\d+: is over the limit of 10000 aliases/)
})

test('YAML may not contain itself, or nest without end', async () => {
  expect((await refusalOf('a.yaml', '&a [*a]')).message).toContain('inside its own anchor')
  for (const depth of [200, 5000]) {
    const error = await refusalOf('a.yaml', '['.repeat(depth) + ']'.repeat(depth))
    expect(error.message).toContain('levels deep')
  }
})
