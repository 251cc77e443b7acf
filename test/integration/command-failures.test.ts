import { describe, expect, test, vi } from 'vitest'
import { contentsOf, folderWith } from '../write/support'
import { CLI, mockweave, run, SHOP, start } from '../cli/run'

const files = { 'mockweave.yaml': SHOP, 'db.json': 'old', 'data/user.json': 'old' }

test.each([
  ['genrate', 'Did you mean generate?'],
  ['generate --sed 1', 'Did you mean --seed?'],
  ['generate --count many', 'Give a whole number'],
  ['generate --count 1,000', 'without commas'],
  ['generate --shard 0/2', 'K from 1 to N'],
  ['generate --shard 1/2', '--shard needs a seed'],
  ['generate --rate 0', 'Give the rows in a second'],
  ['generate --only user,', 'Give names'],
  ['generate -q --format xml', 'one of json, ndjson, csv, tsv, yaml, cson, sql'],
  ['generate -q --truncate', 'need --db'],
  ['generate --db x --out y', 'cannot be used with'],
  ['generate -q --forever --out a.ndjson', 'would never finish a file'],
  ['generate -q --forever --out a.sql', 'would never finish a file'],
])('%s is a mistake in the command line', async (line, message) => {
  const cwd = folderWith(files)
  const { code, out, err } = await run(cwd, line)
  expect([code, out, contentsOf(cwd)]).toEqual([2, '', files])
  expect(err).toMatch(/^error: /)
  expect(err).toContain(message)
})

test('--forever refuses an entity that is counted for each parent', async () => {
  const cwd = folderWith({ 'mockweave.yaml': SHOP.replace('count: 4', 'per: user') })
  const { code, err } = await run(cwd, 'generate -q --forever --only order')
  expect([code, err]).toEqual([
    2,
    expect.stringContaining('"order", which is counted for each user'),
  ])
})

test.each([
  [
    'unique: [[a, b]], fields: { a: { bool: true }, b: { int: { min: 1, max: 3 } } }',
    'unique (a, b)',
  ],
  ['fields: { a: { int: { min: 1, max: 6 }, unique: true } }', 'pair.a: unique'],
])('--forever refuses a key that would run out (%#)', async (entity, key) => {
  const cwd = folderWith({ 'mockweave.yaml': `schemas: { pair: { count: 2, ${entity} } }` })
  const { code, out, err } = await run(cwd, 'generate -q --forever')
  expect([code, out]).toEqual([1, ''])
  expect(err).toContain(`${key} has only 6 different values, so --forever would run out.`)
})

test.each([
  [
    SHOP.replace('name: { faker: person.firstName }', 'all: { children: order, by: userId }'),
    'user',
    '"all", a children field',
  ],
  ['name: Doc\nkey: id\nproperties:\n  id: { type: string }\n', 'Doc', 'is a FakeIt model'],
])('--forever refuses an entity that has to be kept (%#)', async (model, entity, message) => {
  const cwd = folderWith({ 'mockweave.yaml': model })
  const { code, err } = await run(cwd, `generate -q --forever --only ${entity}`)
  expect([code, err]).toEqual([2, expect.stringContaining(message)])
})

test.each([
  ...['', '--out ', '--bd=', '--count '].map((flag) => `generate ${flag}`),
  ...['init ', 'import a.prisma --out '],
])('a database URL after "%s" is refused, and its password is not shown', async (start) => {
  const cwd = folderWith(files)
  const { code, err } = await run(cwd, `${start}postgres://ann:s3cret@localhost/shop`)
  expect([code, contentsOf(cwd)]).toEqual([2, files])
  expect(err).not.toContain('s3cret')
})

test.each([
  ["() => { throw new Error('boom') }", 1, /^error: .*a\.b: .*boom.*\n$/],
  ["() => new Promise(() => setTimeout(() => { throw new Error('boom') }))", 1, /^error: boom\n$/],
  ['() => new Promise(() => {})', 1, /^error: The model waits for a promise/],
  ['() => process.exit(3)', 3, /^$/],
])('the field %s fails with no stack trace, and leaves no file', async (field, code, message) => {
  const model = {
    'm.mjs': `import { mocker } from 'mockweave'\nexport default mocker({ seed: 1 }).schema('a', { b: ${field} }, 1)`,
  }
  const cwd = folderWith(model)
  expect(await run(cwd, 'generate m.mjs --out db.json')).toEqual({
    code,
    out: '',
    err: expect.stringMatching(message),
  })
  expect(contentsOf(cwd)).toEqual(model)
})

describe.skipIf(process.platform === 'win32')('what was there is left', () => {
  test.each([
    ['SIGINT', 130, '--out db.json'],
    ['SIGINT', 130, '--out data --workers 2'],
    ['SIGTERM', 143, '--out new/a.zip'],
  ] as const)('after %s, which exits with %i (%s)', async (signal, code, flags) => {
    const cwd = folderWith(files)
    const { child, done } = mockweave(cwd, `generate -s 1 -c order=1e9 ${flags}`)
    const begun = () =>
      Object.entries(contentsOf(cwd)).some(([name, text]) => !(name in files) && text)
    await vi.waitUntil(begun, 60_000)
    child.kill(signal)
    expect(await done).toEqual({ code, out: '', err: 'Stopped before the end.\n' })
    expect(contentsOf(cwd)).toEqual(files)
  })

  // A limit on file size cuts a write short as a full disk does, and needs no privileges.
  const cramped = (cwd, flags) =>
    start(
      cwd,
      ['-c', `ulimit -f 8; exec "$0" "$1" generate -s 1 ${flags}`, process.execPath, CLI],
      'sh',
    ).done

  test.each(['db.json', 'data', 'a.zip'])('when %s does not fit', async (out) => {
    const cwd = folderWith(files)
    const { code, err } = await cramped(cwd, `-c 5000 --out ${out}`)
    expect([code, contentsOf(cwd)]).toEqual([1, files])
    expect(err).toMatch(new RegExp(`^error: Cannot write ${out}.*\n$`))
  })

  test('and redirected output that is cut short in its last write is a failure', async () => {
    const { code, err } = await cramped(folderWith(files), '-c 900 --only user -f ndjson > out')
    expect([code, err]).toEqual([1, expect.stringContaining('Cannot write the output')])
  })
})
