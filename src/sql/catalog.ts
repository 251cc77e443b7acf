// What the three databases' catalogues have in common.
import type { DateForm } from './dates'
import type { Form } from './values'

export interface Column {
  name: string
  /** As the database spells it. */
  type: string
  form: Form
  nullable: boolean
  /** The database computes it, and takes no value. */
  computed: boolean
  /** A serial, identity or auto-increment column. */
  numbered: boolean
  /** The expression that makes its default or, if it is computed, its value. */
  fallback: string | null
  /** It is numbered by a sequence that the user may not move past ids of their own. */
  takesNoIds?: boolean
  /** In SQLite: the form of its dates, where that is known. */
  dates?: DateForm
}

export interface ForeignKey {
  name?: string
  /** The quoted names of the table that has the key, and of the one that it refers to. */
  child: string
  parent: string
  parentTable: TableName
  columns: string[]
  parentColumns: string[]
}

/** A rule of a table, other than a foreign key. */
export interface Constraint {
  kind: 'primary' | 'unique' | 'exclusion' | 'check'
  name: string
  /** The plain columns of an index. */
  columns: string[]
  /** The expressions of an index. */
  expressions: string[]
  /** What a check demands, or which rows a partial index holds. */
  condition?: string | null
  nullsClash?: boolean
}

export interface TableName {
  name: string
  schema?: string
}

/** A table as the database describes it. */
export interface Stored<C extends Column = Column> extends Required<TableName> {
  /** Its quoted name, ready for a statement. It is spelt the same in every `ForeignKey`. */
  sql: string
  view: boolean
  /** Other tables inherit from it, and a plain `SELECT` gives their rows too. Partitions do not count. */
  inherited?: boolean
  /** The tables that hold its rows: itself and its partitions, or those under a view. */
  holders: string[]
  columns: C[]
  constraints: Constraint[]
  /** The foreign keys of its holders, and those that refer to them. */
  keys: ForeignKey[]
}

/** A table of the application, with whether a name without a schema finds it. */
export type Listed<C extends Column = Column> = Stored<C> & { inDefaultSchema: boolean }

/** What the bounds of a table's partitions are called among its constraints. */
export const PARTITION_BOUNDS = 'partition bounds'

export const checkCalled = (name: string, condition: string): Constraint => ({
  kind: 'check',
  name,
  columns: [],
  expressions: [],
  condition,
})

/** The text of a function, or of a trigger that an insert fires. */
export interface Routine {
  name: string
  body: string
  /** Of a trigger: the quoted name of its table. */
  table?: string
}

/** A rule as a message shows it. */
export function ruleText({ kind, columns, expressions, condition }: Constraint): string {
  if (kind === 'check') return `CHECK (${condition})`
  const word = { primary: 'PRIMARY KEY', unique: 'UNIQUE', exclusion: 'EXCLUDE' }[kind]
  return `${word} (${[...columns, ...expressions].join(', ')})${condition ? ` WHERE ${condition}` : ''}`
}

/** The columns by which a row is found: the primary key, or else a unique key with no nulls. */
export function identityOf<C extends Column>({ columns, constraints }: Stored<C>): C[] {
  const keys = constraints
    .filter(({ kind }) => kind === 'primary' || kind === 'unique')
    .filter(({ expressions, condition }) => expressions.length === 0 && !condition)
    .sort((a, b) => Number(b.kind === 'primary') - Number(a.kind === 'primary'))
    .map((key) => ({ ...key, own: key.columns.map((n) => columns.find((c) => c.name === n)!) }))
  const whole = keys.find(({ kind, own }) => kind === 'primary' || own.every((c) => !c.nullable))
  return whole?.own ?? []
}
