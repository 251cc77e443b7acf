// Runs tsc on a model of 30 entities with 20 fields each, against the built declarations.
import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync, symlinkSync, writeFileSync, mkdirSync } from 'node:fs'
import { createRequire } from 'node:module'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { figure, heading, race } from './measure.mjs'

const ENTITIES = 30
const names = Array.from({ length: ENTITIES }, (_, n) => `entity${n}`)

// Each field with the type that it must have. Literals differ by entity, as in a real model.
const fields = (n) => ({
  id: [`{ incrementalId: ${n} }`, 'number'],
  key: ['{ uuid: true }', 'string'],
  name: [`{ faker: 'lorem.words(${n + 1})' }`, 'string'],
  email: [`{ faker: 'internet.email()', unique: true }`, 'string'],
  createdAt: [`{ faker: 'date.past({ years: ${n + 1} })', nullable: 0.1 }`, 'Date | null'],
  status: [`{ values: ['new${n}', 'old${n}'], weights: [1, 9] }`, `'new${n}' | 'old${n}'`],
  quantity: [`{ int: { min: 1, max: ${n + 9} } }`, 'number'],
  price: [`{ float: { max: ${n + 9}, precision: 2 } }`, 'number'],
  active: ['{ bool: 0.5 }', 'boolean'],
  day: [`{ date: { format: 'day' } }`, 'string'],
  slug: [`{ template: '${n}-{{id}}' }`, 'string'],
  copy: [`{ self: 'address.city' }`, 'string'],
  ownerId: [`{ hasOne: '${names.at(n - 1)}', get: 'id' }`, 'number'],
  owner: [`{ hasOne: '${names[n >> 1]}' }`, '{ id: number } | null'],
  links: [`{ hasMany: '${names[(n + 7) % ENTITIES]}', get: 'key', max: 3 }`, 'string[]'],
  address: [`{ city: { faker: 'location.city' }, zip: { int: { max: ${n} } } }`, '{ zip: number }'],
  items: [`[{ sku: { uuid: true }, length: ${n + 1} }]`, '{ sku: string }[]'],
  label: ['({ object, faker }) => `${object.id} ${faker.lorem.word()}`', 'string'],
  position: ['{ function() { return this.index + 1 } }', 'number'],
  'object.active,note': [`{ faker: 'lorem.sentence' }`, 'string | undefined'],
})

const schema = (name, n) =>
  `.schema('${name}', { ${Object.entries(fields(n)).map(([key, [field]]) => `'${key}': ${field}`)} }, 10)`

// Rows are inferred lazily, so every field is read. `exact` refuses `any`.
const reads = (name, n) =>
  Object.entries(fields(n)).map(
    ([key, [, type]]) => `exact<${type}>()(db.${name}[0].${key.split(',').at(-1)})`,
  )

const start = `
import { faker } from '@faker-js/faker/locale/en'
import { mocker } from 'mockweave'
declare function exact<T>(): <V extends T>(value: 0 extends 1 & V ? never : V) => void
const db = mocker().addGenerator('faker', faker)`

const programs = {
  model: [start, ...names.map(schema), '.buildSync()', ...names.flatMap(reads)].join('\n'),
  empty: start,
}

const root = fileURLToPath(new URL('..', import.meta.url))
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc')
const project = mkdtempSync(join(tmpdir(), 'mockweave-types-'))
const flags = '--noEmit --strict --skipLibCheck --module nodenext --target es2022'.split(' ')

const check = (name) => () =>
  execFileSync(process.execPath, [tsc, ...flags, `${name}.mts`], { cwd: project, stdio: 'inherit' })

try {
  mkdirSync(join(project, 'node_modules'))
  symlinkSync(root, join(project, 'node_modules/mockweave'), 'junction')
  symlinkSync(
    join(root, 'node_modules/@faker-js'),
    join(project, 'node_modules/@faker-js'),
    'junction',
  )
  for (const [name, source] of Object.entries(programs)) {
    writeFileSync(join(project, `${name}.mts`), source)
  }
  const times = await race({ 'the model': check('model'), 'no entities': check('empty') }, 3)
  heading(`Type check, ${ENTITIES} entities of 20 fields, a whole run of tsc`, times)
  figure('time', times['the model'] / 1000, { atMost: 3, unit: 's' })
} finally {
  rmSync(project, { recursive: true })
}
