import type { IsGeneric, Overloads } from './call'
import type { BuiltIn, Whole } from './classify'
import type { Builder, EntitiesOf, GeneratorsOf } from './db'
import type { Declared, EntityNames } from './entity'
import type { InputOf, LibraryPaths, PatternLibrary, WithRun } from './library'
import type { AnyFunction, Empty, ItemOf, Loose, Suggested } from './loose'
import type { At } from './path'
import type { ContextOf, FieldFunction, Hint, ItemHint, ObjectHint } from './schema'
import type {
  ArrayOptions,
  Clauses,
  DateRange,
  Eventually,
  FieldOptions,
  GeneratorKeys,
  GeneratorOptions,
} from './vocabulary'

/** What every field of one schema shares. */
interface Setting<Context = unknown, Names = unknown, Generators = unknown> {
  context: Context
  names: Names
  generators: Generators
}

type AnyField<In extends Setting> = Hint<In['context'], In['names'], In['generators']>

type If<Made, Value, Then> = [Made] extends [Value] ? Then : never

type EntryOf<Value> =
  Value extends Record<string, infer Entry> ? If<string, keyof Value, Entry> : never

/** The built-in generators that can make a `Value`. */
type Fitting<Value> =
  | ('static' | 'values' | 'cycle' | 'function' | 'oneOf')
  | ('self' | 'db' | 'eval' | 'hasOne' | 'parent')
  | If<number, Value, 'incrementalId' | 'sequence' | 'int' | 'float'>
  | If<string, Value, 'uuid' | 'template'>
  | If<boolean, Value, 'bool'>
  | If<never[], Value, 'hasMany'>

type Keys<Value, In extends Setting> = GeneratorKeys<
  In['context'],
  In['names'],
  FieldOf<Value, In>,
  Value,
  AnyField<In>
>

/** The forms of `children` that can make a `Value`. Three of the totals are null with no children. */
type ChildrenForm<Value> =
  | If<never[], Value, { [Total in 'count' | 'sum' | 'avg' | 'min' | 'max']?: never }>
  | If<number, Value, { count: true } | { sum: string }>
  | If<number | null, Value, { avg: string }>
  | If<null, Value, { min: string } | { max: string }>

type BuiltInOf<Value, In extends Setting> =
  | { [Key in Fitting<Value>]: Pick<Keys<Value, In>, Key> }[Fitting<Value>]
  | (Pick<Keys<Value, In>, 'children'> & ChildrenForm<Value>)
  | If<Date, Value, { date: DateRange<never> | 'now' | true }>
  | If<string, Value, { date: DateRange & { format: 'iso' | 'local' | 'day' } }>
  | If<number, Value, { date: DateRange & { format: 'epoch' } }>
  | ([EntryOf<Value>] extends [never] ? never : Pick<Keys<EntryOf<Value>, In>, 'record'>)

type CanGive<Member, Value> = Member extends AnyFunction
  ? IsGeneric<Member> extends true
    ? true
    : CanGive<Awaited<Overloads<Member>[number][1]>, Value>
  : unknown extends Member
    ? true
    : Member extends Value
      ? true
      : false

type PathsGiving<Library, Value, Path = LibraryPaths<Library>> = Path extends string
  ? true extends CanGive<At<Library, Path>, Value>
    ? Path | `${Path}(${string})`
    : never
  : never

/** A path that reads on from a call's result is not checked. */
type ReadsOn = `${string})${'.' | '['}${string}`

type InputGiving<Generator, Value> = string extends keyof Generator
  ? InputOf<Generator>
  : Generator extends WithRun<unknown, infer Input, infer Output>
    ? If<Awaited<Output>, Value, Input>
    : Generator extends PatternLibrary
      ? If<string, Value, RegExp | string>
      : PathsGiving<Generator, Value> | ReadsOn

type PlainInput = Suggested | number | boolean | RegExp | readonly unknown[] | undefined

/** With no builder to name the generators, any other key that holds a plain value may be one. */
type UnknownLibrary<Value, Outer> = (
  | { [name: string]: PlainInput }
  | If<null, Outer, { [name: string]: PlainInput | Clauses; when: Clauses }>
) & { [Key in Exclude<BuiltIn, 'eval' | 'sequence'> | keyof Nested<Value>]?: never } & {
  sequence?: Exclude<PlainInput, number>
}

type LibraryField<Value, Generators, Outer> = [keyof Generators] extends [never]
  ? UnknownLibrary<Value, Outer>
  : {
      [Name in keyof Generators]: Record<Name, InputGiving<Generators[Name], Value>>
    }[keyof Generators]

type Options<Value, Absent> = Pick<FieldOptions, 'unique' | 'pool'> & {
  nullable?: null extends Value ? FieldOptions['nullable'] : false | 0
  optional?: undefined extends Absent ? FieldOptions['optional'] : false | 0
}

type When<Value> = { when?: null extends Value ? Clauses : never }

type Nested<Value> = [Exclude<Extract<Value, object>, Whole>] extends [infer Found]
  ? [Found] extends [never]
    ? Empty
    : Found
  : never

type NestedOf<Value, In extends Setting> = Value extends Whole
  ? never
  : Value extends object
    ? FieldsOf<Value, In>
    : never

/** `when` needs room for null in `Outer`: the value's type or, for an item, also its array's. */
type ObjectOf<Value, In extends Setting, Outer = Value> =
  | ((BuiltInOf<Value, In> | LibraryField<Value, In['generators'], Outer>) &
      GeneratorOptions<In['context']> &
      When<Outer> & { eval?: boolean | Suggested })
  | NestedOf<Value, In>
  | ('when' extends keyof Nested<Value>
      ? never
      : If<null, Outer, NestedOf<Value, In> & { when: Clauses }>)

type ArrayOf<Item, Absent, In extends Setting> = [Item] extends [never]
  ? never
  : | readonly (unknown extends Item
        ? AnyField<In>
        : ObjectOf<Item, In, Item | Absent> & Options<Item, Absent> & ArrayOptions<AnyField<In>>)[]
    | readonly Exclude<Item, object>[]

/** A field that generates a `Value`. */
type FieldOf<Value, In extends Setting> = unknown extends Value
  ? AnyField<In>
  : | (ObjectOf<Value, In> & Options<Value, Value>)
    | ArrayOf<ItemOf<Value>, Value, In>
    | FieldFunction<In['context'], Eventually<Value>>

type NamedFields<Row, In extends Setting> = { [K in keyof Row]: FieldOf<Row[K], In> } & {
  [K in keyof Row & string as `${string},${K}`]: FieldOf<Row[K], In>
}

type VirtualField<In extends Setting> =
  | (ObjectHint<In['context'], In['names'], In['generators']> & { virtual: true })
  | readonly (ItemHint<In['context'], In['names'], In['generators']> & { virtual: true })[]

/**
 * The second member is what lets other keys in. The compiler checks a literal's extra keys against
 * every member of a union, so they have to be virtual, while its own fields match the first.
 */
type FieldsOf<Row, In extends Setting> =
  NamedFields<Row, In> | (NamedFields<Row, In> & { [other: string]: VirtualField<In> })

type SettingOf<M extends Builder, Row> = Setting<
  ContextOf<EntitiesOf<M>, GeneratorsOf<M>, Row>,
  EntityNames<EntitiesOf<M>>,
  GeneratorsOf<M>
>

/**
 * A schema that is checked against your own type, which is also the type of `object` in its
 * functions and of its rows. With a builder as `M`, library paths are completed and checked too.
 * `Virtual` declares virtual fields for functions to read.
 *
 * @example
 * const user: SchemaOf<{ id: number; name: string }> = {
 *   id: { incrementalId: 1 },
 *   name: ({ object }) => `user ${object.id}`,
 * }
 */
export type SchemaOf<
  Row = Loose,
  M extends Builder = Builder,
  Virtual = unknown,
> = unknown extends Row
  ? AnyField<SettingOf<M, Record<string, Loose>>>
  : ([Row] extends [Nested<Row> & object]
      ? NestedOf<Row, SettingOf<M, Row & Virtual>>
      : FieldOf<Row, SettingOf<M, Loose>>) &
      Declared<Row, Virtual>
