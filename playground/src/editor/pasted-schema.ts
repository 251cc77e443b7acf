import { EditorState, type Extension } from '@codemirror/state'
import { schemaKindOf } from '../paste/schema-kind'

/** Hands over a whole schema that is pasted, and keeps it out of the open model. */
export function pastedSchema(take: (text: string) => void): Extension {
  return EditorState.transactionFilter.of((transaction) => {
    if (!transaction.isUserEvent('input')) return transaction
    let schema: string | undefined
    transaction.changes.iterChanges((from, _to, _fromNew, _toNew, inserted) => {
      // After `fromSchema(` or `const User =`, it is meant as a value.
      const before = transaction.startState.sliceDoc(Math.max(0, from - 80), from)
      if (!/[(=]\s*$/.test(before) && schemaKindOf(`${inserted}`)) schema = `${inserted}`
    })
    if (schema === undefined) return transaction
    queueMicrotask(() => take(schema!))
    return []
  })
}
