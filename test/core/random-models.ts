import fc from 'fast-check'

/** A random field: its schema, and a test of one of its values against the built db. */
export interface RandomField {
  schema: any
  accepts(value: any, db: any): boolean
}

const USERS = 60
export const MAX_ROWS = 25

const small = fc.integer({ min: 0, max: 4 })
const distribution = fc.constantFrom(
  undefined,
  { zipf: 1.2 },
  { exponential: { base: 10 } },
  { normal: { mean: 5, sd: 4 } },
)
const isUser = (id: unknown, db: any) => db.user.some((user: any) => user.id === id)
const letters = Array.from({ length: 40 }, (_, i) => `v${i}`)

/** Fields with enough values to be unique over MAX_ROWS rows. */
const roomy: fc.Arbitrary<RandomField> = fc.oneof(
  fc.tuple(fc.integer({ min: -50, max: 50 }), distribution).map(([min, distribution]) => ({
    schema: { int: { min, max: min + 30 }, distribution },
    accepts: (n: number) => Number.isInteger(n) && n >= min && n <= min + 30,
  })),
  fc.tuple(fc.constantFrom(undefined, 2), distribution).map(([precision, distribution]) => ({
    schema: { float: { min: 1, max: 9, precision }, distribution },
    accepts: (n: number) => n >= 1 && n <= 9,
  })),
  distribution.map((distribution) => ({
    schema: { values: letters, distribution },
    accepts: (v: string) => letters.includes(v),
  })),
  fc.constant({
    schema: { date: { from: '2020-01-01', to: '2020-03-01', format: 'day' } },
    accepts: (day: string) => day >= '2020-01-01' && day <= '2020-03-01',
  }),
  fc.constant({ schema: { uuid: true }, accepts: (id: string) => id.length === 36 }),
  fc.constant({ schema: { faker: 'internet.email' }, accepts: (s: string) => s.includes('@') }),
  fc.constant({
    schema: {
      function(this: any) {
        return this.random()
      },
    },
    accepts: (n: number) => n >= 0 && n < 1,
  }),
  fc
    .tuple(distribution, fc.constantFrom(undefined, { even: true }))
    .map(([distribution, where]) => ({
      schema: { hasOne: 'user', get: 'id', distribution, where },
      accepts: (id: number, db: any) => isUser(id, db) && (!where || id % 2 === 0),
    })),
)

const leaf: fc.Arbitrary<RandomField> = fc.oneof(
  { weight: 3, arbitrary: roomy },
  { weight: 3, arbitrary: roomy.map((f) => ({ ...f, schema: { ...f.schema, unique: true } })) },
  roomy.map((f) => ({ ...f, schema: { ...f.schema, pool: 3 } })),
  fc.constant({ schema: { bool: 0.3 }, accepts: (b: unknown) => typeof b === 'boolean' }),
  fc.constant({ schema: { cycle: [1, 2, 3] }, accepts: (n: number) => [1, 2, 3].includes(n) }),
  fc.constant({ schema: { template: 'n{{id}}' }, accepts: (s: string) => /^n\d+$/.test(s) }),
  fc.constant({ schema: { self: 'id' }, accepts: Number.isInteger }),
  fc.constant({ schema: { static: { a: [1] } }, accepts: (v: any) => v.a[0] === 1 }),
  fc.constant({ schema: { db: 'user[1].id' }, accepts: (id: number) => id === 1 }),
  fc.constant({ schema: { eval: 'index * 2' }, accepts: (n: number) => n % 2 === 0 }),
  fc.tuple(small, small, distribution).map(([min, more, distribution]) => ({
    schema: { hasMany: 'user', get: 'id', min, max: min + more, unique: true, distribution },
    accepts: (ids: number[], db: any) =>
      ids.length >= min &&
      ids.length <= min + more &&
      new Set(ids).size === ids.length &&
      ids.every((id) => isUser(id, db)),
  })),
)

const withGaps = (field: fc.Arbitrary<RandomField>) =>
  fc.tuple(field, fc.constantFrom('', '', 'nullable', 'optional')).map(([f, gap]): RandomField => {
    if (!gap || Array.isArray(f.schema)) return f
    return {
      schema: { ...f.schema, [gap]: 0.3 },
      accepts: (v, db) => v === (gap === 'nullable' ? null : undefined) || f.accepts(v, db),
    }
  })

const nested = (inner: fc.Arbitrary<RandomField>): fc.Arbitrary<RandomField> =>
  fc.oneof(
    fc.tuple(inner, inner).map(([a, b]) => ({
      schema: {
        a: a.schema,
        kept: { static: 1 },
        hidden: { uuid: true, virtual: true },
        b: b.schema,
      },
      accepts: (v: any, db: any) => !('hidden' in v) && a.accepts(v.a, db) && b.accepts(v.b, db),
    })),
    fc.tuple(leaf, small).map(([item, max]) => ({
      schema: [{ ...item.schema, length: { min: 0, max } }],
      accepts: (items: any[], db: any) =>
        items.length <= max &&
        items.every((v) => item.accepts(v, db)) &&
        (!item.schema.unique || item.schema.hasMany || new Set(items).size === items.length),
    })),
    fc.tuple(inner, small).map(([item, length]) => ({
      schema: [
        { item: item.schema, gone: { static: 1, virtual: true }, length, fixedLength: true },
      ],
      accepts: (items: any[], db: any) =>
        items.length === length && items.every((v) => !('gone' in v) && item.accepts(v.item, db)),
    })),
    leaf.map((a) => ({
      schema: { oneOf: [a.schema, { static: 'other' }], weights: [2, 1] },
      accepts: (v: any, db: any) => v === 'other' || a.accepts(v, db),
    })),
    fc.tuple(leaf, small).map(([value, length]) => ({
      schema: { record: { key: { values: letters }, value: value.schema, length } },
      accepts: (v: any, db: any) =>
        Object.keys(v).length === length && Object.values(v).every((x) => value.accepts(x, db)),
    })),
  )

const level1 = withGaps(fc.oneof(leaf, leaf, nested(withGaps(leaf))))
export const randomField = withGaps(
  fc.oneof(
    leaf,
    level1.filter((f) => !f.schema.nullable && !f.schema.optional),
    nested(level1),
  ),
)

export const randomFields = fc.dictionary(fc.stringMatching(/^f[a-z]$/), randomField, {
  minKeys: 1,
  maxKeys: 6,
  noNullPrototype: true,
})

/** Registers the `user` table that random fields refer to. */
export const withUsers = (mock: any) =>
  mock.schema('user', { id: { incrementalId: 0 }, even: { cycle: [true, false] } }, USERS)

/** An entity of these fields. Its id comes last, so that fields which read it read ahead. */
export const schemaOf = (fields: Record<string, RandomField>) => ({
  ...Object.fromEntries(Object.entries(fields).map(([key, field]) => [key, field.schema])),
  id: { incrementalId: 0 },
})
