import type { Node, Run, Step } from '../compile/types'
import { isDate, isObject, type Plain } from '../data/plain'

const BLOCK = 4096

/** What a function gave, call by call, and what it changed in its row. */
class Tape {
  length = 0
  readonly changes = new Map<number, Plain>()
  private readonly blocks: (unknown[] | Float64Array)[] = []

  at(call: number): unknown {
    return this.blocks[Math.floor(call / BLOCK)][call % BLOCK]
  }

  add(value: unknown): void {
    const place = Math.floor(this.length++ / BLOCK)
    const block = (this.blocks[place] ??= []) as unknown[]
    // Most of what is added up is numbers, which take a third of the room this way.
    if (block.push(value) === BLOCK && block.every((it) => typeof it === 'number'))
      this.blocks[place] = Float64Array.from(block)
  }
}

/** Lets rows be made twice while the user's code, and libraries that may not repeat, run once. */
export class Recorder {
  /** Calls that are not on tape yet are put on it. */
  recording = false
  private readonly tapes = new Map<string, Tape>()

  watch(run: Run, node: Node, step: Step): Step {
    if (!node.code && run.session.keyed.includes(node.library!)) return step
    const name = `${run.entity} ${node.id} ${node.kind}`
    if (!this.tapes.has(name)) this.tapes.set(name, new Tape())
    const tape = this.tapes.get(name)!
    const { changes } = tape
    const played = run.state(`tape ${name}`, () => ({ calls: 0 }))
    const record = (value: unknown): unknown => {
      tape.add(value)
      played.calls++
      return value
    }

    return () => {
      const { object } = run.context
      if (played.calls < tape.length) {
        if (changes.size > 0) applyChanges(object, changes.get(played.calls))
        return tape.at(played.calls++)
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
