import { getOwn, type Plain } from '../data/plain'
import { MockerError, type MockerErrorCode } from '../errors/mocker-error'
import type { Warn } from '../errors/warner'
import { deriveKey, type Key } from '../random/key'
import type { Random } from '../random/random'
import type { Tables } from '../types/builder'
import { PENDING, type Node, type Position, type Step } from './node'

/** What functions and expressions see. Generators stand in it under their own names. */
export interface RowContext extends Plain {
  object: Plain
  index: number
  parent: unknown
}

/** What all entities of one build share. */
export interface Session {
  random: Random
  key: Key
  /** Promises from fields are awaited, not refused. */
  async: boolean
  /** The rows that relations read. */
  tables: Tables
  /** Copied for each row. */
  context: RowContext
  /** The registered libraries, or the engine's seeded copies of them. */
  libraries: Plain
  /** The names of those that are the engine's copies, which draw from `random`. */
  keyed: string[]
  refTime: number
  /** Seeds the registered libraries, once, before a user's code can use them. */
  seedLibraries(): void
  maxRows: number
  /** Rows held and array items made so far, each counted against `maxRows`. */
  rows: number
  items: number
  /** How many values were handed on that might hold a row under construction. */
  leaks: number
  warn: Warn
  /** Wraps each step that runs a user's code. */
  watch?(run: Run, node: Node, step: Step): Step
  /** Hands the engine's copies of libraries back, for other builds to use. */
  close(): void
}

/** The array item being made. */
export interface Item {
  index: number
  length: number
  items: unknown[]
  /** Items that `concat` will add. */
  extra?: unknown[]
  /** What `unique` has used in this array. */
  state?: Map<Node, unknown>
}

/** The making of one entity's rows. Compiled steps close over it, and read the current row from it. */
export class Run {
  readonly session: Session
  readonly random: Random
  readonly entity: string
  context: RowContext
  index = 0
  /** The row's position among its parent's rows, or among this run's. */
  nth = 0
  item: Item | undefined = undefined
  /** What a PENDING result waits for. */
  waiting: Promise<unknown> | undefined = undefined
  /** How many rows the table had before this run. */
  start: number
  /** How many rows this run will make, where that is known. */
  total = 0
  /** Fields are made out of schema order, so finished rows must be put in order. */
  shuffled = false
  /** Rows are also made by steps of another compile, which shares this run's `state`. */
  shared = false
  /** When set, each slot is compiled once, so that several fills share its counters. */
  compiled?: Map<object, unknown>
  private readonly entityKey: Key
  private states?: Map<string, unknown>

  constructor(session: Session, entity: string) {
    this.session = session
    this.random = session.random
    this.entity = entity
    this.context = session.context
    this.start = this.table(entity).length
    this.entityKey = deriveKey(session.key, entity)
  }

  /** Moves to a row. */
  enter(index: number, object: Plain, parent?: unknown): void {
    // A context for each row, because a user's closure may keep it.
    const context = (this.context = { ...this.session.context })
    context.object = object
    context.index = this.index = index
    context.parent = parent
    this.item = undefined
    this.random.row(index)
  }

  /** The key of a node's random numbers; a `purpose` gives it a second, unrelated stream. */
  key(node: Pick<Position, 'id'>, purpose = ''): Key {
    return deriveKey(this.entityKey, purpose ? `${node.id}\0${purpose}` : node.id)
  }

  table(name: string): unknown[] {
    return getOwn(this.session.tables, name) ?? []
  }

  /** State that lasts from row to row, such as the values that `unique` has used. */
  state<T>(name: string, create: () => T): T {
    const states = (this.states ??= new Map())
    if (!states.has(name)) states.set(name, create())
    return states.get(name) as T
  }

  once<T>(what: object, compile: () => T): T {
    const result = (this.compiled?.get(what) as T | undefined) ?? compile()
    this.compiled?.set(what, result)
    return result
  }

  /** Continues with `next` once the PENDING result is there. */
  after(next: (value: unknown) => unknown): typeof PENDING {
    this.waiting = this.waiting!.then((value) => {
      const result = next(value)
      return result === PENDING ? this.waiting : result
    })
    return PENDING
  }

  /** Continues with `next` now, or later if `value` is PENDING. */
  chain(value: unknown, next: (value: unknown) => unknown): unknown {
    return value === PENDING ? this.after(next) : next(value)
  }

  /** Counts array items against the limit, before they are made. */
  spend(items: number, node: Node): void {
    const { session } = this
    if ((session.items += items) > session.maxRows) {
      this.fail('LIMIT', node, overLimit(session.items, 'array items', session.maxRows))
    }
  }

  fail(code: MockerErrorCode, node: Pick<Position, 'place'>, problem: string): never {
    throw new MockerError(code, problem, { ...node.place, row: this.index })
  }
}

export function overLimit(count: number, things: string, limit: number): string {
  return `would hold ${count} ${things} in memory, and the limit is ${limit}. Use stream(), or raise maxRows.`
}
