import { copyFileSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { run } from '../installed'
import { current, expectSame, released } from './builds'

const filesIn = (folder: string) =>
  readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => join(parentPath, name))
    .sort()
    .map((file) => [file.slice(folder.length), readFileSync(file, 'utf8')])

test.each([
  'gallery/shop.yaml -s 1 --indent 0',
  'gallery/blog.mjs --seed text -f yaml -c 3 -l de',
  'gallery/company.yaml -s 2 -f ndjson --only employee --shard 2/3',
  'stored/shop.yaml -f csv --only order --no-escape-formulas --count customer=20 -q',
  'stored/shop.yaml -f sql --workers 2',
  'stored/shop.yaml -f sql --dialect mysql',
  'stored/shop.yaml -f cson --rate 10000',
])('"generate %s" prints what it did', (line) =>
  expectSame(({ command }) => command('generate', ...line.split(' '))),
)

test.each(['-f csv --out tables/', '--only order --split --out rows/'])(
  '"generate %s" writes the files that it did',
  (line) =>
    expectSame(async ({ command, project }) => {
      const flags = line.split(' ')
      await command('generate', 'stored/shop.yaml', ...flags)
      return filesIn(join(project, flags.at(-1)!))
    }),
)

test.each([
  ['starter.yaml', 'init'],
  ['starter.ts', 'init'],
  ['prisma.ts', 'import schemas/shop.prisma -o'],
  ['prisma.yaml', 'import schemas/shop.prisma -o'],
  ['graphql.mjs', 'import schemas/blog.graphql -o'],
])('%s, as the release wrote it, gives the same data', async (file, line) => {
  await released.command(...line.split(' '), file)
  copyFileSync(join(released.project, file), join(current.project, file))
  // Tables that do not refer to each other may come in another order.
  const byName = ([a], [b]) => a.localeCompare(b)
  const sorted = (json) => JSON.stringify(Object.entries(JSON.parse(json)).sort(byName), null, 1)
  await expectSame(({ command }) => command('generate', file, '--seed', '1').then(sorted))
})

test.each(['shop.mjs', 'stream.mjs'])('the example %s prints what it did', (name) =>
  expectSame(({ project }) => run(project, 'node', `examples/${name}`)),
)

test('the example for version 2, which has no seed, still runs', async () => {
  const db = JSON.parse(await run(current.project, 'node', 'examples/version-2.cjs'))
  expect([db.guest.length, db.review.length]).toEqual([2, 3])
})
