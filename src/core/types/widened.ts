import type { IsUnion, Loose } from './loose'

/** An enum's member says nothing of the others, so it is loose. A branded type stays as it is. */
type WidenedLiteral<T extends string | number | bigint, Kind> = T extends object
  ? T
  : T extends string
    ? `${T}` extends T
      ? string
      : Loose
    : Kind

type WidenedItems<List extends readonly unknown[]> = { [K in keyof List]: Widened<List[K]> }[number]

/**
 * The type that TypeScript gives a value in a mutable object: `'x'` is a string. A union has been
 * declared, so it stays. `null` and `[]` hold a place for something else, so they are loose.
 */
export type Widened<T> = unknown extends T
  ? Loose
  : [T] extends [null | undefined]
    ? Loose
    : true extends IsUnion<T>
      ? T
      : T extends boolean
        ? boolean
        : T extends string | number | bigint
          ? WidenedLiteral<T, T extends number ? number : bigint>
          : T extends readonly unknown[]
            ? ([T[number]] extends [never] ? Loose : WidenedItems<T>)[]
            : T extends Record<string, unknown>
              ? { -readonly [K in keyof T]: Widened<T[K]> }
              : T
