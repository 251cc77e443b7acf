import { faker } from '@faker-js/faker/locale/en'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { collect, distinct, loose, pluck } from '../support'
import { MAX_ROWS, randomField, randomFields, schemaOf, withUsers } from './random-models'

const runs = { seed: 20_250_101, numRuns: 120 }
const seed = fc.oneof(fc.integer(), fc.string())
const count = fc.integer({ min: 1, max: MAX_ROWS })
const start = (seed) => loose({ seed }).addGenerator('faker', faker)
const model = (seed, fields, count) => withUsers(start(seed).schema('row', schemaOf(fields), count))

test('every key resolves, no unique value repeats, and every value and count is in range', () => {
  fc.assert(
    fc.property(seed, randomFields, count, (seed, fields, max) => {
      const db = model(seed, fields, { min: 1, max }).buildSync()
      expect(db.row.length).toBeGreaterThanOrEqual(1)
      expect(db.row.length).toBeLessThanOrEqual(max)
      for (const [key, { schema, accepts }] of Object.entries(fields)) {
        const values = pluck(db.row, key)
        expect(values.filter((value) => !accepts(value, db))).toEqual([])
        const present = values.filter((value) => value != null)
        if (schema.unique && !schema.hasMany) expect(distinct(present)).toBe(present.length)
        if (schema.pool) expect(distinct(present)).toBeLessThanOrEqual(schema.pool)
      }
      for (const row of db.row) {
        expect(Object.keys(row)).toEqual([...Object.keys(fields), 'id'].filter((key) => key in row))
      }
    }),
    { ...runs, numRuns: 300 },
  )
})

test('a seed repeats', () => {
  fc.assert(
    fc.property(seed, randomFields, count, (...args) => {
      expect(model(...args).buildSync()).toStrictEqual(model(...args).buildSync())
    }),
    runs,
  )
})

test('adding, removing or moving fields and entities, or raising a count, moves no other value', () => {
  fc.assert(
    fc.property(seed, randomFields, randomField, count, (seed, fields, extra, count) => {
      const before = model(seed, fields, count).buildSync().row
      const kept = Object.entries(fields).slice(1).reverse()
      const edited = schemaOf(Object.fromEntries([['extra', extra], ...kept]))
      const after = withUsers(start(seed).schema('other', schemaOf({ extra }), 3))
        .schema('row', edited, MAX_ROWS)
        .buildSync().row
      for (const [key] of kept)
        expect(pluck(after, key).slice(0, count)).toEqual(pluck(before, key))
    }),
    runs,
  )
})

test('a stream, and its shards in order, give the rows of buildSync', async () => {
  await fc.assert(
    fc.asyncProperty(
      seed,
      randomFields,
      count,
      fc.integer({ min: 2, max: 4 }),
      async (seed, fields, rows, count) => {
        const make = () =>
          model(seed, fields, rows).schema(
            'child',
            { owner: { parent: 'id' }, user: { hasOne: 'user', get: 'id' } },
            { per: 'row', max: 3, unique: [['owner', 'user']] },
          )
        const { child, ...rest } = make().buildSync()
        const whole = child.length > 0 ? { child, ...rest } : rest
        expect(await collect(make().stream({ batchSize: 7 }))).toStrictEqual(whole)
        async function* shards() {
          for (let index = 0; index < count; index++)
            yield* make().stream({ shard: { index, count } })
        }
        expect(await collect(shards())).toStrictEqual(whole)
      },
    ),
    runs,
  )
})

test('async fields give the values of their sync forms, however they are nested', async () => {
  const slowed = (schema) => {
    if (Array.isArray(schema)) return schema.map(slowed)
    if (typeof schema !== 'object' || schema === null) return schema
    const copy = Object.fromEntries(
      Object.entries(schema).map(([key, value]) => [key, slowed(value)]),
    )
    if (!schema.function && !schema.faker) return copy
    const { faker: path, ...rest } = copy
    return {
      ...rest,
      async function(this: any) {
        await Promise.resolve()
        return path ? this.faker.internet.email() : this.random()
      },
    }
  }
  await fc.assert(
    fc.asyncProperty(seed, randomFields, count, async (seed, fields, count) => {
      const slow = withUsers(start(seed).schema('row', slowed(schemaOf(fields)), count))
      expect(await slow.build()).toStrictEqual(model(seed, fields, count).buildSync())
    }),
    runs,
  )
})
