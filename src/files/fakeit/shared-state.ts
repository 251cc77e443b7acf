import type { Run, Session } from '../../core/compile/run'
import type { Plain } from '../../core/data/plain'
import { deepCopy } from './copy'
import { stamp, stampedKey } from './keys'

/** What the models of one build share. Each build starts afresh, whatever the last one changed. */
export class SharedState {
  readonly documents: Plain = {}
  readonly globals: Plain = {}
  readonly inputs: Plain = {}

  constructor(inputs: Plain) {
    for (const [name, data] of Object.entries(inputs))
      onFirstRead(this.inputs, name, () => deepCopy(data))
  }

  /** Shows a finished table to later models as a copy, so that they cannot change what is written. */
  publish(run: Run): void {
    const name = run.entity
    onFirstRead(this.documents, name, () => {
      const rows = run.table(name)
      const copies = deepCopy(rows)
      rows.forEach((row, i) => {
        const key = stampedKey(row)
        if (key !== undefined) stamp(copies[i] as object, key, name)
      })
      return copies
    })
  }
}

/** A function that gives the state of the build that a session belongs to. */
export function statePerBuild(inputs: Plain): (session: Session) => SharedState {
  const states = new WeakMap<Session, SharedState>()
  return (session) => {
    if (!states.has(session)) states.set(session, new SharedState(inputs))
    return states.get(session)!
  }
}

function onFirstRead(holder: Plain, name: string, make: () => unknown): void {
  const attributes = { enumerable: true, configurable: true }
  const set = (value: unknown): unknown => {
    Object.defineProperty(holder, name, { value, writable: true, ...attributes })
    return value
  }
  Object.defineProperty(holder, name, { get: () => set(make()), set, ...attributes })
}
