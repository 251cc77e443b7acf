import type { Node, Run, Step } from '../compile/types'
import { isDate, isObject, type Plain } from '../data/plain'

/** What a function gave, call by call, and what it changed in its row. */
interface Tape {
  values: unknown[]
  changes: Map<number, Plain>
}

/** Lets rows be made twice while the user's code, and libraries that may not repeat, run once. */
export class Recorder {
  /** Calls that are not on tape yet are put on it. */
  recording = false
  private readonly tapes = new Map<string, Tape>()

  watch(run: Run, node: Node, step: Step): Step {
    if (!node.code && run.session.keyed.includes(node.library!)) return step
    const name = `${run.entity} ${node.id} ${node.kind}`
    if (!this.tapes.has(name)) this.tapes.set(name, { values: [], changes: new Map() })
    const { values, changes } = this.tapes.get(name)!
    const played = run.state(`tape ${name}`, () => ({ calls: 0 }))
    const record = (value: unknown): unknown => (values[played.calls++] = value)

    return () => {
      const { object } = run.context
      if (played.calls < values.length) {
        if (changes.size > 0) applyChanges(object, changes.get(played.calls))
        return values[played.calls++]
      }
      if (!this.recording) return step()
      if (!node.calls) return run.chain(step(), record)
      const before = { ...object }
      for (const key in before) if (isObject(before[key])) before[key] = stampOf(before[key])
      return run.chain(step(), (value) => {
        const changed = changesIn(object, before)
        if (changed) changes.set(played.calls, changed)
        return record(value)
      })
    }
  }
}

const REMOVED = Symbol('removed')

/** What tells whether a value has changed. The insides of an object are not looked at, so it always has. */
function stampOf(value: unknown): unknown {
  return isObject(value) ? (isDate(value) ? `\0${value.getTime()}` : NaN) : value
}

function changesIn(object: Plain, before: Plain): Plain | undefined {
  let changed: Plain | undefined
  for (const key in object)
    if (stampOf(object[key]) !== before[key]) (changed ??= {})[key] = object[key]
  for (const key in before) if (!(key in object)) (changed ??= {})[key] = REMOVED
  return changed
}

function applyChanges(object: Plain, changed: Plain = {}): void {
  for (const key in changed) {
    if (changed[key] === REMOVED) delete object[key]
    else object[key] = changed[key]
  }
}
