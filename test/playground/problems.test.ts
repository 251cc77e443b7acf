import { mocker } from 'mockweave/full'
import { describe, expect, test, vi } from 'vitest'
import { buildSketch } from '../../playground/src/worker/build-sketch'

vi.stubGlobal('LOCALES', [{ code: 'de' }, { code: 'en_GB' }])

const HEAD = "import { mocker } from 'mockweave/full'\n"
const build = (text: string, language: any = 'js', seed = '1'): Promise<any> =>
  buildSketch({ language, text, seed, locale: '' }, { en: [] })

describe('a script', () => {
  const schema = { id: { incrementalId: 1 }, name: { faker: 'person.firstName' } } as const
  const chain = `.seed('user', [{ id: 1 }]).schema('user', ${JSON.stringify(schema)}, 2)`
  const expected = (seed: number) =>
    mocker({ seed })
      .seed('user', [{ id: 1 }])
      .schema('user', schema, 2)
      .buildSync()

  test.each([
    `${HEAD}export default mocker()${chain}`,
    `${HEAD}export default (mocker()${chain})`,
    `${HEAD}const mock = mocker()${chain}\nmocker()\nexport default mock`,
    `${HEAD}export const db = mocker()${chain}.buildSync()`,
    `${HEAD}const db = await mocker({ seed: 9 })${chain}.build()`,
    `import * as all from 'mockweave/full'\nexport default new all.Mocker()${chain}`,
    `const { mocker } = require('mockweave/full')\nmodule.exports = mocker()${chain}\nmocker()`,
    `const Chance = require('chance')\nnew Chance()\nrequire('mockweave').mocker()${chain}`,
    `${HEAD}const module = mocker()${chain}\nexport default module`,
    `import { mocker, type Mocker } from 'mockweave/full'
     import type { User } from './elsewhere'
     interface Row { id: number }
     enum Role { Admin }
     const mock: Mocker = mocker()${chain} satisfies object
     export default mock`,
    `${HEAD}const same = (it) => it\nexport default same<Mocker>(mocker()${chain})`,
    `import make from 'mockweave'
     import { faker as f } from '@faker-js/faker/locale/en'
     export default make().addGenerator('faker', f)${chain}`,
  ])('builds once, under the seed of the box: %s', async (text) => {
    expect((await build(text)).db).toEqual(expected(1))
  })

  test('keeps its own seed when the box is empty', async () => {
    const { db, seed } = await build(`${HEAD}export default mocker({ seed: 9 })${chain}`, 'js', '')
    expect([db, seed]).toEqual([expected(9), '9'])
  })

  test.each([
    ["import { faker } from '@faker-js/faker/locale/de'", 'de'],
    ["import { fakerEN_GB } from '@faker-js/faker'", 'en_GB'],
    ["const { fakerDE } = require('@faker-js/faker')", 'de'],
  ])('asks for a locale that it imports: %s', async (text, needsLocale) => {
    expect(await build(text)).toEqual({ needsLocale })
  })
})

describe('a mistake is shown at its place', () => {
  const model = (fields: string, count = '1') =>
    `${HEAD}export default mocker()\n  .schema('a', { n: { static: 1 } }, 1)\n  .schema('b', { ${fields} }, ${count})`

  test.each([
    [model("n: { fakr: 'x' }"), "n: { fakr: 'x' }", 'Did you mean "faker"?'],
    [
      model("n: { faker: 'lorem.word', uniqe: true }"),
      "n: { faker: 'lorem.word', uniqe: true }",
      'no option "uniqe"',
    ],
    [model("list: [{ n: { hasOne: 'aa' }, length: 2 }]"), "n: { hasOne: 'aa' }", 'b.list[].n'],
    [model("'true,n': { int: 'x' }"), "'true,n': { int: 'x' }", 'b.n'],
    [model('n: { static: 1 }', '-1'), '-1', 'the count must be'],
    [model('n: { static: 1 }', '1_000_001'), "'b'", 'maxRows'],
    [model('n: () => missing'), 'missing', 'missing is not defined'],
    [model('n: { static: 1 } m: 2'), 'm', 'Unexpected "m". Is a comma'],
    [
      `${HEAD}const user = { n: { int: 'x' } }\nmocker().schema('u', user, 1)`,
      "n: { int: 'x' }",
      'u.n',
    ],
    [`${HEAD}export default mocker().shema()`, 'shema', 'TypeError: '],
    [model('n: (it: Context): number => (it as any).id + missing'), 'missing', 'is not defined'],
    [model("m: { static: 1 as number }, n: { int: 'x' }"), "n: { int: 'x' }", 'b.n'],
    [model('n: { static: 1 as number } m: 2'), 'm', 'Unexpected "m". Is a comma'],
    ["import type { A } from 'a'; import { b } from 'b'; b as A", "'b'", 'has no "b"'],
    ["import fs from 'node:fs'", "'node:fs'", 'The playground has no "node:fs"'],
    ["const fs = require('fs')", 'require', 'The playground has no "fs"'],
    ["import { moker } from 'mockweave'", 'moker', 'Did you mean "mocker"?'],
  ])('in a script: %s', async (text, marked, message) => {
    const { problem } = await build(text)
    expect(problem.message).toContain(message)
    expect(text.slice(problem.from, problem.to)).toBe(marked)
  })

  test.each([
    ['schemas:\n  a:\n    count: 1\n    fields:\n      n: { hasOne: b }\n', 'hasOne names "b"', 5],
    ['schemas:\n  a:\n    count: 1\n    fields:\n      n: { eval: x.y }\n', 'x is not defined', 5],
    ['seed: 1\nschemaz: {}\n', 'Did you mean "schemas"?', 2],
    ['inputs:\n  a: ./a.csv\n', 'files cannot be read here', 2],
  ])('in YAML: %s', async (text, message, line) => {
    const { problem } = await build(text, 'yaml')
    expect(problem.message).toContain(message)
    expect(text.slice(0, problem.from).split('\n').length).toBe(line)
  })
})

test.each([
  ['', 'js', 'There is no builder yet'],
  ['throw null', 'js', 'null'],
  ['schemas:\n  a: { count: 1, fields: {} }', 'js', 'This looks like YAML'],
  ['{ "schemas": {} }', 'js', 'This looks like JSON'],
  ['mocker()', 'js', "mocker is not defined. Add: import { mocker } from 'mockweave/full'"],
  [`${HEAD}export default mocker()`, 'yaml', 'This looks like JavaScript'],
])('%j as %s says what is wrong', async (text, language, message) => {
  expect((await build(text, language)).problem.message).toContain(message)
})

test.each([
  [
    'js',
    `${HEAD}mocker().schema('a', {\n  m: { static: 1 },\n  n: { int: { max: { self: 'm' } } },\n}, 1)`,
  ],
  [
    'yaml',
    'schemas:\n  a: { count: 1, fields: { m: { static: 1 },\n    n: { int: { max: { self: m } } } } }',
  ],
])('a warning in %s is shown once, at its place', async (language, text) => {
  const { warnings } = await build(text, language)
  expect(warnings).toEqual([expect.objectContaining({ message: expect.stringMatching(/^a\.n: /) })])
  expect(text.slice(warnings[0].from, warnings[0].to)).toContain('n: { int')
})
