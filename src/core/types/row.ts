import type { ArrayItem, BuiltIn, Flag, GeneratorKey, HasFields } from './classify'
import type { DescriptorValues } from './descriptor-values'
import type { Declared, Entity } from './entity'
import type { Generated } from './library'
import type { AnyFunction, IsUnion, Loose, Loosen, Plain, Writable } from './loose'
import type { Shape } from './shape'

/** Where a field stands. `hops` counts the references followed, so that a loop of them ends. */
export interface Scope<
  Entities = unknown,
  Generators = unknown,
  Current extends Entity = Entity,
  KeepVirtual = unknown,
  Hops extends 0[] = 0[],
  IsChoice = unknown,
> {
  entities: Entities
  generators: Generators
  current: Current
  keepVirtual: KeepVirtual
  hops: Hops
  /** It is in one of several schemas, which their `static` values may tell apart. */
  isChoice: IsChoice
}

type Fields<Named, In extends Scope> = {
  -readonly [K in keyof Named]: Value<Exclude<Named[K], undefined>, In>
} & {}

type Described<F, Key, In extends Scope> = Key extends keyof In['generators']
  ? Generated<In['generators'][Key], F[Key & keyof F], F>
  : Key extends BuiltIn
    ? DescriptorValues<F, F[Key & keyof F], In>[Key]
    : Loose

type ObjectValue<F, In extends Scope, Key = GeneratorKey<F, In['generators']>> = [Key] extends [
  never,
]
  ? HasFields<F> extends true
    ? Fields<Shape<F, In['generators'], In['keepVirtual']>, In>
    : Loose
  : Described<F, Key, In>

type Item<F, In extends Scope> = unknown extends F
  ? Loose
  : F extends ArrayItem
    ? Value<{ [K in keyof F as Exclude<K, 'length'>]: F[K] }, In>
    : Writable<F>

type DeclaredRow<F, In extends Scope> =
  F extends Declared<infer Row, infer Virtual>
    ? [In['keepVirtual'], unknown] extends [false, unknown] | [true, Virtual]
      ? Row
      : Plain<Row & Virtual>
    : Loose

/** The value that a field, or a whole schema, generates. */
export type Value<F, In extends Scope> = unknown extends F
  ? Loose
  : F extends AnyFunction
    ? Loosen<Awaited<ReturnType<F>>>
    : F extends readonly unknown[]
      ? Item<F[number], In>[]
      : string extends keyof F
        ? Loose
        : '~row' extends keyof F
          ? DeclaredRow<F, In>
          : F extends object
            ? ObjectValue<F, In> | (Flag<F, 'nullable'> extends 'no' ? never : null)
            : Loose

type RowOfEach<
  Each,
  Entities,
  Generators,
  KeepVirtual,
  Hops extends 0[],
  IsChoice = IsUnion<Each>,
> = Each extends Entity
  ? Value<Each['schema'], Scope<Entities, Generators, Each, KeepVirtual, Hops, IsChoice>>
  : never

type KeysOfAny<Row> = Row extends unknown ? keyof Row : never

/** Lets a key that only some of a table's schemas have be read from any row. */
type Aligned<Row, Keys extends PropertyKey = KeysOfAny<Row>> = Row extends object
  ? [Keys] extends [keyof Row]
    ? Row
    : Plain<Row & { [K in Exclude<Keys, keyof Row>]?: undefined }>
  : Row

type TableRow<Named, Rows> = [Rows] extends [never]
  ? Loose
  : true extends IsUnion<Named>
    ? Aligned<Rows>
    : Rows

type Named<Entities, Name> = Entities extends { name: Name } ? Entities : never

/** A row of the named table, from every schema and preloaded list of that name. */
export type Row<
  Entities,
  Generators,
  Name,
  KeepVirtual = false,
  Hops extends 0[] = [],
> = string extends Name
  ? Loose
  : TableRow<
      Named<Entities, Name>,
      RowOfEach<Named<Entities, Name>, Entities, Generators, KeepVirtual, Hops>
    >
