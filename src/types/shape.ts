import type { FieldKeys, Flag, GeneratorKey, HasFields } from './classify'
import type { AnyFunction, Plain } from './loose'

/** A conditional key's field: the text after its last comma. */
type FieldName<Key> = Key extends `${string},${infer Rest}` ? FieldName<Trimmed<Rest>> : Key

type Trimmed<Text> = Text extends ` ${infer Rest}` | `${infer Rest} ` ? Trimmed<Rest> : Text

/** An array's own options sit in its item. */
type OptionsOf<F> = F extends readonly (infer Item)[] ? Item : F

/** An object that removing its virtual fields leaves empty goes with them. */
type Emptied<F, Generators, Depth extends 0[]> = F extends AnyFunction | readonly unknown[]
  ? false
  : Depth['length'] extends 8
    ? false
    : [GeneratorKey<F, Generators>, HasFields<F>] extends [never, true]
      ? IsVirtual<F[FieldKeys<F>], Generators, [...Depth, 0]>
      : false

type IsVirtual<F, Generators, Depth extends 0[] = []> = unknown extends F
  ? false
  : F extends unknown
    ? Flag<OptionsOf<F>, 'virtual'> extends 'yes'
      ? true
      : Emptied<F, Generators, Depth>
    : never

type Presence<Key, F, Generators, KeepVirtual> = unknown extends F
  ? Key extends `${string},${string}`
    ? 'optional'
    : 'required'
  : [KeepVirtual, IsVirtual<F, Generators>] extends [false, true]
    ? 'gone'
    : Key extends `${string},${string}`
      ? 'optional'
      : undefined extends F
        ? 'optional'
        : Flag<OptionsOf<F>, 'optional'> extends 'no'
          ? [KeepVirtual, Flag<OptionsOf<F>, 'virtual'>] extends [false, 'maybe']
            ? 'optional'
            : 'required'
          : 'optional'

type NameIf<S, Key extends keyof S, Generators, KeepVirtual, Wanted> =
  Key extends FieldKeys<S>
    ? Presence<Key, S[Key], Generators, KeepVirtual> extends Wanted
      ? FieldName<Key>
      : never
    : never

/**
 * A schema's fields under the names and modifiers that its rows have, in schema order. It reads no
 * other entity, so rows that refer to each other can resolve one property at a time.
 */
export type Shape<S, Generators, KeepVirtual> = Plain<
  {
    -readonly [
      K in keyof S as NameIf<S, K, Generators, KeepVirtual, 'required' | 'optional'>
    ]?: S[K]
  } & {
    -readonly [K in keyof S as NameIf<S, K, Generators, KeepVirtual, 'required'>]-?: unknown
  }
>
