import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { distinct, pluck, share } from '../support'
import { block, fromPrisma, imported } from './importing'

const valuesOf = async (line: string, model = 'User', count = 100) => {
  const { db } = await fromPrisma(block(`model ${model}`, `pk Int @id; ${line}`), { count })
  return pluck(db[model], line.split(' ')[0])
}

describe('a generator suits the name and the type', () => {
  test.each([
    ['email String', /^[^@ A-Z]+@[^@ ]+$/],
    ['contact_email String @db.VarChar(20)', /^(?=.{1,20}$).*@/],
    ['avatarURL String', /^https:\/\//],
    ['phoneNumber String', /^\+[\d -]+555-?01\d\d$/],
    ['name String', /^[A-Z].* [A-Z]/],
    ['currency String @db.Char(3)', /^[A-Z]{3}$/],
    ['description String @db.VarChar(12)', /^.{1,12}$/],
    ['pin String @db.Char(4)', /^\w{4}$/],
    ['x String @default(uuid())', /^[\da-f]{8}-[\da-f]{4}-4/],
    ['x String @default(uuid(7))', /^[\da-f]{8}-[\da-f]{4}-7/],
    ['x String @default(cuid())', /^c[a-z\d]{24}$/],
    ['x String @default(nanoid(9))', /^[\w-]{9}$/],
    ['x String @default(ulid())', /^[\dA-Z]{26}$/],
    ['x String @db.Bit(3)', /^[01]{3}$/],
    ['motd String @default("open")', /^open$/],
    ['age Int', /^[1-8]\d$/],
    ['joined Int @db.Year', /^(199|20[0-2])\d$/],
    ['year Int @db.TinyInt', /^(\d?\d|1[01]\d|12[0-7])$/],
    ['price Decimal @db.Decimal(3, 1)', /^\d\d?(\.\d)?$/],
    ['latitude Float', /^-?\d\d?(\.\d+)?$/],
  ])('%s', async (line, pattern) => {
    expect((await valuesOf(line)).filter((value) => !pattern.test(value))).toEqual([])
  })

  test('no text is longer than its column', async () => {
    const names =
      'email name url image avatar phone ip zip color currency isbn price code locale version token path bio title body description address userAgent mime company slug hash x'
    const sizes = [8, 20, 32, 36, 40, 100, 190]
    const lines = names
      .split(' ')
      .flatMap((name) => sizes.map((n) => `${name}${n} String @db.VarChar(${n})`))
    const { db } = await fromPrisma(block('model User', lines.join('; ')), { count: 200 })
    const tooLong = ([name, text]) => text.length > Number(name.replace(/\D/g, ''))
    expect(db.User.flatMap((row) => Object.entries<string>(row).filter(tooLong))).toEqual([])
  })

  test('dates lie where their names say', async () => {
    const dates = 'createdAt DateTime; expiresAt DateTime; startsAt DateTime; endsAt DateTime'
    const { db } = await fromPrisma(block('model A', `id Int @id; ${dates}`))
    const now = new Date()
    const inOrder = (row) => row.createdAt < now && row.expiresAt > now && row.startsAt < row.endsAt
    expect(share(db.A, inOrder)).toBe(1)
  })

  test('optional fields are sometimes null, and a default is the likeliest value', async () => {
    expect(share(await valuesOf('bio String?'), (bio) => bio === null)).toBeCloseTo(0.2, 0.7)
    expect(share(await valuesOf('x Boolean @default(false)'), Boolean)).toBeCloseTo(0.2, 0.7)
  })

  test('short keys differ in more than case', async () => {
    const codes = await valuesOf('code String @unique @db.Char(2)', 'Gate', 500)
    expect(distinct(codes.map((code) => code.toLowerCase()))).toBe(500)
  })

  test('a unique column takes a generator with enough values', async () => {
    expect(distinct(await valuesOf('name String @unique', 'Category', 3000))).toBe(3000)
    expect(await valuesOf('flag Boolean @unique')).toHaveLength(2)
  })

  test('fields may have the names of descriptors and options', async () => {
    const names = [
      'values',
      'static',
      'eval',
      'function',
      'date',
      'where',
      'unique',
      'length',
      'db',
    ]
    const lines = names.map((name) => `${name} Boolean @default(true)`).join('; ')
    const { db } = await fromPrisma(block('model constructor', lines), { format: 'ts' })
    expect(Object.keys(Object.values(db)[0][0])).toEqual(names)
  })
})

describe('relations', () => {
  test('one that must point at its own table points at its own row', async () => {
    const root = 'rootId Int; root Node @relation("R", fields: [rootId], references: [id])'
    const { db } = await fromPrisma(block('model Node', `id Int @id; ${root}`))
    expect(pluck(db.Node, 'rootId')).toEqual(pluck(db.Node, 'id'))
  })

  test('MongoDB has object ids, composite types, and lists that agree on both sides', async () => {
    const id = 'id String @id @default(auto()) @map("_id") @db.ObjectId'
    const list = (name, type) =>
      `${name}Ids String[] @db.ObjectId; ${name}s ${type}[] @relation(fields: [${name}Ids], references: [id])`
    const { db, warnings } = await fromPrisma(
      block('type Photo', 'url String; length Int; thumbnail Photo?') +
        block('model Post', `${id}; photos Photo[]; ${list('tag', 'Tag')}`) +
        block('model Tag', `${id}; ${list('post', 'Post')}`),
    )
    const pairs = db.Post.flatMap((post) => post.tagIds.map((tag) => post.id + tag))
    const back = db.Tag.flatMap((tag) => tag.postIds.map((post) => post + tag.id))
    expect(pairs[0]).toMatch(/^[\da-f]{48}$/)
    expect(pairs.sort()).toEqual(back.sort())
    expect(Object.keys(db.Post.flatMap((post) => post.photos)[0])).toEqual([
      'url',
      'length',
      'thumbnail',
    ])
    expect(warnings).toEqual(['Photo.thumbnail: left empty, to end the nesting of Photo.'])
  })

  test('any graph of them gives rows that keep every key', async () => {
    const relation = fc.record({ to: fc.nat(3), optional: fc.boolean(), unique: fc.boolean() })
    const model = fc.record({
      composite: fc.boolean(),
      paired: fc.boolean(),
      relations: fc.array(relation, { maxLength: 3 }),
    })
    const graph = fc.array(model, { minLength: 4, maxLength: 4 })
    const property = fc.asyncProperty(
      graph,
      fc.integer({ min: 1, max: 30 }),
      async (models, count) => {
        const idOf = (n) => (models[n].composite ? ['a', 'b'] : ['a'])
        const tables = models.map(({ paired, relations }, n) => {
          const links = relations.map((it, i) => ({
            ...it,
            columns: idOf(it.to).map((c) => `r${i}${c}`),
          }))
          const keys = [idOf(n), ...links.filter((it) => it.unique).map((it) => it.columns)]
          if (paired && links.length > 1) keys.push([...links[0].columns, ...links[1].columns])
          return { links, keys }
        })
        const text = tables.map(({ links, keys }, n) => {
          const lines = links.flatMap(({ to, optional, columns }, i) => [
            ...columns.map((column) => `${column} Int${optional ? '?' : ''}`),
            `r${i} M${to}${optional ? '?' : ''} @relation("${n}${i}", fields: [${columns}], references: [${idOf(to)}])`,
          ])
          return block(
            `model M${n}`,
            ['a Int', 'b Int', ...lines, ...keys.map((key) => `@@unique([${key}])`)].join('; '),
          )
        })
        const { db, warnings } = await fromPrisma(text.join(''), { count })

        expect(warnings).toEqual([])
        tables.forEach(({ links, keys }, n) => {
          const tuples = (table, columns) =>
            db[`M${table}`]
              .map((row) => columns.map((c) => row[c]))
              .filter((t) => t.every((v) => v != null))
          expect(db[`M${n}`].length).toBeGreaterThan(0)
          for (const key of keys) expect(distinct(tuples(n, key))).toBe(tuples(n, key).length)
          for (const { to, optional, columns } of links) {
            expect(tuples(to, idOf(to))).toEqual(expect.arrayContaining(tuples(n, columns)))
            if (!optional) expect(tuples(n, columns)).toHaveLength(db[`M${n}`].length)
          }
        })
      },
    )
    await fc.assert(property, { seed: 1, numRuns: 120 })
  })
})

describe('reading', () => {
  test('takes comments, spacing and names that the parser alone does not', async () => {
    const { db } = await fromPrisma(`/* model Gone {
      } */
      model Größe { // a comment
        id    Int    @id${'  '}
        名前  String @default("a // b /* c */ \\"d\\" \\u00e9") /** more */
        other Int
        @@unique(
          [名前, other(sort: Desc),],
          name: "both"
        )
      }`)
    expect(Object.keys(db)).toEqual(['Größe'])
    expect(Object.keys(db.Größe[0])).toEqual(['id', '名前', 'other'])
  })

  test('takes a schema that is split over a folder', async () => {
    const { mock } = await imported({
      'schema/user.prisma': block('model User', 'id Int @id; role Role'),
      'schema/enums/role.prisma': block('enum Role', 'ONLY'),
    })
    expect((await mock()).buildSync().User[0]).toEqual({ id: 1, role: 'ONLY' })
  })

  test('names all that it leaves out or does not understand', async () => {
    const { warnings, text } = await fromPrisma(
      block('view Totals', 'id Int @unique') +
        block(
          'model A',
          'id Int @id @shiny; at Unsupported("point"); b String @db.Odd; c Int @default(next()); @@check("x")',
        ),
    )
    expect(warnings).toEqual([
      'A: @@check is not understood.',
      'A.id: @shiny is not understood.',
      'Totals: a view takes no rows, so it is left out.',
      'A.b: the native type Odd is not understood.',
      'A.c: the default next() is not understood.',
      'A.at: no generator for Unsupported("point"), so it is left out. Add one to load rows.',
    ])
    for (const warning of warnings) expect(text).toContain(`# - ${warning}`)
  })

  test.each(['ts', 'yaml'])('text from the schema stays text in %s', async (format) => {
    const texts = ["'); throw 1; ('", '`${1}` {{id}} \\', '*/ \n throw 1 \u2028 #', 'no', '1e3']
    const json = [
      { eval: 'missing()' },
      [{ faker: 'x', length: 1 }],
      JSON.parse('{"__proto__":{"a":1}}'),
    ]
    const literal = (value) => JSON.stringify(value)
    const lines = [
      ...texts.map((text, i) => `t${i} String @default(${literal(text)}) @map(${literal(text)})`),
      ...json.map((value, i) => `j${i} Json @default(${literal(literal(value))})`),
      `odd Unsupported(${literal(texts[2])})?`,
    ]
    const { db, mock } = await fromPrisma(`model A {\n${lines.join('\n')}\n}`, { format })
    expect(literal(Object.values(db.A[0]))).toBe(literal([...texts, ...json]))
    expect(Object.values((await mock()).options.database.columns.A)).toEqual(texts)
  })
})
