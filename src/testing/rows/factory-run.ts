import { PENDING } from '../../core/compile/node'
import { Run, type Item, type RowContext } from '../../core/compile/run'
import { isThenable } from '../../core/data/plain'
import type { Call } from './call'

/** All that tells a run's compiled steps which row they are making. */
export interface Bookmark {
  call: Call
  context: RowContext
  item: Item | undefined
  scopeA: number
  scopeB: number
  async: boolean
}

/**
 * A run whose rows may interrupt each other: a field can call a factory, and several async rows can
 * be under way at once. Each row takes up its own position again before it goes on.
 */
export class FactoryRun extends Run {
  override shared = true
  /** The row being made. */
  call!: Call
  /** The index of the entity's next row. */
  next = this.start

  bookmark(): Bookmark {
    const { call, context, item, random, session } = this
    const { scopeA, scopeB } = random
    return { call, context, item, scopeA, scopeB, async: session.async }
  }

  moveTo(bookmark: Bookmark): void {
    this.call = bookmark.call
    this.context = bookmark.context
    this.index = bookmark.call?.index
    this.item = bookmark.item
    this.random.leave(bookmark.scopeA, bookmark.scopeB)
    this.session.async = bookmark.async
  }

  /** Does some work in the middle of another field, and leaves that field as it was. */
  aside<T>(work: () => T): T {
    const bookmark = this.bookmark()
    const numbers = { ...this.random }
    try {
      const result = work()
      // An async function that is under way still draws from where it was positioned.
      if (!isThenable(result)) Object.assign(this.random, numbers)
      return result
    } finally {
      this.moveTo(bookmark)
    }
  }

  override after(next: (value: unknown) => unknown): typeof PENDING {
    const { call } = this
    call.bookmark = this.bookmark()
    return super.after((value) => {
      this.moveTo(call.bookmark!)
      const result = next(value)
      call.bookmark = this.bookmark()
      return result
    })
  }

  /** A value, or a promise of one, as a step's result. */
  wait(value: unknown): unknown {
    if (!isThenable(value)) return value
    this.waiting = Promise.resolve(value)
    return PENDING
  }
}
