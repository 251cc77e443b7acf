import type { Path } from '../data/path'
import { getOwn, isThenable, type Plain } from '../data/plain'
import { MockerError, type MockerErrorCode } from '../errors/mocker-error'
import { deriveKey, type Key } from '../random/key'
import type { Random } from '../random/random'
import { givenValues } from './given'
import { PENDING } from './node'
import type { Bookmark, Draft, Item, Node, Position, Ref, RowContext, Run, Session } from './types'

export class TableRun implements Run {
  readonly session: Session
  readonly random: Random
  readonly entity: string
  context: RowContext
  index = 0
  nth = 0
  of = 0
  item: Item | undefined = undefined
  draft: Draft | undefined = undefined
  entry: number | undefined = undefined
  waiting: Promise<unknown> | undefined = undefined
  start: number
  total = 0
  shuffled = false
  shared = false
  listed?: Draft[]
  single = false
  nodes: Node[] = []
  trace!: (table: string, path: Path) => Ref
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

  enter(index: number, object: Plain, parent?: unknown): void {
    // A context for each row, because a user's closure may keep it.
    const context = (this.context = { ...this.session.context })
    context.object = object
    context.index = this.index = index
    context.parent = parent
    this.item = undefined
    this.random.row(index)
  }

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

  key(node: Pick<Position, 'id'>, purpose = ''): Key {
    return deriveKey(this.entityKey, purpose ? `${node.id}\0${purpose}` : node.id)
  }

  table(name: string): unknown[] {
    return getOwn(this.session.tables, name) ?? []
  }

  earlierRows(): unknown[] {
    return this.table(this.entity).slice(0, this.single ? undefined : this.start)
  }

  state<T>(name: string, create: () => T): T {
    const states = (this.states ??= new Map())
    if (!states.has(name)) states.set(name, create())
    return states.get(name) as T
  }

  picked(node: Node): { row?: unknown; context?: RowContext } {
    return this.state(`picked ${node.id}`, () => ({}))
  }

  found(ref: Ref, node: Node, value: unknown): unknown {
    const unfound = (this.unfound ??= new Map())
    if (value !== undefined || !unfound.has(ref)) unfound.set(ref, value === undefined && node)
    return value
  }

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

  after(next: (value: unknown) => unknown): typeof PENDING {
    this.waiting = this.waiting!.then((value) => {
      const result = next(value)
      return result === PENDING ? this.waiting : result
    })
    return PENDING
  }

  chain(value: unknown, next: (value: unknown) => unknown): unknown {
    return value === PENDING ? this.after(next) : next(value)
  }

  each<T>(list: readonly T[], step: (item: T) => unknown, from = 0): unknown {
    for (let i = from; i < list.length; i++) {
      if (step(list[i]) === PENDING) return this.after(() => this.each(list, step, i + 1))
    }
    return undefined
  }

  wait(value: unknown): unknown {
    if (!isThenable(value)) return value
    this.waiting = Promise.resolve(value)
    return PENDING
  }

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
