import { zipSync } from 'fflate'
import { load, write } from 'mockweave/node'
import { expect, test } from 'vitest'
import { folderWith, utf16, type Files } from '../models/folder'
import { refusalOf, rowsIn } from './input'

const zip = (files: Files) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([k, v]) => [k, Buffer.from(v as string)])))

test('reads the one table, past what archivers add', async () => {
  const bytes = zip({
    'README.txt': 'Hello',
    '__MACOSX/data/._A.CSV': '\0\x05',
    'data/.DS_Store': '\0',
    'data/A.CSV': utf16('id;n\r\n1;0,5\r\n'),
  })
  expect(await rowsIn('A.ZIP', bytes)).toEqual([{ id: 1, n: 0.5 }])
})

test("takes the entry with the input's name, or the one that table names", async () => {
  const bytes = zip({ 'item.json': '[1]', 'x/other.yaml': '- 2' })
  expect(await rowsIn('a.zip', bytes)).toEqual([1])
  expect(await rowsIn('a.zip', bytes, { table: 'other' })).toEqual([2])
  expect((await refusalOf('a.zip', bytes, { table: 'othr' })).message).toContain('mean "other"?')
})

test('an entry for each row makes one table', async () => {
  const bytes = zip({ '1.json': '{"id":1,"tags":[]}', 'item.json': '{"id":2,"tags":[]}' })
  expect((await rowsIn('a.zip', bytes)).map(({ id }) => id)).toEqual([1, 2])
})

test('a folder of rows is a table', async () => {
  const bytes = zip({
    'post/a.json': '{"id":1}',
    'post/b.json': '{"id":2}',
    'item/c.json': '{"id":3}',
  })
  expect(await rowsIn('a.zip', bytes)).toEqual([{ id: 3 }])
  expect(await rowsIn('a.zip', bytes, { table: 'post' })).toHaveLength(2)
})

test('table also chooses inside a zipped database', async () => {
  const bytes = zip({ 'db.json': '{"a":[1],"b":[2]}' })
  expect(await rowsIn('a.zip', bytes, { table: 'b' })).toEqual([2])
})

test('reads what write() zipped', async () => {
  const cwd = folderWith({
    'a.yaml': 'seed: 1\nschemas: { user: { count: 3000, fields: { id: { uuid: true } } } }',
    'b.yaml': 'inputs: { user: all.zip }',
  })
  const mock = await load('a.yaml', { cwd })
  await write(mock, { out: `${cwd}/all.zip`, format: 'csv' })
  expect((await load('b.yaml', { cwd })).buildSync()).toEqual(mock.buildSync())
})

test.each([
  [zip({ 'a.csv': 'a,b\n1\n' }), 'a.zip/a.csv:2:'],
  [zip({ 'a.png': '' }), 'holds no CSV'],
  [zip({ 'a.json': '[]', 'a.csv': 'a' }), 'holds "a" twice'],
  [zip({ 'a.json': '[1]' }).subarray(0, 40), 'is damaged, or not a zip'],
  [zip({ 'a.json': '[1]' }).fill(1, 6, 7), 'has a password'],
  [zipSync({ 'a.json': Buffer.from('[1]') }, { level: 0 }).fill(0x32, 37, 38), 'its checksum'],
  ['id\n1\n', 'is damaged, or not a zip'],
])('names what is wrong (%#)', async (bytes, message) => {
  expect((await refusalOf('a.zip', bytes)).message).toContain(message)
})
