import { describe, expect, test } from 'vitest'
import { built, rejectionOf, utf16 } from './folder'

const BUILDER = `mocker({ seed: 1 }).schema('user', { id: { incrementalId: 1 }, city: () => 'Zürich' }, 1)`
const ESM = `import { mocker } from 'mockweave'\nexport default ${BUILDER}`
const CJS = `const { mocker } = require('mockweave')\nmodule.exports = ${BUILDER}`
const DB = { user: [{ id: 1, city: 'Zürich' }] }

describe('in a folder that has not installed mockweave', () => {
  test.each([
    ['a.ts', `${ESM}\nenum Kind { A }\nconst kind: Kind = Kind.A`],
    ['a.mts', ESM.replace('{ mocker }', 'mocker')],
    ['a.js', ESM.replace("'mockweave'", "'mockweave/full'")],
    ['a.mjs', ESM.replace(BUILDER, `await Promise.resolve(${BUILDER})`)],
    ['a.js', CJS],
    ['a.cjs', CJS.replace('module.exports', 'exports.default')],
    ['A.TS', ESM],
    ['a.mjs', utf16(ESM)],
    ['a.ts', Buffer.from(ESM, 'latin1')],
  ])('%s gives its builder (%#)', async (file, content) => {
    expect((await built({ [file]: content })).db).toEqual(DB)
  })
})

test("a model imports its own project's copy, wherever it is loaded from", async () => {
  const files = {
    'app/a.ts': ESM,
    'app/node_modules/mockweave/package.json': '{ "name": "mockweave", "main": "index.cjs" }',
    'app/node_modules/mockweave/index.cjs': `exports.mocker = (options) => ({
      schema: (name, schema, count) =>
        ({ options, generators: {}, DB: { copy: ['own'] }, schemas: [{ name, schema, count }] }),
    })`,
  }
  expect((await built(files)).db).toEqual({ ...DB, copy: ['own'] })
})

test('it keeps its own generators, gains those of full, and takes overrides', async () => {
  const model = `import { mocker } from 'mockweave'
    export default mocker()
      .addGenerator('chance', null, () => 'mine')
      .schema('user', { a: { chance: 'age' }, name: { faker: 'person.firstName' } })`
  const run = () => built({ 'a.ts': model }, { seed: 1, count: 2, locale: 'ru' })
  const { db } = await run()
  const user = { a: 'mine', name: expect.stringMatching(/^\p{Script=Cyrillic}+$/u) }
  expect(db.user).toEqual([user, user])
  expect((await run()).db).toEqual(db)
})

test('modules that extend one builder merge with YAML, each schema once', async () => {
  const files = {
    'a.ts': "import base from './base'\nexport default base.schema('a', { static: 1 }, 1)",
    'base.ts': ESM,
    'base.test.ts': `${ESM}\nthrow new Error('ran')`,
    'names.ts': "import 'mockweave'\nexport default ['Ann']",
    'post.yaml': 'schemas: { post: { per: user, fields: { parent: id } } }',
  }
  expect(await built(files, {}, '.')).toEqual({ db: { ...DB, a: [1], post: [1] }, warnings: [] })
})

test.each(['a.ts', 'a.mjs'])(
  "%s imports by the paths of its project's tsconfig.json",
  async (file) => {
    const files = {
      [file]: `import './setup.ts'\nimport { city } from '@/city'\n${ESM.replace("'Zürich'", 'city')}`,
      'tsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./src/*"] } } }',
      'setup.ts': "import '@/city'",
      'src/city.ts': "export const city: string = 'Zürich'",
    }
    expect((await built(files)).db).toEqual(DB)
  },
)

test('a module that the compiler gives up on has only the reason', async () => {
  const error = await rejectionOf(built({ 'a.ts': `export default a${'.b'.repeat(20_000)} as 1` }))
  expect(error.message).toBe('a.ts: Maximum call stack size exceeded')
})

test.each([
  ['export const a = 1', 'a.ts: its default export must be a builder, but it has none'],
  [`${ESM}.buildSync()`, 'without building'],
  ['const a = 1\nconst = 2', /^a\.ts:2: .*Unexpected token/],
  ["type A = 1\n\nthrow new Error('no key')", 'a.ts:3: no key'],
  ["import 'not-there/x'", 'run "npm install not-there"'],
  ["import '@/city'", /^a\.ts:1: Cannot find module '@\/city'$/],
  [
    `${ESM}\n.schema('b', {\n  id: { uuid: true },\n  a: {\n    id: { int: 1 } } }, 1)`,
    'a.ts:6:5: b.a.id',
  ],
  [`${ESM}\n.schema('b', { n: () => {\n\n  throw new Error('x') } }, 1)`, 'a.ts:5: b.n'],
])('%j is refused at its line', async (text, message) => {
  expect((await rejectionOf(built({ 'a.ts': text }))).message).toMatch(message)
})

test('a syntax error in an imported file is refused at that file', async () => {
  const files = { 'a.ts': "import './lib/n'", 'lib/n.ts': 'const a = 1\nconst = 2' }
  expect((await rejectionOf(built(files))).message).toMatch(/^lib.n\.ts:2: .*Unexpected token/)
})
