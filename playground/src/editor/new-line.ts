import { closeCompletion, selectedCompletion } from '@codemirror/autocomplete'
import { indentService } from '@codemirror/language'
import { Prec } from '@codemirror/state'
import { keymap, type EditorView } from '@codemirror/view'

/** Enter starts a line after a word that is typed out in full, instead of completing it to itself. */
export const enterAfterWholeWord = Prec.highest(keymap.of([{ key: 'Enter', run: closeIfTyped }]))

function closeIfTyped(view: EditorView): false {
  const { state } = view
  const { head } = state.selection.main
  const typed = /[\w.]*$/.exec(state.sliceDoc(state.doc.lineAt(head).from, head))![0]
  if (selectedCompletion(state)?.apply === typed) closeCompletion(view)
  return false
}

/** Indents under a key that has no value yet, which YAML's parser does not see as a block. */
export const indentUnderKey = indentService.of((context, at) => {
  if (context.simulatedBreak !== at) return undefined
  const { text } = context.lineAt(at, -1)
  const [, margin] = /^([ -]*)[^#]*:\s*$/.exec(text) ?? []
  return margin === undefined ? undefined : margin.length + context.unit
})
