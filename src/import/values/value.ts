import type { Plain } from '../../core/data/plain'
import type { Column } from '../description'

/** A descriptor or an array descriptor, as plain data that any printer can write. */
export type Spec = Plain | [Plain]

/** A way to make a column's values. */
export interface Value {
  spec: Spec
  /** How many different values it can be relied on to give. */
  room: number
  /** No two rows of one build get the same, so it needs no `unique`. */
  neverRepeats?: boolean
}

/** What is known of a column's surroundings. */
export interface Site {
  entity: string
  /** The columns of the same object, this one included. */
  siblings?: Column[]
  /** They are the row's own fields, so one may be made from another by its name. */
  top?: boolean
  /** The column is unique. A number says that so many different values are enough. */
  distinct?: boolean | number
  /** Whom or what a nested object describes, where that is not the row's own subject. */
  subject?: string
  /** The model's reference date, in milliseconds. */
  today?: number
  timeline?: Timeline
}

/** Where the rows of a table lie in time. */
export interface Timeline {
  /** The latest that a row is created, which leaves time for the rows that refer to it. */
  until: number
  /** Paths to the times of the rows that it refers to. */
  after: string[]
  /** Those rows are all older than `until`. */
  bounded: boolean
  /** Pairs of its columns that a rule puts in order. */
  order: [earlier: string, later: string][]
}

export const DAY = 86_400_000
/** The reference date of a seeded model that names none. */
export const DEFAULT_TODAY = Date.UTC(2025, 0, 1)

export function usualOf(column: Column): unknown {
  return column.default?.kind === 'value' ? (column.default.value ?? undefined) : undefined
}

export function neededOf({ distinct }: Site): number {
  return distinct === true ? Infinity : distinct || 0
}
