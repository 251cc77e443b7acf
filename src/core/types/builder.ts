export interface MockerOptions {
  /** Makes the data repeatable, and fixes the reference date. */
  seed?: number | string
  /** What "now" means to dates. With a seed it defaults to 2025-01-01T00:00:00Z. */
  refDate?: Date | string | number
  /** Refuses unknown options beside any generator. */
  strict?: boolean
  /** The most rows, and the most array items, in one in-memory build. Default: 10 million. */
  maxRows?: number
  /** Gets each warning once. Default: `console.warn`. */
  onWarning?: (message: string) => void
  /** The names in a database, where they differ. `insert` and SQL output use them. */
  database?: DatabaseNames
}

export interface DatabaseNames {
  /** By entity: `'users'`, `'auth.users'`, or the parts in a list where one holds a dot. */
  tables?: Record<string, string | readonly string[]>
  /** By entity and field. */
  columns?: Record<string, Record<string, string>>
  /** By entity, field and value, for an enum whose members are stored under other names. */
  values?: Record<string, Record<string, Record<string, string>>>
  /** By entity and field, where a value alone does not say how it is stored. */
  types?: Record<string, Record<string, StoredType>>
}

/** A JSON or array column, for the `sql` format; or the form of a date, for it and for a load. A load numbers a `serial` on from its table's rows. */
export type StoredType = 'json' | 'array' | 'json[]' | 'iso' | 'ms' | 'seconds' | 'serial'

export interface StreamOptions {
  /** The most rows in one batch. Default: 1,000. */
  batchSize?: number
  /** One contiguous slice of every table. `index` counts from 0. Needs a seed. */
  shard?: { index: number; count: number }
  /** Stops the stream with an `ABORTED` error. */
  signal?: AbortSignal
}

export type Tables = Record<string, unknown[]>

export interface Batch {
  entity: string
  rows: unknown[]
}

export interface RegisteredSchema {
  name: string
  schema: unknown
  count?: unknown
  /** Set only by the package's own front ends. */
  hooks?: unknown
}

export interface RegisteredGenerator {
  library: unknown
  run?(library: unknown, input: unknown, context: unknown): unknown
}

/** What the engine reads from a builder. Outer layers derive their own by spreading one. */
export interface Model {
  options: MockerOptions
  generators: Record<string, RegisteredGenerator>
  schemas: readonly RegisteredSchema[]
  DB: Tables
}
