/** What differs between the databases in a script, which knows no column's type. */
export interface ScriptDialect {
  name(identifier: string): string
  text(text: string): string
  date(iso: string): string
  bytes(hex: string): string
  /** A list for an array column, in a database that has those. */
  array?(list: unknown, type: 'array' | 'json[]'): string
  /** What follows the table's name in an insert that gives no column. */
  noColumns: string
  /** What comes between an insert's columns and its rows. */
  values: string
  /** Whether DEFAULT can stand for a value. If not, rows of different shapes need an insert each. */
  hasDefault: boolean
  /** The characters of rows after which another insert is started. */
  maxLength: number
  /** Statements that make the session read the script as it is meant. */
  settings: string[]
  /** Statements round tables that refer to each other. Without them, those share one statement. */
  cycle?: [before: string, after: string]
  /** A statement to run after these tables, whose names are quoted already, are filled. */
  finish?(tables: string[]): string
}
