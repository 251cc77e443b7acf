import type { Whole } from './classify'
import type { Empty } from './loose'
import type { At } from './path'

/** Dotted paths inside a value, to a depth that keeps rows which refer to each other finite. */
type Inside<T, Depth extends 0[]> = unknown extends T
  ? string
  : Depth['length'] extends 3
    ? never
    : T extends readonly (infer Item)[]
      ? `${number}` | `${number}.${Inside<Item, [...Depth, 0]>}`
      : T extends Whole
        ? never
        : T extends object
          ? (keyof T & string) | Dotted<T, [...Depth, 0]>
          : never

type Dotted<T, Depth extends 0[] = []> = {
  [K in keyof T & string]: `${K}.${Inside<T[K], Depth>}`
}[keyof T & string]

type Merged<T, Args extends unknown[]> = T extends Whole
  ? never
  : T extends object
    ? { [K in keyof T]?: Given<T[K], Args> }
    : never

/** A configuration is inferred as a constant, so its arrays are read-only. */
type Frozen<T> = T extends readonly (infer Item)[]
  ? readonly Frozen<Item>[]
  : T extends Record<string, unknown>
    ? { [K in keyof T]: Frozen<T[K]> }
    : T

/** What may stand for a field. A union with `any` would leave a function's parameters untyped. */
type Given<T, Args extends unknown[], Value = Frozen<T> | undefined> = unknown extends T
  ? Empty | null | undefined | ((...args: Args) => unknown)
  : Value | Merged<T, Args> | ((...args: Args) => Value | PromiseLike<Value>)

/**
 * Values for some of a row's fields, nested or by dotted path. Functions receive `Args`. `Also` has
 * what else some fields take.
 */
export type Changes<Row, Args extends unknown[], Also = Empty> = unknown extends Row
  ? Record<string, Given<unknown, Args>>
  : { [K in keyof Row]?: Given<Row[K], Args> | (K extends keyof Also ? Also[K] : never) } & {
      [Path in Dotted<Row>]?: Given<At<Row, Path>, Args>
    }
