import type { Empty, Loose, Suggested } from './loose'

export type Moment = Date | string | number

type NamedDistribution =
  | 'uniform'
  | { normal: { mean: Moment; sd: number } }
  | { exponential: { base: number } | { bias: number } }
  | { zipf: number }

/** The function is a faker `Distributor`. */
type Distribution = NamedDistribution | ((randomizer: Loose) => number)

interface Range {
  /** The least value. Default: 0. */
  min?: number
  /** The greatest value. */
  max: number
}

interface NumberRange {
  /** The least value, or the path of a field that holds it. Default: 0. */
  min?: number | Suggested
  /** The greatest value, or the path of a field that holds it. */
  max: number | Suggested
}

/** A number and one of the units s, m, h, d, w and y. */
type Duration = Suggested<'30s' | '15m' | '1h' | '1d' | '1w' | '1y'>

type DateBound = Date | number | Suggested<'now' | '-30d' | '-1y' | '+30d' | '+1y'>

interface Own {
  /** The value at this path in the row being made. */
  self?: Suggested
}

type Bound = Own | DateBound | bigint

/** Any value, in a form that does not swallow the rest of a union. */
type Anything = Empty | null | undefined

interface Test extends Own {
  /** Less or earlier than this. */
  lt?: Bound
  /** At most this. */
  lte?: Bound
  /** Greater or later than this. */
  gt?: Bound
  /** At least this. */
  gte?: Bound
  /** Other than this value, or these. */
  not?: Own | Anything
}

/** The language of `where` and `when`: by path, a value, a list of values, or a test. */
export type Clauses = { readonly [path: string]: Test | Anything }

export interface DateRange<Format = 'iso' | 'local' | 'day' | 'epoch'> {
  /** The earliest moment. Text such as `'-30d'` counts from the reference date. */
  from?: DateBound
  /** The latest moment. Text such as `'+1y'` counts from the reference date. */
  to?: DateBound
  /** Later than the date at this path, or at each of these. */
  after?: Suggested | readonly Suggested[]
  /** Earlier than the date at this path, or at each of these. */
  before?: Suggested | readonly Suggested[]
  /** How far from `after` or `before`: at most this, or from `min` to `max`. */
  within?: Duration | { min?: Duration; max: Duration }
  /** Gives text, or a number for `'epoch'`, in place of a Date. */
  format?: Format
}

/** The keys that say how a value is made. `Field` is a nested schema and `Value` the result. */
export interface GeneratorKeys<Context, Names, Field, Value = unknown, Key = Field> {
  /** This value. Plain objects and arrays are copied for each row. */
  static: Value
  /** One of these values. */
  values: readonly Value[]
  /** These values in turn. */
  cycle: readonly Value[]
  /** This start (`true` for 0) plus the row's index. */
  incrementalId: number | string | true
  /** Counts up from here: among rows with the same `by`, or else in its array, parent or table. */
  sequence: number
  /** A path in this row, such as `address.city` or `userId.name`. `./id` is in the array's item. */
  self: Suggested
  /** A path in the database, such as `user[0].id`. */
  db: Suggested
  /** An expression over the context. */
  eval: Suggested
  /** Called with the context as `this`. The arguments are given inside an array. */
  function: (this: Context, index: number, length: number, items: Loose[]) => Eventually<Value>
  /** A row of this table. */
  hasOne: Suggested<Names>
  /** Several rows of this table. */
  hasMany: Suggested<Names>
  /** A path in this row's `per` parent, or `true` for the whole parent. */
  parent: Suggested | true
  /** The rows of this table whose `by` equals this row's `key`. */
  children: Suggested<Names>
  /** A whole number. */
  int: NumberRange
  /** A number, from 0 to 1 by default, rounded to `precision` decimal places if that is given. */
  float: Partial<NumberRange> & { precision?: number }
  /** The chance of true, or `true` for a half. */
  bool: number | true
  /** A date in a range, or `'now'` for the reference date. */
  date: DateRange | 'now' | true
  /** A version 4 UUID. */
  uuid: true
  /**
   * Text with paths of this row in it, such as `'{{name|slug}}-{{id}}'`. The filters are `lower`,
   * `upper`, `slug` and `pad:5`.
   */
  template: string
  /** One of these schemas. */
  oneOf: readonly Field[]
  /** An object with generated keys. */
  record: { key: Key; value: Field; length: number | Range }
}

export type Eventually<Value> = Value | PromiseLike<Value>

/** Options for any descriptor or nested object. */
export interface FieldOptions {
  /** Other fields can read it, and it is then removed. */
  virtual?: boolean
  /** The chance of null, or `true` for a half. */
  nullable?: number | boolean
  /** The chance of being left out, or `true` for a half. */
  optional?: number | boolean
  /** Never repeats in the table or, inside an array, in that array. */
  unique?: boolean
  /** Generates only this many values, and rows pick among them. */
  pool?: number
  /** Null unless this row matches, as in `{ status: 'shipped' }`. */
  when?: Clauses
}

/** Options that belong to some generators. */
export interface GeneratorOptions<Context> {
  /** How likely each of `values` or `oneOf` is. */
  weights?: readonly number[]
  /** How picks spread over the range, list or table. */
  distribution?: Distribution
  /** A `date`, `int` or `float` never falls from row to row or, with `per`, within a parent. */
  sorted?: boolean
  /** `hasOne` takes the rows in turn. With a number, only so many that each is taken that often. */
  inTurn?: boolean | number
  /** In an array, item n takes choice n of `oneOf`, and later items the last. */
  byIndex?: boolean
  /** The arguments of a library's method. */
  args?: readonly unknown[]
  /** Names another subject for `like` in the same row, such as `'billing'`. */
  of?: string
  /** The most characters that `like` may give. */
  maxLength?: number
  /** A path to take from each related row. */
  get?: Suggested
  /** Which related rows may be picked: values by path, or a test. */
  where?: Clauses | ((candidate: Loose, context: Context) => unknown)
  /** Exactly how many rows `hasMany` picks. */
  amount?: number
  /** The fewest rows that `hasMany` picks (default: 1), or the least at a path of `children`. */
  min?: number | Suggested
  /** The most rows that `hasMany` picks (default: all), or the greatest at a path of `children`. */
  max?: number | Suggested
  /** Gives the number of `children`. */
  count?: true
  /** Gives the sum of this path of the `children`. */
  sum?: Suggested
  /** Gives the mean of this path of the `children`, or null if there are none. */
  avg?: Suggested
  /** The field of `children` that points at this row, or the paths that group a `sequence`. */
  by?: Suggested | readonly Suggested[]
  /** The field of this row that `by` holds. Default: `id`. */
  key?: string
}

/** Options beside an array's item. */
export interface ArrayOptions<Length> {
  /** From 1 to this many items. Also `{ min, max }`, a function or a descriptor. */
  length?: number | (Range & { distribution?: Distribution }) | Length
  /** Makes a number in `length` exact. */
  fixedLength?: boolean
  /** An expression whose items go on the end. */
  concat?: string
  /** Drops repeats after `concat`. */
  strictConcat?: boolean
  /** Another spelling of `strictConcat`. */
  concatStrict?: boolean
}

/** How many rows a schema makes. */
export interface CountOptions<Names> {
  /** Exactly this many rows, or this many for each parent. With `per` it may be a path in that. */
  count?: number | Suggested
  /** The fewest rows, or a path in the parent. Default: 0. */
  min?: number | Suggested
  /** The most rows, or a path in the parent. */
  max?: number | Suggested
  /** Makes rows for each row of this table: one by default. */
  per?: Suggested<Names>
  /** Makes a row for each of this field's `values`, or each target of its `hasOne`. */
  uniqueField?: string
  /** Lists of fields whose values never repeat together. */
  unique?: readonly (readonly string[])[]
  /** Tables that functions read, which are built first. */
  after?: readonly Suggested<Names>[]
  /** How counts spread between `min` and `max`. */
  distribution?: Distribution
}
