import type { LateNames, LibraryPaths } from './library'
import type { AnyFunction } from './loose'
import type { ArrayOptions, FieldOptions, Moment } from './vocabulary'

/** Objects that are values, never schemas. */
export type Opaque = Date | RegExp | ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>

/** Objects that have no fields to describe or override. */
export type Whole = Opaque | AnyFunction | readonly unknown[]

export type Scalar = string | number | boolean | null

interface DateInput {
  from?: Moment
  to?: Moment
  after?: string | readonly string[]
  before?: string | readonly string[]
  within?: string | { max: string }
  format?: string
}

/** What each built-in generator takes. Under the same key, anything else is a field. */
interface Inputs {
  static: unknown
  values: readonly unknown[]
  cycle: readonly unknown[]
  incrementalId: number | string | boolean
  self: string
  db: string
  eval: string
  function: AnyFunction
  hasOne: string
  hasMany: string
  parent: string | boolean
  children: string
  sequence: number
  int: { max: number | string }
  float: { min?: number | string; max?: number | string; precision?: number }
  bool: number | boolean
  date: string | boolean | DateInput
  uuid: boolean
  template: string
  oneOf: readonly unknown[]
  record: { key: object; value: object; length: number | { max: number } }
}

export type BuiltIn = keyof Inputs

type PlainOption = Exclude<keyof FieldOptions, 'when'>

type ArrayOption = keyof ArrayOptions<never>

/** Options that hold an object or a function, and so could be taken for fields. */
type RichOption = 'weights' | 'args' | 'where' | 'distribution' | 'length' | 'when'

/** Whether a value has the outward shape of a field. */
type IsFieldLike<V> = unknown extends V
  ? true
  : V extends object
    ? V extends Opaque
      ? false
      : true
    : false

export type FieldKeys<F, Key extends keyof F = keyof F> = Key extends unknown
  ? true extends IsFieldLike<F[Key]>
    ? Key
    : never
  : never

type Some<Keys> = [Keys] extends [never] ? false : true

type HoldsFields<V, Generators, Depth extends 0[]> =
  GeneratorKey<V, Generators, Depth> extends never
    ? Exclude<keyof V, FieldKeys<V> | PlainOption> extends never
      ? IsField<V[keyof V], Generators, Depth>
      : false
    : true

/** An array's item that describes the array. Any other is a value to pick. */
export type ArrayItem = { [key: string]: unknown; length: unknown }

type IsArrayField<V extends readonly unknown[]> = [1, V[number]] extends [V['length'], ArrayItem]
  ? Some<V[number]>
  : false

/** Whether a value could be a field that names a generator out of the types' sight. */
type MayBeField<V> = V extends readonly unknown[]
  ? IsArrayField<V>
  : V extends Record<string, unknown>
    ? true
    : false

/** Whether a value under a generator's name is a field after all. Deep data is taken as data. */
type IsField<V, Generators, Depth extends 0[]> = unknown extends V
  ? false
  : Depth['length'] extends 4
    ? false
    : V extends AnyFunction
      ? true
      : V extends readonly unknown[]
        ? IsArrayField<V> extends true
          ? IsField<Omit<V[number], ArrayOption>, Generators, [...Depth, 0]>
          : false
        : V extends Record<string, unknown>
          ? HoldsFields<V, Generators, [...Depth, 0]>
          : false

/** In the place of a generator's key, when an object could as well be made of fields. */
type Undecided = '~undecided'

/** For an input whose shape does not settle it: the key is a field if it or a neighbour holds one. */
type UnlessField<
  F,
  Key extends keyof F,
  Generators,
  Depth extends 0[],
  Neighbours extends keyof F = Exclude<FieldKeys<F>, Key | RichOption>,
  // A list is a field as it stands, so beside one `when` may be a field too.
  When = F[Key] extends readonly unknown[] ? 'when' : never,
> =
  true extends IsAnyField<F, Key | Neighbours | Extract<keyof F, When>, Generators, Depth>
    ? never
    : [Some<Neighbours>, true] extends [true, MayBeField<F[Key]>]
      ? Undecided
      : Key

/** One key at a time, since a single `any` would swallow a union of the values. */
type IsAnyField<F, Key extends keyof F, Generators, Depth extends 0[]> = Key extends unknown
  ? IsField<F[Key], Generators, Depth>
  : never

/** Where any data may stand, the generators that came after the first release do not count. */
type InData<Generators> = Omit<Generators, LateNames<Generators>> & { '~data': unknown }

/**
 * The key that makes `F` a descriptor, or `never`: a plain value is never a field. Keys are tested,
 * not intersected with `BuiltIn`, which the compiler would expand for each field of each schema.
 */
export type GeneratorKey<
  F,
  Generators,
  Depth extends 0[] = [],
  Key extends keyof F = keyof F,
> = Key extends keyof Generators
  ? Key extends LateNames<Generators, Key>
    ? F[Key] extends LibraryPaths<Generators[Key]>
      ? Key
      : never
    : F[Key] extends object
      ? UnlessField<F, Key, InData<Generators>, Depth>
      : Key
  : Key extends BuiltIn
    ? unknown extends F[Key]
      ? UnlessField<F, Key, Generators, Depth>
      : F[Key] extends Inputs[Key]
        ? Key extends 'static' | 'values' | 'cycle'
          ? UnlessField<F, Key, Key extends 'static' ? InData<Generators> : Generators, Depth>
          : [Key, '~data'] extends ['sequence', keyof Generators]
            ? never
            : Key
        : never
    : never

/**
 * Whether an object that names no known generator is made of fields. If not, it names a generator
 * that was registered out of the types' sight.
 */
export type HasFields<F> = string extends keyof F
  ? false
  : Some<Exclude<FieldKeys<F>, RichOption>> extends true
    ? true
    : Some<keyof F> extends true
      ? keyof F extends FieldKeys<F> | PlainOption
        ? true
        : false
      : false

/** `'yes'`, `'no'`, or `'maybe'` when the option has been widened to `boolean`. */
export type Flag<F, Option extends string> = Option extends keyof F
  ? F[Option] extends false | 0 | undefined | object
    ? 'no'
    : false extends F[Option]
      ? 'maybe'
      : 'yes'
  : 'no'
