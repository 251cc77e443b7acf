import { ensureSyntaxTree, syntaxTree } from '@codemirror/language'
import type { EditorState } from '@codemirror/state'
import type { Hints } from '../../build/vocabulary'
import { fieldKeys, words } from './field-keys'

/** The keys that may be written at a place in a script. A field's own name is free, so has none. */
export function scriptKeys(state: EditorState, at: number): Hints | undefined {
  if (!/[{,]\s*(?:\/\/.*\n\s*)*$/.test(textBefore(state, at))) return undefined
  const tree = ensureSyntaxTree(state, state.doc.length, 500) ?? syntaxTree(state)
  const start = tree.resolveInner(at, 0)
  if (!/^(?:ObjectExpression|Property|PropertyDefinition)$/.test(start.name)) return undefined
  let depth = 0
  for (let node = start; node.parent; node = node.parent) {
    if (node.name === 'ObjectExpression') depth++
    if (node.parent.name !== 'ArgList') continue
    const callee = state.sliceDoc(Math.max(0, node.parent.from - 7), node.parent.from)
    const position = node.parent.getChildren(',').filter(({ to }) => to <= node.from).length
    if (/[Mm]ocker$/.test(callee)) return words.settings
    if (callee !== '.schema') return undefined
    if (position === 2 && depth === 1) return words.count
    break
  }
  return depth > 1 ? fieldKeys(textBefore(state, at), []) : undefined
}

/** The same for YAML. It goes by indentation, since a half-typed key parses as something else. */
export function yamlKeys(state: EditorState, at: number): Hints | undefined {
  const line = state.doc.lineAt(at)
  const before = line.text.slice(0, at - line.from)
  const inBraces = before.split('{').length > before.split('}').length && /[{,]\s*$/.test(before)
  if (!inBraces && !/^[\s-]*$/.test(before)) return undefined

  const path = inBraces ? [keyOf(before)] : []
  let indent = before.search(/\S|$/)
  for (let number = line.number - 1; number > 0 && indent > 0; number--) {
    const { text } = state.doc.line(number)
    const own = text.search(/\S/)
    if (own < 0 || own >= indent || text[own] === '#') continue
    path.unshift(keyOf(text))
    indent = own
  }
  if (path.length === 0) return words.model
  if (path[0] !== 'schemas' || path.length === 1) return undefined
  if (path.length === 2) return words.entity
  if (path[2] === 'rows' || (path[2] === 'fields' && path.length === 3)) return undefined
  return fieldKeys(textBefore(state, at), inBraces ? path.slice(0, -1) : path, before)
}

function textBefore(state: EditorState, at: number): string {
  return state.sliceDoc(Math.max(0, at - 400), at)
}

function keyOf(line: string): string {
  return line.split(':')[0].trim()
}
