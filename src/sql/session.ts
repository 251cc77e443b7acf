import type { Table } from './adapter'
import type { Column, Listed, Routine, Stored, TableName } from './catalog'
import type { DateForm } from './dates'

export type DialectName = 'postgres' | 'mysql' | 'sqlite'

/** Runs a statement and gives its rows as lists of values. */
export type Query = (sql: string) => Promise<unknown[][]>

export type Warn = (message: string) => void

/** An entity, matched to its table. */
export interface Target<C extends Column = Column> extends Stored<C> {
  table: Table
  /** The column for a key of the rows. It throws where there is none. */
  column(key: string): C
}

/** A batch as values by row, in the order of `columns`. `undefined` asks for the default. */
export interface Grid<C extends Column = Column, Cell = unknown> {
  columns: C[]
  cells: (Cell | undefined)[][]
}

/** One open connection to any of the databases. All but `release` is for use inside `transact`. */
export interface Session<C extends Column = Column, Cell = unknown> {
  dialect: DialectName
  /** The form of dates that the user chose, in SQLite. */
  dates?: DateForm
  query: Query
  quote(name: string): string
  /** Starts a transaction unless the caller has one open. Returns whether it has. */
  begin(): Promise<boolean>
  /** Changes the settings that the work needs, and returns the function that puts them back. */
  configure(nested: boolean): Promise<() => Promise<unknown>>
  /** Says what the rollback that has just run could not undo, if anything. */
  leftBehind?(): Promise<string | undefined>
  /** Gives the connection back. One that is `broken` may still be in a transaction. */
  release(broken: boolean): void

  describe(table: TableName): Promise<Stored<C> | undefined>
  /** The application's tables: no views, partitions, or tables of the system or an extension. */
  list(schemas?: readonly string[]): Promise<Listed<C>[]>
  routines(): Promise<Routine[]>
  /** The names that a mistyped table might have meant. */
  tableNames(schema?: string): Promise<string[]>

  encode(value: unknown, column: C): Cell
  /** An encoded value as it stands in a statement. */
  literal(cell: Cell, column: C): string
  /** The expression that reads a column, and the value for what it gave. */
  select(column: C): string
  decode(cell: unknown, column: C): unknown

  /** Deletes the rows of these tables, and refuses if that would reach another. */
  empty(targets: Target<C>[]): Promise<void>
  writer(targets: Target<C>[]): Promise<Writer<C, Cell>>
  /** Readies the database to say at once whether it takes some rows. */
  judge?(targets: Target<C>[]): Promise<Judge>
  /** Writes one row, and gives what `select` gives for each of its columns. */
  insertOne(target: Target<C>, grid: Grid<C, Cell>): Promise<unknown[] | undefined>
}

export interface Writer<C extends Column = Column, Cell = unknown> {
  /** Does the client's share of the work at once, and returns the server's share. */
  prepare(target: Target<C>, grid: Grid<C, Cell>): () => Promise<void>
  /** Runs after the last batch, before the commit. */
  finish(): Promise<void>
}

export interface Judge {
  /** Runs the checks that would otherwise wait for the commit. */
  check(): Promise<unknown>
  /** Runs any that are left, and puts back when they run. */
  finish(): Promise<unknown>
}

/** Opens a session on the user's client. */
export type Open = (warn: Warn) => Promise<Session>
