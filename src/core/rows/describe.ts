import { nodesUnder, type Node } from '../compile/node'
import { getOwn, isPlain } from '../data/plain'
import { checkDatabaseNames, storedNames, type StoredNames } from './stored-names'
import type { TableSchema } from '../plan/table-schema'
import { checkedSchemas, planPasses } from '../plan/plan-model'
import type { Model } from '../types/builder'
import { selectSchemas, type RowSelection } from './select'
import { openSession } from './session'

/** What a model will make, known before any row is. */
export interface TableOutline {
  name: string
  /** Preloaded rows included. Missing when only the rows of another table can tell. */
  rows?: number
  /** Its rows' top-level keys, in order, without virtual fields. None in a table of scalars. */
  columns: string[]
  /** Those of the columns that are `children` fields. */
  children: string[]
  /** Rows may have keys besides `columns`: a function sees the row, or one descriptor makes all of it. */
  open: boolean
  references: Reference[]
  /** From the model's `database` option. */
  stored?: StoredNames
}

/** A field that reads another table, or its own. */
export interface Reference {
  kind: 'hasOne' | 'hasMany' | 'parent' | 'children'
  /** From the row's root: `authorId`, `address.cityId`, `items[].productId`. */
  path: string
  /** The top-level key that the path starts with. */
  column: string
  table: string
  /** The path read in that table's rows; missing when whole rows are embedded. */
  get?: string
  /** It may be null or left out. */
  optional: boolean
  virtual: boolean
}

/**
 * Checks a model and outlines the tables that `selectRows` yields for it, in the same order. Counts
 * that are ranges match the stream's only under a seed.
 */
export function describeModel(model: Model, selection: RowSelection = {}): TableOutline[] {
  const { database } = model.options ?? {}
  if (database)
    checkDatabaseNames(database, [
      ...model.schemas.map(({ name }) => name),
      ...Object.keys(model.DB),
    ])
  const session = openSession(model, false)
  try {
    const schemas = selectSchemas(model, checkedSchemas(model, session), selection)
    const built = planPasses(schemas, session, false).map(({ schema }) => schema.name)
    const preloaded = Object.keys(model.DB).filter((name) => !built.includes(name))
    return [...new Set([...preloaded, ...built])]
      .filter((name) => selection.only?.includes(name) ?? true)
      .map((name) =>
        outline(
          name,
          schemas.filter((schema) => schema.name === name),
          getOwn(model.DB, name) ?? [],
        ),
      )
      .map((table) => (database ? { ...table, stored: storedNames(database, table.name) } : table))
  } finally {
    session.close()
  }
}

function outline(name: string, schemas: TableSchema[], preloaded: unknown[]): TableOutline {
  const fields = schemas.flatMap(({ root }) => topFields(root)).filter(({ node }) => !node.virtual)
  const columns = new Set([
    ...fields.map(({ key }) => key),
    ...schemas.flatMap(({ hooks }) => hooks?.columns ?? []),
  ])
  for (const row of preloaded)
    if (isPlain(row)) for (const key of Object.keys(row)) columns.add(key)
  const rows = schemas.reduce((sum, { total }) => sum + total, preloaded.length)
  const mayAddKeys = ({ calls, code }: Node): boolean => !!calls && code!.includes('object')
  return {
    name,
    rows: Number.isNaN(rows) ? undefined : rows,
    columns: [...columns],
    children: fields.filter(({ node }) => node.kind === 'children').map(({ key }) => key),
    open: schemas.some(({ root, nodes }) => !root.fields || nodes.some(mayAddKeys)),
    references: schemas.flatMap(({ root }) =>
      topFields(root).flatMap(({ key, node: field }) =>
        nodesUnder(field).flatMap(({ link, place, sparse, virtual }) =>
          link && link.kind !== 'db'
            ? {
                kind: link.kind,
                path: place.path!,
                column: key,
                table: link.table,
                get: link.get?.join('.'),
                optional: sparse || link.table === name,
                virtual: virtual || field.virtual,
              }
            : [],
        ),
      ),
    ),
  }
}

function topFields(root: Node): NonNullable<Node['fields']> {
  return root.fields ?? (root.kind === 'oneOf' ? root.inner!.flatMap(topFields) : [])
}
