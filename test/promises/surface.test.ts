import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import ts from 'typescript'
import { expect, test } from 'vitest'
import { root } from '../installed'
import { current, released, type Build } from './builds'
import { releasedSource } from './folders'

const entries = ['index', 'full', 'testing', 'node', 'db', 'vitest']

/** Expects today's list to hold all of the release's. */
async function expectNoneLost(list: (build: Build) => string[] | Promise<string[]>) {
  const [before, now] = await Promise.all([list(released), list(current)])
  expect(before.length).toBeGreaterThan(0)
  expect(before.filter((name) => !now.includes(name))).toEqual([])
}

const kinds = (module: object) =>
  Object.entries(module).map(([name, value]) => `${name}: ${typeof value}`)

const leaves = (value: unknown, path = ''): string[] =>
  typeof value === 'object'
    ? Object.entries(value!).flatMap(([key, inner]) => leaves(inner, `${path} ${key}`))
    : [path]

test('package.json keeps its entries and its command', () =>
  expectNoneLost(({ folder }) => {
    const { exports, bin } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
    return leaves({ exports, bin })
  }))

test.each(entries)('the entry %s keeps its exports', (name) =>
  expectNoneLost(async ({ entry }) => kinds(await entry(name))),
)

test.each(entries.slice(0, -1))('the CommonJS entry %s keeps its exports', (name) =>
  expectNoneLost(({ folder }) => kinds(createRequire(folder)(join(folder, `dist/${name}.cjs`)))),
)

test('every entry keeps its exported types', () =>
  expectNoneLost((build) => {
    const source = join(build === released ? releasedSource : root, 'src')
    const files = entries.map((name) => join(source, name === 'index' ? '' : name, 'index.ts'))
    const options = { noLib: true, types: [], moduleResolution: ts.ModuleResolutionKind.Bundler }
    // Packages export nothing of ours, and parsing their types would take most of the time.
    const host = ts.createCompilerHost(options)
    host.fileExists = (file) => file.startsWith(source) && ts.sys.fileExists(file)
    const program = ts.createProgram(files, options, host)
    const checker = program.getTypeChecker()
    return files.flatMap((file, i) =>
      checker
        .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)!)!)
        .map(({ name }) => `${entries[i]}: ${name}`),
    )
  }))

test('builders and factories keep their documented members', () => {
  const mock = current.full.mocker().schema('user', { id: { incrementalId: 1 } })
  const f = current.testing.factories(mock)
  const lost = (names: string, value: object) => names.split(' ').filter((name) => !(name in value))
  expect([
    ...lost('addGenerator schema seed build buildSync stream reset restart DB schemas', mock),
    ...lost('use with pick omit extend build buildList buildAsync attributes', f.user),
    ...lost('create createList', f.user),
    ...lost('$reset $cleanup', f),
  ]).toEqual([])
})

test.each(['', 'init', 'import', 'generate', 'playground'])(
  '"mockweave %s" keeps its commands and flags',
  (name) =>
    expectNoneLost(async ({ command }) => {
      const help = await command(...(name ? [name] : []), '--help')
      const flags = help.match(/(?<=^ {2})(-\w, )?--[\w-]+( [<[])?/gm)!
      const commands = /^Commands:\n(.+\n)+/m.exec(help)?.[0].match(/(?<=^ {2})\w+/gm) ?? []
      return [...flags, ...commands]
    }),
)
