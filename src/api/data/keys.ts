import type { Field } from '../../core/compile/types'
import type { Path } from '../../core/data/path'
import type { TableSchema } from '../../core/plan/table-schema'
import { keyColumn } from './column'

const fieldsOf = (schemas: TableSchema[]): Field[] =>
  schemas.flatMap(({ root }) => root.fields ?? []).filter(({ node }) => !node.virtual)

/** What the model says that no two rows share. */
export function uniqueKeys(schemas: TableSchema[]): Path[][] {
  return schemas.flatMap(({ nodes, keys, count }) => [
    ...nodes
      .filter(
        ({ unique, at, kind, element }) => unique && at?.length && kind !== 'hasMany' && !element,
      )
      .map(({ at }) => [at!]),
    ...keys,
    ...(count.uniqueField?.length && !count.per ? [[count.uniqueField]] : []),
  ])
}

/** The columns that name a row: `id` where there is one, or else the likeliest that tell rows apart. */
export function keyOf(
  schemas: TableSchema[],
  columns: string[],
  referredTo: Path[],
  rows: unknown[],
): string[] {
  const named = ['id', '_id'].find((name) => columns.includes(name))
  if (named) return [named]
  const ofKind = (fields: Field[], kinds: string[]): Path[][] =>
    fields.filter(({ node }) => kinds.includes(node.kind)).map(({ key }) => [[key]])
  const onePerParent = schemas.filter(({ count }) => count.per && count.range.max === 1)
  const candidates = [
    ...ofKind(fieldsOf(schemas), ['incrementalId', 'uuid']),
    ...referredTo.map((path) => [path]),
    ...ofKind(fieldsOf(onePerParent), ['parent']),
    ...uniqueKeys(schemas),
  ]
  const isColumn = (path: Path): boolean => path.length === 1 && columns.includes(path[0])
  return candidates.find((paths) => paths.every(isColumn) && tellsApart(paths, rows))?.flat() ?? []
}

export function tellsApart(paths: Path[], rows: unknown[]): boolean {
  const terms = new Set(rows.map(keyColumn(paths).read))
  return terms.size === rows.length && !terms.has(undefined)
}
