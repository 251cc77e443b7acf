import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { load, write } from 'mockweave/node'
import { describe, expect, it } from 'vitest'
import { folderWith, rejectionOf } from '../models/folder'
import { loadFirst, model, shop } from './support'

const json = (path: string) => JSON.parse(readFileSync(path, 'utf8'))

describe('writing FakeIt models', () => {
  it('keys the result by model name, with dependencies only when asked for', async () => {
    const out = join(folderWith(), 'db.json')
    const mock = await load(join(shop, 'orders.yaml'), { seed: 1 })
    await write(mock, { out })
    const alone = json(out)
    await write(mock, { out, only: ['Products'] })
    const { Orders, Products } = mock.buildSync()
    expect([alone, json(out)]).toEqual([{ Orders }, { Products }])
  })

  it.each(['json', 'ndjson', 'csv', 'yaml', 'cson', 'sql'] as const)(
    'writes %s',
    async (format) => {
      const out = folderWith()
      const { counts } = await write(await load(shop, { seed: 1, count: 3 }), { out, format })
      expect(counts).toEqual({ Customers: 3, Products: 3, Orders: 3, Reviews: 3 })
      const [name] = readdirSync(out).filter((file) => file.includes('Orders'))
      expect(readFileSync(join(out, name), 'utf8')).toMatch(/status[^]*order:1003/)
    },
  )

  it.each([
    ['a path', 'box.n', ['10', '11']],
    ['a function', '\n  data:\n    build: `doc-${this.box.n}`', ['doc-10', 'doc-11']],
    ['a function without its data level', '{ build: this.box.n * 2 }', ['20', '22']],
    ['the name and index when it is empty', 'nothing', ['Doc_0', 'Doc_1']],
  ])("names a document's file by %s", async (_, key, names) => {
    const body = `
      data: { count: 2 }
      properties: { box: { properties: { n: { data: { build: document_index + 10 } } } } }`
    const out = folderWith()
    await write(await loadFirst({ 'doc.yaml': model('Doc', body, key) }), { out, split: true })
    const files = readdirSync(out, { recursive: true, encoding: 'utf8' }).filter((file) =>
      file.endsWith('.json'),
    )
    expect(files.map((file) => /([^/\\]+)\.json$/.exec(file)![1]).sort()).toEqual(names)
    expect(json(join(out, files.sort()[0]))).toEqual({ box: { n: 10 } })
  })

  it('gives CSV shards one header, without a property that is only there to be read', async () => {
    const body = `
      data: { count: 2, post_build: delete this.draft }
      properties:
        draft: { data: { build: document_index } }
        id: { data: { build: this.draft + 1 } }
        note: { data: { build: "this.draft ? 'late' : undefined" } }`
    const mock = await loadFirst({ 'doc.yaml': model('Doc', body) }, { seed: 1 })
    const out = join(folderWith(), 'doc.csv')
    let text = ''
    for (const index of [0, 1]) {
      await write(mock, { out, shard: { index, count: 2 } })
      text += readFileSync(out, 'utf8')
    }
    expect(text.trim().split(/\r?\n/)).toEqual(['id,note', '1,', '2,late'])
  })

  it('says why it cannot use workers', async () => {
    const out = join(folderWith(), 'db.json')
    const error = await rejectionOf(write(await load(shop, { seed: 1 }), { out, workers: 2 }))
    expect([error.code, error.message]).toEqual([
      'NOT_SHARDABLE',
      expect.stringContaining('globals'),
    ])
  })
})
