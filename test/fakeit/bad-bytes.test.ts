import { zipSync } from 'fflate'
import { expect, test } from 'vitest'
import { built, rejectionOf } from '../models/folder'
import { model } from './support'

const bytes = (text: string) => Buffer.from(text, 'latin1')
const CSV = bytes('name\nOslo\nR\xED\xA9union\nS\xED\xA3o\n')
const reading = (file: string) =>
  model(
    'Doc',
    `data:\n  inputs: ${file}\nproperties:\n  it: { data: { build: 'inputs.a[1].name' } }`,
  )

test.each([
  ['a.csv', CSV],
  ['a.csv', Buffer.concat([Buffer.from('\uFEFF'), CSV])],
  ['a.json', bytes('[{},\n\n{ "name": "R\xED\xA9union" }]')],
  ['a.zip', zipSync({ 'a.csv': CSV })],
])('%s is read as FakeIt reads it, with one warning', async (file, content) => {
  const { db, warnings } = await built({ 'doc.yaml': reading(file), [file]: content })
  expect(db.Doc).toEqual([{ it: 'R\uFFFD\uFFFDunion' }])
  expect(warnings).toEqual([expect.stringMatching(/:3: bytes that are not UTF-8 were read as/)])
})

test('so is a FakeIt model itself', async () => {
  const text = model('Doc', 'properties:\n  it: { data: { value: R\xED\xA9union } }')
  const { db, warnings } = await built({ 'doc.yaml': bytes(text) })
  expect([db.Doc, warnings.length]).toEqual([[{ it: 'R\uFFFD\uFFFDunion' }], 1])
})

test('any other model is refused, with advice that it can follow', async () => {
  const error = await rejectionOf(built({ 'm.yaml': bytes('seed: R\xED\xA9union') }))
  expect(error.message).toMatch(/^m\.yaml:1:\d+: is not UTF-8.* Save it as UTF-8\.$/)
})
