// Worker threads run dist/worker.js, so these need a build.
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { Writable } from 'node:stream'
import { setTimeout as sleep } from 'node:timers/promises'
import { faker as german } from '@faker-js/faker/locale/de'
import fc from 'fast-check'
import { MockerError } from 'mockweave'
import { write } from 'mockweave/node'
import { expect, test, vi } from 'vitest'
import { entities, filesOf, loadText, modelFile } from '../write/model-files'
import { blog, contentsOf, folderWith, textOf } from '../write/support'

const loadModule = (chain: string, prelude = '') =>
  loadText(
    'model.mjs',
    `import { mocker } from 'mockweave/full'\n${prelude}\nexport default mocker({ seed: 1 })${chain}`,
  )

test.each([
  { format: 'json', workers: 2 },
  { format: 'ndjson', workers: 3 },
  { format: 'csv', workers: 2 },
  { format: 'yaml', workers: 2 },
  { format: 'cson', workers: 2 },
  { format: 'sql', workers: 3 },
])('workers give the bytes of one thread: %j', ({ format, workers }) =>
  fc.assert(
    fc.asyncProperty(
      entities,
      fc.nat(),
      fc.integer({ min: 1, max: 9 }),
      async (entities, seed, batchSize) => {
        const model = await loadText('model.json', modelFile(entities, seed))
        expect(await filesOf(model, { format, batchSize, workers })).toEqual(
          await filesOf(model, { format, batchSize }),
        )
      },
    ),
    { seed: format.charCodeAt(0) + format.length, numRuns: 2, endOnFailure: true },
  ),
)

test('workers share a shard, a file for each row, functions, a locale and counts', async () => {
  const source = `import { mocker } from 'mockweave/full'
    export default mocker().schema('a', { id: { uuid: true }, city: async ({ faker }) => faker.location.city() }, 1)`
  const model = await loadText('model.mjs', source, { seed: 'x', locale: 'de', count: 40 })
  const options = { split: true, batchSize: 3, shard: { index: 1, count: 2 } }
  const files = await filesOf(model, { ...options, workers: 2 })
  expect(Object.keys(files)).toHaveLength(20)
  expect(files).toEqual(await filesOf(model, options))
})

test("a worker's error is the one that a single thread gives", async () => {
  const model = await loadText(
    'm.yaml',
    "seed: 1\nschemas:\n  a:\n    count: 9\n    fields:\n      b: { eval: 'index === 3 ? object.no.such : 1' }",
  )
  const [one, two] = await Promise.all(
    [1, 2].map((workers) => textOf(model, { workers, batchSize: 2 }).catch((error) => error)),
  )
  expect(two).toBeInstanceOf(MockerError)
  expect(two).toMatchObject({
    code: 'FIELD_FAILED',
    entity: 'a',
    path: 'b',
    row: 3,
    line: 6,
    message: one.message,
  })
})

test('a worker that dies fails the write', async () => {
  const model = await loadModule(
    `.schema('a', { b: () => isMainThread || process.exit() }, 9)`,
    `import { isMainThread } from 'node:worker_threads'`,
  )
  const out = folderWith()
  await expect(write(model, { out, workers: 2, batchSize: 2 })).rejects.toThrow(
    'A worker stopped before it had finished.',
  )
  expect(contentsOf(out)).toEqual({})
})

test('a slow reader holds the workers back', async () => {
  const log = folderWith({ made: '' })
  const model = await loadModule(
    `.schema('a', { b: () => void (isMainThread || appendFileSync(${JSON.stringify(join(log, 'made'))}, '.')) }, 1e6)`,
    `import { appendFileSync } from 'node:fs'; import { isMainThread } from 'node:worker_threads'`,
  )
  const out = new Writable({ write() {} })
  const writing = write(model, { out, format: 'ndjson', workers: 2, batchSize: 50 })
  await vi.waitUntil(() => contentsOf(log).made.length >= 200, 60_000)
  await sleep(200)
  expect(contentsOf(log).made.length).toBeLessThan(1000)
  out.destroy()
  expect(await writing).toMatchObject({ complete: false })
})

test.each([
  ['was not loaded from a file', async () => blog(9), 'pass load(file) to write()'],
  [
    'has no seed',
    () => loadText('m.yaml', 'schemas: { a: { count: 9, fields: { b: { uuid: true } } } }'),
    'only with a seed',
  ],
  [
    'was changed after loading',
    async () => (await loadModule('.seed("a", [1])')).schema('b', { c: { uuid: true } }, 9),
    'got another model',
  ],
  [
    'was given another faker after loading',
    async () =>
      (await loadModule(`.schema('a', { faker: 'person.firstName' }, 9)`)).addGenerator(
        'faker',
        german,
      ),
    'lacks the generator "faker"',
  ],
  [
    'differs each time that it loads',
    () => loadModule(`.schema('a', { b: { static: Math.random() } }, 9)`),
    'got another model',
  ],
  [
    'counts for itself',
    () => loadModule(`.schema('a', { b: () => n++ }, 9)`, 'let n = 0'),
    'a.b: gives another value',
  ],
])('workers refuse a model that %s', async (_what, model, message) => {
  await expect(textOf(await model(), { workers: 2, batchSize: 2 })).rejects.toMatchObject({
    code: 'NOT_SHARDABLE',
    message: expect.stringContaining(message),
  })
})

test('a FakeIt model takes workers from CommonJS too', async () => {
  const built = createRequire(import.meta.url)('../../dist/node.cjs')
  const text = 'key: id\nseed: 1\nproperties:\n  id: { data: { build: chance.guid() } }\n'
  const cwd = folderWith({ 'doc.yaml': text })
  const model = await built.load('doc.yaml', { cwd, count: 9 })
  for (const workers of [1, 2])
    await built.write(model, { out: join(cwd, `${workers}.json`), workers, batchSize: 2 })
  const files = contentsOf(cwd)
  expect(JSON.parse(files['2.json']).doc).toHaveLength(9)
  expect(files['2.json']).toBe(files['1.json'])
})
