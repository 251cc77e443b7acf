import { load, write } from 'mockweave/node'
import { expect, test } from 'vitest'
import { modelFromText } from '../../src/files/model/from-text'
import { collect, failureOf } from '../support'
import { built, folderWith, rejectionOf } from './folder'

/** A model whose fields start on line 6. */
const withFields = (...lines: string[]) =>
  `schemas:\n  user:\n    count: 2\n    fields:\n      id: { incrementalId: 1 }\n      ${lines.join('\n      ')}\n`
const failure = (text: string, file = 'a.yaml') => rejectionOf(built({ [file]: text }))

test.each([
  [['boss: { hasOne: users }'], '6:7: user.boss: hasOne names "users"'],
  [['a:', '  city:', '    fakr: x'], '8:11: user.a.city: "fakr" is not a generator'],
  [['a:', '  values: [1]', '  wieghts: [1]'], '8:9: user.a: values has no option "wieghts"'],
  [['items:', '  - length: 2', '    id: { int: {} }'], '8:11: user.items[].id'],
  [['n: { static: 1 }', "'object.id > 0,note': { self: nope }"], '7:7: user.note: self reads'],
  [['a:', '  oneOf:', '    - b: { uuid: true }', '    - c: { uuid: 3 }'], '9:13: user.a.c: uuid'],
  [['name: Ann'], '6:7: user.name: a plain value is not a field'],
  [['n: { faker: person.frstName }'], '6:7: user.n: '],
  [['n: { eval: object.a.b }'], '6:7: user.n: '],
  [
    ['n: { template: {{id}} }'],
    '6:22: YAML reads this as a map inside a key. Put the whole value in quotes',
  ],
  [['n: { faker: lorem.words(1, 2) }'], '6:19: YAML ends "lorem.words(1" at the comma'],
  [['n: { values: [{ name: Lee, Ann }] }'], '6:29: YAML ends "Lee" at the comma. Put the whole'],
  [
    ['n: { int: { min: 1,000, max: 5,000 } }'],
    '6:24: YAML ends "1" at the comma. Write the number',
  ],
  [['n: {faker:lorem.word}'], '6:11: "faker:lorem.word" needs a space after its colon'],
  [['n:', '  static: #fff # white'], '7:17: YAML reads "#fff" as a comment'],
  [['n:', '  static: #1 in sales'], '7:17: YAML reads "#1" as a comment'],
  [['n:', '  static: #ff0000'], '7:17: YAML reads "#ff0000" as a comment'],
  [['n: { randexp: [A-Z]{3} }'], 'put the whole value in quotes'],
  [['n:', '  faker: number.int({ max: 9 })'], 'put a value that holds ": " in quotes'],
  [['n: { randexp: "\\d+" }'], 'Use single quotes'],
  [['n: { eval: !object.id }'], 'put the value in quotes'],
  [['id: { uuid: true }'], '6:7: "id" is here twice'],
  [['n: *nope'], '6:10: no anchor &nope'],
])('a mistake in %j is placed', async (lines, message) => {
  const error = await failure(withFields(...lines))
  expect(error.message).toMatch(/^a\.yaml:\d+:\d+: /)
  expect(error.message).toContain(message)
})

test.each([
  ['', 'a.yaml: the model is empty'],
  ['- a', 'a.yaml:1:1: a model is a map with "schemas"'],
  ['seed: 1\nschema: {}', 'a.yaml:2:1: a model has no key "schema". Did you mean "schemas"?'],
  ['schemas: [a]', 'schemas must be a map by name'],
  ['schemas:\n  a:\n    feilds: {}', 'a.yaml:3:5: a has no "fields". Rename "feilds"'],
  ['schemas:\n  a:\n    id: { uuid: true }', 'a.yaml:2:3: a has no "fields"'],
  ['schemas:\n  __proto__: { fields: {} }', 'a.yaml:2:3: "__proto__" cannot name a table'],
  ['schemas: {}\n---\nseed: 1', 'a.yaml:3:1: a model is one YAML document'],
  ['schemas: {}\nseed: [1]', 'a.yaml:2:1: seed must be a number or text'],
  ['seed: 1\nrefDate: soon', 'a.yaml:2:1: refDate must be'],
  ['seed: 1\nlocale: klingon', 'a.yaml:2:1: faker has no locale "klingon"'],
  ['seed: 1\ndatabase: { table: {} }', 'a.yaml:2:13: database has no key "table". Did you mean'],
  ['seed: 1\ndatabase: { tables: users }', 'a.yaml:2:13: tables must be a map by entity'],
  ['inputs:\n  c: c.csv', 'a.yaml:2:3: c.csv: there is no such file'],
  ['inputs:\n  c: { file: c.csv, txt: true }', 'a.yaml:2:3: an input has no option "txt"'],
  ['inputs:\n  c: { text: true }', 'a.yaml:2:3: file must be a path'],
  [
    'schemas:\n  a:\n    fields: {}\n    cuont: 1',
    'a.yaml:4:5: a: the count has no option "cuont"',
  ],
  ['schemas:\n  a:\n    fields: {}\n    per: b', 'a.yaml:4:5: a: per names "b"'],
])('%j is refused', async (text, message) => {
  expect((await failure(text)).message).toContain(message)
})

test("a database's URL in a model is refused, and not shown", async () => {
  expect((await failure('seed: 1\ndatabase: postgres://ann:s3cret@localhost/shop')).message).toBe(
    'a.yaml:2:1: database gives names of tables and columns. To load one, use --db URL.',
  )
})

test('a comment after a key, and a value left empty, are no mistake', async () => {
  const text = withFields('a: #note', '  static: # none', '#b: 1', 'c: { static: { d: 1, e: } }')
  expect((await built({ 'a.yaml': text })).db.user[0]).toEqual({
    id: 1,
    a: null,
    c: { d: 1, e: null },
  })
})

test('a JSON model is placed too', async () => {
  const text =
    '{ // users\n "schemas": { "user": { "count": 1, "fields": {\n  "a": { "int": 1 } } } } }'
  expect((await failure(text, 'a.json')).message).toMatch(/^a\.json:3:3: user\.a: int must be/)
})

test('a field that comes from an anchor is placed at the anchor', async () => {
  const error = await failure(`x-a: &a\n  bad: { uuid: 1 }\n${withFields('<<: *a')}`)
  expect(error.message).toMatch(/^a\.yaml:2:3: user\.bad/)
})

test('a failing row names its file among several, however it is built', async () => {
  const cwd = folderWith({
    'a.yaml': 'schemas: { other: { count: 1, fields: { uuid: true } } }',
    'b.yaml': withFields("n: { eval: 'index && object.a.b' }"),
  })
  const mock = await load('.', { cwd })
  const errors = [
    failureOf(() => mock.buildSync()),
    await rejectionOf(mock.build()),
    mock.build((error) => error),
    await rejectionOf(collect(mock.stream())),
    await rejectionOf(write(mock, { out: `${cwd}/db.json` })),
  ]
  for (const error of errors) {
    expect(error).toMatchObject({
      message: expect.stringMatching(/^b\.yaml:6:7: user\.n: [^:]*: .*\(row 1\)$/),
      code: 'FIELD_FAILED',
      file: 'b.yaml',
      line: 6,
      entity: 'user',
      path: 'n',
      row: 1,
      cause: expect.any(TypeError),
    })
  }
})

test('text alone makes a builder, where it needs no file or locale', () => {
  expect(modelFromText(withFields(), { count: 1 }).buildSync()).toEqual({ user: [{ id: 1 }] })
  const problem = (text: string) => failureOf(() => modelFromText(text).buildSync()).message
  expect(problem(withFields('a: { uuid: 1 }'))).toMatch(/^line 6: user\.a/)
  expect(problem('inputs: { c: c.csv }')).toContain('files cannot be read here')
  expect(problem('locale: de')).toContain('not available here')
})
