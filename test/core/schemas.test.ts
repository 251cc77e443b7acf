import { describe, expect, test } from 'vitest'
import { distinct, loose, pluck, rowsOf, valuesOf } from '../support'

const id = { incrementalId: 1 }
const one = { static: 1 }

describe('a plain value is never a field', () => {
  test('objects under static and values are data', () => {
    expect(valuesOf({ static: { a: 1 } })).toEqual([{ a: 1 }])
    expect(valuesOf({ static: { tags: ['x', 'y'], n: { m: 1 } } })).toEqual([
      { tags: ['x', 'y'], n: { m: 1 } },
    ])
    expect(new Set(pluck(valuesOf({ values: [{ a: 1 }, { a: 2 }] }, 30), 'a'))).toEqual(
      new Set([1, 2]),
    )
    expect(valuesOf({ values: [{ length: 3, width: 2 }] })).toEqual([{ length: 3, width: 2 }])
  })

  test('data is data even where one of its keys is the name of a descriptor', () => {
    const event = { title: 'Launch', date: '2024-01-01' }
    expect(valuesOf({ static: event })).toEqual([event])
    expect(valuesOf({ static: { event } })).toEqual([{ event }])
    expect(valuesOf({ static: { date: '2024-01-01' } })).toEqual([{ date: '2024-01-01' }])
    expect(valuesOf({ static: { parent: null, children: [] } })).toEqual([
      { parent: null, children: [] },
    ])
  })

  test.each([
    'values',
    'date',
    'length',
    'db',
    'static',
    'function',
    'eval',
    'unique',
    'where',
    'record',
    'oneOf',
    'pool',
    'constructor',
  ])('a field may be called %s', (name) => {
    expect(rowsOf({ [name]: one })).toEqual([{ [name]: 1 }])
    expect(rowsOf({ inner: { [name]: one, id } })).toEqual([{ inner: { [name]: 1, id: 1 } }])
    expect(rowsOf({ id, [name]: () => 2 })).toEqual([{ id: 1, [name]: 2 }])
  })

  test('a whole schema may be one descriptor', () => {
    expect(rowsOf(id, 2)).toEqual([1, 2])
    expect(rowsOf([{ ...one, length: 2, fixedLength: true }])).toEqual([[1, 1]])
    expect(rowsOf({ oneOf: [{ a: one, b: { self: 'a' } }] })).toEqual([{ a: 1, b: 1 }])
  })
})

test('static copies objects, arrays and dates for each row', () => {
  const value = { list: [{ n: 1 }], at: new Date(0) }
  const [a, b] = valuesOf({ static: value }, 2)
  a.list[0].n = 2
  a.at.setTime(5)
  expect([b, value]).toEqual([0, 1].map(() => ({ list: [{ n: 1 }], at: new Date(0) })))
})

test.each([
  [5, 5],
  ['10', 10],
  [true, 0],
])('incrementalId: %j starts at %i', (incrementalId, first) => {
  expect(valuesOf({ incrementalId }, 2)).toEqual([first, first + 1])
})

test('self, db and eval read paths and expressions', () => {
  const db = loose()
    .schema('user', { id, tags: { static: ['x', 'y'] } }, 2)
    .schema(
      'row',
      {
        a: { static: [{ b: 4 }] },
        dots: { self: 'a.0.b' },
        brackets: { self: 'a[0].b' },
        sum: { self: 'a[0].b + 1', eval: true },
        first: { db: 'user[0].id' },
        size: { db: 'user.length' },
        joined: { db: 'user[1].tags.join("+")', eval: true },
        context: { eval: '[index, object.first, DB.user.length, this.db === db]' },
        statements: { eval: 'const n = object.size; n * 2;' },
      },
      1,
    )
    .buildSync()
  expect(db.row[0]).toMatchObject({
    dots: 4,
    brackets: 4,
    sum: 5,
    first: 1,
    size: 2,
    joined: 'x+y',
    context: [0, 1, 2, true],
    statements: 4,
  })
})

describe('functions', () => {
  test('changing refDate moves no other field or row', () => {
    const due = ({ refDate }) => refDate.setUTCDate(refDate.getUTCDate() + 7) && refDate
    const week = new Date('2025-01-08')

    expect(rowsOf({ due, again: due }, 2)).toEqual(Array(2).fill({ due: week, again: week }))
  })

  test('see the row so far, the table so far and the index, and may change the row', () => {
    const schema = {
      id,
      seen: {
        function(this: any) {
          this.object.added = true
          return [this.object.id, this.db.row.length, this.index]
        },
      },
      bare: ({ object, refDate }) => `${object.added} ${refDate.toISOString()}`,
    }
    expect(rowsOf(schema, 2)[1]).toEqual({
      id: 2,
      added: true,
      seen: [2, 1, 1],
      bare: 'true 2025-01-01T00:00:00.000Z',
    })
  })

  test('keep their own row when they keep the context', () => {
    const rows = rowsOf({ id, later: (context) => () => context.object.id }, 3)
    expect(rows.map((row) => row.later())).toEqual([1, 2, 3])
  })

  test('see the fields before them in a nested object', () => {
    expect(rowsOf({ a: { b: one, c: ({ object }) => object.a.b + 1 } })).toEqual([
      { a: { b: 1, c: 2 } },
    ])
  })
})

describe('conditional keys', () => {
  const kind = { cycle: [1, 2, 3] }

  test('split at the last comma', () => {
    const rows = rowsOf({ kind, '[1, 2].includes(object.kind),note': one }, 3)
    expect(rows).toStrictEqual([{ kind: 1, note: 1 }, { kind: 2, note: 1 }, { kind: 3 }])
  })

  test('work on nested objects, arrays and virtual fields, and several may name one field', () => {
    const schema = {
      kind,
      'object.kind === 1,x': { a: one, b: { self: 'x.a' }, hidden: { ...one, virtual: true } },
      'object.kind === 2, x': [{ ...one, length: 1 }],
      'object.kind === 3,secret': { static: 's', virtual: true },
      told: ({ object }) => object.secret ?? null,
    }
    expect(rowsOf(schema, 3)).toStrictEqual([
      { kind: 1, x: { a: 1, b: 1 }, told: null },
      { kind: 2, x: [1], told: null },
      { kind: 3, told: 's' },
    ])
  })

  test('may rework the field that they name', () => {
    const rows = rowsOf({ name: { static: 'a' }, 'index > 0,name': { template: '{{name}}!' } }, 2)
    expect(pluck(rows, 'name')).toEqual(['a', 'a!'])
  })
})

describe('arrays', () => {
  const lengths = (spec) =>
    new Set(valuesOf([{ ...one, ...spec }], 100).map((items) => items.length))

  test.each([
    [{ length: 3 }, [1, 2, 3]],
    [{ length: 3, fixedLength: true }, [3]],
    [{ length: 0 }, [0]],
    [{ length: { min: 0, max: 2 } }, [0, 1, 2]],
    [{ length: { values: [2, 5] } }, [2, 5]],
    [{ length: ({ index }) => index % 2 }, [0, 1]],
  ])('%j', (spec, expected) => {
    expect(lengths(spec)).toEqual(new Set(expected))
  })

  test('hold objects', () => {
    const [items] = valuesOf([{ sku: { uuid: true }, length: 2, fixedLength: true }])
    expect(items).toEqual([{ sku: expect.any(String) }, { sku: expect.any(String) }])
    expect(distinct(items)).toBe(2)
  })

  test('give a function the index, the length and the items so far', () => {
    const spec = {
      function: (i, length, soFar) => `${i}/${length}:${soFar.length}`,
      length: 2,
      fixedLength: true,
    }
    expect(valuesOf([spec])).toEqual([['0/2:0', '1/2:1']])
    expect(valuesOf([{ ...spec, function: (_i, _n, soFar) => soFar }])).toEqual([[[], [[]]]])
  })

  test.each(['strictConcat', 'concatStrict'])(
    'concat goes on the end and counts, with %s',
    (strict) => {
      const spec = { ...one, length: 4, fixedLength: true, concat: '[index, 7, 7]' }
      expect(valuesOf([spec])).toEqual([[1, 0, 7, 7]])
      expect(valuesOf([{ ...spec, [strict]: true }])).toEqual([[1, 1, 0, 7]])
      expect(valuesOf([{ ...spec, length: 2 }])).toEqual([[0, 7]])
    },
  )

  test('a bare list gives 1 to n picks', () => {
    const lists = valuesOf(['a', 'b'], 60)
    expect(new Set(lists.map((list) => list.join('')))).toEqual(
      new Set(['a', 'b', 'aa', 'ab', 'ba', 'bb']),
    )
    expect(valuesOf([])).toEqual([[]])
  })
})

describe('virtual fields', () => {
  const hidden = { static: 5, virtual: true }

  test('are gone, with any parent that they leave empty', () => {
    const schema = {
      hidden,
      only: { deep: { hidden } },
      some: { hidden, kept: { self: 'only.deep.hidden' } },
      whole: { a: one, virtual: true },
      list: [{ ...hidden, length: 2 }],
      items: [{ hidden, a: one, length: 1 }],
      choice: { oneOf: [{ hidden, a: one }] },
      empty: {},
    }
    expect(rowsOf(schema)).toStrictEqual([
      { some: { kept: 5 }, items: [{ a: 1 }], choice: { a: 1 }, empty: {} },
    ])
  })

  test('are visible in earlier rows until the entity is finished', () => {
    const db = loose()
      .schema('a', { hidden, before: ({ db }) => db.a[0]?.hidden }, 2)
      .schema('b', { after: ({ db }) => db.a[0].hidden }, 1)
      .buildSync()
    expect(db).toStrictEqual({
      a: [{ before: undefined }, { before: 5 }],
      b: [{ after: undefined }],
    })
  })

  test('are gone from rows and objects that other values hold', () => {
    const schema = {
      hidden,
      a: { hidden, b: one },
      copy: { self: 'a' },
      first: ({ db }) => db.row[0],
      boss: { hasOne: 'row' },
    }
    expect(JSON.stringify(rowsOf(schema, 4))).not.toContain('hidden')
    const { boss, ...rest } = schema
    expect(JSON.stringify(rowsOf(rest, 4))).not.toContain('hidden')
    const rows = rowsOf({ hidden, boss }, 2)
    expect(rows[1].boss).toBe(rows[0])
  })

  test('are gone from an object that a relation got from an unfinished row', () => {
    const rows = rowsOf({ a: { hidden, b: one }, other: { hasOne: 'row', get: 'a' } }, 2)
    expect(rows[1].other).toStrictEqual({ b: 1 })
  })

  test('do not take keys that a function added with them', () => {
    const rows = rowsOf({ hidden, a: ({ object }) => (object.extra = 1), z: one })
    expect(rows).toStrictEqual([{ a: 1, z: 1, extra: 1 }])
  })
})

describe('reading ahead', () => {
  test('self and template may name later fields, and keys stay in schema order', () => {
    const schema = {
      label: { template: '{{a.x}}-{{id}}' },
      a: { x: { self: 'b.y' }, z: one },
      b: { y: { self: 'id' }, w: { self: 'a.z' } },
      id,
    }
    expect(JSON.stringify(rowsOf(schema))).toBe(
      '[{"label":"1-1","a":{"x":1,"z":1},"b":{"y":1,"w":1},"id":1}]',
    )
  })

  test('works inside a conditional object', () => {
    expect(JSON.stringify(rowsOf({ 'true,a': { x: { self: 'a.y' }, y: one } }))).toBe(
      '[{"a":{"x":1,"y":1}}]',
    )
  })

  test('a function waits for a field that waits for a later function', () => {
    const rows = rowsOf({
      label: { template: 'L{{code}}' },
      seen: ({ object }) => object.label,
      code: () => 5,
    })
    expect(rows[0].seen).toBe('L5')
  })

  test('a function still sees every field before it', () => {
    const rows = rowsOf({ early: { self: 'id' }, seen: ({ object }) => object.early, id })
    expect(rows).toEqual([{ early: 1, seen: 1, id: 1 }])
  })
})
