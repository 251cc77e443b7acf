import { mocker, type SchemaOf } from 'mockweave'
import { expectTypeOf, test } from 'vitest'

test('each built-in descriptor has its own type', () => {
  const db = mocker()
    .schema('row', {
      id: { incrementalId: 1 },
      kind: { static: 'row' },
      settings: { static: { tags: ['a', 'b'], none: [], since: new Date() } },
      role: { values: ['admin', 'member'], weights: [1, 9] },
      point: { values: [{ x: 1 }, { x: 2 }] },
      turn: { cycle: [1, 2] },
      age: { int: { max: 9 }, distribution: { zipf: 1 } },
      price: { float: { min: 1, max: 9, precision: 2 } },
      active: { bool: 0.5 },
      uuid: { uuid: true },
      slug: { template: 'row-{{id}}' },
      either: { oneOf: [{ uuid: true }, { size: { int: { max: 3 } } }], weights: [1, 2] },
      scores: { record: { key: { uuid: true }, value: { int: { max: 5 } }, length: 2 } },
    })
    .buildSync()

  expectTypeOf(db.row[0]).toEqualTypeOf<{
    id: number
    kind: string
    settings: { tags: string[]; none: any[]; since: Date }
    role: 'admin' | 'member'
    point: { x: 1 } | { x: 2 }
    turn: 1 | 2
    age: number
    price: number
    active: boolean
    uuid: string
    slug: string
    either: string | { size: number }
    scores: { [key: string]: number }
  }>()
})

test('a float needs no max', () => {
  const share: SchemaOf<{ rounded: number }> = { rounded: { float: { precision: 2 } } }
  const db = mocker()
    .schema('row', { any: { float: {} }, high: { float: { min: 0.5 } } })
    .schema('share', share)
    .buildSync()
  expectTypeOf(db.row[0]).toEqualTypeOf<{ any: number; high: number }>()
})

test('a date follows its format', () => {
  const db = mocker()
    .schema('row', {
      now: { date: 'now' },
      any: { date: {} },
      range: { date: { from: '2020-01-01', to: new Date() } },
      iso: { date: { format: 'iso' } },
      epoch: { date: { from: 0, format: 'epoch' } },
    })
    .buildSync()

  expectTypeOf(db.row[0]).toEqualTypeOf<{
    now: Date
    any: Date
    range: Date
    iso: string
    epoch: number
  }>()
})

test('functions give their return type, awaited', async () => {
  const db = await mocker()
    .schema('row', {
      method: {
        function() {
          return this.index
        },
      },
      bare: ({ refDate }) => refDate,
      later: async ({ random }) => [random()],
      read: ({ object }) => object.bare,
    })
    .build()

  expectTypeOf(db.row[0]).toEqualTypeOf<{
    method: number
    bare: Date
    later: number[]
    read: any
  }>()
})

test('paths and simple expressions are followed, forwards too', () => {
  const db = mocker()
    .schema('row', {
      early: { self: 'address.lines[0]' },
      address: { lines: [{ uuid: true, length: 2 }], floor: { int: { max: 9 }, virtual: true } },
      dotted: { self: 'address.lines.0' },
      hidden: { self: 'address.floor' },
      first: { db: 'other[0].id' },
      evaluated: { self: 'early.length', eval: true },
      expression: { eval: 'object.first' },
      sum: { eval: 'object.first + object.hidden' },
    })
    .schema('other', { id: { incrementalId: 1 } })
    .buildSync()

  expectTypeOf(db.row[0]).toEqualTypeOf<{
    early: string
    address: { lines: string[] }
    dotted: string
    hidden: number
    first: number
    evaluated: number
    expression: number
    sum: any
  }>()
})

test('a loop of references is loose, and is left for the build to report', () => {
  const db = mocker()
    .schema('row', { a: { self: 'b' }, b: { self: 'a' }, c: { hasOne: 'row', get: 'c' } })
    .buildSync()

  expectTypeOf(db.row[0]).toEqualTypeOf<{ a: any; b: any; c: any }>()
})

test('options add null, make a key optional or remove it', () => {
  const db = mocker()
    .schema('row', {
      nullable: { uuid: true, nullable: 0.1 },
      never: { uuid: true, nullable: 0, optional: false, virtual: false },
      optional: { uuid: true, optional: true },
      secret: { uuid: true, virtual: true },
      nested: { id: { uuid: true }, nullable: true, optional: 0.5 },
      hidden: { id: { uuid: true }, virtual: true },
      emptied: { inner: { id: { uuid: true, virtual: true } } },
    })
    .buildSync()

  expectTypeOf(db.row[0]).toEqualTypeOf<{
    nullable: string | null
    never: string
    optional?: string
    nested?: { id: string } | null
  }>()
})

test('conditional keys are optional, and several may name one field', () => {
  const db = mocker()
    .schema('row', {
      kind: { values: [1, 2, 3] },
      '[1, 2].includes(object.kind),note': { uuid: true },
      'object.kind === 3,note': { int: { max: 9 } },
      'object.kind === 1,nested': { id: { uuid: true } },
      'object.kind === 1,secret': { uuid: true, virtual: true },
      size: { static: 'small' },
      'object.kind === 2,size': { static: 'large' },
    })
    .buildSync()

  expectTypeOf(db.row[0]).toEqualTypeOf<{
    kind: 1 | 2 | 3
    note?: string | number
    nested?: { id: string }
    size: string
  }>()
})

test('arrays hold descriptors, objects or picks', () => {
  const db = mocker()
    .schema('row', {
      ids: [{ uuid: true, length: 3, fixedLength: true, concat: '[]' }],
      items: [{ sku: { uuid: true }, cost: { bool: true, virtual: true }, length: { max: 2 } }],
      sized: [{ sku: { uuid: true }, length: { int: { max: 3 } } }],
      counted: [{ function: (index, length) => index / length, length: ({ index }) => index }],
      picks: ['a', 'b'],
      gaps: [{ uuid: true, nullable: 0.5, optional: 0.5, length: 2 }],
      secret: [{ uuid: true, virtual: true, length: 2 }],
      grid: [{ oneOf: [[{ bool: true, length: 2 }]], length: 2 }],
    })
    .buildSync()

  expectTypeOf(db.row[0]).toEqualTypeOf<{
    ids: string[]
    items: { sku: string }[]
    sized: { sku: string }[]
    counted: number[]
    picks: ('a' | 'b')[]
    gaps?: (string | null)[]
    grid: boolean[][]
  }>()
})

test('a field may have the name of a generator or an option', () => {
  const db = mocker()
    .schema('row', {
      values: [{ int: { max: 9 }, length: 3 }],
      date: { date: 'now' },
      length: { int: { max: 9 } },
      db: ({ index }) => index,
      static: { uuid: true },
      parent: { bool: true },
      virtual: { bool: true },
      nullable: { bool: true },
      function: { uuid: true },
      record: { key: { uuid: true }, value: { uuid: true }, length: { int: { max: 2 } } },
    })
    .schema('alone', {
      a: { values: [{ uuid: true, length: 1 }] },
      b: { date: { date: 'now' } },
      c: { static: { uuid: true } },
      d: { length: { int: { max: 9 } } },
      e: { int: { max: { int: { max: 9 } } } },
    })
    .buildSync()

  expectTypeOf(db.row[0]).toEqualTypeOf<{
    values: number[]
    date: Date
    length: number
    db: number
    static: string
    parent: boolean
    virtual: boolean
    nullable: boolean
    function: string
    record: { key: string; value: string; length: number }
  }>()
  expectTypeOf(db.alone[0]).toEqualTypeOf<{
    a: { values: string[] }
    b: { date: Date }
    c: { static: string }
    d: { length: number }
    e: { int: { max: number } }
  }>()
})

test('data that only looks like a schema stays data', () => {
  const db = mocker()
    .schema('row', {
      handlers: { static: { name: 'a', run: () => 1 } },
      sizes: {
        values: [
          { date: 'now', length: 1 },
          { date: 'now', length: 2 },
        ],
      },
      days: [{ date: 'now' }, { date: 'then' }],
      loaded: JSON.parse('[]') as any[],
    })
    .buildSync()

  expectTypeOf(db.row[0].handlers.name).toEqualTypeOf<string>()
  expectTypeOf(db.row[0].sizes.length).toEqualTypeOf<1 | 2>()
  expectTypeOf(db.row[0].days[0].date).toEqualTypeOf<'now' | 'then'>()
  expectTypeOf(db.row[0].loaded).toEqualTypeOf<any[]>()
})

test('a whole schema may be one descriptor', () => {
  const db = mocker()
    .schema('tag', { values: ['a', 'b'] })
    .schema('post', { tag: { hasOne: 'tag' } })
    .buildSync()

  expectTypeOf(db.tag).toEqualTypeOf<('a' | 'b')[]>()
  expectTypeOf(db.post).toEqualTypeOf<{ tag: 'a' | 'b' }[]>()
})

test('static is widened, unless it was declared or tells schemas apart', () => {
  enum Role {
    Admin = 'admin',
    Member = 'member',
  }
  type Id = string & { brand: 'id' }
  const db = mocker()
    .schema('row', {
      on: { static: true },
      count: { static: 0 },
      deleted: { static: null },
      role: { static: Role.Admin },
      id: { static: 'a' as Id },
      side: { static: 'left' as 'left' | 'right' },
      sides: { static: ['left'] as ('left' | 'right')[] },
      kind: { values: ['user'] },
      pay: { oneOf: [{ by: { static: 'card' }, pin: { uuid: true } }, { by: { static: 'cash' } }] },
    })
    .buildSync()

  expectTypeOf(db.row[0]).toEqualTypeOf<{
    on: boolean
    count: number
    deleted: any
    role: any
    id: Id
    side: 'left' | 'right'
    sides: ('left' | 'right')[]
    kind: 'user'
    pay: { by: 'card'; pin: string } | { by: 'cash' }
  }>()
})

test('an ignored option that holds an object does not make a nested object', () => {
  const db = mocker()
    .schema('row', {
      a: { values: ['a', 'b'], meta: { note: 'x' } },
      b: { static: 1, meta: { note: 'x' }, tags: ['x'] },
      c: { cycle: [1, 2], meta: JSON.parse('{}') },
      undecided: { static: { a: 'x' }, meta: { note: 'x' } },
      nested: { values: ['a', 'b'], id: { uuid: true }, rest: JSON.parse('{}') },
    })
    .buildSync()

  expectTypeOf(db.row[0]).toEqualTypeOf<{
    a: 'a' | 'b'
    b: number
    c: 1 | 2
    undecided: any
    nested: { values: ('a' | 'b')[]; id: string; rest: any }
  }>()
})
