import type { Plain } from '../core/data/plain'

/**
 * What a schema says, whatever its language. A database's catalogue, Prisma, GraphQL and JSON Schema
 * are each read into this, and `toModel` turns it into an ordinary model. It holds only data.
 */
export interface Description {
  tables: Table[]
  /** The rows are not for SQL tables, so required references may form cycles at no cost. */
  documents?: boolean
  /** No reference is taken from a column's name. */
  noGuesses?: boolean
}

export interface Table {
  /** The entity's name. */
  name: string
  columns: Column[]
  /** The primary key comes first. */
  keys?: Key[]
  foreignKeys?: ForeignKey[]
  /** What each row must meet: `CHECK`s, those of its columns' domains, and partitions' bounds. */
  rules?: Rule[]
  existing?: Existing
  /** It gets no new rows. Others may still refer to its `existing` ones. */
  closed?: boolean
  /** The rows that are wanted, where that is not the usual count. */
  count?: number
  /** A row has exactly one of the columns. */
  oneColumn?: boolean
  /** A comment for whoever edits the model. */
  note?: string
}

export interface Column {
  name: string
  type: Type
  nullable?: boolean
  /** A row may lack it altogether, as a JSON object may. */
  optional?: boolean
  default?: Default
  /** Values that the schema shows, and that meet it. */
  examples?: unknown[]
  /** The database computes it and takes no value for it, so it is left out. */
  generated?: boolean
  /** It only helps to make other columns, and is in no finished row. */
  virtual?: boolean
  note?: string
}

export type Default =
  /** In the form that a row would hold it: parsed JSON, a list, a number. */
  | { kind: 'value'; value: unknown }
  /** A serial, identity or auto-increment column. The model numbers it, so that rows can refer to it. */
  | { kind: 'increment' }
  | { kind: 'now' }
  /** An id of that form. `size` is a nanoid's length. */
  | { kind: 'id'; form: 'uuid' | 'uuid7' | 'cuid' | 'cuid2' | 'ulid' | 'nanoid'; size?: number }
  /** Any other expression. The column is left to the database, unless a key or a rule needs it. */
  | { kind: 'computed' }

export type Type =
  | TextType
  | NumberType
  | TimeType
  | { kind: 'boolean' }
  /** Types with the same `name` should share one `members` list, which is then printed once. */
  | { kind: 'enum'; members: unknown[]; name?: string }
  /** `text` asks for the JSON as a string. */
  | { kind: 'json'; shape?: 'object' | 'array'; text?: boolean }
  | { kind: 'bytes'; length?: number; fixed?: boolean }
  /** `joined` makes it text with that between its items, as MySQL's `SET` is. */
  | { kind: 'list'; item: Type; min?: number; max?: number; joined?: string }
  | { kind: 'object'; columns: Column[] }
  /** The reader knows best: a descriptor, as plain data. */
  | { kind: 'given'; spec: Plain | [Plain] }
  /** Nothing is known of its values. It is null or left out, with a warning. */
  | { kind: 'unknown'; name: string }

export interface TextType {
  kind: 'text'
  /** The most characters. */
  length?: number
  minLength?: number
  /** Shorter values would be padded, as in `CHAR(n)`. */
  fixed?: boolean
  /** The source of a JavaScript regular expression that must match somewhere in the value. */
  pattern?: string
  /** More patterns, which rules have added. */
  tests?: { pattern: string; ignoreCase?: boolean; negated?: boolean }[]
  /**
   * One of JSON Schema's formats (`uuid`, `email`, `uri`, `hostname`, `ipv4`, `duration`, …), or a
   * database type whose values are written as text, by PostgreSQL's name for it: `inet`, `cidr`,
   * `macaddr`, `interval`, `xml`, `bit`, `varbit`, `tsvector`, `ltree`, `hstore`, `point`, `box`,
   * `int4range`, `tstzrange`, `vector` and so on. `geometry:point`, `geometry:polygon` and the like
   * are WKT, and `objectid` is MongoDB's. `length` is the size of a `bit` or a `vector`.
   */
  format?: string
}

export interface NumberType {
  kind: 'number'
  /** Both ends are included. */
  min?: number
  max?: number
  /** Decimal places: 0 for a whole number, and none for a float. */
  places?: number
  /** Values that rules forbid. */
  except?: number[]
}

export interface TimeType {
  kind: 'time'
  /** An instant, a day, or a time of day. */
  unit: 'instant' | 'day' | 'clock'
  /** Rows hold a `Date` unless this asks for ISO text. A time of day is always text. */
  text?: boolean
  /** A time of day that ends in an offset. */
  zoned?: boolean
  /** The first and last time allowed, in milliseconds since 1970, or since midnight. */
  min?: number
  max?: number
}

/**
 * Columns whose values may not repeat together. For an index on expressions, such as `lower(email)`,
 * and for an exclusion constraint, they are the columns that it reads.
 */
export interface Key {
  columns: string[]
  /** A partial index: only rows that meet this count. */
  where?: Rule
  /** Those of the columns that are compared without regard to case, or by another expression. */
  folded?: string[]
  /** In an exclusion constraint, those of the columns that are ranges, or their two ends. */
  overlapping?: string[]
  /** Two nulls clash, as under `NULLS NOT DISTINCT`. */
  nullsClash?: boolean
}

export interface ForeignKey {
  columns: string[]
  /** The name of a table of the description. */
  target: string
  /** None where its one column holds the whole row. */
  references: string[]
  /** No schema declares it: it was taken from the column's name. */
  guessed?: boolean
  /** A name for the relation that no column has. */
  name?: string
  /** Its one column is a list of keys. */
  list?: boolean
  /** That list mirrors the target's column of this name, which refers to this table's `key`. */
  inverse?: { by: string; key: string }
}

/** The rows that a table already has. New rows may refer to them, and do not collide with them. */
export interface Existing {
  count: number
  /**
   * All of them or, of a large table, a sample. They need only the columns of keys and foreign keys,
   * those that others refer to, and times of creation.
   */
  rows: Plain[]
  /** The highest value of each number column that is in a key, rounded down. */
  highest?: Record<string, number>
}

/**
 * A condition on one row, with SQL's logic: a comparison with null does not fail. A reader gives it
 * as it is written, and `toModel` works out what follows. `BETWEEN` is two comparisons, `LIKE` is a
 * pattern, a bare boolean column is `= true`, and `CASE` or `(a IS NULL) = (b IS NULL)` is an `any`
 * of `all`s.
 */
export type Rule =
  | { kind: 'all' | 'any'; rules: Rule[] }
  | { kind: 'not'; rule: Rule }
  | { kind: 'null'; column: string }
  /** From `min` to `max` of the columns are not null, as with `num_nonnulls`. */
  | { kind: 'filled'; columns: string[]; min: number; max: number }
  | { kind: 'compare'; left: Term; operator: Operator; right: Term }
  | { kind: 'in'; term: Term; values: unknown[] }
  /** `pattern` is the source of a JavaScript regular expression. */
  | { kind: 'matches'; term: Term; pattern: string; ignoreCase?: boolean }
  /** Any part that was not understood. Only the database can judge it. */
  | { kind: 'opaque'; columns: string[] }

export type Operator = '=' | '<>' | '<' | '<=' | '>' | '>='

export type Term =
  /**
   * `length` is of text, bytes or a list, trimmed or not. `jsonType` is `object`, `array` and so on,
   * and `year` that of a date.
   */
  | { column: string; through?: 'length' | 'lower' | 'upper' | 'trim' | 'jsonType' | 'year' }
  /** A date may be a `Date` or text. */
  | { value: unknown }
  /** The present, moved by so many milliseconds. */
  | { now: number }
