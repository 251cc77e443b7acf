import { expect, test } from 'vitest'
import { examples } from '../../playground/src/gallery/examples'
import { schemaKindOf } from '../../playground/src/paste/schema-kind'

test.each([
  ['// users\r\nmodel User {\r\n  id Int @id\r\n}', 'prisma'],
  ['type Photo {\n  url String\n}\nmodel User {\n  id Int @id\n}', 'prisma'],
  ['"A user"\ntype User implements Node {\n  id: ID!\n}', 'graphql'],
  ['input NewUser { name: String }', 'graphql'],
  ['{ "type": "object", "properties": { "id": { "type": "integer" } } }', 'json'],
  ['{ "openapi": "3.1.0", "components": { "schemas": {} } }', 'json'],
  ['{ "$schema": "https://json-schema.org/draft/2020-12/schema", "type": }', 'json'],
  ['openapi: 3.0.0\ncomponents:\n  schemas: {}', 'json'],
  ['{ "$schema": "./model.schema.json", "schemas": { "a": { "fields": {} } } }', undefined],
  ['type User = { id: number }\ninterface Post {\n}\nenum Role { A }', undefined],
  ['model: { faker: vehicle.model }\ntype: { values: [a] }', undefined],
  ['{ "id": 1, "items": [1] }', undefined],
])('%j is a schema of the kind %s', (text, kind) => {
  expect(schemaKindOf(text)).toBe(kind)
})

test('no example is taken for a schema', () => {
  expect(examples.flatMap(({ js, yaml }) => [js, yaml]).filter(schemaKindOf)).toEqual([])
})
