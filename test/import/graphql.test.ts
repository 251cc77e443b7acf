import { buildSchema, coerceInputValue, graphql, type GraphQLInputType } from 'graphql'
import { createJiti } from 'jiti'
import * as full from 'mockweave/full'
import { describe, expect, test } from 'vitest'
import { pluck } from '../support'
import { fromGraphql, imported, sample } from './importing'

const blog = sample('blog.graphql')

/** Runs a query over the rows, after they have been through JSON as the command line's have. */
async function query(sdl: string, source: string, format = 'ts') {
  const { out, text, db: rows } = await fromGraphql(sdl, { format })
  const jiti = createJiti(out, { virtualModules: { 'mockweave/full': full }, tryNative: false })
  const { resolverFor } = jiti.evalModule(text, { filename: out, forceTranspile: true }) as any
  const db = JSON.parse(JSON.stringify(rows))
  const fieldResolver = resolverFor(db)
  const result = await graphql({
    schema: buildSchema(sdl),
    source,
    rootValue: db.Query[0],
    fieldResolver,
  })
  expect(result.errors).toBeUndefined()
  return result.data as any
}

describe('queries', () => {
  test('that end at embedded rows need no resolver', async () => {
    const { db } = await fromGraphql(blog)
    const source = '{ version posts { __typename title status author { name address { city } } } }'
    const { data, errors } = await graphql({
      schema: buildSchema(blog),
      source,
      rootValue: db.Query[0],
    })
    expect(errors).toBeUndefined()
    expect((data as any).posts[0]).toMatchObject({
      __typename: 'Post',
      author: { name: expect.any(String) },
    })
  })

  test.each(['ts', 'js'])('go round cycles with the resolver of a %s model', async (format) => {
    const { posts } = await query(
      blog,
      `{ posts {
        id createdAt meta glitter
        author { contact homepage age address { lat outline } posts { id } mentor { name } friends { name } }
        tags { id label posts { id } }
        comments { totalCount nodes { thread { thread { body } } subject { id ... on Post { title } } } }
      } }`,
      format,
    )
    expect(posts.flatMap((post) => post.tags).length).toBeGreaterThan(0)
    for (const post of posts) {
      expect(post.author.contact).toContain('@')
      expect(new Date(post.createdAt).toISOString()).toBe(post.createdAt)
      for (const other of [post.author, ...post.tags])
        expect(pluck(other.posts, 'id')).toContain(post.id)
    }
  })

  test('tell the members of unions and interfaces apart', async () => {
    const members = '__typename ... on User { name } ... on Post { title } ... on Tag { label }'
    const data = await query(
      blog,
      `{ search { ${members} } node { id } posts { author { favourite { ${members} } } } }`,
    )
    const found = [...data.search, ...data.posts.map((post) => post.author.favourite)]
    const shapes = new Set(found.map((row) => Object.values(row)[0] + Object.keys(row)[1]))
    expect(shapes).toEqual(new Set(['Username', 'Posttitle', 'Taglabel']))
  })

  test('follow required cycles of types that have no id', async () => {
    const sdl = 'type A { b: B! n: Int! } type B { a: A! bs: [[B!]!]! } type Query { a: A! }'
    const { a } = await query(sdl, '{ a { b { bs { a { n } } a { b { a { n } } } } } }')
    expect(a.b.a.b.a.n).toEqual(expect.any(Number))
  })
})

test.each(['ts', 'js'])('a Relay connection agrees with itself in %s', async (format) => {
  const { all } = await query(
    `type User { id: ID! name: String! friends: UserConnection! }
    type UserEdge { cursor: String! node: User since: Int! }
    type PageInfo { hasNextPage: Boolean! startCursor: String endCursor: String }
    type UserConnection { totalCount: Int! nodes: [User] edges: [UserEdge] pageInfo: PageInfo! }
    type Query { all: [User!]! }`,
    '{ all { friends { totalCount nodes { id } edges { cursor node { id } } pageInfo { hasNextPage startCursor endCursor } } } }',
    format,
  )
  for (const { totalCount, nodes, edges, pageInfo } of pluck(all, 'friends')) {
    expect(nodes).toEqual(pluck(edges, 'node'))
    expect(new Set(pluck(nodes, 'id')).size).toBe(totalCount)
    const [startCursor, endCursor] = [edges[0].cursor, edges.at(-1).cursor]
    expect(pageInfo).toEqual({ hasNextPage: false, startCursor, endCursor })
  }
})

test.each(['PostFilter', 'UserBy'])('every %s is a valid input', async (name) => {
  const { db } = await fromGraphql(blog)
  const type = buildSchema(blog).getType(name) as GraphQLInputType
  expect(db[name].map((row) => coerceInputValue(row, type))).toEqual(db[name])
  expect(db[name]).toHaveLength(10)
})

test('only fields that may be null are', async () => {
  const { db } = await fromGraphql('type A { a: Int b: Int! c: [Int] d: [Int]! }', { count: 100 })
  const withNull = Object.keys(db.A[0]).filter((key) => pluck(db.A, key).includes(null))
  expect(withNull).toEqual(['a', 'c'])
})

test.each([
  ['Date', /^\d{4}-\d\d-\d\d$/],
  ['AWSDateTime', /^\d{4}-.*T.*Z$/],
  ['timestamptz', /^\d{4}-.*T.*Z$/],
  ['Time', /^\d\d:\d\d:\d\dZ$/],
  ['UUID', /^[\da-f-]{36}$/],
  ['AWSEmail', /@/],
  ['URI', /^https?:/],
  ['BigInt', /^\d+$/],
  ['NegativeInt', /^-\d+$/],
])('the scalar %s has its format', async (scalar, pattern) => {
  const { db, warnings } = await fromGraphql(`scalar ${scalar} type A { x: ${scalar}! }`)
  expect(`${db.A[0].x}`).toMatch(pattern)
  expect(warnings).toEqual([])
})

test('rows stay small where types nest widely and deeply', async () => {
  const types = Array.from(
    { length: 30 },
    (_, n) => `type T${n} { a: [T${n + 1}!]! b: T${n + 1}! }`,
  )
  const { db } = await fromGraphql(`${types.join('\n')} type T30 { n: Int }`)
  expect(JSON.stringify(db).length).toBeLessThan(2_000_000)
})

test('a model of many entities still compiles', async () => {
  const types = Array.from({ length: 1500 }, (_, n) => `type T${n} { n: Int }`)
  const { mock, text } = await imported({ 'a.graphql': types.join('\n') }, { format: 'ts' })
  expect(text).toContain('}).loose()\n')
  expect((await mock()).schemas).toHaveLength(1500)
})

test('a split schema is merged, and what has no meaning for data is named', async () => {
  const { mock, warnings } = await imported({
    'api/a.graphql': 'extend type Query { a(x: Int): Lost! } interface None { id: ID }',
    'api/b.gql': 'type Query @key(fields: "b") { b: None } query { a }',
    'api/empty.graphqls': '# Nothing yet',
  })
  expect(Object.keys((await mock()).buildSync().Query[0])).toEqual(['__typename', 'a', 'b'])
  expect(warnings).toEqual([
    '@key: has no effect on the data.',
    expect.stringMatching(/b\.gql: operations and fragments define no data/),
    'Query.a: the value is the same whatever the arguments.',
    expect.stringMatching(/^Lost: is not defined/),
    'Query.b: left empty, as nothing in the schema is a None.',
  ])
})
