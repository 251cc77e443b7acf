import { describe, expect, it } from 'vitest'
import { collect } from '../support'
import { rejectionOf } from '../models/folder'
import { documentsOf, loadBody, loadFirst, model } from './support'

describe('a mistake in a model', () => {
  it('such as a line of text above it is shown', async () => {
    const error = await rejectionOf(
      loadFirst({ 'doc.yaml': '```yaml\nproperties:\n  id: {}\n```' }),
    )
    expect(error.message).toContain('doc.yaml: starts with "```yaml"')
  })

  it.each([
    ['{ data: { build: "1 +" } }', 'INVALID_SCHEMA', 'build is not valid JavaScript'],
    ['{ data: { build: [1, 2] } }', 'INVALID_SCHEMA', 'build must be JavaScript'],
    ['{ data: { fake: 5 } }', 'INVALID_SCHEMA', 'fake must be text'],
    ['string', 'INVALID_SCHEMA', 'it must hold "name: value" lines, not "string"'],
    ["{ $ref: '#/definitions/Pett' }", 'INVALID_SCHEMA', 'Did you mean "Pet"?'],
    ["{ $ref: '#/constructor' }", 'INVALID_SCHEMA', 'names nothing in this file'],
    ["{ $ref: '#/definitions/Pet' }", 'CYCLE', 'contains itself'],
    ['{ type: array, items: { data: { min: 3, max: 1 } } }', 'INVALID_COUNT', 'Swap them'],
    ['{ type: array, items: { data: { count: many } } }', 'INVALID_COUNT', 'not "many"'],
  ])('%s is refused on loading, with its file, line and property', async (property, code, text) => {
    const error = await rejectionOf(
      loadBody(
        `properties:\n  a: ${property}\ndefinitions: { Pet: { items: { $ref: '#/definitions/Pet' } } }`,
      ),
    )
    expect(error).toMatchObject({ code, entity: 'Doc', message: expect.stringContaining(text) })
    expect(error.message).toMatch(/^doc\.yaml:5: Doc\.a(\[\])?: /)
  })

  it('that shows in a function names its line, property and row, in every kind of build', async () => {
    const mock = await loadBody(`
      data: { count: 3 }
      properties:
        lines:
          type: array
          items: { $ref: '#/definitions/Line', data: { count: 1 } }
      definitions:
        Line:
          properties:
            sku:
              data:
                build: document_index < 2 || missing`)
    for (const build of [
      async () => mock.buildSync(),
      () => mock.build(),
      () => collect(mock.stream()),
    ]) {
      expect(await rejectionOf(build())).toMatchObject({
        code: 'FIELD_FAILED',
        message: 'doc.yaml:14: Doc.lines[].sku: build failed: missing is not defined (row 2)',
        path: 'lines[].sku',
        row: 2,
        cause: expect.any(ReferenceError),
      })
    }
    expect(mock.DB).toEqual({})
  })

  it.each([
    ['pre_run: oops()', 'HOOK_FAILED', 'doc.yaml:5: Doc: pre_run failed: oops is not defined'],
    ['post_run: throw 1', 'HOOK_FAILED', 'doc.yaml:5: Doc: post_run failed: 1'],
    ['pre_run: this.data = null', 'HOOK_FAILED', 'pre_run left a model that cannot be built'],
    ['pre_run: this.data.count = NaN', 'INVALID_COUNT', 'doc.yaml:5: Doc: the count must be'],
    ['post_run: documents.Doc = 1', 'HOOK_FAILED', 'documents.Doc must stay a list'],
    ['pre_build: documents.Users[0]', 'FIELD_FAILED', 'There is no documents.Users: list'],
    ["pre_run: faker.locale = '../x'", 'HOOK_FAILED', 'faker has no locale "../x"'],
    ['count: 1e9', 'LIMIT', 'the limit is 10000000'],
  ])('%s fails as %s', async (line, code, text) => {
    const error = await rejectionOf(documentsOf(`data:\n  ${line}`))
    expect(error).toMatchObject({ code, message: expect.stringContaining(text) })
  })

  it.each([
    ['{ data: { fake: "{{name.nope}}" } }', 'Doc.a: fake failed'],
    ['{ type: string, data: { build: Object.create(null) } }', 'Doc.a: its conversion failed'],
    ['{ type: array, items: { data: { count: 1e9 } } }', 'Doc.a[]: would hold 1000000000 array'],
  ])('%s fails at its property', async (property, text) => {
    const error = await rejectionOf(documentsOf(`properties:\n  a: ${property}`))
    expect(error.message).toContain(`doc.yaml:5: ${text}`)
  })

  it('cannot name a property __proto__', async () => {
    const error = await rejectionOf(loadBody('properties:\n  __proto__: { data: { value: {} } }'))
    expect(error.message).toContain('cannot have this name')
  })

  it('cannot expand without end through definitions', async () => {
    const ref = (n: number) => `{ $ref: '#/definitions/D${n}' }`
    const levels = Array.from(
      { length: 40 },
      (_, n) => `  D${n}: { properties: { a: ${ref(n + 1)}, b: ${ref(n + 1)} } }`,
    )
    const body = `properties: { a: ${ref(0)} }\ndefinitions:\n${levels.join('\n')}\n  D40: {}`
    expect((await rejectionOf(loadBody(body))).code).toBe('LIMIT')
  })

  it('in dependencies is named', async () => {
    const needs = (name: string, file: string) => model(name, `data:\n  dependencies: ${file}`)
    const loop = await rejectionOf(
      loadFirst({ 'a.yaml': needs('A', 'b.yaml'), 'b.yaml': needs('B', 'a.yaml') }),
    )
    expect(loop).toMatchObject({ code: 'CYCLE', message: expect.stringContaining('A → B → A') })
    const missing = await rejectionOf(loadFirst({ 'a.yaml': needs('A', 'gone.yaml') }))
    expect(missing.message).toBe('a.yaml:5: A: dependency gone.yaml: there is no such file.')
  })
})
