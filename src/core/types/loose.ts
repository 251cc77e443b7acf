/** What the types cannot know. `unknown` would turn working programs into compile errors. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export type Loose = any

export type IsLoose<T> = 0 extends 1 & T ? true : false

export type LooseTables = { [entity: string]: Loose[] }

export type AnyFunction = (...args: Loose[]) => unknown

/** No members. Unlike `object`, it vanishes from an intersection. */
export type Empty = NonNullable<unknown>

/** `unknown`, alone or as an array's items, becomes loose. */
export type Loosen<T> = unknown extends T
  ? Loose
  : T extends readonly unknown[]
    ? unknown extends T[number]
      ? Loose[]
      : T
    : T

/** One object type, which a hover prints in full. */
export type Plain<T> = { [K in keyof T]: T[K] } & {}

/**
 * Any string, with `Known` offered by editors. The pattern matches nothing that people write: it
 * is there so that `satisfies` keeps a string as a literal even when nothing is known.
 */
export type Suggested<Known = never> = Known | `${string}\0` | (string & {})

/** The keys that are spelt out, without those of index signatures. */
export type KnownKeys<T> = keyof { [K in keyof T as string extends K ? never : K]: 0 } & string

/** Undoes the `readonly` that inference puts on literals. Interfaces and classes stay as they are. */
export type Writable<T> = unknown extends T
  ? Loose
  : T extends readonly unknown[]
    ? [T[number]] extends [never]
      ? Loose[]
      : Writable<T[number]>[]
    : T extends Record<string, unknown>
      ? { -readonly [K in keyof T]: Writable<T[K]> }
      : T

export type IsUnion<T, All = T> = T extends unknown ? ([All] extends [T] ? false : true) : never

export type ItemOf<List> = List extends readonly (infer Item)[] ? Item : never
