import type { RowContext } from '../../core/compile/run'
import type { Path } from '../../core/data/path'
import { isThenable } from '../../core/data/plain'
import type { Bookmark } from './factory-run'
import type { Override } from './overrides'

/** How far a row is taken. Its relations are taken as far. */
export type Mode = 'attributes' | 'build' | 'buildAsync' | 'create'

/** A value for a path. */
export interface Edit {
  path: Path
  value: unknown
  /** Other rows get the same value, so each needs a copy. */
  shared: boolean
}

/** What a relation asks of the row that it needs. */
export interface Request {
  from: Call
  edits: Edit[]
  /** The relation could have been left empty. */
  avoidable: boolean
  /** A `where` function. */
  accepts?(attributes: unknown): unknown
}

/** A row, as a relation reads it. */
export interface Made {
  /** What the schema gave. */
  attributes: unknown
  /** What the hooks, `construct` and `create` made of that. */
  row: unknown
}

/** The making of one row. */
export interface Call extends Made {
  entity: string
  mode: Mode
  index: number
  context: RowContext
  overrides: Override
  /** The `$parent` override. */
  givenParent: Override | undefined
  request: Request | undefined
  /** Its `per` parent, once something has read it. */
  parent: Eventual<Made> | undefined
  /** Where it stood when it began to wait. */
  bookmark: Bookmark | undefined
}

/** A value now or, only when something had to be awaited, later. */
export type Eventual<T> = T | Promise<T>

export function andThen<T, U>(value: Eventual<T>, next: (value: T) => Eventual<U>): Eventual<U> {
  return isThenable(value) ? Promise.resolve(value as Promise<T>).then(next) : next(value as T)
}

/** Takes `count` steps, each after the one before it has settled. */
export function inTurn<T>(
  count: number,
  step: (index: number) => Eventual<T>,
  results: T[] = [],
): Eventual<T[]> {
  while (results.length < count) {
    const result = step(results.length)
    if (isThenable(result)) {
      return andThen(result, (late) => (results.push(late), inTurn(count, step, results)))
    }
    results.push(result as T)
  }
  return results
}

export function isAsync(mode: Mode): boolean {
  return mode === 'buildAsync' || mode === 'create'
}
