import type { Opaque, Scalar } from './classify'
import type { KnownKeys, Loose } from './loose'

/** One call of `schema()` or `seed()`. A builder's first type parameter is a union of these. */
export type Entity<Name = string, Schema = unknown, Parent = unknown> = {
  name: Name
  schema: Schema
  parent: Parent
}

/**
 * Stands for a schema whose rows are declared, not inferred. Nothing has this key at run time. As a
 * method it is compared both ways, so a schema can be spread into one for a wider type. `Added` is the
 * schema of further fields, which are inferred.
 */
export type Declared<Row, Virtual = unknown, Added = unknown> = {
  '~row'?(row: Row, virtual: Virtual, added: Added): void
}

/** Has no function in it, so it can be stored as it is. */
type Inert = Scalar | readonly Inert[] | { readonly [key: string]: Inert }

/** An index signature also passes the first test, but the second is too slow for every object. */
type IsDeclared<F> = '~row' extends keyof F ? ('~row' extends KnownKeys<F> ? true : false) : false

type DataKey = 'static' | 'values' | 'cycle' | 'args'

/**
 * A schema without its functions' parameters. Their context names every earlier entity, which
 * would double the size of an emitted declaration with each one. `Declared` is spelt out, since a
 * user's declaration file has no way to import it.
 */
type Stored<F> = unknown extends F
  ? Loose
  : F extends (...args: Loose[]) => infer Result
    ? () => Result
    : F extends readonly unknown[]
      ? readonly Stored<F[number]>[]
      : F extends Opaque
        ? F
        : F extends object
          ? IsDeclared<F> extends true
            ? F extends Declared<infer Row, infer Virtual, infer Added>
              ? { '~row'?(row: Row, virtual: Virtual, added: Added): void }
              : Loose
            : {
                [K in keyof F]: K extends DataKey ? F[K] : F[K] extends Inert ? F[K] : Stored<F[K]>
              }
          : F

/** The entity that a call adds. A name that is not a literal cannot be recorded. */
export type EntityOf<Name, Schema, Count = undefined> = string extends Name
  ? never
  : Name extends string
    ? Entity<Name, Stored<Schema>, Count extends { per: infer Parent } ? Parent : string>
    : never

export type EntityNames<Entities> = Entities extends Entity<infer Name> ? Name & string : never
