import type { ArrayItem, BuiltIn, Flag, GeneratorKey, HasFields } from './classify'
import type { Declared, Entity, EntityNames } from './entity'
import type { Generated, Libraries } from './library'
import type { AnyFunction, IsUnion, ItemOf, Loose, Loosen, Plain, Writable } from './loose'
import type { At } from './path'
import type { Shape } from './shape'
import type { Widened } from './widened'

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

type Further<In extends Scope> = [...In['hops'], 0]

type TooFar<In extends Scope> = In['hops']['length'] extends 5 ? true : false

type InChoice<In extends Scope> = Scope<
  In['entities'],
  In['generators'],
  In['current'],
  In['keepVirtual'],
  In['hops'],
  true
>

type RowAhead<In extends Scope, Name> =
  TooFar<In> extends true ? Loose : Row<In['entities'], In['generators'], Name, false, Further<In>>

/** The row being built, in which virtual fields are still there. */
type OwnRow<In extends Scope> =
  TooFar<In> extends true
    ? Loose
    : Value<
        In['current']['schema'],
        Scope<In['entities'], In['generators'], In['current'], true, Further<In>, In['isChoice']>
      >

type TablesAhead<In extends Scope> = {
  [Name in EntityNames<In['entities']>]: RowAhead<In, Name>[]
}

type Related<In extends Scope, Name, Path> = Path extends string
  ? At<RowAhead<In, Name>, Path>
  : Row<In['entities'], In['generators'], Name, false, In['hops']>

type Get<F> = F extends { get: infer Path } ? Path : undefined

type Evaluated<Expression, In extends Scope> = Expression extends `object.${infer Path}`
  ? At<OwnRow<In>, Path>
  : At<Libraries<In['generators']> & { db: TablesAhead<In>; index: number }, Expression>

type Formatted<Format> = string extends Format ? Loose : Format extends 'epoch' ? number : string

/** Each built-in descriptor's value. `F` is the descriptor and `Input` what its key holds. */
interface DescriptorValues<F, Input, In extends Scope> {
  static: In['isChoice'] extends true ? Writable<Input> : Widened<Input>
  values: Writable<ItemOf<Input>>
  cycle: Writable<ItemOf<Input>>
  incrementalId: number
  self: At<OwnRow<In>, Input>
  db: At<TablesAhead<In>, Input>
  eval: Evaluated<Input, In>
  function: Value<Input, In>
  hasOne: Related<In, Input, Get<F>> | (Input extends In['current']['name'] ? null : never)
  hasMany: Related<In, Input, Get<F>>[]
  parent: Related<In, In['current']['parent'], Input>
  children: Related<In, Input, Get<F>>[]
  int: number
  float: number
  bool: boolean
  date: Input extends { format: infer Format } ? Formatted<Format> : Date
  uuid: string
  template: string
  oneOf: Value<ItemOf<Input>, InChoice<In>>
  record: { [key: string]: Value<Input['value' & keyof Input], In> }
}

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
