import type { FieldKeys, Flag, Flat, GeneratorKey, HasFields } from './classify'
import type { AnyFunction, Empty, Plain } from './loose'

/** A conditional key's field: the text after its last comma. */
type FieldName<Key> = Key extends `${string},${infer Rest}` ? FieldName<Trimmed<Rest>> : Key

type Trimmed<Text> = Text extends ` ${infer Rest}` | `${infer Rest} ` ? Trimmed<Rest> : Text

/** An array's own options sit in its item. */
type OptionsOf<F> = F extends readonly (infer Item)[] ? (unknown extends Item ? Empty : Item) : F

/** An object that removing its virtual fields leaves empty goes with them. */
type Emptied<F, Generators, Depth extends 0[]> = F extends Flat | AnyFunction | readonly unknown[]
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

/** Most fields are one of these, and are settled with one comparison. */
type Ordinary = AnyFunction | (Flat & { virtual?: false; optional?: false })

type Presence<F, Generators, KeepVirtual> = unknown extends F
  ? 'required'
  : F extends Ordinary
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

type KeptName<Key, Is> = Is extends 'gone' ? never : FieldName<Key>

type RequiredName<Key, Is> = Key extends `${string},${string}`
  ? never
  : [Is] extends ['required']
    ? Key
    : never

/**
 * A schema's fields under the names and modifiers that its rows have, in schema order. It reads no
 * other entity, so rows that refer to each other can resolve one property at a time.
 */
export type Shape<S, Generators, KeepVirtual> = Plain<
  { -readonly [K in keyof S as KeptName<K, Presence<S[K], Generators, KeepVirtual>>]?: S[K] } & {
    -readonly [K in keyof S as RequiredName<K, Presence<S[K], Generators, KeepVirtual>>]-?: unknown
  }
>
