import type { Context } from './context'
import type { Builder, Db, EntitiesOf, GeneratorsOf } from './db'
import type { EntityNames, EntityOf } from './entity'
import type { InputOf } from './library'
import type { Empty, Loose } from './loose'
import type { Changes } from './overrides'
import type { Row } from './row'
import type {
  ArrayOptions,
  CountOptions,
  FieldOptions,
  GeneratorKeys,
  GeneratorOptions,
} from './vocabulary'

// The variances in this file are stated because the compiler would take minutes to work them out.
interface Keys<in C, in out Names, in out Generators>
  extends GeneratorKeys<C, Names, Hint<C, Names, Generators>>, FieldOptions, GeneratorOptions<C> {}

/** These take a function of their own. A second signature would leave its parameters untyped. */
type TakesFunction = 'function' | 'where' | 'distribution'

/** Any key may also be the name of a field. */
type OrField<in out Known, in C, in out Names, in out Generators> = {
  [K in keyof Known]?:
    | (unknown extends Known[K] ? Empty | null : Known[K])
    | (K extends TakesFunction
        ? ObjectHint<C, Names, Generators> | ArrayHint<C, Names, Generators>
        : Hint<C, Names, Generators>)
    | (K extends 'eval' ? boolean : never)
}

/** An interface: a literal type counts as empty while it resolves, and drops out of `ObjectHint`. */
interface NamedHints<in C, in out Names, in out Generators> {
  readonly [field: string]: Hint<C, Names, Generators> | Empty | null | undefined
}

export type ObjectHint<C, Names, Generators> = NamedHints<C, Names, Generators> &
  OrField<Keys<C, Names, Generators>, C, Names, Generators> &
  OrField<{ [Name in keyof Generators]: InputOf<Generators[Name]> }, C, Names, Generators>

export type ItemHint<C, Names, Generators> = ObjectHint<C, Names, Generators> &
  ArrayOptions<Hint<C, Names, Generators>>

/** Not an array type, whose methods would hide the context from fields named `at` or `filter`. */
type ArrayHint<in C, in out Names, in out Generators> = {
  readonly [index: number]: ItemHint<C, Names, Generators>
}

/** A bare function. Its methods are hidden for the same reason. */
export interface FieldFunction<C, Result = unknown> {
  (this: C, context: C): Result
  apply?: object
  bind?: object
  call?: object
}

/** Gives editors their completions and functions their context. It is not there to refuse. */
export type Hint<C, Names, Generators> =
  ObjectHint<C, Names, Generators> | ArrayHint<C, Names, Generators> | FieldFunction<C>

export type ContextOf<Entities, Generators, Row = Record<string, Loose>> = Context<
  Row,
  Db<Entities, Generators>,
  Generators
>

/** What `schema()` takes. Mistakes are left to the build, which knows every generator. */
export type Schema<Entities, Generators> =
  Hint<ContextOf<Entities, Generators>, EntityNames<Entities>, Generators> | object

/** What `schema()` takes on this builder. */
export type SchemaFor<M extends Builder> = Schema<EntitiesOf<M>, GeneratorsOf<M>>

export type Count<Entities> = number | CountOptions<EntityNames<Entities>> | Empty

type Listed<Entities, Generators, Draft> = Changes<
  Draft,
  [context: ContextOf<Entities, Generators, Draft>]
>

/** A count with `rows`. As an interface, it works out the entity's row only when there are some. */
export interface ListedCount<
  in out Entities,
  in out Generators,
  in out Name,
  in out Fields,
  in out Rows,
> extends CountOptions<EntityNames<Entities>> {
  /** Values for the first rows. Their other fields are generated. */
  rows: readonly Listed<
    Entities,
    Generators,
    Row<Entities | EntityOf<Name, Fields, Rows>, Generators, Name, true>
  >[]
}
