import { isObject } from '../../core/data/plain'
import { checkedSchemas } from '../../core/plan/plan-model'
import type { TableSchema } from '../../core/plan/table-schema'
import { describeModel } from '../../core/rows/describe'
import { openSession } from '../../core/rows/session'
import type { Model, Tables } from '../../core/types/builder'
import { tablesToWrite } from '../../files/model/origin'
import { keyOf, uniqueKeys } from './keys'
import { linkResources, targetOf } from './relations'
import type { Resource } from './resource'

/** A model's tables, with their keys and relations. Its built rows settle what the schemas leave open. */
export function resourcesOf(model: Model, built: Tables): Map<string, Resource> {
  const outlines = describeModel(model)
  const parsed = schemasOf(model)
  const served = tablesToWrite(model)
  const references = outlines.flatMap(({ references }) => references)
  const resources = new Map<string, Resource>()
  for (const { name, columns: declared, references: own, open } of outlines) {
    const rows = built[name]
    const schemas = parsed.filter((schema) => schema.name === name)
    const columns = new Set(declared)
    for (const row of open ? rows : []) if (isRow(row)) for (const key in row) columns.add(key)
    const referredTo = references
      .filter(({ table, kind, get }) => table === name && kind !== 'children' && get)
      .map(targetOf)
    const key = keyOf(schemas, [...columns], referredTo, rows)
    resources.set(name, {
      name,
      schemas,
      columns: [...columns],
      children: own
        .filter(
          ({ kind, path, column, virtual }) => kind === 'children' && path === column && !virtual,
        )
        .map(({ column }) => column),
      key,
      unique: [...(key.length > 0 ? [key.map((column) => [column])] : []), ...uniqueKeys(schemas)],
      keyed: rows.length > 0 ? rows.every(isRow) : schemas.every(({ root }) => root.fields),
      served: served?.includes(name) ?? true,
      outgoing: [],
      incoming: [],
    })
  }
  linkResources(resources, outlines, built)
  return resources
}

const isRow = (row: unknown): row is object =>
  isObject(row) && Object.prototype.toString.call(row) === '[object Object]'

function schemasOf(model: Model): TableSchema[] {
  const session = openSession(model, false)
  try {
    return checkedSchemas(model, session)
  } finally {
    session.close()
  }
}
