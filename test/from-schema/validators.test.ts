import { toStandardJsonSchema } from '@valibot/to-json-schema'
import { type } from 'arktype'
import {
  bigint,
  integer,
  jsonb,
  pgEnum,
  pgTable,
  serial,
  text,
  timestamp,
  varchar,
} from 'drizzle-orm/pg-core'
import { createInsertSchema, createSelectSchema } from 'drizzle-zod'
import * as v from 'valibot'
import { describe, expect, it } from 'vitest'
import { z } from 'zod'
import * as mini from 'zod/mini'
import { fromSchema, mocker } from '../../src/full'
import { factories } from '../../src/testing'
import { rowsOf } from './support'

const failing = (validator: any, rows: unknown[]) =>
  rows.flatMap((row) => validator['~standard'].validate(row).issues ?? []).slice(0, 2)
const letters = (name: string) => name.toLowerCase().replace(/[^a-z]/g, '')
const since = new Date('2030-01-01')

describe.each<[string, any]>([
  [
    'Zod',
    z.object({
      id: z.int(),
      name: z.string(),
      email: z.email(),
      due: z.date().min(since),
      seen: z.date().nullable(),
      views: z.bigint().min(500n),
      role: z.enum(['admin', 'member']),
      point: z.tuple([z.number(), z.string()]),
    }),
  ],
  [
    'Valibot',
    toStandardJsonSchema(
      v.object({
        id: v.pipe(v.number(), v.integer()),
        name: v.string(),
        email: v.pipe(v.string(), v.email()),
        due: v.pipe(v.date(), v.minValue(since)),
        seen: v.nullable(v.date()),
        views: v.pipe(v.bigint(), v.minValue(500n)),
        role: v.picklist(['admin', 'member']),
        point: v.tuple([v.number(), v.string()]),
      }),
    ),
  ],
  [
    'ArkType',
    type({
      id: 'number.integer',
      name: 'string',
      email: 'string.email',
      due: "Date >= d'2030-01-01'",
      seen: 'Date | null',
      views: 'bigint',
      role: "'admin' | 'member'",
      point: ['number', 'string'],
    }),
  ],
])('%s', (_, User) => {
  it('gives rows that pass, with dates and bigints', () => {
    const rows = rowsOf(User, 60, undefined, 'user')
    expect(failing(User, rows)).toEqual([])
    expect(rows[0]).toMatchObject({ due: expect.any(Date), views: expect.any(BigInt) })
    expect(rows.some(({ seen }) => seen instanceof Date)).toBe(true)
  })

  it('numbers the ids, and makes the e-mail from the name', () => {
    const rows = rowsOf(User, 3, undefined, 'user')
    expect(rows.map(({ id }) => id)).toEqual([1, 2, 3])
    expect(rows.map(({ email }) => letters(email.split('@')[0]))).toEqual(
      rows.map(({ name }) => letters(name)),
    )
  })
})

it("covers Zod's formats and ways of combining", () => {
  const Node: any = z.object({
    label: z.string(),
    get next() {
      return Node.optional()
    },
  })
  const Row = z.strictObject({
    uuid: z.uuid(),
    v7: z.uuidv7(),
    cuid: z.cuid2(),
    ulid: z.ulid(),
    nano: z.nanoid(),
    url: z.url(),
    ip: z.ipv4(),
    phone: z.e164(),
    blob: z.base64(),
    at: z.iso.datetime(),
    second: z.iso.datetime({ precision: 0 }),
    day: z.iso.date(),
    time: z.iso.time(),
    span: z.iso.duration(),
    code: z.string().startsWith('inv_').length(12),
    lower: z.string().lowercase(),
    piped: z.string().trim().pipe(z.email()),
    password: z
      .string()
      .min(12)
      .regex(/[A-Z]/)
      .regex(/\d/)
      .regex(/[^A-Za-z0-9]/),
    template: z.templateLiteral(['v', z.int().min(0)]),
    big: z.literal(5n),
    born: z.instanceof(Date),
    event: z.discriminatedUnion('kind', [
      z.object({ kind: z.literal('click'), x: z.int() }),
      z.object({ kind: z.literal('key'), key: z.string() }),
    ]),
    both: z.object({ a: z.boolean() }).and(z.object({ b: z.null() })),
    stock: z.record(z.string(), z.int().positive()),
    all: z.record(z.enum(['s', 'm']), z.boolean()),
    list: Node,
    json: z.json(),
    any: z.unknown(),
  })
  expect(failing(Row, rowsOf(Row))).toEqual([])
})

it("chooses values by the entity's name, also after a spread", () => {
  const Named = z.object({ name: z.string(), rank: z.int() })
  const db = mocker({ seed: 1 })
    .schema('user', { ...fromSchema(Named), rank: { static: 7 } }, 1)
    .schema('product', fromSchema(Named), 1)
    .buildSync()
  const own = (entity: string, like: string) =>
    (mocker({ seed: 1 }) as any).schema(entity, { like }, 1).buildSync()[entity][0]
  expect(db.user).toEqual([{ name: own('user', 'person.fullName'), rank: 7 }])
  expect(db.product[0].name).toBe(own('product', 'product.name'))
})

describe('refinements', () => {
  it('are met by drawing again', () => {
    const Range = z
      .object({
        low: z.int().min(0).max(20),
        high: z
          .int()
          .min(0)
          .max(20)
          .refine((n) => n % 2 === 0),
      })
      .refine(({ low, high }) => low < high, { path: ['high'] })
    expect(failing(Range, rowsOf(Range, 200))).toEqual([])
  })

  it('keep a person whole', () => {
    const User = z.object({ name: z.string().refine((it) => it.length < 13), email: z.email() })
    const rows = rowsOf(User, 40, { email: { unique: true } }, 'user')
    expect(rows.map(({ email }) => letters(email.split('@')[0]))).toEqual(
      rows.map(({ name }) => letters(name)),
    )
  })

  it('may be async', async () => {
    const Odd = z.object({ n: z.int().refine(async (n) => n % 2 === 1) })
    const { row } = await mocker({ seed: 1 }).schema('row', fromSchema(Odd), 20).build()
    expect(row.filter(({ n }) => n % 2 === 0)).toEqual([])
  })

  const SignUp = z
    .object({ password: z.string(), confirm: z.string() })
    .refine((form) => form.password === form.confirm, {
      path: ['confirm'],
      error: 'Passwords differ',
    })

  it("fail with the validator's message and the field", () => {
    expect(() => rowsOf(SignUp)).toThrow(/row\.confirm.*Passwords differ/)
  })

  it('are met by a rule in the second argument', () => {
    expect(failing(SignUp, rowsOf(SignUp, 5, { confirm: { self: 'password' } }))).toEqual([])
  })

  it('hold in streams and factories', async () => {
    const Even = z.object({ n: z.int().refine((n) => n % 2 === 0, 'Must be even') })
    const mock = mocker({ seed: 1 }).schema('row', fromSchema(Even), 30)
    const make = factories(mock)
    const rows = make.row.buildList(30)
    for await (const batch of mock.stream()) rows.push(...batch.rows)
    expect(rows).toHaveLength(60)
    expect(failing(Even, rows)).toEqual([])
    expect(() => make.row.build({ n: 1 })).toThrow('Must be even')
  })
})

it("gives rows the validator's output", () => {
  const Row = z.object({
    size: z.string().transform((name) => name.length),
    email: z.email().toUpperCase(),
    plan: z.enum(['free', 'pro']).default('free'),
    at: z.iso.datetime().transform((time) => new Date(time)),
  })
  for (const row of rowsOf(Row, 20)) {
    expect(row).toEqual({
      size: expect.any(Number),
      email: expect.stringContaining('@EXAMPLE'),
      plan: expect.any(String),
      at: expect.any(Date),
    })
  }
  const Renamed = z
    .object({ user_name: z.string() })
    .transform((row) => ({ userName: row.user_name }))
  expect(Object.keys(rowsOf(Renamed, 1)[0])).toEqual(['userName'])
  expect(() => rowsOf(Renamed.transform(String), 1)).toThrow('another kind of value')
})

it('takes nothing from a default that changes, so that a seed still repeats', () => {
  const Row = z.object({
    token: z.string().default(() => crypto.randomUUID()),
    seen: z.date().default(() => new Date()),
    sent: z.string().default(() => new Date().toISOString()),
    theme: z.string().default('sepia'),
  })
  const rows = rowsOf(Row, 30)
  expect(rowsOf(Row, 30)).toEqual(rows)
  for (const key of ['token', 'seen', 'sent'])
    expect(new Set(rows.map((row) => `${row[key]}`)).size).toBeGreaterThan(10)
  expect(rows.map(({ theme }) => theme)).toContain('sepia')
})

it.each<[any, RegExp]>([
  [z.iso.datetime({ precision: 0 }), /^202\d-\d\d-\d\dT\d\d:\d\d:\d\dZ$/],
  [toStandardJsonSchema(v.pipe(v.string(), v.isoDateTime())), /^202\d-\d\d-\d\dT\d\d:\d\d$/],
  [toStandardJsonSchema(v.pipe(v.string(), v.isoTime())), /^\d\d:\d\d$/],
])('writes a recent time in the form that is asked for (%#)', (validator, form) => {
  expect(rowsOf(validator, 20).filter((time) => !form.test(time))).toEqual([])
})

it('can describe one field, or the items of a list', () => {
  const Stamps = z
    .object({ createdAt: z.date(), updatedAt: z.date(), n: z.int() })
    .refine(({ n }) => n % 2 === 0)
  const schema = { one: fromSchema(Stamps), some: [{ ...fromSchema(Stamps), length: 3 }] }
  const mock: any = mocker({ seed: 1 })
  const all = mock
    .schema('row', schema, 20)
    .buildSync()
    .row.flatMap(({ one, some }) => [one, ...some])
  expect(failing(Stamps, all)).toEqual([])
  expect(all.filter(({ createdAt, updatedAt }) => updatedAt < createdAt)).toEqual([])
})

describe('the second argument', () => {
  const User = z.strictObject({
    id: z.uuid(),
    rank: z.int().min(1).max(30),
    nickname: z.string().optional(),
    address: z.object({ city: z.string(), zip: z.string() }),
  })

  it('adds relations and fields, which a strict validator does not see', () => {
    const Post = z.strictObject({ id: z.int(), authorId: z.uuid() })
    const db = mocker({ seed: 1 })
      .schema('user', fromSchema(User), 3)
      .schema(
        'post',
        fromSchema(Post, {
          authorId: { hasOne: 'user', get: 'id' },
          rank: { self: 'authorId.rank' },
        }),
        9,
      )
      .buildSync()
    for (const { authorId, rank } of db.post)
      expect(db.user.find(({ id }) => id === authorId)!.rank).toBe(rank)
  })

  it('gives options to a field, and changes part of a nested object', () => {
    const rows = rowsOf(User, 30, {
      rank: { unique: true },
      nickname: { optional: 0 },
      address: { city: { static: 'Oslo' } },
    })
    expect(new Set(rows.map(({ rank }) => rank)).size).toBe(30)
    for (const row of rows)
      expect(row).toMatchObject({
        nickname: expect.any(String),
        address: { city: 'Oslo', zip: expect.any(String) },
      })
  })

  it('refuses options for a field that is not there', () => {
    expect(() => rowsOf(User, 1, { rnak: { unique: true } })).toThrow('Did you mean "rank"?')
  })

  it('is judged by the validator too', () => {
    expect(() => rowsOf(User, 1, { rank: { static: 99 } })).toThrow(/row\.rank.*Too big/)
  })

  it('reaches each kind of row in a union', () => {
    const Pet = z.discriminatedUnion('kind', [
      z.object({ kind: z.literal('cat'), lives: z.int() }),
      z.object({ kind: z.literal('dog') }),
    ])
    const rows = rowsOf(Pet, 20, { lives: { static: 9 }, owner: { static: 1 } })
    expect(new Set(rows.map((row) => JSON.stringify(row)))).toEqual(
      new Set(['{"kind":"cat","lives":9,"owner":1}', '{"kind":"dog","owner":1}']),
    )
  })
})

const users = pgTable('users', {
  id: serial().primaryKey(),
  name: varchar({ length: 20 }).notNull(),
  email: text().notNull(),
  role: pgEnum('role', ['admin', 'member'])().notNull().default('member'),
  age: integer(),
  bytes: bigint({ mode: 'bigint' }),
  settings: jsonb(),
  createdAt: timestamp().notNull(),
  updatedAt: timestamp().notNull(),
})

it.each([createSelectSchema, createInsertSchema])(
  "takes Drizzle's tables through %o",
  (create: any) => {
    const rows = rowsOf(create(users), 50, undefined, 'users')
    expect(failing(create(users), rows)).toEqual([])
    expect(
      rows.filter((row, i) => row.id !== i + 1 || row.updatedAt < row.createdAt || row.age > 100),
    ).toEqual([])
  },
)

it('takes zod/mini by way of its JSON Schema', () => {
  const Row = mini.object({ n: mini.int().check(mini.refine((n) => n % 2 === 0)) })
  expect(failing(Row, rowsOf(mini.toJSONSchema(Row)))).toEqual([])
})

it.each<[any, string]>([
  [v.object({}), 'fromSchema(toStandardJsonSchema(schema))'],
  [mini.object({}), 'fromSchema(z.toJSONSchema(schema))'],
  [{ name: z.string() }, 'z.object({ … })'],
  [undefined, 'must be a validator or a JSON Schema, not undefined'],
])('shows the right call (%#)', (input, message) => {
  expect(() => fromSchema(input)).toThrow(message)
})

it('fits an age to a birth date in text', () => {
  const rows = rowsOf(z.object({ birthDate: z.iso.date(), age: z.int() }))
  expect(Object.keys(rows[0])).toEqual(['birthDate', 'age'])
  expect(rows.filter(({ birthDate, age }) => age !== 2024 - parseInt(birthDate))).toEqual([])
})

it('follows a given age, or birth date in text', () => {
  const User = z.object({ birthDate: z.iso.date(), age: z.int() })
  const f = factories(mocker({ seed: 1 }).schema('user', fromSchema(User)))
  expect(f.user.build({ birthDate: '1950-05-05' }).age).toBe(74)
  expect(f.user.build({ age: 30 }).birthDate).toMatch(/^1994-/)
})
