import type { Run, Session } from '../../core/compile/types'
import type { Plain } from '../../core/data/plain'
import { copyTable, deepCopy } from './copy'
import { stamp, stampedKey } from './keys'

/** What the models of one build share. Each build starts afresh, whatever the last one changed. */
export class SharedState {
  private readonly tables = new LazyValues()
  readonly documents = this.tables.object
  readonly globals: Plain = {}
  readonly inputs: Plain

  constructor(inputs: Plain) {
    const copies = new LazyValues()
    for (const [name, data] of Object.entries(inputs)) copies.define(name, () => deepCopy(data))
    this.inputs = copies.object
  }

  /** Gives a model that starts the list in which it sees its own documents. */
  begin(name: string): unknown[] {
    const own: unknown[] = []
    this.tables.define(name, () => own)
    return own
  }

  /** Shows a finished table to later models as a copy, so that they cannot change what is written. */
  publish(run: Run): void {
    const name = run.entity
    this.tables.define(name, () => {
      const rows = run.table(name)
      const copies = copyTable(rows)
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

/**
 * An object whose values are made when they are first read. A name is defined only once, since V8
 * turns an object with a redefined property into a slow dictionary, and models read this one in loops.
 */
class LazyValues {
  readonly object: Plain = {}
  private readonly cells = new Map<string, Cell>()

  define(name: string, make: () => unknown): void {
    const cell = this.cells.get(name) ?? { make, value: undefined }
    cell.make = make
    this.cells.set(name, cell)
    if (Object.getOwnPropertyDescriptor(this.object, name)?.get) return
    const set = (value: unknown): unknown => ((cell.make = undefined), (cell.value = value))
    const get = (): unknown => (cell.make ? set(cell.make()) : cell.value)
    Object.defineProperty(this.object, name, { get, set, enumerable: true, configurable: true })
  }
}

interface Cell {
  make: (() => unknown) | undefined
  value: unknown
}
