import type { GeneratorKey, Opaque } from './classify'
import type { AnyFunction } from './loose'

/** Whether a value is plain or, as in `{ age: { gt: 17 } }`, has a plain one in it. */
type HasPlainValue<V, Generators, Depth extends 0[] = []> = V extends
  AnyFunction | Opaque | readonly unknown[]
  ? false
  : V extends object
    ? Depth['length'] extends 4
      ? false
      : [GeneratorKey<V, Generators>] extends [never]
        ? HasPlainValue<V[keyof V], Generators, [...Depth, 0]>
        : false
    : true

/** A path's first name, which is empty for `./name`. */
export type FirstName<Path> = Path extends `${infer Name}.${string}` ? Name : Path

/**
 * Whether the `when` of a nested object is the option, and not one of its fields. It must test some
 * of these `Names`, since it could also be a field of a generator that is out of the types' sight.
 */
export type IsTest<When, Names, Generators> = unknown extends When
  ? false
  : FirstName<keyof When> extends Names | ''
    ? true extends HasPlainValue<When, Generators>
      ? true
      : false
    : false

/** An array's `when` is about the array, unless it looks into the items. */
export type TestsItems<When> = '' extends FirstName<keyof When> ? true : false
