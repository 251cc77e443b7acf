// How a function is written makes no difference to the data.
import { transformSync } from 'esbuild'
import { factories } from 'mockweave/testing'
import { minify_sync } from 'terser'
import { describe, expect, test } from 'vitest'
import { collect, failureOf, loose, pluck, rowsOf } from '../support'

const id = { incrementalId: 1 }
const orders = (total: unknown) =>
  loose({ seed: 1 })
    .schema(
      'order',
      {
        id,
        lines: { children: 'line', by: 'orderId', get: 'cents' },
        total,
        label: { template: '{{total}} cents' },
      },
      2,
    )
    .schema('line', { orderId: { cycle: [1, 2, 1] }, cents: { cycle: [1, 2, 3] } }, 3)

const HELPERS = `
  const KEY = 'lines'
  const sum = (list = []) => list.reduce((a, b) => a + b, 0)
  const orderTotal = (order) => sum(order.lines)
  const sumOf = (key) => (context) => sum(context.object[key])
  const rounded = (fn) => (...args) => Math.round(fn(...args))
  const plain = ({ object }) => sum(object.lines)`
const FORMS = [
  'plain',
  'async ({ object }) => sum(object.lines)',
  'async ({ object }) => { await 0; return orderTotal(object) }',
  '({ object }) => orderTotal(object)',
  '({ object: order }) => sum(order[KEY])',
  '({ object: { lines } }) => sum(lines)',
  '({ object }) => orderTotal({ ...object })',
  '({ object }) => orderTotal(JSON.parse(JSON.stringify(object)))',
  "sumOf('lines')",
  'rounded(plain)',
  'plain.bind(null)',
  '{ function() { return orderTotal(this.object) } }',
]
const COMPILERS = {
  'as written': (code: string) => code,
  'through terser': (code: string) => minify_sync(code, { toplevel: true }).code!,
  'for ES2015': (code: string) => transformSync(code, { target: 'es2015', minify: true }).code,
}

describe.each(Object.entries(COMPILERS))('%s', (_, compile) => {
  const evaluate = (source: string) => {
    let result: unknown
    new Function('give', compile(`${HELPERS}\ngive(${source})`))((value) => (result = value))
    return result
  }

  test.each(FORMS)('%s adds up the children', async (form) => {
    const make = () => orders(evaluate(form))
    async function* shards() {
      for (const index of [0, 1]) yield* make().stream({ shard: { index, count: 2 } })
    }
    const db = await make().build()
    expect(pluck(db.order, 'label')).toEqual(['4 cents', '2 cents'])
    expect(await collect(make().stream())).toStrictEqual(db)
    expect(await collect(shards())).toStrictEqual(db)
    const f: any = factories(make())
    expect(await f.order.buildAsync({ lines: [5, 6] })).toMatchObject({ total: 11 })
  })

  test('an override reads any field of its row', () => {
    const f: any = factories(
      loose().schema('user', { name: () => '', role: { static: 'boss' } }, 1),
    )
    const name = evaluate('({ object: user }) => user.role')
    expect(f.user.build({ name })).toEqual({ name: 'boss', role: 'boss' })
  })
})

describe('a function', () => {
  const counted = () => {
    const calls = { order: 0, line: 0 }
    const mock = loose({ seed: 1 })
      .schema(
        'order',
        {
          id,
          total: { children: 'line', by: 'orderId', sum: 'n' },
          double: ({ object }) => (calls.order++, object.total * 2),
        },
        4,
      )
      .schema(
        'line',
        { orderId: { parent: 'id' }, n: () => ++calls.line },
        { per: 'order', count: 2 },
      )
    return { calls, mock }
  }

  test.each([
    ['a build', (mock) => mock.buildSync()],
    ['a stream', (mock) => collect(mock.stream({ batchSize: 3 }))],
  ])('runs once for each value in %s', async (_, run) => {
    const { calls, mock } = counted()
    const db = await run(mock)
    expect(calls).toEqual({ order: 4, line: 8 })
    expect(pluck(db.line, 'n')).toEqual([1, 2, 3, 4, 5, 6, 7, 8])
    expect(pluck(db.order, 'double')).toEqual([6, 14, 22, 30])
  })

  test('is played back exactly in a long stream', async () => {
    let calls = 0
    const n = () => (++calls === 5000 ? null : calls / 8)
    const db = await collect(
      loose()
        .schema('order', { id, total: { children: 'line', by: 'orderId', sum: 'n' } }, 1)
        .schema('line', { orderId: { hasOne: 'order', get: 'id' }, n }, 9000)
        .stream(),
    )
    expect(db.line.filter(({ n }, i) => n !== (i + 1) / 8)).toEqual([{ orderId: 1, n: null }])
    expect([calls, db.order[0].total]).toEqual([9000, (9000 * 9001) / 16 - 625])
  })

  const keyed = (code: unknown) =>
    loose()
      .schema('order', { id, lines: { children: 'line', by: 'orderId', sum: 'n' }, code }, 2)
      .schema(
        'line',
        { orderId: { parent: 'id' }, n: { parent: 'code' } },
        { per: 'order', count: 2 },
      )

  test('that stands after a waiting field can make what the children need', () => {
    const db = keyed(({ object }) => object.id).buildSync()
    expect(db.order).toEqual([1, 2].map((id) => ({ id, lines: 2 * id, code: id })))
  })

  test('that makes that from the children is a CYCLE, even if it catches errors', () => {
    const careless = ({ object }) => {
      try {
        return object.lines
      } catch {
        return 0
      }
    }
    for (const code of [({ object }) => object.lines, careless]) {
      const error = failureOf(() => keyed(code).buildSync())
      expect(error.code).toBe('CYCLE')
      expect(error.message).toMatch(/order\.code.*order\.lines|order\.lines.*order\.code/)
    }
  })

  test('cannot change the reference date of later values', () => {
    const advance = ({ refDate }) => new Date(refDate.setUTCDate(refDate.getUTCDate() + 1))
    const rows = rowsOf({ a: (context) => advance(context), b: advance.bind(null) }, 2)
    const day = new Date('2025-01-02')
    expect(rows).toEqual(Array(2).fill({ a: day, b: day }))
  })

  test.each([
    [{ n: ({ db }) => db.b.length }, 0, /db\.b.*after: \["b"\]/],
    [
      { n: (context) => context.object.late, late: { static: 1 } },
      undefined,
      /object\.late.*before/,
    ],
  ])('that reads what comes later sees nothing, and strict warns once', (fields, seen, message) => {
    for (const strict of [false, true]) {
      const warnings: string[] = []
      const db = loose({ strict, onWarning: (it) => warnings.push(it) })
        .schema('a', fields, 3)
        .schema('b', { id }, 2)
        .buildSync()
      expect(db.a[2].n).toBe(seen)
      expect(warnings).toEqual(strict ? [expect.stringMatching(message)] : [])
    }
  })
})
