import fc from 'fast-check'
import { factories } from 'mockweave/testing'
import { expect, test } from 'vitest'
import { collect, loose } from '../support'
import { brokenRules, register, ruleModels, type Wrap } from './rule-models'

const runs = { seed: 20_250_101, numRuns: 60 }
const make = (model, wrap?: Wrap) => register(loose({ seed: model.seed }), model, wrap)
const filled = (db) => Object.fromEntries(Object.entries(db).filter(([, rows]: any) => rows.length))

const WRAPS: Wrap[] = [
  (fn) => fn.bind(null),
  (fn) =>
    (...args) =>
      fn(args[0]),
  (fn) => ({
    function() {
      return fn(this)
    },
  }),
  (fn) => (context) => Promise.resolve().then(() => fn(context)),
]

test('every rule holds in every row, however rules are combined and ordered', () => {
  fc.assert(
    fc.property(ruleModels, (model) => {
      expect(brokenRules(make(model).buildSync(), model)).toEqual([])
    }),
    runs,
  )
})

test('a stream, its shards and any form of the functions give the rows of a build', async () => {
  await fc.assert(
    fc.asyncProperty(ruleModels, fc.constantFrom(...WRAPS), async (model, wrap) => {
      const db = make(model).buildSync()
      async function* shards() {
        for (const index of [0, 1, 2])
          yield* make(model, wrap).stream({ shard: { index, count: 3 } })
      }
      expect(await make(model, wrap).build()).toStrictEqual(db)
      expect(await collect(make(model, wrap).stream({ batchSize: 5 }))).toStrictEqual(filled(db))
      expect(await collect(shards())).toStrictEqual(filled(db))
    }),
    runs,
  )
})

test('factories keep the rules, with and without reuse', () => {
  fc.assert(
    fc.property(ruleModels, fc.boolean(), (model, reuse) => {
      const db: any = { org: [], user: [], order: [], line: [] }
      const config = Object.fromEntries(
        model.tables.map((name) => [name, { afterBuild: (row) => void db[name].push(row) }]),
      )
      const f: any = factories(make(model), config as any, { reuse })
      const user = f.user.build()
      const [order] = f.order.buildList(2, { userId: user.id, room: 3 })
      f.order.buildList(2)
      f.line.buildList(2, { orderId: order.id })
      expect(brokenRules(db, model, { ordered: false })).toEqual([])
    }),
    runs,
  )
})
