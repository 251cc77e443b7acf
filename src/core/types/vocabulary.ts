import type { Loose, Suggested } from './loose'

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

export interface DateRange<Format = 'iso' | 'local' | 'day' | 'epoch'> {
  /** The earliest moment. */
  from?: Moment
  /** The latest moment. */
  to?: Moment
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
  /** A path in this row, such as `address.city`. */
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
  int: Range
  /** A number, from 0 to 1 by default, rounded to `precision` decimal places if that is given. */
  float: Partial<Range> & { precision?: number }
  /** The chance of true, or `true` for a half. */
  bool: number | true
  /** A date in a range, or `'now'` for the reference date. */
  date: DateRange | 'now' | true
  /** A version 4 UUID. */
  uuid: true
  /** Text with paths of this row in it, such as `'user-{{id}}'`. */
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
}

/** Options that belong to some generators. */
export interface GeneratorOptions<Context> {
  /** How likely each of `values` or `oneOf` is. */
  weights?: readonly number[]
  /** How picks spread over the range, list or table. */
  distribution?: Distribution
  /** The arguments of a library's method. */
  args?: readonly unknown[]
  /** Names another subject for `like` in the same row, such as `'billing'`. */
  of?: string
  /** The most characters that `like` may give. */
  maxLength?: number
  /** A path to take from each related row. */
  get?: Suggested
  /** Which related rows may be picked: values by path, or a test. */
  where?: { readonly [path: string]: unknown } | ((candidate: Loose, context: Context) => unknown)
  /** Exactly how many rows `hasMany` picks. */
  amount?: number
  /** The fewest rows that `hasMany` picks. Default: 1. */
  min?: number
  /** The most rows that `hasMany` picks. Default: all. */
  max?: number
  /** The field of `children` that points at this row. */
  by?: string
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
  /** Exactly this many rows, or this many for each parent. */
  count?: number
  /** The fewest rows. Default: 0. */
  min?: number
  /** The most rows. */
  max?: number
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
