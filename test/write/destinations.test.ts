import { chmodSync, lstatSync, readFileSync, statSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { strFromU8, unzipSync } from 'fflate'
import { load, write } from 'mockweave/node'
import { describe, expect, test } from 'vitest'
import { blog, contentsOf, folderWith, holding, textOf } from './support'

const unzip = (file: string) =>
  Object.fromEntries(
    Object.entries(unzipSync(readFileSync(file))).map(([name, data]) => [name, strFromU8(data)]),
  )

describe('a file', () => {
  test.each([
    ['a.json', 'json'],
    ['a.JSONL', 'ndjson'],
    ['a.ndjson', 'ndjson'],
    ['a.CSV', 'csv'],
    ['a.yml', 'yaml'],
    ['a.cson', 'cson'],
    ['new/folder/a.sql', 'sql'],
  ])('%s is written as %s', async (name, format) => {
    const folder = folderWith()
    const text = await textOf(blog(), { format, only: ['post'] })
    const result = await write(blog(), { out: join(folder, name), only: ['post'] })
    expect(contentsOf(folder)).toEqual({ [name]: text })
    expect(result).toEqual({
      counts: { post: 6 },
      files: 1,
      bytes: text.length,
      escapedFormulas: 0,
      complete: true,
    })
  })

  test('with an unknown extension needs a format', async () => {
    const folder = folderWith()
    const out = join(folder, 'a.txt')
    await expect(write(blog(), { out })).rejects.toThrow('does not say which format')
    await write(blog(), { out, format: 'json' })
    expect(JSON.parse(contentsOf(folder)['a.txt'])).toEqual(blog().buildSync())
  })

  test.each([
    ['app.db', 'use --db sqlite:FILE'],
    ['app.SQLITE3', 'use --db sqlite:FILE'],
    ['seed.sql.gz', 'Write a .zip'],
    ['users.xlsx', 'Write a .csv'],
  ])('such as %s, which is no text, is refused and left alone', async (name, cure) => {
    const folder = folderWith({ [name]: 'old' })
    const out = join(folder, name)
    await expect(write(blog(), { out, dialect: 'sqlite' })).rejects.toThrow(cure)
    expect(contentsOf(folder)).toEqual({ [name]: 'old' })
  })

  test('is written through a link, and keeps its permissions', async () => {
    const folder = folderWith({ 'real.json': 'old' })
    chmodSync(join(folder, 'real.json'), 0o600)
    symlinkSync('real.json', join(folder, 'link.json'))
    await write(holding({}), { out: join(folder, 'link.json') })
    expect(contentsOf(folder)).toEqual({ 'real.json': '{}\n' })
    expect(lstatSync(join(folder, 'link.json')).isSymbolicLink()).toBe(true)
    expect(statSync(join(folder, 'real.json')).mode & 0o777).toBe(0o600)
  })
})

describe('a folder', () => {
  test('has a list for each entity, empty ones too, beside what was there', async () => {
    const folder = folderWith({ 'notes.txt': 'mine', 'user.json': 'old' })
    const { files } = await write(holding({ user: [{ id: 1 }], none: [] }), { out: folder })
    expect(contentsOf(folder)).toEqual({
      'notes.txt': 'mine',
      'user.json': '[\n  {\n    "id": 1\n  }\n]\n',
      'none.json': '[]\n',
    })
    expect(files).toBe(2)
  })

  test.each(['a/b', 'v1.2/'])('%s is made', async (name) => {
    const folder = folderWith()
    await write(blog(1), { out: join(folder, name), format: 'csv' })
    expect(contentsOf(join(folder, name))).toEqual({
      'user.csv': 'id,name\n1,u1\n',
      'post.csv': 'id,userId\n1,1\n2,1\n',
    })
  })

  test("holds an entity's file whatever the entity is called", async () => {
    const folder = folderWith()
    await write(holding({ '../up': [1] }), { out: join(folder, 'out'), format: 'ndjson' })
    expect(contentsOf(folder)).toEqual({ 'out/%2E.%2Fup.ndjson': '1\n' })
  })
})

test.each([{}, { split: true }])('a zip holds the files of a folder, with %j', async (options) => {
  const folder = folderWith()
  await write(blog(20), { out: join(folder, 'plain'), format: 'yaml', ...options })
  await write(blog(20), { out: join(folder, 'a.yaml.ZIP'), batchSize: 7, ...options })
  expect(unzip(join(folder, 'a.yaml.ZIP'))).toEqual(contentsOf(join(folder, 'plain')))
})

describe('a file for each row', () => {
  const split = async (model, split: any = true) => {
    const folder = folderWith()
    await write(model, { out: join(folder, 'out'), format: 'ndjson', split })
    return contentsOf(folder)
  }

  test('is named by id, or by the field given for its entity', async () => {
    expect(await split(blog(1), { user: 'name' })).toEqual({
      'out/user/u1.ndjson': '{"id":1,"name":"u1"}\n',
      'out/post/1.ndjson': '{"id":1,"userId":1}\n',
      'out/post/2.ndjson': '{"id":2,"userId":1}\n',
    })
    expect(Object.keys(await split(holding({ t: [{ a: { b: 0 } }] }), 'a.b'))).toEqual([
      'out/t/0.ndjson',
    ])
  })

  test.each([
    ['csv', 'id,name\n1,u1\n'],
    ['yaml', 'id: 1\nname: u1\n'],
    ['cson', "{\n  id: 1\n  name: 'u1'\n}\n"],
    ['json', '{\n  "id": 1,\n  "name": "u1"\n}\n'],
  ] as const)('stands on its own in %s', async (format, text) => {
    const out = folderWith()
    await write(blog(1), { out, format, split: true, only: ['user'] })
    expect(contentsOf(out)).toEqual({ [`user/1.${format}`]: text })
  })

  test('stays in its folder, under a name of its own that any system takes', async () => {
    const names = {
      '../../x': '%2E.%2F..%2Fx',
      '..': '%2E%2E',
      'a/b': 'a%2Fb',
      'a%2Fb': 'a%252Fb',
      'a\\b': 'a%5Cb',
      'c:\0': 'c%3A%00',
      con: '%63on',
      '\ud800': '%uD800',
      'é@x.io': 'é@x.io',
    }
    const files = await split(holding({ t: Object.keys(names).map((id) => ({ id })) }))
    expect(Object.keys(files).sort()).toEqual(
      Object.values(names)
        .map((name) => `out/t/${name}.ndjson`)
        .sort(),
    )
  })

  test.each([
    [[{ id: 1 }, { id: '1' }], 't: two rows would both be written to t/1.json.'],
    [
      [{ id: 'a' }, { id: 'A' }],
      't: t/a.json and t/A.json would be one file on macOS and Windows.',
    ],
    [[{ id: 1 }, { a: 2 }], `t.id: a row's file is named by this field, and {"a":2} has none.`],
    [[{ id: null }], 'has null.'],
    [[{ id: { a: 1 } }], 'has {"a":1}.'],
    [[{ id: 'x'.repeat(300) }], 'cannot name a file'],
  ])('refuses keys that repeat or are missing, and overwrites nothing (%#)', async (t, message) => {
    const folder = folderWith({ 't/1.json': 'old', 'a.zip': 'old' })
    for (const out of [folder, join(folder, 'a.zip')])
      await expect(write(holding({ t }), { out, split: true })).rejects.toThrow(message)
    expect(contentsOf(folder)).toEqual({ 't/1.json': 'old', 'a.zip': 'old' })
  })

  test("is named by a FakeIt model's key, with no folder", async () => {
    const folder = folderWith({
      'user.yaml':
        'name: User\nkey: _id\ndata: { count: 1 }\nproperties:\n  _id: { type: string, data: { value: user_1 } }',
    })
    expect(await split(await load(join(folder, 'user.yaml')))).toEqual({
      'out/user_1.ndjson': '{"_id":"user_1"}\n',
    })
  })

  test('does not follow a link out of the folder', async () => {
    const folder = folderWith({ 'out/keep': '', 'elsewhere/1.json': 'old' })
    symlinkSync('../elsewhere', join(folder, 'out/user'))
    await expect(write(blog(1), { out: join(folder, 'out'), split: true })).rejects.toThrow(
      'not a folder',
    )
    expect(contentsOf(join(folder, 'elsewhere'))).toEqual({ '1.json': 'old' })
  })
})

test.each([
  [{ split: true }, 'A file for each row needs a folder or a zip'],
  [{ only: ['usr'] }, 'The model has no entity "usr". Did you mean "user"?'],
  [{ only: 'user' }, 'only must be a list of entities'],
  [{ workers: 0 }, 'workers must be a whole number from 1 to 128, not 0.'],
  [{ rate: -1 }, 'rate must be a number of rows a second'],
  [{ shard: { index: 2, count: 2 } }, 'shard must be { index, count }'],
  [{ onProgress: 1 }, 'onProgress must be a function, not 1'],
  [{ escapeFormulas: 'false' }, 'escapeFormulas must be true or false'],
  [{ split: 3 }, 'split must be true, a field or'],
  [{ formt: 'csv' }, 'write has no option "formt". Did you mean "format"?'],
])('%j is refused', async (options, message) => {
  await expect(textOf(blog(), options)).rejects.toThrow(message)
})
