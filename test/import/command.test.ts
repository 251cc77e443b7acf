import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { importSchema } from '../../src/cli/import'
import { importModel } from '../../src/import/import-model'
import { run } from '../cli/run'
import { folderWith, rejectionOf, utf16 } from '../models/folder'
import { block, fromGraphql, fromPrisma, imported, sample } from './importing'

const user = block('model User', 'id Int @id; city String @default("Zürich")')

test('import writes the model that generate then finds, and never over it', async () => {
  const folder = folderWith({ 'schema.prisma': user })
  expect(await run(folder, 'import schema.prisma --count 2')).toEqual({
    code: 0,
    out: '',
    err: 'Wrote mockweave.ts with 1 entity. Next: mockweave generate\n',
  })
  const written = readFileSync(join(folder, 'mockweave.ts'), 'utf8')
  const { out } = await run(folder, 'generate')
  expect(JSON.parse(out).User).toEqual([1, 2].map((id) => ({ id, city: 'Zürich' })))

  const again = await run(folder, 'import schema.prisma --format yaml')
  expect(again).toMatchObject({
    code: 1,
    err: expect.stringContaining('mockweave.ts already exists'),
  })
  expect(readdirSync(folder)).toEqual(['mockweave.ts', 'schema.prisma'])
  expect(readFileSync(join(folder, 'mockweave.ts'), 'utf8')).toBe(written)
})

test('--out - prints the model, and the warnings apart from it', async () => {
  const folder = folderWith({ 'a.graphql': 'scalar Odd type A { x: Odd }' })
  const { out, err } = await run(folder, 'import a.graphql --out - --format yaml')
  expect(out).toContain('\nschemas:\n  A:\n')
  expect(err).toMatch(/^warning: Odd: .*\n$/)
  expect(readdirSync(folder)).toEqual(['a.graphql'])
})

test.each([
  ['shop.prisma', fromPrisma],
  ['blog.graphql', fromGraphql],
])('%s gives the same rows in every format, however it was saved', async (name, from) => {
  const text = sample(name)
  const { db } = await from(text, { format: 'ts' })
  const windows = text.replaceAll('\n', ' \r\n')
  for (const saved of [text, `\uFEFF${windows}`, utf16(windows)]) {
    expect((await from(saved)).db).toEqual(db)
  }
})

describe('refuses', () => {
  test.each([
    [
      'a.prisma',
      `\n/*\n*/\n${block('model A', 'id Int @id; = b')}`,
      /a\.prisma:6: did not expect "="/,
    ],
    ['a.prisma', 'model A {\n  id Int', /a\.prisma: ends too early/],
    [
      'a.prisma',
      block('model A', 'id Int @default("x)'),
      /a\.prisma:2:17: this string is not closed/,
    ],
    ['a.prisma', block('model A', 'id Int!'), /a\.prisma:2:7: "!" cannot stand here/],
    ['a.prisma', user + block('modle B', ''), /a\.prisma:5: "modle" starts no Prisma block/],
    ['a.prisma', block('model A', 'id Strng'), /A\.id has the type "Strng".*Did you mean "String"/],
    ['a.prisma', block('model A', 'id Int; @@id([di])'), /a key of A names "di"/],
    ['a.prisma', user + user, /"User" is defined twice/],
    ['a.prisma', '', /a\.prisma: has no model to import/],
    ['a.graphql', 'type A {\n  x: \n}', /a\.graphql:3:1: Syntax Error/],
    ['a.graphql', 'type A { __proto__: Int }', /a\.graphql:1:10: GraphQL reserves/],
    ['a.sql', 'CREATE TABLE a ()', /a\.sql: is not a Prisma \(\.prisma\), GraphQL/],
    ['a/b.txt', '', /a: holds no Prisma/],
  ])('%s holding %j', async (file, text, message) => {
    expect((await rejectionOf(imported({ [file]: text }))).message).toMatch(message)
  })

  test.each([
    [{ format: 'xml' }, '--format must be ts, js or yaml'],
    [{ out: 'schema.prisma' }, "a model's name ends in .ts, .js or .yaml"],
    [{ out: 'a.ts', format: 'yaml' }, 'a.ts is no name for a yaml model'],
    [{ count: 0 }, '--count must be 1 or more'],
    [{}, 'none.prisma: there is no such file'],
  ])('%j', async (flags, message) => {
    expect((await rejectionOf(importSchema('none.prisma', flags))).message).toContain(message)
  })

  test.each([
    ['a.prisma', '@mrleebo/prisma-ast'],
    ['a.graphql', 'graphql'],
  ])('%s without its parser', async (file, name) => {
    const path = join(folderWith({ [file]: '' }), file)
    const error = await rejectionOf(
      importModel(path, { format: 'ts', count: 1, findPackage: () => undefined }),
    )
    expect(error.code).toBe('MISSING_PACKAGE')
    expect(error.message).toContain(`npm install --save-dev ${name}`)
  })
})
