import type { Context } from '../../core/types/context'
import type {
  Builder,
  Db,
  DraftOf,
  EntitiesOf,
  GeneratorsOf,
  NamesOf,
  RowOf,
} from '../../core/types/db'
import type { Loose } from '../../core/types/loose'
import type { Changes } from '../override-types'
import type { Factory } from './types'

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
  factories: { [Name in NamesOf<M>]: Factory<RowOf<M, Name>, DraftOf<M, Name>, OpenConfig, M> }
}

export type Overrides<M extends Builder, Draft> = Changes<
  Draft,
  [context: FactoryContext<M, Draft>]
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

type TraitBody<M extends Builder, Row, Draft> = Overrides<M, Draft> &
  Hooks<Row, FactoryContext<M, Draft>>

export interface EntityConfig<
  M extends Builder,
  Row,
  Draft,
  C = FactoryContext<M, Draft>,
> extends Hooks<Row, C> {
  /** Named overrides and hooks. A function takes parameters, and is called for each row. */
  traits?: Record<
    string,
    TraitBody<M, Row, Draft> | ((...parameters: Loose[]) => TraitBody<M, Row, Draft>)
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

export type Config<M extends Builder> = {
  [Name in NamesOf<M>]?: EntityConfig<M, RowOf<M, Name>, DraftOf<M, Name>>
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

export type CheckedConfig<M extends Builder, C> = {
  [Name in keyof C]: Name extends NamesOf<M> ? CheckedEntity<M, DraftOf<M, Name>, C[Name]> : never
}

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
