import { nodesUnder } from '../compile/node'
import type { Node } from '../compile/types'
import { getOwn, isPlain } from '../data/plain'
import { TOTALS } from '../descriptors/totals'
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
  /** Those of the columns that are lists of `children`. */
  children: string[]
  /** Rows may have keys besides `columns`: a function sees the row, or one descriptor makes all of it. */
  open: boolean
  references: Reference[]
  /** The fields that hold another row's key by way of a copy, with the table and path of that key. */
  copies: { path: string; column: string; table: string; get: string }[]
  /** The paths that may not repeat, alone or together. */
  unique: string[][]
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
  /** For `children`: the path in them that holds this row's `key`, and the total that is taken, if one is. */
  by?: string
  key?: string
  total?: string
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
  const under = schemas
    .flatMap(({ root }) => topFields(root))
    .flatMap(({ key, node: field }) =>
      nodesUnder(field).map((node) => ({ column: key, field, node })),
    )
  const unique = schemas.flatMap(({ nodes, keys, driver, count }) => [
    ...nodes.flatMap(({ unique, at, kind, virtual }) =>
      unique && at?.length && kind !== 'hasMany' && !virtual ? [[at]] : [],
    ),
    ...(driver?.at?.length && !count.per ? [[driver.at]] : []),
    ...keys,
  ])
  return {
    name,
    rows: Number.isNaN(rows) ? undefined : rows,
    columns: [...columns],
    children: fields
      .filter(({ node }) => node.kind === 'children' && !node.link!.tally)
      .map(({ key }) => key),
    open: schemas.some(({ root, nodes }) => !root.fields || nodes.some(({ calls }) => calls)),
    references: under.flatMap(({ column, field, node: { link, place, sparse, virtual, reads } }) =>
      link && link.kind !== 'db'
        ? {
            kind: link.kind,
            path: place.path!,
            column,
            table: link.table,
            get: link.get?.path.join('.'),
            ...(link.by && {
              by: link.by.path.join('.'),
              key: reads![0].path.join('.'),
              total: TOTALS.find((name) => link.spec![name] !== undefined),
            }),
            optional: sparse || link.table === name,
            virtual: virtual || field.virtual,
          }
        : [],
    ),
    copies: under.flatMap(({ column, field, node: { copies, place, virtual } }) =>
      copies && !virtual && !field.virtual
        ? { path: place.path!, column, table: copies.table, get: copies.key.join('.') }
        : [],
    ),
    unique: unique.map((key) => key.map((path) => path.join('.'))),
  }
}

function topFields(root: Node): NonNullable<Node['fields']> {
  return root.fields ?? (root.kind === 'oneOf' ? root.inner!.flatMap(topFields) : [])
}
