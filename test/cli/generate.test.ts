import { mocker } from 'mockweave/full'
import { expect, test, vi } from 'vitest'
import manifest from '../../package.json'
import { contentsOf, folderWith } from '../write/support'
import { mockweave, run, SHOP } from './run'

const shop = () => folderWith({ 'mockweave.yaml': SHOP })

test('init writes a model that a bare generate finds, and never writes over one', async () => {
  const cwd = folderWith()
  expect(await run(cwd, 'init')).toEqual({
    code: 0,
    out: '',
    err: 'Wrote mockweave.yaml. Next: mockweave generate\n',
  })
  expect(Object.keys(JSON.parse((await run(cwd, 'generate')).out)).length).toBeGreaterThan(1)
  expect(await run(cwd, 'init')).toMatchObject({
    code: 1,
    err: expect.stringContaining('already exists'),
  })
})

test.each([42, 'forty-two'])(
  '--seed %s gives the data of mocker({ seed }), and a one-line summary',
  async (seed) => {
    const db = mocker({ seed })
      .schema('user', { id: { incrementalId: 1 }, name: { faker: 'person.firstName' } }, 3)
      .schema('order', { id: { incrementalId: 1 }, userId: { hasOne: 'user', get: 'id' } }, 4)
      .buildSync()
    const { code, out, err } = await run(shop(), `generate --seed ${seed}`)
    expect([code, JSON.parse(out)]).toEqual([0, db])
    expect(err).toMatch(/^Wrote 7 rows \(3 user, 4 order\) to standard output: \d+ B, [\d.]+ s\n$/)
  },
)

test('with no seed it prints the one that it picked, which gives the data again', async () => {
  const cwd = shop()
  const first = await run(cwd, 'generate')
  const [flag] = /--seed \d+/.exec(first.err)!
  expect(await run(cwd, `generate ${flag} --quiet`)).toEqual({ code: 0, out: first.out, err: '' })
})

test('--count sets all entities or one, and --only still builds what is needed', async () => {
  const { out } = await run(shop(), 'generate --count 1e1 --count user=1 --only order -f csv')
  expect(out).toBe(`id,userId\n${Array.from({ length: 10 }, (_, i) => `${i + 1},1\n`).join('')}`)
})

test('--locale changes the names', async () => {
  const { out } = await run(shop(), 'generate --seed 1 --locale ru --only user')
  expect(JSON.parse(out).user[0].name).toMatch(/^\p{Script=Cyrillic}+$/u)
})

test('shards count from 1 and join to the whole, which workers also give', async () => {
  const cwd = shop()
  const outOf = async (flags) =>
    (await run(cwd, `generate -s 1 -c 2500 --only order -f csv ${flags}`)).out
  const [whole, first, second, parallel] = await Promise.all(
    ['', '--shard 1/2', '--shard 2/2', '--workers 2'].map(outOf),
  )
  expect(second).toMatch(/^1251,/)
  expect([first + second, parallel]).toEqual([whole, whole])
})

test('shards that are given one folder keep all of their files', async () => {
  const cwd = shop()
  const line = 'generate -s 1 -c 10 --only order -f ndjson --out data'
  await Promise.all([2, 10].map((k) => run(cwd, `${line} --shard ${k}/10`)))
  expect(contentsOf(`${cwd}/data`)).toEqual({
    '02-of-10/order.ndjson': expect.stringMatching(/^\{"id":2,/),
    '10-of-10/order.ndjson': expect.stringMatching(/^\{"id":10,/),
  })
})

test.each([
  ['--split mockweave.yaml', ['order/1.json', 'user/1.json']],
  ['--split order=userId,name', ['order/1.json', expect.stringMatching(/^user\/[A-Z]\w+\.json$/)]],
])('%s writes a file for each row', async (flags, names) => {
  const cwd = shop()
  const { err } = await run(cwd, `generate -s 1 -c 1 --out data ${flags}`)
  expect(Object.keys(contentsOf(`${cwd}/data`)).sort()).toEqual(names)
  expect(err).toContain('to 2 files in data')
})

test.each(['', '--workers 2', '--rate 5000'])(
  '--forever %s goes on until its reader leaves, then ends quietly',
  async (flags) => {
    const { child, seen, done } = mockweave(shop(), `generate -s 1 --only order --forever ${flags}`)
    await vi.waitUntil(() => seen.out.includes('\n{"id":2500,'), 60_000)
    child.stdout.destroy()
    expect(await done).toMatchObject({ code: 0, err: '' })
  },
)

test.each([
  ['', /^\{"id":1,"userId":\d\}\n/],
  ['--format csv', /^id,userId\n/],
  ['--format sql', /INSERT INTO "user".*INSERT INTO "order"/s],
])('--forever %s needs no --only', async (flags, start) => {
  const { child, seen, done } = mockweave(shop(), `generate -s 1 --forever ${flags}`)
  await vi.waitUntil(() => seen.out.length > 1000 || seen.err, 60_000)
  child.stdout.destroy()
  expect(await done).toEqual({ code: 0, err: '', out: expect.stringMatching(start) })
})

test('it says once that formulas were neutralised, and a flag leaves them', async () => {
  const cwd = folderWith({
    'mockweave.yaml': "seed: 1\nschemas: { a: { count: 2500, fields: { b: { static: '=1' } } } }",
  })
  const { out, err } = await run(cwd, 'generate -f csv')
  expect(out).toMatch(/^b\n'=1\n/)
  expect(err.match(/.*formula.*/g)).toEqual([
    "Put a ' before 2,500 cells that a spreadsheet would run as a formula. --no-escape-formulas turns this off.",
  ])
  expect(await run(cwd, 'generate -f csv -c 1 --no-escape-formulas')).toMatchObject({
    out: 'b\n=1\n',
    err: expect.not.stringContaining('formula'),
  })
})

test("a module's logs stay out of the data, and its timers do not keep the command alive", async () => {
  const cwd = folderWith({
    'm.ts': `import { mocker } from 'mockweave'
      console.log('loading' as string)
      setInterval(() => {}, 1000)
      export default mocker().schema('a', { b: { static: 1 } }, 1)`,
  })
  expect(await run(cwd, 'generate m.ts -f ndjson -q')).toEqual({
    code: 0,
    out: '{"b":1}\n',
    err: 'loading\n',
  })
})

test('help names every flag and has examples; --version is the package', async () => {
  const { code, out } = await run('.', 'generate --help')
  expect(code).toBe(0)
  for (const flag of 'seed count only locale format out split workers shard rate forever quiet db'.split(
    ' ',
  ))
    expect(out).toContain(` --${flag} `)
  expect(out).toContain('Examples:')
  expect((await run('.', '--version')).out).toBe(`${manifest.version}\n`)
})

test('an error in a model is one line, with file, line and field', async () => {
  const cwd = folderWith({ 'shop.yaml': SHOP.replace('hasOne: user', 'hasOne: users') })
  const { code, out, err } = await run(cwd, 'generate shop.yaml --seed 1')
  expect([code, out]).toEqual([1, ''])
  expect(err).toMatch(/^error: shop\.yaml:11:\d+: order\.userId: .*Did you mean "user"\?\n$/)
})
