import fc from 'fast-check'
import { describe, test } from 'vitest'
import { collect } from '../support'
import { expectSameForAll } from './builds'
import { builderOf, shops, wideTables, type Model } from './random-models'

/** The model with each bare function made async. Its source is kept, since the release reads it. */
function slowed({ seed, entities }: Model): Model {
  const slow = (field: unknown) => {
    if (typeof field !== 'function') return field
    return Object.assign(async (context) => field(context), { toString: () => `${field}` })
  }
  const slowFields = (fields: object) =>
    Object.fromEntries(Object.entries(fields).map(([name, field]) => [name, slow(field)]))
  return { seed, entities: entities.map(([name, fields, n]) => [name, slowFields(fields), n]) }
}

describe.each([
  ['a random shop', shops],
  ['a table of random fields', wideTables],
])('%s is as released', (_, models) => {
  test('in a build', () =>
    expectSameForAll(models, 200, (build, model) => builderOf(build, model).buildSync()))

  test('in a second build, which appends', () =>
    expectSameForAll(models, 40, (build, model) => {
      const mock = builderOf(build, model)
      return [mock.buildSync(), mock.buildSync()]
    }))

  test('in a stream', () =>
    expectSameForAll(fc.tuple(models, fc.integer({ min: 1, max: 9 })), 60, (build, [model, n]) =>
      collect(builderOf(build, model).stream({ batchSize: n })),
    ))

  test('in each shard', () =>
    expectSameForAll(fc.tuple(models, fc.nat(2)), 60, (build, [model, index]) =>
      collect(builderOf(build, model).stream({ shard: { index, count: 3 } })),
    ))
})

test('a random shop with async fields is as released', () =>
  expectSameForAll(shops, 60, (build, model) => builderOf(build, slowed(model)).build()))
