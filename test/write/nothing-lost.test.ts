import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { Writable } from 'node:stream'
import { setImmediate as turn } from 'node:timers/promises'
import { load, write } from 'mockweave/node'
import { describe, expect, test, vi } from 'vitest'
import { loose } from '../support'
import { blog, contentsOf, folderWith, textOf } from './support'

const before = {
  'db.json': 'old',
  'db.zip': 'old',
  'data/user.json': 'old',
  'data/user/1.json': 'old',
}

/** An entity that tells how many of its rows were made. A function field would keep a CSV header waiting. */
function counting(count: number) {
  const made = { rows: 0 }
  const model = loose({ seed: 1 })
    .addGenerator('counter', { next: () => made.rows++ })
    .schema('row', { n: { counter: 'next' } }, count)
  return { made, model }
}

describe.each([
  ['db.json', false],
  ['db.zip', false],
  ['data', false],
  ['data', true],
  ['new/deep/db.json', false],
  ['new/deep', false],
])('%s (split: %s) is left as it was', (name, split) => {
  test('when a late row fails', async () => {
    const folder = folderWith(before)
    const id = ({ index }) => (index < 5 ? index : JSON.parse('{'))
    const model = blog().schema('last', { id }, 9)
    await expect(
      write(model, { out: join(folder, name), split, batchSize: 2 }),
    ).rejects.toMatchObject({ code: 'FIELD_FAILED', row: 5 })
    expect(contentsOf(folder)).toEqual(before)
  })

  test('during the work, and after an abort', async () => {
    const folder = folderWith(before)
    const controller = new AbortController()
    const onProgress = ({ entity }) => {
      expect(contentsOf(folder)).toMatchObject(before)
      if (entity === 'post') controller.abort()
    }
    const options = { out: join(folder, name), split, onProgress, signal: controller.signal }
    await expect(write(blog(), options)).rejects.toMatchObject({ code: 'ABORTED' })
    expect(contentsOf(folder)).toEqual(before)
  })
})

test('when one file cannot be moved into a folder, those before it are put back', async () => {
  const files = { 'post.json': 'old', 'user.json/in-the-way': '' }
  const out = folderWith(files)
  await expect(write(blog(), { out })).rejects.toThrow(
    'user.json: it is there already, and a folder.',
  )
  expect(contentsOf(out)).toEqual(files)
})

test("a model's own files are not written over", async () => {
  const files = {
    'user.yaml':
      'inputs: { role: role.json }\nschemas: { user: { count: 1, fields: { id: { uuid: true } } } }',
    'role.json': '[{ "id": 1 }]',
  }
  const folder = folderWith(files)
  const model = await load(join(folder, 'user.yaml'))
  for (const options of [
    { out: join(folder, 'user.yaml') },
    { out: join(folder, 'role.json') },
    { out: folder, format: 'yaml' as const },
  ])
    await expect(write(model, options)).rejects.toThrow('cannot be written over')
  expect(contentsOf(folder)).toEqual(files)
})

test.runIf(existsSync('/dev/full'))('a full device is an error that says so', async () => {
  await expect(write(blog(), { out: '/dev/full' })).rejects.toMatchObject({
    code: 'WRITE_FAILED',
    message: 'Cannot write /dev/full: the disk is full. Free some space, or write elsewhere.',
  })
})

describe('a stream', () => {
  test.each(['ndjson', 'json', 'csv'] as const)(
    'with a slow reader holds %s generation back',
    async (format) => {
      const { made, model } = counting(1e6)
      const controller = new AbortController()
      let writes = 0
      const out = new Writable({ write: (_data, _encoding, done) => void (++writes < 4 && done()) })
      const writing = write(model, { out, format, signal: controller.signal })
      await vi.waitUntil(() => writes === 4, 60_000)
      for (let i = 0; i < 50; i++) await turn()
      expect(made.rows).toBeLessThanOrEqual(4000)
      controller.abort()
      await expect(writing).rejects.toMatchObject({ code: 'ABORTED' })
    },
  )

  test('that its reader closes ends the work without an error', async () => {
    const { made, model } = counting(Infinity)
    const out = new Writable({ write: () => void out.destroy() })
    expect(await write(model, { out })).toMatchObject({ complete: false })
    expect(made.rows).toBe(1000)
  })

  test('of children flows, though their unwritten parent has a children field', async () => {
    const model = loose({ seed: 1 })
      .schema('user', { id: { incrementalId: 1 }, posts: { children: 'post', by: 'userId' } }, 1)
      .schema('post', { userId: { hasOne: 'user', get: 'id' } }, Infinity)
    let text = ''
    const out = new Writable({ write: (data) => void ((text += data), out.destroy()) })
    await write(model, { out, only: ['post'], batchSize: 2 })
    expect(text).toBe('{"userId":1}\n{"userId":1}\n')
  })

  test('is left open, with no listener added', async () => {
    const out = new Writable({ write: (_data, _encoding, done) => done() })
    await write(blog(), { out })
    expect([out.writable, out.listenerCount('error'), out.listenerCount('close')]).toEqual([
      true,
      0,
      0,
    ])
  })

  test('gets nothing when the first rows fail', async () => {
    const out = new Writable({ write: vi.fn() })
    await expect(
      write(loose().schema('a', { b: () => JSON.parse('{') }, 1), { out }),
    ).rejects.toThrow('a.b')
    expect(out._write).not.toHaveBeenCalled()
  })

  test('with a rate gets no row before its time', async () => {
    const start = performance.now()
    const early: number[] = []
    const onProgress = ({ rows }) => (rows - 10) * 5 > performance.now() - start && early.push(rows)
    const text = await textOf(blog(20), { rate: 200, onProgress })
    expect(early).toEqual([])
    expect(text).toBe(await textOf(blog(20)))
  })
})

test.each([
  [{ out: 'a.ndjson' }, 'endless rows would never finish a file'],
  [{ format: 'json' }, 'endless rows would never finish json'],
])('endless rows are refused with %j', async (options: any, message) => {
  await expect(write(counting(Infinity).model, options)).rejects.toThrow(message)
})

test('progress counts all rows up to the total, of a shard too', async () => {
  const seen: unknown[] = []
  await textOf(blog(4), {
    shard: { index: 1, count: 2 },
    batchSize: 3,
    onProgress: (progress) => seen.push(progress),
  })
  expect(seen).toEqual([
    { entity: 'user', rows: 2, total: 6 },
    { entity: 'post', rows: 5, total: 6 },
    { entity: 'post', rows: 6, total: 6 },
  ])
})
