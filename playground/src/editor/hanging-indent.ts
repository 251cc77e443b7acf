import { RangeSetBuilder } from '@codemirror/state'
import { Decoration, EditorView } from '@codemirror/view'

/** Starts the rest of a wrapped line under its text, so that nesting still shows on a phone. */
export const hangingIndent = EditorView.decorations.compute(['doc'], ({ doc }) => {
  const lines = new RangeSetBuilder<Decoration>()
  let from = 0
  for (const text of doc.iterLines()) {
    const style = `--hang: ${Math.min(16, text.search(/\S|$/)) + 2}ch`
    lines.add(from, from, Decoration.line({ attributes: { style } }))
    from += text.length + 1
  }
  return lines.finish()
})
