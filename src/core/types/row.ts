// The type of a row. Fields, paths and related rows lead to each other, so they stand in one file.
import type { ArrayItem, BuiltIn, Flag, GeneratorKey, HasFields } from './classify'
import type { Declared, Entity, EntityNames } from './entity'
import type { Generated, Libraries } from './library'
import type { AnyFunction, IsUnion, ItemOf, Loose, Loosen, Plain, Writable } from './loose'
import type { At } from './path'
import type {
  ByName,
  Draft,
  Further,
  Holders,
  InChoice,
  InItem,
  NamesIn,
  Scope,
  TooFar,
} from './scope'
import type { Shape } from './shape'
import type { FirstName, IsTest, TestsItems } from './when'
import type { Widened } from './widened'

type Fields<Named, In extends Scope> = {
  -readonly [K in keyof Named]: Value<Exclude<Named[K], undefined>, In>
} & {}

type RowAhead<In extends Scope, Name> =
  TooFar<In> extends true ? Loose : Row<In['entities'], In['generators'], Name, false, Further<In>>

type OwnRow<In extends Scope> =
  TooFar<In> extends true ? Loose : Value<In['current']['schema'], Draft<In>>

/** The first of some items, while it is being built. */
type OwnItem<In extends Scope, Items extends unknown[]> = [TooFar<In>, Items] extends [
  false,
  [infer Item, ...unknown[]],
]
  ? NonNullable<Value<Item, Draft<In, Items>>>
  : Loose

type TablesAhead<In extends Scope> = {
  [Name in EntityNames<In['entities']>]: RowAhead<In, Name>[]
}

type InOwnItem<
  Path,
  In extends Scope,
  Items extends unknown[] = Holders<Path, In>,
> = Items extends [] ? Loose : Read<OwnItem<In, Items>, Items[0], Path, Draft<In, Items>>

/** A path in the row or its items. A plain one means an item's where the row has no such field. */
type Own<Path, In extends Scope> =
  TooFar<In> extends true
    ? Loose
    : Path extends `./${infer Rest}`
      ? InOwnItem<Rest, In>
      : (
            In['items'] extends []
              ? true
              : FirstName<Path> extends NamesIn<In['current']['schema'], In>
                ? true
                : false
          ) extends true
        ? Read<OwnRow<In>, In['current']['schema'], Path, Draft<In>>
        : InOwnItem<Path, In>

/** A path in the rows of a table. */
type InTable<Name, Path, In extends Scope> = Path extends Dotted
  ? ReadEach<RowAhead<In, Name>, Named<In['entities'], Name>, Path, In>
  : At<RowAhead<In, Name>, Path>

type ReadEach<V, Each, Path, In extends Scope> = unknown extends V
  ? Loose
  : Each extends Entity
    ? Read<
        V,
        Each['schema'],
        Path,
        Scope<In['entities'], In['generators'], Each, false, Further<In>, false, []>
      >
    : never

type Dotted = `${string}.${string}`

/** A path in a value `V` that the schema `F` made. A method of text is not what it means. */
type Read<V, F, Path, In extends Scope> = Path extends Dotted
  ? At<V, Path> extends infer Found
    ? (
        unknown extends Found ? true : [Found] extends [AnyFunction | undefined] ? true : false
      ) extends true
      ? Through<V, F, Path, In>
      : Found
    : never
  : At<V, Path>

/** The same, for a path that goes on through a key. Past a null or absent one it gives null. */
type Through<V, F, Path, In extends Scope> = unknown extends F
  ? Loose
  : Path extends `${infer Name}.${infer Rest}`
    ? Name extends keyof ByName<F, In>
      ? NullIfAbsent<
          | Past<At<V, Name>, NonNullable<ByName<F, In>[Name]>, Rest, In>
          | Part<At<V, Name>, null | undefined>
        >
      : Loose
    : Loose

type NullIfAbsent<T> = T extends undefined ? null : T

/** `Extract`, but a loose type has no parts. */
type Part<T, Kind> = unknown extends T ? never : Extract<T, Kind>

/** The rest of a path, past a field that is a key, a copy of one, a row, or a nested object. */
type Past<V, F, Rest extends string, In extends Scope> = F extends {
  self: infer Path extends string
}
  ? Own<`${Path}.${Rest}`, In>
  : F extends { hasOne: infer Name extends string }
    ? PastRelation<Name, Get<F>, Rest, In>
    : F extends { parent: infer Path extends string | true }
      ? PastRelation<In['current']['parent'], Path, Rest, In>
      : Through<V, F, Rest, In>

/** What a relation got may itself be a key, which then leads on. Otherwise it stands for its row. */
type PastRelation<Name, Got, Rest extends string, In extends Scope> = Got extends string
  ? InTable<Name, `${Got}.${Rest}`, In> extends infer Onward
    ? unknown extends Onward
      ? InTable<Name, Rest, In>
      : Onward
    : never
  : InTable<Name, Rest, In>

type Related<In extends Scope, Name, Path> = Path extends string
  ? InTable<Name, Path, In>
  : Row<In['entities'], In['generators'], Name, false, In['hops']>

type Get<F> = F extends { get: infer Path } ? Path : undefined

type Children<F, Name, In extends Scope> = F extends { count: true }
  ? number
  : F extends { sum: infer Path extends string }
    ? number | Part<InTable<Name, Path, In>, bigint>
    : F extends { avg: string }
      ? number | null
      : F extends { min: string } | { max: string }
        ? NullIfAbsent<InTable<Name, F[Extract<keyof F, 'min' | 'max'>], In>> | null
        : Related<In, Name, Get<F>>[]

type Evaluated<Expression, In extends Scope> = Expression extends `object.${infer Path}`
  ? At<OwnRow<In>, Path>
  : Expression extends `${Exclude<'item', keyof In['generators']>}.${infer Path}`
    ? At<OwnItem<In, Holders<Path, In>>, Path>
    : At<Libraries<In['generators']> & { db: TablesAhead<In>; index: number }, Expression>

type Formatted<Format> = string extends Format ? Loose : Format extends 'epoch' ? number : string

/** Each built-in descriptor's value. `F` is the descriptor and `Input` what its key holds. */
interface DescriptorValues<F, Input, In extends Scope> {
  static: In['isChoice'] extends true ? Writable<Input> : Widened<Input>
  values: Writable<ItemOf<Input>>
  cycle: Writable<ItemOf<Input>>
  incrementalId: number
  sequence: number
  self: Own<Input, In>
  db: At<TablesAhead<In>, Input>
  eval: Evaluated<Input, In>
  function: Value<Input, In>
  hasOne: Related<In, Input, Get<F>> | (Input extends In['current']['name'] ? null : never)
  hasMany: Related<In, Input, Get<F>>[]
  parent: Related<In, In['current']['parent'], Input>
  children: Children<F, Input, In>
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

type Without<F, Keys> = { [K in keyof F as Exclude<K, Keys>]: F[K] }

/** Whether `F` has the `when` option. `Key` names its generator, if it has one. */
type HasWhen<F, In extends Scope, Key> = 'when' extends keyof F
  ? [Key] extends [never]
    ? IsTest<
        F['when'],
        NamesIn<In['current']['schema'], In> | NamesIn<In['items'][number], In>,
        In['generators']
      >
    : true
  : false

type ObjectValue<F, In extends Scope, Key = GeneratorKey<F, In['generators']>> = [Key] extends [
  never,
]
  ? HasFields<F> extends true
    ? HasWhen<F, In, Key> extends true
      ? Fields<Shape<Without<F, 'when'>, In['generators'], In['keepVirtual']>, In> | null
      : Fields<Shape<F, In['generators'], In['keepVirtual']>, In>
    : Loose
  : 'when' extends keyof F
    ? Described<F, Key, In> | null
    : Described<F, Key, In>

/** `'when'`, if an array's item has that option and it is about the array. */
type WhenOfArray<F, In extends Scope> = F extends ArrayItem & { when: infer When }
  ? [TestsItems<When>, HasWhen<F, In, GeneratorKey<F, In['generators']>>] extends [false, true]
    ? 'when'
    : never
  : never

type ItemValue<F, In extends Scope> = Value<F, InItem<In, F>>

type Item<F, In extends Scope> = unknown extends F
  ? Loose
  : F extends ArrayItem
    ? ItemValue<Without<F, 'length' | WhenOfArray<F, In>>, In>
    : Writable<F>

type DeclaredRow<F, In extends Scope> =
  F extends Declared<infer Row, infer Virtual, infer Added>
    ? unknown extends Added
      ? [In['keepVirtual'], unknown] extends [false, unknown] | [true, Virtual]
        ? Row
        : Plain<Row & Virtual>
      : Row extends unknown
        ? Plain<Row & Value<Added, In>>
        : never
    : Loose

/** The value that a field, or a whole schema, generates. */
export type Value<F, In extends Scope> = unknown extends F
  ? Loose
  : F extends AnyFunction
    ? Loosen<Awaited<ReturnType<F>>>
    : F extends readonly unknown[]
      ? Item<F[number], In>[] | ([WhenOfArray<F[number], In>] extends [never] ? never : null)
      : string extends keyof F
        ? Loose
        : '~row' extends keyof F
          ? DeclaredRow<F, In>
          : F extends object
            ? ObjectValue<F, In> | (Flag<F, 'nullable'> extends 'no' ? never : null)
            : Loose

/**
 * Behind a stated variance, and a key that waits for the entity, a row's type is not explored when
 * the compiler checks `Mocker` itself. That would take it seconds.
 */
interface Sealed<in out In extends Scope> {
  row: Value<In['current']['schema'], In>
}

type RowOfEach<
  Each,
  Entities,
  Generators,
  KeepVirtual,
  Hops extends 0[],
  IsChoice = IsUnion<Each>,
> = Each extends Entity
  ? Sealed<Scope<Entities, Generators, Each, KeepVirtual, Hops, IsChoice, []>>[Each extends Entity
      ? 'row'
      : never]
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
