import type { Builder, EntitiesOf } from '../../core/types/db'
import type { Declared } from '../../core/types/entity'
import type { Empty } from '../../core/types/loose'

/** What a field refers to: a `list` of a table's rows, or `one` whole row. */
type Relation<F> = F extends { hasMany: infer Name extends string }
  ? { list: Name }
  : F extends { children: infer Name extends string }
    ? { list: Name }
    : F extends { hasOne: infer Name extends string; get?: undefined }
      ? { one: Name }
      : never

/** A declared row does not show which of its arrays are relations, so any may be. */
type DeclaredRelations<Row> = {
  [K in keyof Row as NonNullable<Row[K]> extends readonly unknown[] ? K : never]: { list: string }
}

/** The fields of a schema whose overrides may describe rows to make. */
export type RelationsIn<Schema> = unknown extends Schema
  ? Empty
  : '~row' extends keyof Schema
    ? Schema extends Declared<infer Row, infer Virtual>
      ? DeclaredRelations<Row & Virtual> & {}
      : Empty
    : {
        [K in keyof Schema as [Relation<Schema[K]>] extends [never] ? never : K]: Relation<
          Schema[K]
        >
      } & {}

export type RelationsOf<M extends Builder, Name> = RelationsIn<
  Extract<EntitiesOf<M>, { name: Name; schema: unknown }>['schema']
>
