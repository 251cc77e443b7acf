import { readFileSync } from 'node:fs'
import { mocker } from 'mockweave/full'
import { load, write } from 'mockweave/node'
import { describe, expect, test, vi } from 'vitest'
import { parse } from 'yaml'
import { distinct, pluck } from '../support'
import { built, folderWith, rejectionOf, utf16 } from './folder'

const SHOP = `seed: 42
schemas:
  user:
    count: 3
    fields:
      id: { incrementalId: 1 }
      name: { faker: name.findName }
      age: { chance: age }
      code: { randexp: '[A-Z]{3}' }
      city: { static: Zürich }
  post:
    per: user
    count: 2
    fields:
      userId: { parent: id }
`
const expected = mocker({ seed: 42 })
  .schema('user', parse(SHOP).schemas.user.fields, 3)
  .schema('post', { userId: { parent: 'id' } }, { per: 'user', count: 2 })
  .buildSync()
const entity = (name: string, fields = '{ id: { incrementalId: 1 } }') =>
  `schemas: { ${name}: { count: 2, fields: ${fields} } }\n`

describe('a model gives the data of the same builder', () => {
  const json = JSON.stringify(parse(SHOP), null, '\t')
  test.each([
    ['shop.yaml', SHOP],
    ['SHOP.YML', utf16(SHOP.replaceAll('\n', '\r\n'))],
    ['shop.yaml', Buffer.from(`---\n${SHOP}`, 'latin1')],
    ['shop.json', json],
    ['shop.json', `\uFEFF// The shop\n${json.replace(/\n}$/, ',\n}')}`],
  ])('%s (%#)', async (file, content) => {
    expect((await built({ [file]: content })).db).toEqual(expected)
  })
})

test('anchors share fields, and leading zeros stay', async () => {
  const model = `x-base: &base { zip: { cycle: [01234, 90210] } }
schemas: { a: { count: 2, fields: { <<: *base, n: { static: 1 } } } }`
  expect((await built({ 'a.yaml': model })).db.a).toEqual([
    { zip: '01234', n: 1 },
    { zip: '90210', n: 1 },
  ])
})

test('inputs are found beside the model, can be referred to, and are not written', async () => {
  const cwd = folderWith({
    'models/shop.yaml': `inputs: { category: data\\c.csv, size: [S] }\n${entity(
      'product',
      '{ of: { hasOne: category, get: id }, size: { hasOne: size } }',
    )}`,
    'models/data/c.csv': 'id\n7\n',
  })
  await write(await load('models/shop.yaml', { cwd }), { out: `${cwd}/db.json` })
  const product = { of: 7, size: 'S' }
  expect(JSON.parse(readFileSync(`${cwd}/db.json`, 'utf8'))).toEqual({
    product: [product, product],
  })
})

test('a schema appends to the input of its name, which is then written', async () => {
  const cwd = folderWith({ 'a.yaml': `inputs: { user: [{ id: 1 }] }\n${entity('user')}` })
  const { counts } = await write(await load('a.yaml', { cwd }), { out: `${cwd}/db.json` })
  expect(counts).toEqual({ user: 3 })
})

test('each of several files keeps its database names and types', async () => {
  const file = (name: string) =>
    `database: { tables: { ${name}: ${name}s }, types: { ${name}: { id: json } } }\n${entity(name)}`
  const cwd = folderWith({ 'a.yaml': file('a'), 'b.yaml': file('b') })
  expect((await load('.', { cwd })).options.database).toMatchObject({
    tables: { a: 'as', b: 'bs' },
    types: { a: { id: 'json' }, b: { id: 'json' } },
  })
})

test('the builder can be extended', async () => {
  const mock = await load('a.yaml', { cwd: folderWith({ 'a.yaml': entity('a', '{ twice: 4 }') }) })
  mock.addGenerator('twice', null, (_, n: number) => n * 2).schema('b', { hasOne: 'a' }, 1)
  expect(await mock.build()).toEqual({ a: [8, 8], b: [8] })
})

describe('overrides', () => {
  const sizes = async (count: number | Record<string, number>, model = SHOP) => {
    const { db } = await built({ 'a.yaml': model }, { count })
    return Object.values(db).map(({ length }) => length)
  }

  test('seed', async () => {
    const { db } = await built({ 'a.yaml': SHOP }, { seed: 0 })
    expect(db).not.toEqual(expected)
    expect(db).toEqual((await built({ 'a.yaml': SHOP.replace('42', '0') })).db)
  })

  test('one count leaves entities that follow their parents', async () => {
    expect(await sizes(10)).toEqual([10, 20])
    expect(await sizes(0)).toEqual([0, 0])
  })

  test('counts by name', async () => {
    expect(await sizes({ post: 5 })).toEqual([3, 15])
    expect(await sizes({ '*': 4, post: 1 })).toEqual([4, 4])
  })

  test('one count keeps listed rows, and leaves an entity that lists all of its own', async () => {
    const listed = 'rows: [{ n: 7 }, { n: 8 }], fields: { n: { incrementalId: 1 } }'
    const model = `schemas: { all: { ${listed} }, some: { count: 3, ${listed} } }`
    expect((await built({ 'a.yaml': model })).warnings).toEqual([])
    expect([await sizes(9, model), await sizes(1, model)]).toEqual([
      [2, 9],
      [2, 2],
    ])
    const error = await rejectionOf(sizes({ some: 1 }, model))
    expect(error.message).toContain('rows lists 2 rows, but the count comes to 1')
  })

  test('a count replaces a range, and keeps composite keys', async () => {
    const fields = '{ a: { int: { max: 2 } }, b: { int: { max: 2 } } }'
    const model = `schemas: { pair: { min: 1, max: 2, unique: [[a, b]], fields: ${fields} } }`
    expect(distinct((await built({ 'a.yaml': model }, { count: 9 })).db.pair)).toBe(9)
  })

  test('a count keeps a uniqueField unique', async () => {
    const profile = '{ uniqueField: id, fields: { id: { hasOne: user, get: id } } }'
    const user = '{ count: 50, fields: { id: { incrementalId: 1 } } }'
    const counted = (count: number, schema = profile) =>
      built(
        { 'a.yaml': `schemas: { user: ${user}, profile: ${schema} }` },
        { count: { profile: count } },
      )
    expect(distinct((await counted(40)).db.profile)).toBe(40)
    expect(await rejectionOf(counted(51))).toMatchObject({ code: 'NOT_ENOUGH_VALUES' })
    const each = '{ per: user, uniqueField: n, fields: { n: { values: [1, 2] } } }'
    expect(await rejectionOf(counted(2, each))).toMatchObject({ code: 'INVALID_COUNT' })
  })

  test('a count is the total of an entity that is defined twice', async () => {
    const files = { 'a.yaml': entity('n', '{ static: a }'), 'b.yaml': entity('n', '{ static: b }') }
    expect((await built(files, { count: 3 }, '.')).db.n).toEqual(['a', 'a', 'b'])
    expect((await built(files, { count: 1 }, '.')).db.n).toEqual(['a'])
  })

  test('locale, from the model or the caller, with old names', async () => {
    const model = `seed: 1\nlocale: ru\n${entity('user', '{ name: { faker: name.firstName } }')}`
    const names = async (locale?: string) =>
      pluck((await built({ 'a.yaml': model }, { locale })).db.user, 'name').join('')
    expect(await names()).toMatch(/^\p{Script=Cyrillic}+$/u)
    expect(await names('zh-cn')).toMatch(/^\p{Script=Han}+$/u)
  })

  test("refDate reaches a locale's faker, with no seed", async () => {
    const model = `refDate: 2001-06-01\nlocale: de\n${entity('day', '{ faker: date.recent }')}`
    expect((await built({ 'a.yaml': model })).db.day[0].getUTCFullYear()).toBe(2001)
  })

  test('strict is the default', async () => {
    const files = { 'a.yaml': entity('a', '{ n: { static: 1, note: x } }') }
    expect((await rejectionOf(built(files))).message).toContain('static has no option "note"')
    expect((await built(files, { strict: false })).db.a[0]).toEqual({ n: 1 })
  })

  test.each([
    [{ count: { usr: 1 } }, 'no entity "usr" to count. Did you mean "user"?'],
    [{ count: -1 }, 'count must be a whole number of 0 or more, not -1'],
    [{ locale: 'de_DE' }, 'faker has no locale "de_DE". It has de, de_AT, de_CH.'],
    [{ locale: '../index' }, 'faker has no locale "../index"'],
    [{ cwd: 1 }, 'cwd must be text, not 1'],
    [{ strict: 'no' }, 'strict must be true or false'],
    [{ onWarning: 1 }, 'onWarning must be a function'],
    [{ sed: 1 }, 'load has no option "sed". Did you mean "seed"?'],
  ])('%j is refused', async (options, message) => {
    const error = await rejectionOf(built({ 'a.yaml': SHOP }, options as object))
    expect(error.message).toContain(message)
  })
})

describe('several files', () => {
  const files = {
    'models/post.yaml': entity('post', '{ userId: { hasOne: user, get: id } }'),
    'models/more/USER.JSON': JSON.stringify(parse(`seed: 1\n${entity('user')}`)),
    'models/cities.json': '[{ "name": "Oslo" }]',
    'models/package.json': '{ "name": "x" }',
    'models/notes.yaml': 'a: [b',
    'models/script.js': 'throw new Error("ran")',
    'models/node_modules/x/a.yaml': entity('foreign'),
  }

  test.each([
    ['models'],
    ['models/**/*'],
    [['models/post.yaml', 'models/more/USER.JSON', 'models']],
    [['models/p*.yaml', 'models/more']],
  ])('%j gives one model, and leaves other files alone', async (paths) => {
    const { db, warnings } = await built(files, {}, paths)
    expect(Object.keys(db).sort()).toEqual(['post', 'user'])
    expect(db.user).toEqual([{ id: 1 }, { id: 2 }])
    expect(db.post).toHaveLength(2)
    expect(warnings).toEqual([])
  })

  test('may share an input, but not disagree on one', async () => {
    const model = (name: string, file: string) => `inputs: { c: ${file} }\n${entity(name)}`
    const shared = { 'a.yaml': model('a', 'c.csv'), 'c.csv': 'id\n1', 'd.csv': 'id\n2' }
    const { db } = await built({ ...shared, 'b.yaml': model('b', './c.csv') }, {}, '.')
    expect(db.c).toEqual([{ id: 1 }])
    const error = await rejectionOf(built({ ...shared, 'b.yaml': model('b', 'd.csv') }, {}, '.'))
    expect(error.message).toBe('b.yaml: its table "c" is not the one of a.yaml. Rename one.')
  })

  test('may not disagree on the seed, unless the caller gives one', async () => {
    const seeds = { 'a.yaml': `seed: 1\n${entity('a')}`, 'b.yaml': `seed: 2\n${entity('b')}` }
    const error = await rejectionOf(built(seeds, {}, '.'))
    expect(error.message).toContain('b.yaml: its seed is 2, but that of a.yaml is 1')
    expect(Object.keys((await built(seeds, { seed: 3 }, '.')).db)).toEqual(['a', 'b'])
  })

  test('an entity in two files gets the rows of both, and a warning', async () => {
    const { db, warnings } = await built({ 'a.yaml': entity('n'), 'b.yaml': entity('n') }, {}, '.')
    expect(pluck(db.n, 'id')).toEqual([1, 2, 3, 4])
    expect(warnings).toEqual(['"n" is in a.yaml and b.yaml, and each adds its rows.'])
  })
})

describe('finding files', () => {
  test('with no path, the default file', async () => {
    const files = { 'other.yaml': entity('other'), 'mockweave.yml': entity('user') }
    expect(Object.keys((await built(files, {}, [])).db)).toEqual(['user'])
  })

  test.each([
    [[], 'Name a model, or write one with "mockweave init"'],
    ['shop', 'shop: there is no such file. Did you mean "shop.yaml"?'],
    ['shpo.yaml', 'Did you mean "shop.yaml"?'],
    ['*.ts', '*.ts: no model is there'],
    [['shop.yaml', 'data'], 'data: no model is there'],
    ['data/a.csv', 'is data, not a model'],
  ])('%j is refused', async (paths, message) => {
    const files = { 'shop.yaml': SHOP, 'data/a.csv': 'a', 'data/b.json': '[]' }
    expect((await rejectionOf(built(files, {}, paths))).message).toContain(message)
  })
})

test('warnings go to the process by default', async () => {
  const emit = vi.spyOn(process, 'emitWarning').mockImplementation(() => {})
  await load('a.yaml', {
    cwd: folderWith({ 'a.yaml': 'schemas:\n  a: { fields: { uuid: true } }' }),
  })
  expect(emit.mock.calls[0][0]).toBe('a.yaml:2: a has no count, so it makes no rows.')
  emit.mockRestore()
})
