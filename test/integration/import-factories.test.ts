import { PGlite } from '@electric-sql/pglite'
import { writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { mocker } from 'mockweave'
import { insert, postgres } from 'mockweave/db'
import { factories } from 'mockweave/testing'
import ts from 'typescript'
import { expect, onTestFinished, test } from 'vitest'
import { imported, sample } from '../import/importing'

const model = (name: string, more = '') =>
  imported({ [name]: sample(name) + more }, { format: 'ts' })

/** The compiler's complaints about a model, and about a program beside it that uses its factories. */
function problemsWith(out: string, program: string) {
  const root = fileURLToPath(new URL('../..', import.meta.url))
  const file = join(dirname(out), 'use.ts')
  writeFileSync(
    file,
    `import { factories } from 'mockweave/testing'
    import mock, * as model from './model'
    type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false
    const is = <Wanted>() => <Got>(_: Got, ...__: Same<Got, Wanted> extends true ? [] : [Got]) => model
    const f = factories(mock)
    ${program}`,
  )
  const { config } = ts.readConfigFile(join(root, 'tsconfig.json'), ts.sys.readFile)
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, root)
  const compiled = ts.createProgram([file], options)
  return [out, file]
    .map((name) => compiled.getSourceFile(name.replaceAll('\\', '/')))
    .flatMap((source) => [
      ...compiled.getSyntacticDiagnostics(source),
      ...compiled.getSemanticDiagnostics(source),
    ])
    .map(
      ({ file, start, messageText }) =>
        `${file!.text.slice(start, start! + 60)}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`,
    )
}

test('the factories of a Prisma model are fully typed', async () => {
  const program = `
    const user = f.User.build({ role: 'ADMIN', status: 'away', settings: { theme: 'light' } })
    is<number>()(user.id)
    is<string>()(user.status)
    is<string>()(user.email)
    is<string>()(user.firstName)
    is<string>()(user.teamId)
    is<Date>()(user.updatedAt)
    is<Date | null>()(user.deletedAt)
    is<number | null>()(user.managerId)
    is<('CUSTOMER' | 'STAFF' | 'ADMIN')[]>()(user.oldRoles)
    is<Uint8Array<ArrayBuffer> | null>()(f.Profile.build().avatar)
    is<string>()(f.Profile.build().wakesAt)
    is<Date>()(f.Order.build().day)
    is<string>()(f.Product.build().id)
    is<{ orderId: string; productId: string; size: 'S' | 'M' | 'L'; quantity: number }>()(f.OrderLine.build())
    // @ts-expect-error: not a member
    f.User.build({ role: 'OWNER' })`
  expect(problemsWith((await model('shop.prisma')).out, program)).toEqual([])
})

test('the factories of a GraphQL model are fully typed, and its resolver fits graphql', async () => {
  const program = `
    const post = f.Post.build({ status: 'DRAFT' })
    is<'Post'>()(post.__typename)
    is<string>()(post.updatedAt)
    is<string>()(post.author.address.city)
    is<string[]>()(post.author.posts)
    is<number[]>()(post.tags)
    is<number[][] | null>()(f.Address.build().outline)
    is<'User' | 'Post' | 'Tag'>()(f.User.build().favourite.__typename)
    // @ts-expect-error: not a member
    f.Post.build({ status: 'GONE' })
    type Resolver = import(${JSON.stringify(fileURLToPath(new URL('../../node_modules/graphql/index', import.meta.url)))}).GraphQLArgs['fieldResolver']
    model.resolverFor(mock.buildSync()) satisfies Resolver`
  const relay = `
    type Shelf { edges: [ShelfEdge!]!, nodes: [Tag!]!, totalCount: Int!, pageInfo: ShelfPage! }
    type ShelfEdge { node: Tag!, cursor: String! }
    type ShelfPage { hasNextPage: Boolean!, endCursor: String }`
  expect(problemsWith((await model('blog.graphql', relay)).out, program)).toEqual([])
})

test('a GraphQL factory makes the rows that its own holds', async () => {
  const f = factories(await (await model('blog.graphql')).mock()) as any
  const post = f.Post.build({ author: { name: 'Ann' } })
  expect(post.author).toMatchObject({
    __typename: 'User',
    name: 'Ann',
    address: { __typename: 'Address' },
  })
  expect(f.Query.build().me.__typename).toBe('User')
  expect(Object.keys(f.UserBy.build())).toHaveLength(1)
})

test('a Prisma factory saves a row after those that it refers to', async () => {
  const pg = new PGlite()
  onTestFinished(() => pg.close())
  await pg.exec(sample('shop.sql'))
  const mock = await (await model('shop.prisma')).mock()
  const saving = (name) => ({
    create: async (row) => (
      await insert(mocker(mock.options).seed(name, [row]), postgres(pg)),
      row
    ),
  })
  const names = ['Product', 'Variant', 'Category', '_CategoryToProduct']
  const f = factories(mock, Object.fromEntries(names.map((name) => [name, saving(name)]))) as any

  await f._CategoryToProduct.createList(2)
  await f.Variant.create({ size: 'L' })
  const { rows } = await pg.query('SELECT count(*) AS n FROM "Product"')
  expect(rows).toEqual([{ n: 3 }])
  expect(f.OrderLine.build({ variant: { size: 'M' } }).size).toBe('M')
})
