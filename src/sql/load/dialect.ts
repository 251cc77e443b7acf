import type { Table } from '../adapter'

export interface Column {
  name: string
  /** The database computes it, and takes no value. */
  computed: boolean
}

export interface ForeignKey {
  name?: string
  /** The quoted names of the table that has the key, and of the one that it refers to. */
  child: string
  parent: string
  columns: string[]
  parentColumns: string[]
}

/** A table as the database describes it. */
export interface Stored<C extends Column = Column> {
  /** Its quoted name, ready for a statement. It is spelt the same in every `ForeignKey`. */
  sql: string
  columns: C[]
  /** Its own foreign keys, and those that refer to it. */
  keys: ForeignKey[]
}

/** An entity, matched to its table. */
export interface Target<C extends Column = Column> extends Stored<C> {
  table: Table
  /** The column for a key of the rows. It throws where there is none. */
  column(key: string): C
}

/** A batch as values by row, in the order of `columns`. `undefined` asks for the default. */
export interface Grid<C extends Column, Cell> {
  columns: C[]
  cells: (Cell | undefined)[][]
}

/** Runs a statement and gives its rows as lists of values. */
export type Query = (sql: string) => Promise<unknown[][]>

/** One open connection, as the loader drives it. */
export interface Dialect<C extends Column, Cell> {
  query: Query
  quote(name: string): string
  /** Starts a transaction or, inside the caller's, a savepoint. */
  begin(): Promise<void>
  commit(): Promise<void>
  rollback(): Promise<void>
  /** Gives the connection back as it was found. */
  release(): Promise<void>
  describe(table: Table): Promise<Stored<C> | undefined>
  /** The names that a mistyped table might have meant. */
  tableNames(schema?: string): Promise<string[]>
  encode(value: unknown, column: C): Cell
  writer(targets: Target<C>[], truncate: boolean): Promise<Writer<C, Cell>>
}

export interface Writer<C extends Column, Cell> {
  /** Does the client's share of the work at once, and returns the server's share. */
  prepare(target: Target<C>, grid: Grid<C, Cell>): () => Promise<void>
  /** Runs after the last batch, before the commit. */
  finish(): Promise<void>
}

/** The statements that begin, commit and roll back a load. */
export function transactionSteps(nested: boolean): Record<'begin' | 'commit', string> & {
  rollback: string[]
} {
  if (!nested) return { begin: 'BEGIN', commit: 'COMMIT', rollback: ['ROLLBACK'] }
  const commit = 'RELEASE SAVEPOINT mockweave'
  return {
    begin: 'SAVEPOINT mockweave',
    commit,
    rollback: ['ROLLBACK TO SAVEPOINT mockweave', commit],
  }
}
