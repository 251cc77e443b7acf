/* global test, expect, beforeAll */
// What only runs in Node, with the parts that load later: each parser, locale and destination.
const { mkdtempSync, readFileSync, writeFileSync } = require('node:fs')
const { join } = require('node:path')
const { api } = require('mockweave/api')
const { insert, sqlite } = require('mockweave/db')
const { load, write } = require('mockweave/node')

const cwd = mkdtempSync(join(__dirname, 'models-'))
const built = async (paths, options) => (await load(paths, { cwd, ...options })).buildSync()
const module_ = `
import { mocker } from 'mockweave/full'
export default mocker().schema('pet', { id: { incrementalId: 1 }, name: { faker: 'animal.dog' } }, 2)`
const files = {
  'sizes.csv': 'id,name\n1,S\n',
  'colours.cson': "[{ name: 'red' }]",
  'shirts.yaml': `
inputs: { size: sizes.csv, colour: colours.cson }
schemas:
  shirt:
    count: 2
    fields:
      size: { hasOne: size, get: name }
      colour: { hasOne: colour, get: name }
      town: { faker: location.city }`,
  'pets.ts': module_,
  'pets.mjs': module_,
  'fakeit.yaml': `
name: cities
type: object
key: name
data: { count: 1 }
properties:
  name: { type: string, data: { build: "faker.locale = 'ru'\\nreturn faker.address.city()" } }`,
}

beforeAll(() => {
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text)
})

test.each(
  Object.keys(require('mockweave/package.json').typesVersions['*']).filter(
    (name) => name !== 'vitest',
  ),
)('mockweave/%s loads', (name) =>
  expect(Object.keys(require(`mockweave/${name}`)).length).toBeGreaterThan(0),
)

test('a model found by a glob, with inputs and a locale', async () => {
  const { shirt } = await built('sh*.yaml', { locale: 'ru' })
  expect(shirt[0]).toEqual({ size: 'S', colour: 'red', town: expect.stringMatching(/[а-я]/) })
})

test.each(['pets.ts', 'pets.mjs'])('the module %s', async (name) => {
  expect((await built(name)).pet[1]).toEqual({ id: 2, name: expect.any(String) })
})

test('a FakeIt model that changes its locale', async () => {
  expect((await built('fakeit.yaml')).cities[0].name).toMatch(/[а-я]/)
})

test('writing a zip, and on threads', async () => {
  const mock = await load('shirts.yaml', { cwd, seed: 1 })
  await write(mock, { out: join(cwd, 'shirts.zip') })
  expect(readFileSync(join(cwd, 'shirts.zip'), 'latin1')).toMatch(/^PK.*shirt\.json/s)
  await write(mock, { out: join(cwd, 'shirts.json'), workers: 2 })
  expect(require(join(cwd, 'shirts.json')).shirt).toEqual(mock.buildSync().shirt)
})

test('loading a database', async () => {
  const database = new (await require('sql.js')()).Database()
  database.run('CREATE TABLE pet (id INTEGER PRIMARY KEY, name TEXT)')
  await insert(await load('pets.ts', { cwd }), sqlite(database))
  expect(database.exec('SELECT id FROM pet')[0].values).toEqual([[1], [2]])
})

test('the API', async () => {
  const server = api(await load('pets.ts', { cwd }))
  const request = new Request('http://localhost/pet', { method: 'POST', body: '{"toys":[{}]}' })
  const made = { id: 3, name: expect.any(String), toys: [{}] }
  expect(await (await server.fetch(request)).json()).toEqual(made)
  server.reset()
  expect(server.db.pet).toHaveLength(2)
})
