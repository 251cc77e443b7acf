import type { Context } from '../../core/types/context'
import type {
  Builder,
  Db,
  DraftOf,
  EntitiesOf,
  GeneratorsOf,
  NamesOf,
  RowOf,
  ValueOf,
} from '../../core/types/db'
import type { Empty, ItemOf, Loose, Plain } from '../../core/types/loose'
import type { Changes } from '../../core/types/overrides'
import type { SchemaFor } from '../../core/types/schema'
import type { Disposes } from '../teardown'
import type { RelationsIn, RelationsOf } from './relation-types'

/** Stands for a configuration that is still being inferred, as it is inside its own functions. */
export type OpenConfig = {
  traits: Record<string, (...parameters: Loose[]) => unknown>
}

/** What overrides and hooks receive: a schema function's context, and the factories. */
type FactoryContext<M extends Builder, Draft> = Context<
  Draft,
  Db<EntitiesOf<M>, GeneratorsOf<M>>,
  GeneratorsOf<M>
> & {
  /** The set that is making this row. Under Vitest it is the running test's own. */
  factories: {
    [Name in NamesOf<M>]: Factory<
      RowOf<M, Name>,
      DraftOf<M, Name>,
      OpenConfig,
      M,
      RelationsOf<M, Name>
    >
  }
}

/** Some fields of a row to make. `Fallback` is its type where the table is not known. */
type RowToMake<M extends Builder, Name, Fallback> = string extends Name
  ? Fallback extends object
    ? Overrides<M, Fallback>
    : Record<string, unknown>
  : Overrides<M, DraftOf<M, Name>, RelationsOf<M, Name>>

/** A list also takes how many rows to make, or some fields of each. A total takes the latter. */
type RowsToMake<M extends Builder, Value, Relation> = Relation extends { list: infer Name }
  ? | (Value extends readonly unknown[] ? number : never)
    | readonly (ItemOf<Value> | RowToMake<M, Name, ItemOf<Value>>)[]
  : Relation extends { one: infer Name }
    ? RowToMake<M, Name, Value>
    : never

export type Overrides<M extends Builder, Draft, Relations = Empty> = Changes<
  Draft,
  [context: FactoryContext<M, Draft>],
  { [K in keyof Relations & keyof Draft]: RowsToMake<M, Draft[K], Relations[K]> }
> & {
  /** The row's `per` parent, or some fields of the one to make. */
  $parent?: object
}

/**
 * A function of a row that `construct` or `create` may have changed. One property's type cannot
 * depend on another's here, so its parameter is the row with room for more, or what it is annotated as.
 */
type Later<Row, C> = ((row: Row & Record<string, Loose>, context: C) => unknown) | CallableFunction

interface Hooks<Row, C> {
  /** Gets the attributes, before `construct`. It may change them, or return others. */
  beforeBuild?(attributes: Row, context: C): unknown
  /** Gets the built row. It may change it, or return another. */
  afterBuild?: Later<Row, C>
  /** Gets the saved row. What it returns is awaited, and otherwise ignored. */
  afterCreate?: Later<Row, C>
}

type TraitBody<M extends Builder, Row, Draft, Relations = Empty> = Overrides<M, Draft, Relations> &
  Hooks<Row, FactoryContext<M, Draft>>

export interface EntityConfig<
  M extends Builder,
  Row,
  Draft,
  Relations = Empty,
  C = FactoryContext<M, Draft>,
> extends Hooks<Row, C> {
  /** Named overrides and hooks. A function takes parameters, and is called for each row. */
  traits?: Record<
    string,
    | TraitBody<M, Row, Draft, Relations>
    | ((...parameters: Loose[]) => TraitBody<M, Row, Draft, Relations>)
  >
  /** Fields that a trait or an override must supply. */
  required?: readonly Exclude<keyof Overrides<M, Draft>, '$parent'>[]
  /** Turns the attributes into what `build` returns, such as an instance of a class. */
  construct?(attributes: Row, context: C): unknown
  /** Saves a built row, and returns the saved one (alone or in a list), or nothing if it is the same. */
  create?: Later<Row, C>
  /** Removes a saved row, at cleanup. */
  destroy?: Later<Row, C>
}

/** An inferred argument is not checked for keys that do not belong, so these types refuse them. */
type Only<Given, Known> = { [K in keyof Given]: K extends Known ? unknown : never }

type CheckedTrait<Trait, Known> = Trait extends (...parameters: Loose[]) => infer Body
  ? [Exclude<keyof Body, Known>] extends [never]
    ? unknown
    : { 'has an unknown field': Exclude<keyof Body, Known> }
  : Only<Trait, Known>

export type CheckedEntity<M extends Builder, Draft, Given> = Only<
  Given,
  keyof EntityConfig<M, Draft, Draft>
> &
  (Given extends { traits: infer Traits }
    ? { traits: { [T in keyof Traits]: CheckedTrait<Traits[T], keyof TraitBody<M, Draft, Draft>> } }
    : unknown)

type StoredTrait<Trait> = Trait extends (...parameters: infer Parameters) => unknown
  ? (...parameters: Parameters) => unknown
  : unknown

/**
 * What a factory's type needs of its configuration: the traits' parameters, and what rows become.
 * The rest names the context, which a user's declaration file could not spell.
 */
export type StoredConfig<Given> = {
  [K in keyof Given as K & ('traits' | 'construct' | 'create')]: Given[K] extends (
    ...args: Loose[]
  ) => infer Returned
    ? () => Returned
    : { [Trait in keyof Given[K]]: StoredTrait<Given[K][Trait]> }
} & {}

type Result<C, Step extends string, Otherwise> =
  C extends Record<Step, (...args: Loose[]) => infer Returned>
    ? unknown extends Awaited<Returned>
      ? Awaited<Returned>
      : [Awaited<Returned>] extends [void]
        ? Otherwise
        : NonNullable<Awaited<Returned>>
    : Otherwise

type Built<Row, C> = Result<C, 'construct', Row>
type Saved<Row, C> = Unlisted<Result<C, 'create', Built<Row, C>>, Built<Row, C>>

/** `create` may return a list of the one row that it saved. */
type Unlisted<Returned, Row> = Returned extends readonly (infer Item extends object)[]
  ? Row extends readonly unknown[]
    ? Returned
    : Item
  : Returned

type TraitsOf<C> = C extends { traits: infer Traits } ? Traits : Empty

/** A trait's name, or its name and parameters. */
type TraitUse<Traits> = {
  [Name in keyof Traits]: Traits[Name] extends (...parameters: infer Parameters) => unknown
    ? readonly [Name, ...Parameters] | ([] extends Parameters ? Name : never)
    : Name
}[keyof Traits]

type Each<Given> = Given | readonly (Given | undefined)[] | ((index: number) => Given | undefined)

type Replaced<Old, New, Names = keyof New> = unknown extends Old
  ? Loose
  : Plain<Omit<Old, Names & PropertyKey> & New>

type ExtendedDraft<M extends Builder, Draft, Fields> = Replaced<Draft, ValueOf<M, Fields, true>>
type ExtendedRow<M extends Builder, Row, Fields> = Replaced<
  Row,
  ValueOf<M, Fields>,
  keyof ValueOf<M, Fields, true>
>
type ExtendedRelations<Relations, Fields> = Replaced<Relations, RelationsIn<Fields>, keyof Fields>
type ExtendedConfig<C, More> = Omit<C, keyof More | 'traits'> &
  Omit<More, 'traits'> & { traits: Replaced<TraitsOf<C>, TraitsOf<More>> }

/**
 * Makes rows of one entity. It is immutable: `use`, `with`, `pick`, `omit` and `extend` return a
 * new factory, which shares the entity's counter and used values.
 *
 * @example
 * const admins = f.user.use('admin').with({ active: true })
 * admins.buildList(3, (index) => ({ name: `Admin ${index}` }))
 */
export interface Factory<
  Row = Loose,
  Draft = Row,
  C = Empty,
  M extends Builder = Builder,
  Relations = Empty,
> {
  /** Applies traits, later ones over earlier ones. `['name', ...parameters]` passes parameters. */
  use(...traits: TraitUse<TraitsOf<C>>[]): Factory<Row, Draft, C, M, Relations>
  /** Applies overrides to every row. They beat traits, and a call's own overrides beat them. */
  with(overrides: Overrides<M, Draft, Relations>): Factory<Row, Draft, C, M, Relations>
  /** Keeps only these fields. The others are computed only if something reads them. */
  pick<Key extends keyof Row>(
    ...fields: Key[]
  ): Factory<Plain<Pick<Row, Key>>, Draft, C, M, Relations>
  /** Leaves these fields out. They are computed only if something reads them. */
  omit<Key extends keyof Row>(
    ...fields: Key[]
  ): Factory<Plain<Omit<Row, Key>>, Draft, C, M, Relations>
  /** Adds or replaces fields, written as in a schema. Traits and hooks are inherited. */
  extend<const Fields extends SchemaFor<M>>(
    fields: Fields,
  ): Factory<
    ExtendedRow<M, Row, Fields>,
    ExtendedDraft<M, Draft, Fields>,
    C,
    M,
    ExtendedRelations<Relations, Fields>
  >
  /** The same, with more traits and hooks, or other ways to construct and save. */
  extend<
    const Fields extends SchemaFor<M>,
    const More extends EntityConfig<
      M,
      ExtendedRow<M, Row, Fields>,
      ExtendedDraft<M, Draft, Fields>,
      ExtendedRelations<Relations, Fields>
    >,
  >(
    fields: Fields,
    config: More & NoInfer<CheckedEntity<M, ExtendedDraft<M, Draft, Fields>, More>>,
  ): Factory<
    ExtendedRow<M, Row, Fields>,
    ExtendedDraft<M, Draft, Fields>,
    ExtendedConfig<C, StoredConfig<More>>,
    M,
    ExtendedRelations<Relations, Fields>
  >

  /** A row's plain fields. No hook runs, and neither does `construct`. */
  attributes(overrides?: Overrides<M, Draft, Relations>): Row
  /** One row. The rows that its relations need are built too. */
  build(overrides?: Overrides<M, Draft, Relations>): Built<Row, C>
  /** Several rows, with overrides for all, an array with those for each, or a function of the index. */
  buildList(count: number, overrides?: Each<Overrides<M, Draft, Relations>>): Built<Row, C>[]
  /** One row, awaiting async fields, overrides and hooks. */
  buildAsync(overrides?: Overrides<M, Draft, Relations>): Promise<Built<Row, C>>
  /** Builds a row and saves it, after the rows that it refers to. */
  create(overrides?: Overrides<M, Draft, Relations>): Promise<Saved<Row, C>>
  /** Creates several rows, one after another. Overrides are as for `buildList`. */
  createList(
    count: number,
    overrides?: Each<Overrides<M, Draft, Relations>>,
  ): Promise<Saved<Row, C>[]>
}

/**
 * A builder's factories, by entity. `await using` cleans up at the end of the block.
 *
 * @example
 * let f: Factories<typeof mock>
 * beforeEach(() => { f = factories(mock) })
 */
export type Factories<M extends Builder, C = Empty> = {
  [Name in NamesOf<M>]: Factory<
    RowOf<M, Name>,
    DraftOf<M, Name>,
    string extends Name ? OpenConfig : Name extends keyof C ? C[Name] : Empty,
    M,
    RelationsOf<M, Name>
  >
} & {
  /** Rewinds counters and uniqueness. Created rows are still destroyed by `$cleanup`. */
  $reset(): void
  /** Destroys the created rows, last first. It goes on past failures, and then reports them all. */
  $cleanup(): Promise<void>
} & Disposes

export type Config<M extends Builder> = {
  [Name in NamesOf<M>]?: EntityConfig<M, RowOf<M, Name>, DraftOf<M, Name>, RelationsOf<M, Name>>
}

export type CheckedConfig<M extends Builder, C> = {
  [Name in keyof C]: Name extends NamesOf<M> ? CheckedEntity<M, DraftOf<M, Name>, C[Name]> : never
}
