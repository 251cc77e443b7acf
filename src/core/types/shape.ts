import type { FieldKeys, Flag, GeneratorKey, HasFields, Scalar } from './classify'
import type { AnyFunction, Empty, Plain } from './loose'

type Conditional = `${string},${string}`

/** A conditional key's field: the text after its last comma. */
type FieldName<Key> = Key extends `${string},${infer Rest}` ? FieldName<Trimmed<Rest>> : Key

type Trimmed<Text> = Text extends ` ${infer Rest}` | `${infer Rest} ` ? Trimmed<Rest> : Text

/** An array's own options sit in its item. */
type OptionsOf<F> = F extends readonly (infer Item)[] ? (unknown extends Item ? Empty : Item) : F

/** An object that removing its virtual fields leaves empty goes with them. */
type Emptied<F, Generators, Depth extends 0[]> = F extends AnyFunction | readonly unknown[]
  ? false
  : Depth['length'] extends 8
    ? false
    : GeneratorKey<F, Generators> extends never
      ? HasFields<F> extends true
        ? IsVirtual<F[FieldKeys<F>], Generators, [...Depth, 0]>
        : false
      : false

type IsVirtual<F, Generators, Depth extends 0[] = []> = unknown extends F
  ? false
  : F extends unknown
    ? Flag<OptionsOf<F>, 'virtual'> extends 'yes'
      ? true
      : Emptied<F, Generators, Depth>
    : never

/** Nothing in it is virtual or optional. Most fields are settled by this one comparison. */
type Ordinary =
  | AnyFunction
  | readonly Inside[]
  | { virtual?: false; optional?: false; [key: string]: Inside | undefined }

type Inside = Ordinary | Scalar

type Presence<F, Generators, KeepVirtual> = unknown extends F
  ? 'required'
  : F extends object
    ? (KeepVirtual extends true ? false : IsVirtual<F, Generators>) extends true
      ? 'gone'
      : Kept<OptionsOf<F>, KeepVirtual>
    : 'gone'

type Kept<Options, KeepVirtual> =
  Flag<Options, 'optional'> extends 'no'
    ? KeepVirtual extends true
      ? 'required'
      : Flag<Options, 'virtual'> extends 'maybe'
        ? 'optional'
        : 'required'
    : 'optional'

/** The keys that need a closer look. */
type Unusual<S, Key extends keyof S = keyof S> = Key extends Conditional
  ? Key
  : S[Key] extends Ordinary
    ? never
    : Key

/** Those of some keys whose fields have this presence. */
type KeysThatAre<Wanted, S, Key, Generators, KeepVirtual> = Key extends keyof S
  ? Presence<S[Key], Generators, KeepVirtual> extends Wanted
    ? Key
    : never
  : never

/** It takes only lists of keys, so that a row and its draft share one where they are alike. */
type Reshaped<S, Gone, Optional> = Plain<
  {
    [K in keyof S as K extends Gone | Conditional ? FieldName<Exclude<K, Gone>> : K]?: S[K]
  } & Record<Exclude<keyof S, Gone | Optional | Conditional>, unknown>
>

/**
 * A schema's fields under the names and modifiers that its rows have, in schema order. It reads no
 * other entity, so rows that refer to each other can resolve one property at a time.
 */
export type Shape<S, Generators, KeepVirtual, Odd = Unusual<S>> = [Odd] extends [never]
  ? S
  : Reshaped<
      S,
      KeysThatAre<'gone', S, Odd, Generators, KeepVirtual>,
      KeysThatAre<'optional', S, Odd, Generators, KeepVirtual>
    >
