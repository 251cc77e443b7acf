import { fileURLToPath } from 'node:url'
import ts from 'typescript'
import { describe, expect, test } from 'vitest'

const local = (path) => fileURLToPath(new URL(path, import.meta.url)).replaceAll('\\', '/')
const file = local('open-in-editor.ts')
const { config } = ts.readConfigFile(local('../../tsconfig.json'), ts.sys.readFile)
const { options } = ts.parseJsonConfigFileContent(config, ts.sys, local('../..'))

const header = `
import { faker } from '@faker-js/faker/locale/en'
import { mocker, type InferDb, type SchemaOf } from 'mockweave'
import { factories } from 'mockweave/testing'
const base = mocker()
  .addGenerator('faker', faker)
  .schema('user', { id: { incrementalId: 1 }, role: { values: ['admin', 'member'] } }, 3)
  .seed('country', [{ code: 'NO' }])
`
let text = ''

const service = ts.createLanguageService({
  ...ts.sys,
  useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
  getCompilationSettings: () => options,
  getDefaultLibFileName: ts.getDefaultLibFilePath,
  getScriptFileNames: () => [file],
  getScriptVersion: (name) => (name === file ? text : ''),
  getScriptSnapshot: (name) =>
    ts.ScriptSnapshot.fromString(name === file ? text : (ts.sys.readFile(name) ?? '')),
})

/** Opens the code, and gives the position of the cursor, which is written as `§`. */
function open(code) {
  text = header + code.replace('§', '')
  return header.length + code.indexOf('§')
}

function completions(code) {
  return service.getCompletionsAtPosition(file, open(code), {})?.entries.map(({ name }) => name)
}

function hover(code) {
  const { displayParts } = service.getQuickInfoAtPosition(file, open(code), 2000)
  return ts.displayPartsToString(displayParts).replace(/\s+/g, ' ')
}

describe('completions', () => {
  test.each([
    [`base.schema('a', { x: { § } })`, ['values', 'hasOne', 'int', 'nullable', 'faker']],
    [`base.schema('a', { x: { y: { § } } })`, ['template', 'faker']],
    [`base.schema('a', { x: [{ § }] })`, ['uuid', 'length', 'fixedLength', 'concat']],
    [`base.schema('a', { x: { oneOf: [{ § }] } })`, ['uuid']],
    [`base.schema('a', { x: { float: { § } } })`, ['min', 'max', 'precision']],
    [`base.schema('a', { x: { date: { format: '§' } } })`, ['iso', 'epoch']],
    [`base.schema('a', { x: { faker: '§' } })`, ['person.firstName', 'date.past']],
    [`base.schema('a', { x: [{ faker: 'lorem.§', length: 2 }] })`, ['lorem.words']],
    [`base.schema('a', { x: { hasOne: '§' } })`, ['user', 'country']],
    [`base.schema('a', { x: { hasMany: '§' } })`, ['user', 'country']],
    [`base.schema('a', {}, { § })`, ['per', 'uniqueField', 'after']],
    [`base.schema('a', {}, { per: '§' })`, ['user', 'country']],
    [`base.schema('a', { x: ({ § }) => 1 })`, ['object', 'item', 'db', 'index', 'faker']],
    [`base.schema('a', { x: { § } })`, ['sequence', 'when', 'sorted', 'inTurn', 'byIndex']],
    [`base.schema('a', { x: { children: 'user', § } })`, ['by', 'count', 'sum', 'avg', 'min']],
    [`base.schema('a', { x: { date: { § } } })`, ['after', 'before', 'within']],
    [`base.schema('a', { x: { date: { from: '§' } } })`, ['now', '-30d']],
    [`base.schema('a', { x: { date: { within: { max: '§' } } } })`, ['1h', '1d']],
    [`base.schema('a', { x: { hasOne: 'user', where: { id: { § } } } })`, ['self', 'lt', 'not']],
    [`base.schema('a', { x: { uuid: true, when: { id: { gte: { § } } } } })`, ['self']],
    [`base.schema('a', {}, { count: 1, § })`, ['rows']],
    [`base.schema('a', { code: { uuid: true } }, { rows: [{ § }] })`, ['code']],
    [`base.schema('a', { size: { values: ['S', 'L'] } }, { rows: [{ size: '§' }] })`, ['S', 'L']],
    [`factories(base, {}, { § })`, ['reuse', 'adapter']],
    [
      `factories(base.schema('a', { ids: { hasMany: 'user', get: 'id' } })).a.build({ ids: [{ § }] })`,
      ['role'],
    ],
    [`base.schema('a', { x: { function() { return this.db.§ } } })`, ['user']],
    [`base.buildSync().§`, ['user', 'country']],
    [`const a: SchemaOf<{ name: string }> = { § }`, ['name']],
    [`const a: SchemaOf<{ name: string }> = { name: { § } }`, ['template', 'values']],
  ])('%s', (code, expected) => {
    expect(completions(code)).toEqual(expect.arrayContaining(expected))
  })

  test('SchemaOf offers only the paths that give the declared type', () => {
    const offered = completions(
      `const a: SchemaOf<{ at: Date }, typeof base> = { at: { faker: '§' } }`,
    )

    expect(offered).toContain('date.past')
    expect(offered).not.toContain('person.firstName')
  })

  test('a descriptor key comes with its description', () => {
    const position = open(`base.schema('a', { x: { § } })`)
    const details = service.getCompletionEntryDetails(file, position, 'cycle', {}, undefined, {})

    expect(ts.displayPartsToString(details.documentation)).toBe('These values in turn.')
  })
})

describe('hovers', () => {
  test('a row reads as a plain object, in schema order', () => {
    const code = `const §post = base.schema('post', {
      'object.x,note': { uuid: true },
      at: { faker: 'date.past()', nullable: true },
      done: { bool: true },
      author: { hasOne: 'user' },
      role: { hasOne: 'user', get: 'role' },
      meta: { static: { a: [1] } },
      items: [{ sku: { uuid: true }, length: 2 }],
      secret: { uuid: true, virtual: true },
    }).buildSync().post[0]`

    expect(hover(code)).toBe(
      'const post: { note?: string | undefined; at: Date | null; done: boolean; ' +
        'author: { id: number; role: "admin" | "member"; }; role: "admin" | "member"; ' +
        'meta: { a: number[]; }; items: { sku: string; }[]; }',
    )
  })

  test('so does the database', () => {
    const tables =
      'user: { id: number; role: "admin" | "member"; }[]; country: { code: string; }[];'

    expect(hover('type §Db = InferDb<typeof base>')).toBe(`type Db = { ${tables} }`)
    expect(hover('const §db = base.buildSync()')).toBe(
      `const db: { [x: string]: any[]; ${tables} }`,
    )
  })
})
