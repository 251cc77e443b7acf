import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import ts from 'typescript'
import { afterAll, beforeAll, expect, test } from 'vitest'

// A project that has the built package and nothing else: no faker, and no types for Node.
const project = mkdtempSync(join(tmpdir(), 'mockweave-types-'))

beforeAll(() => {
  for (const part of ['package.json', 'dist']) {
    const target = join(project, 'node_modules/mockweave', part)
    cpSync(new URL(`../../${part}`, import.meta.url), target, { recursive: true })
  }
})
afterAll(() => rmSync(project, { recursive: true }))

function compile(name, source) {
  writeFileSync(join(project, name), source)
  const program = ts.createProgram([join(project, name)], {
    strict: true,
    declaration: true,
    module: ts.ModuleKind.NodeNext,
    types: [],
    skipDefaultLibCheck: true,
  })
  const problems = [...ts.getPreEmitDiagnostics(program), ...program.emit().diagnostics]
  return problems.map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'))
}

test.each(['mts', 'cts'])('a library can export a builder from a .%s file', (extension) => {
  const entities = Array.from(
    { length: 20 },
    (_, n) => `.schema('e${n}', { id: { uuid: true }, at: ({ index }) => index }, 1)`,
  )
  const source = `
    import { mocker, type Mocker, type SchemaOf } from 'mockweave'
    export const tag: SchemaOf<{ name: string }> = { name: { uuid: true } }
    export const mock = mocker()
      .addGenerator('one', null, () => 1)
      .seed('country', [{ code: 'NO' }])
      .schema('tag', tag)
      ${entities.join('\n')}
    export const db = mock.buildSync()
    export const at: number = db.e19[0].at
    export const bare: Mocker = mock`

  expect(compile(`model.${extension}`, source)).toEqual([])
  expect(readFileSync(join(project, `model.d.${extension}`), 'utf8').length).toBeLessThan(10_000)
})

test('a library can export factories, fixtures and collections', () => {
  const source = `
    import { mocker, type SchemaOf } from 'mockweave'
    import { collection, factories, fixtures } from 'mockweave/testing'
    const tag: SchemaOf<{ name: string }> = { name: { uuid: true } }
    const mock = mocker()
      .addGenerator('one', null, () => 1)
      .schema('tag', tag)
      .schema('post', { id: { one: 1 }, 'object.id,tag': { hasOne: 'tag' } })
    export const plain = factories(mock)
    export const f = factories(mock, { post: { traits: { first: { id: 1 } }, create: (row) => row } })
    export const hooked = factories(mock, { post: { afterBuild(row, context) {} } })
    export const first = f.post.use('first').omit('tag').extend({ on: { bool: true } }, {
      traits: { on: { on: ({ index }) => index > 0 }, of: (id: number) => ({ id, afterBuild() {} }) },
      construct: (row, { index }) => ({ row, index }),
    })
    export const none = fixtures()
    export const env = fixtures().add('port', () => 80).setup()
    export const posts = collection(f.post.buildList(2))`

  // Only faker is missing, which a real install has: these declarations reach those of `full`.
  expect(compile('factories.mts', source).filter((text) => !text.includes('@faker-js'))).toEqual([])
})
