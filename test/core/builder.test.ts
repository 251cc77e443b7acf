import mockerByDefault, { Mocker, mocker } from 'mockweave'
import { describe, expect, test, vi } from 'vitest'
import { failureOf, loose, pluck } from '../support'

const id = { incrementalId: 1 }
const broken = {
  boom: () => {
    throw new Error('no luck')
  },
}

test('the default export, the named export and the class make one kind of builder', () => {
  expect(mockerByDefault).toBe(mocker)
  expect(mocker()).toBeInstanceOf(Mocker)
  expect(new Mocker().schema('a', { id }, 1).buildSync()).toEqual({ a: [{ id: 1 }] })
})

test('unchained calls change the builder', () => {
  const mock = loose()
  mock.schema('a', { id }, 2)
  expect(mock.schemas).toMatchObject([{ name: 'a' }])
  expect(mock.buildSync()).toBe(mock.DB)
  expect(mock.DB.a).toHaveLength(2)
})

test('a name used twice, preloaded rows and a second build all append', () => {
  const preloaded = Object.freeze([{ id: 1 }])
  const mock = loose()
    .seed('a', preloaded)
    .schema('a', { id }, 1)
    .schema('a', { id, late: { static: true } }, 1)
  const first = mock.buildSync()
  expect(first.a).toEqual([{ id: 1 }, { id: 2 }, { id: 3, late: true }])
  expect(pluck(mock.buildSync().a, 'id')).toEqual([1, 2, 3, 4, 5])
  expect(first.a).toHaveLength(3)
})

test('reset empties the db, and restart the schemas too', () => {
  const mock = loose().schema('a', { id }, 1)
  mock.buildSync()
  expect(mock.reset().DB).toEqual({})
  expect(mock.buildSync()).toEqual({ a: [{ id: 1 }] })
  expect(mock.restart().buildSync()).toEqual({})
})

test('an assigned DB is built on', () => {
  const mock = loose().schema('b', { of: { hasOne: 'a', get: 'id' } }, 1)
  mock.DB = { a: [{ id: 7 }] }
  expect(mock.buildSync().b).toEqual([{ of: 7 }])
})

test('a schema with no count makes no rows', () => {
  expect(loose().schema('a', { id }).buildSync()).toEqual({ a: [] })
})

test('a failed build leaves DB as it was', () => {
  const mock = loose()
    .seed('a', [{ id: 1 }])
    .schema('a', { id }, 2)
    .schema('b', broken, 1)
  failureOf(() => mock.buildSync())
  expect(mock.DB).toEqual({ a: [{ id: 1 }] })
})

describe('build', () => {
  test('gives a promise, which rejects on a mistake', async () => {
    await expect(loose().schema('a', { id }, 1).build()).resolves.toEqual({ a: [{ id: 1 }] })
    await expect(loose().schema('a', { id: 5 }, 1).build()).rejects.toThrow('a.id')
  })

  test('calls back at once, and returns what the callback returns', () => {
    expect(
      loose()
        .schema('a', { id }, 1)
        .build((error, db) => [error, db]),
    ).toEqual([null, { a: [{ id: 1 }] }])
    expect(
      loose()
        .schema('a', broken, 1)
        .build((error) => error.code),
    ).toBe('FIELD_FAILED')
  })

  test('calls back once, even when the callback throws', () => {
    const callback = vi.fn(broken.boom)
    expect(() => loose().schema('a', { id }, 1).build(callback)).toThrow('no luck')
    expect(callback).toHaveBeenCalledOnce()
  })

  test('awaits async fields one at a time, in order', async () => {
    const log: string[] = []
    const slow =
      (name, ms) =>
      async ({ index }) => {
        await new Promise((resolve) => setTimeout(resolve, ms))
        log.push(`${name}${index}`)
        return name
      }
    const schema = { a: slow('a', 5), b: slow('b', 0), both: { template: '{{a}}{{b}}' } }
    const result = await loose()
      .schema('row', schema, 2)
      .build((_, db) => db.row[1].both)
    expect(result).toBe('ab')
    expect(log).toEqual(['a0', 'b0', 'a1', 'b1'])
  })

  test('names the field whose promise was rejected', async () => {
    const mock = loose().schema('a', { late: async () => broken.boom() }, 1)
    await expect(mock.build()).rejects.toMatchObject({
      code: 'FIELD_FAILED',
      entity: 'a',
      path: 'late',
      row: 0,
    })
    expect(mock.DB).toEqual({})
  })

  test('overlapping builds take turns, and both append', async () => {
    const mock = loose().schema('a', { id, late: async () => 1 }, 2)
    await Promise.all([mock.build(), mock.build()])
    expect(pluck(mock.DB.a, 'id')).toEqual([1, 2, 3, 4])
  })

  test('is what buildSync points at for an async field', () => {
    const error = failureOf(() =>
      loose()
        .schema('a', { late: async () => broken.boom() }, 1)
        .buildSync(),
    )
    expect(error).toMatchObject({ code: 'ASYNC_FIELD', path: 'late' })
    expect(error.message).toContain('build()')
  })
})

describe('counts', () => {
  const sizes = (count) =>
    new Set(
      Array.from(
        { length: 80 },
        (_, seed) => loose({ seed }).schema('a', { id }, count).buildSync().a.length,
      ),
    )

  test.each([
    [3, [3]],
    [{ count: 2 }, [2]],
    [{ max: 2 }, [0, 1, 2]],
    [{ min: 2, max: 4 }, [2, 3, 4]],
    [{ max: 0 }, [0]],
  ])('%j', (count, expected) => {
    expect(sizes(count)).toEqual(new Set(expected))
  })

  test('uniqueField makes a row for each value, and leaves the schema as it was', () => {
    const names = ['Ash', 'Elm', 'Oak']
    const tree = Object.freeze({ name: Object.freeze({ values: names }) })
    const db = loose({ seed: 1 })
      .schema('each', tree, { uniqueField: 'name' })
      .schema('any', tree, 10)
      .buildSync()
    expect(pluck(db.each, 'name')).toEqual(names)
    expect(db.any).toHaveLength(10)
    expect(new Set(pluck(db.any, 'name'))).toEqual(new Set(names))
  })

  test('uniqueField takes a bare list, a nested field and a table of scalars', () => {
    const db = loose()
      .schema('list', { name: ['x', 'y'] }, { uniqueField: 'name' })
      .schema('nested', { a: { b: { values: [1, 2] } } }, { uniqueField: 'a.b' })
      .schema('scalar', { values: [3, 4] }, { uniqueField: '.' })
      .buildSync()
    expect(db).toEqual({
      list: [{ name: 'x' }, { name: 'y' }],
      nested: [{ a: { b: 1 } }, { a: { b: 2 } }],
      scalar: [3, 4],
    })
  })
})
