import { javascript } from '@codemirror/lang-javascript'
import { EditorState } from '@codemirror/state'
import { expect, test, vi } from 'vitest'
import { vocabulary } from '../../playground/build/vocabulary'

vi.stubGlobal('VOCABULARY', vocabulary())
const { scriptKeys, yamlKeys } = await import('../../playground/src/editor/key-context')

/** The hints at the `|` of a field, as YAML and as a script. */
function hintsIn(field: string) {
  const at = (keys: typeof yamlKeys, text: string) =>
    keys(
      EditorState.create({ doc: text.replace('|', 'x'), extensions: javascript() }),
      text.indexOf('|'),
    )
  return [
    at(yamlKeys, `schemas:\n  a:\n    fields:\n      b: ${field}`),
    at(scriptKeys, `mocker().schema('a', { b: ${field} }, 1)`),
  ]
}

test.each([
  ['{ | }', 'sequence', /Counts up/],
  ['{ | }', 'like', /belong together/],
  ['{ uuid: true, | }', 'when', /Null unless/],
  ['{ int: { | } }', 'max', /a number or a path/],
  ['{ hasMany: "a", | }', 'max', /most rows/],
  ['{ children: "a", | }', 'max', /path of the children/],
  ['{ date: { | } }', 'after', /Later than/],
  ['{ date: { | } }', 'uuid', /UUID/],
  ['{ date: { within: { | } } }', 'min', /shortest/],
  ['{ int: { max: 9 }, distribution: { | } }', 'zipf', /first few/],
  ['{ hasOne: "a", where: { age: { | } } }', 'gte', /At least/],
  ['{ uuid: true, when: { age: { | } } }', 'not', /Other than/],
])('%s offers %s', (field, key, hint) => {
  for (const hints of hintsIn(field)) expect(hints?.[key]).toMatch(hint)
})

test('indentation does what braces do', () => {
  const doc = 'schemas:\n  a:\n    fields:\n      b:\n        date:\n          '
  expect(yamlKeys(EditorState.create({ doc }), doc.length)).toHaveProperty('within')
})

test('offers nothing where the name of a field belongs', () => {
  expect(hintsIn('{ hasOne: "a", where: { | } }')).toEqual([undefined, undefined])
})
