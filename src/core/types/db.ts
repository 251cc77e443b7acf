import type { Entity, EntityNames, EntityOf } from './entity'
import type { Empty, IsLoose, Loose, LooseTables } from './loose'
import type { Row, Value } from './row'
import type { Scope } from './scope'

/** Entities are a parameter so that a builder with more of them stands in for one with fewer. */
export interface Recorded<Entities = never, Generators = Empty> {
  entities: (entity: Entities) => void
  generators: Generators
}

/** Any builder, seen only through what its type has recorded. */
export interface Builder {
  readonly '~types': Recorded<never, unknown>
}

export type EntitiesOf<M extends Builder> = Parameters<M['~types']['entities']>[0]

export type GeneratorsOf<M extends Builder> = M['~types']['generators']

/** The known tables, and any other name too, since an unchained call may have added it. */
export type Db<Entities, Generators, Names = Record<EntityNames<Entities>, unknown> & LooseTables> =
  // Coming out of a condition, the type has no name for a hover to print in its place.
  Names extends unknown
    ? IsLoose<Entities> extends true
      ? Loose
      : { [Name in keyof Names]: Row<Entities, Generators, Name>[] }
    : never

/** What `stream()` yields. Checking `entity` narrows `rows`. */
export type BatchOf<Entities, Generators> = [Entities] extends [never]
  ? { entity: string; rows: Loose[] }
  : {
      [Name in EntityNames<Entities>]: { entity: Name; rows: Row<Entities, Generators, Name>[] }
    }[EntityNames<Entities>]

/** A builder's entity names: `string` when its type knows none. */
export type NamesOf<M extends Builder> = [EntitiesOf<M>] extends [never]
  ? string
  : EntityNames<EntitiesOf<M>>

/** A finished row of one of a builder's entities. */
export type RowOf<M extends Builder, Name> = Row<EntitiesOf<M>, GeneratorsOf<M>, Name>

/** The same row while it is being built, with its virtual fields. */
export type DraftOf<M extends Builder, Name> = Row<EntitiesOf<M>, GeneratorsOf<M>, Name, true>

/** What a schema that is not registered would generate beside a builder's entities. */
export type ValueOf<M extends Builder, Schema, KeepVirtual = false> =
  EntityOf<'', Schema> extends infer Own extends Entity
    ? Value<Own['schema'], Scope<EntitiesOf<M>, GeneratorsOf<M>, Own, KeepVirtual, [], unknown, []>>
    : never

/**
 * The database that a builder makes: an array of rows for each entity.
 *
 * @example
 * const mock = mocker().schema('user', { id: { incrementalId: 1 } }, 10)
 * type User = InferDb<typeof mock>['user'][number] // { id: number }
 */
export type InferDb<M extends Builder> = { [Name in NamesOf<M>]: RowOf<M, Name>[] } & {}
