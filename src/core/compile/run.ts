import { getOwn, isThenable, type Plain } from '../data/plain'
import type { Path } from '../data/path'
import { MockerError, type MockerErrorCode } from '../errors/mocker-error'
import type { Warn } from '../errors/warner'
import { deriveKey, type Key } from '../random/key'
import type { Random } from '../random/random'
import type { Tables } from '../types/builder'
import { givenValues, type Draft } from './given'
import type { Finder } from './key-index'
import {
  PENDING,
  type Node,
  type Position,
  type Ref,
  type Scope,
  type Step,
  type Tally,
} from './node'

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
  /** The reference date as the next function will get it. */
  refDate: Date
  strict: boolean
  seeded: boolean
  /** The run whose user code is running. */
  current: Run | undefined
  /** Finds the rows of a table by a key. One that is used `once` keeps no index. */
  finder(table: string, key: Path, once?: boolean): Finder
  /** A table as the running code should see it, where rows have been made ahead of their turn. */
  visible?(table: string): unknown[]
  /** The totals of tables that a stream does not hold, added up as their rows go by. */
  tallies?: Map<Node, Tally>
  /** Seeds the registered libraries, once, before a user's code can use them. */
  seedLibraries(): void
  maxRows: number
  /** Rows held and array items made so far, each counted against `maxRows`. */
  rows: number
  items: number
  /** How many values were handed on that might hold a row under construction. */
  leaks: number
  warn: Warn
  /** Wraps each step that runs a user's code or a library. */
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
  /** The item so far, if it is an object of fields. */
  value: unknown
  /** The array's id and scope, and the item that it stands in. */
  id: string
  scope: Scope
  outer: Item | undefined
}

/** All that tells a run's compiled steps which row they are making. */
export interface Bookmark extends Pick<Run, 'context' | 'index' | 'nth' | 'of' | 'item' | 'draft'> {
  scopeA: number
  scopeB: number
  async: boolean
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
  /** How many rows it is one of. */
  of = 0
  item: Item | undefined = undefined
  /** Set when some of the row's values are given. */
  draft: Draft | undefined = undefined
  /** The number of the pooled value being made. */
  entry: number | undefined = undefined
  /** What a PENDING result waits for. */
  waiting: Promise<unknown> | undefined = undefined
  /** How many rows the table had before this run. */
  start: number
  /** How many rows this run will make, where that is known. */
  total = 0
  /** Fields are made out of schema order, so finished rows must be put in order. */
  shuffled = false
  /** Rows may be given values, so no step can count on making all of its field's. */
  shared = false
  /** The drafts of its first rows, where a count lists `rows`. */
  listed?: Draft[]
  /** It makes rows one at a time, with no count, and only those hidden fields that are read. */
  single = false
  /** The nodes of its schema. */
  nodes: Node[] = []
  /** Works out where a path in a table's rows leads. */
  trace!: (table: string, path: Path) => Ref
  /** When set, each slot is compiled once, so that several fills share its counters. */
  compiled?: Map<object, unknown>
  private readonly entityKey: Key
  private states?: Map<string, unknown>
  private unfound?: Map<Ref, Node | false>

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

  /** The values that the row was given, nested as the row is. */
  get given(): Plain | undefined {
    const { draft } = this
    return draft?.given.fields && (draft.values ??= givenValues(draft.given, this.context.object))
  }

  bookmark(): Bookmark {
    const { context, index, nth, of, item, draft, random, session } = this
    const { scopeA, scopeB } = random
    return { context, index, nth, of, item, draft, scopeA, scopeB, async: session.async }
  }

  moveTo(bookmark: Bookmark): void {
    this.context = bookmark.context
    this.index = bookmark.index
    this.nth = bookmark.nth
    this.of = bookmark.of
    this.item = bookmark.item
    this.draft = bookmark.draft
    this.random.leave(bookmark.scopeA, bookmark.scopeB)
    this.session.async = bookmark.async
    this.session.current = this
  }

  /** Does some work in the middle of another field, and leaves that field as it was. */
  aside<T>(work: () => T): T {
    const bookmark = this.bookmark()
    const { current } = this.session
    const numbers = { ...this.random }
    let result: T | undefined
    try {
      return (result = work())
    } finally {
      // Work that is still under way draws from where it was positioned.
      if (!isThenable(result)) Object.assign(this.random, numbers)
      if (!isThenable(result) || this.single) {
        this.moveTo(bookmark)
        this.session.current = current
      }
    }
  }

  /** The key of a node's random numbers; a `purpose` gives it a second, unrelated stream. */
  key(node: Pick<Position, 'id'>, purpose = ''): Key {
    return deriveKey(this.entityKey, purpose ? `${node.id}\0${purpose}` : node.id)
  }

  table(name: string): unknown[] {
    return getOwn(this.session.tables, name) ?? []
  }

  /** The rows that its table had before: before this run or, with no count, before this row. */
  earlierRows(): unknown[] {
    return this.table(this.entity).slice(0, this.single ? undefined : this.start)
  }

  /** State that lasts from row to row, such as the values that `unique` has used. */
  state<T>(name: string, create: () => T): T {
    const states = (this.states ??= new Map())
    if (!states.has(name)) states.set(name, create())
    return states.get(name) as T
  }

  /** Where a relation leaves the row that it last picked, for paths that go through its key. */
  picked(node: Node): { row?: unknown; context?: RowContext } {
    return this.state(`picked ${node.id}`, () => ({}))
  }

  /** Passes on the value of a path that only a function could have made, and notes if it had one. */
  found(ref: Ref, node: Node, value: unknown): unknown {
    const unfound = (this.unfound ??= new Map())
    if (value !== undefined || !unfound.has(ref)) unfound.set(ref, value === undefined && node)
    return value
  }

  /** Reports the paths that no row has had a value for: as an error if those were `all` the rows. */
  reportUnfound(all: boolean): void {
    this.unfound?.forEach((node, { doubt }) => {
      if (node && all && doubt!.fatal)
        throw new MockerError('UNKNOWN_FIELD', doubt!.problem, node.place)
      if (node) this.session.warn(node.place, doubt!.problem)
    })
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

  /** Takes a step for each of a list, each after the one before it has settled. */
  each<T>(list: readonly T[], step: (item: T) => unknown, from = 0): unknown {
    for (let i = from; i < list.length; i++) {
      if (step(list[i]) === PENDING) return this.after(() => this.each(list, step, i + 1))
    }
    return undefined
  }

  /** A value, or a promise of one, as a step's result. */
  wait(value: unknown): unknown {
    if (!isThenable(value)) return value
    this.waiting = Promise.resolve(value)
    return PENDING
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
