import type { Completion, CompletionResult, CompletionSource } from '@codemirror/autocomplete'
import type { Language } from '../saved/sketch'
import { entityNames } from './entity-names'
import { words } from './field-keys'
import { scriptKeys, yamlKeys } from './key-context'

const libraryPaths = LIBRARY_PATHS

const LIBRARY_VALUE = /\b(faker|chance|like)(?::\s*(['"`]?)|(\.))([\w.]*)$/
const TABLE_VALUE = /\b(?:hasOne|hasMany|children|per|after):\s*\[?(['"`]?)(\w*)$/

/** Completes library paths, entity names and keys. */
export function completeModel(language: Language): CompletionSource {
  return ({ state, pos, explicit }) => {
    const before = state.sliceDoc(state.doc.lineAt(pos).from, pos)
    const values = (labels: string[], typed: string, bare: boolean): CompletionResult => {
      const quoted = language === 'js' && !bare
      const options = labels.map((label) => ({ label, apply: quoted ? `'${label}'` : label }))
      return { from: pos - typed.length, options, validFor: /^[\w.]*$/ }
    }
    // Nothing pops up until there is something to go on, so that Enter still starts a line.
    if (!explicit && /[\s:{,]$/.test(before)) return null

    const library = LIBRARY_VALUE.exec(before)
    if (library) return values(libraryPaths[library[1]], library[4], !!(library[2] || library[3]))
    // A date's `after` names a field, and a count's a table.
    const table = !/\bdate:/.test(before) && TABLE_VALUE.exec(before)
    if (table) return values(entityNames(state.sliceDoc(), language), table[2], !!table[1])

    const from = pos - /\w*$/.exec(before)![0].length
    const keys = (language === 'js' ? scriptKeys : yamlKeys)(state, from)
    if (!keys || (from === pos && !explicit)) return null
    const colon = /^\w*:/.test(state.sliceDoc(pos, pos + 40)) ? '' : ': '
    const options = Object.entries(keys).map(([label, detail]): Completion => {
      return { label, detail, apply: label + colon, boost: Number(label in words.generators) }
    })
    return { from, options, validFor: /^\w*$/ }
  }
}
