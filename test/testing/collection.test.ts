import { collection } from 'mockweave/testing'
import { describe, expect, it } from 'vitest'
import { evenly, failureOf, misfit, pluck } from '../support'
import { factoryOf } from './shop'

const rows = [1, 2, 3].map((id) =>
  Object.freeze({ id, home: Object.freeze({ city: 'Oslo', zip: id }) }),
)
const ids = (list: any[]) => pluck(list, 'id')

describe('a collection', () => {
  it('adds rows, repeating them to a length as separate copies', () => {
    expect(ids(collection(rows).add(rows, 2).add(rows).all())).toEqual([1, 2, 3, 1, 2, 1, 2, 3])
    const repeated = collection()
      .add(rows, 7)
      .modify((row, i) => (row.home.zip += i))
      .all()
    expect(repeated.map((row) => row.home.zip)).toEqual([1, 3, 5, 4, 6, 8, 7])
  })

  it('generates from a function or a factory, once', () => {
    const made = collection()
      .generate(2, (id) => ({ id }))
      .generate(2, factoryOf({ id: { incrementalId: 7 } }))
    expect([ids(made.all()), ids(made.all())]).toEqual([
      [0, 1, 7, 8],
      [0, 1, 7, 8],
    ])
  })

  it('overrides nested, by path and by function; filters; and omits', () => {
    const changed = collection(rows)
      .filter(({ id }) => id > 1)
      .override({ home: { city: 'Lima' }, 'home.zip': (row, index) => row.id * 10 + index })
      .omit('id')
    expect(changed.all()).toStrictEqual([
      { home: { city: 'Lima', zip: 20 } },
      { home: { city: 'Lima', zip: 31 } },
    ])
  })

  it('scopes steps to the rows that passed at the start', () => {
    const scoped = collection(rows).scope(
      ({ id }) => id !== 2,
      (some) => some.override({ id: 2 }).modify((row, i) => (row.id += i + 5)),
    )
    expect(ids(scoped.all())).toEqual([7, 2, 8])
    expect(failureOf(() => scoped.scope(Boolean, (some) => some.add(rows))).code).toBe(
      'INVALID_ARGUMENT',
    )
  })

  it('reads out', () => {
    const all = collection(rows)
    expect(ids([all.first(), all.last(), all.one(({ id }) => id > 1)])).toEqual([1, 3, 2])
    expect([ids(all.slice(-2)), ids(all.where(({ id }) => id < 3))]).toEqual([
      [2, 3],
      [1, 2],
    ])
    expect([collection().first(), collection().last(), all.one(() => false)]).toEqual([
      undefined,
      undefined,
      undefined,
    ])
  })

  it('picks and shuffles evenly, and the same for the same seed', () => {
    const numbers = collection([0, 1, 2, 3, 4, 5, 6, 7, 8, 9])
    expect(numbers.shuffled(1)).toEqual(numbers.shuffled(1))
    expect(numbers.shuffled(1)).not.toEqual(numbers.shuffled(2))
    expect(numbers.random(99).sort()).toEqual(numbers.all())
    const seconds = Array.from({ length: 2000 }, (_, seed) => numbers.random(2, seed)[1])
    expect(misfit(seconds, evenly(10))).toBeLessThan(4)
  })

  it('never changes its inputs, nor is changed through them or its results', () => {
    const input = [{ tags: ['a'] }]
    const base = collection(input)
    base
      .modify((row) => row.tags.push('b'))
      .override({ 'tags.0': 'c' })
      .omit('tags')
    base.filter((row) => row.tags.push('d'))
    base.first()!.tags.push('e')
    expect(input).toEqual([{ tags: ['a'] }])
    input[0].tags.push('f')
    expect(base.all()).toEqual([{ tags: ['a'] }])
  })

  it('refuses a modify that returns a new row instead of changing its own', () => {
    const rows = collection([{ a: { b: 1 } }])
    expect(() => rows.modify((row) => ({ ...row, a: { b: 2 } }))).toThrow('returned a new row')
    expect(rows.modify((row) => (row.a = { b: 2 })).all()).toEqual([{ a: { b: 2 } }])
  })

  it('lets a modify return an item that it took out of its row', () => {
    const rows = collection([{ items: [{ id: 1 }, { id: 2 }] }]).modify((row) => row.items.pop())
    expect(rows.all()).toEqual([{ items: [{ id: 1 }] }])
  })

  it('keeps classes and dates', () => {
    class Event {
      at = new Date(0)
      n = 1
    }
    expect(collection([new Event()]).override({ n: 2 }).first()).toStrictEqual(
      Object.assign(new Event(), { n: 2 }),
    )
  })

  it('refuses bad input, and changes no prototype', () => {
    const any: any = collection([{}])
    for (const work of [
      () => any.add([], 2),
      () => any.add(2, rows),
      () => any.generate(1),
      () => any.random(-1),
      () => any.override({ '__proto__.x': 1 }),
    ]) {
      expect(failureOf(work).code).toBe('INVALID_ARGUMENT')
    }
    expect(failureOf(() => any.modify(async () => {})).code).toBe('ASYNC_FIELD')
    any.override({ 'constructor.prototype.x': 1 })
    expect(({} as any).x).toBeUndefined()
  })
})
