import { nodesUnder, type Field, type Node } from '../compile/node'
import { hasPath, type Path } from '../data/path'
import { getOwn } from '../data/plain'
import { unknownField } from '../descriptors/relation'
import { badArgument, invalid } from '../errors/invalid'
import { MockerError, type Place } from '../errors/mocker-error'
import { suggest } from '../errors/suggest'
import type { Tables } from '../types/builder'
import type { TableSchema } from './table-schema'

/** Whether a schema makes a path: yes, perhaps, or no, with a hint. */
type Verdict = boolean | { hint: string }

/** Refuses names of tables and fields that the model does not have. */
export function checkNames(schemas: TableSchema[], preloaded: Tables): void {
  const checkTable = (table: string, option: string, place: Place): void => {
    if (schemas.some(({ name }) => name === table) || getOwn(preloaded, table)) return
    const names = [...schemas.map(({ name }) => name), ...Object.keys(preloaded)]
    const cure = suggest(table, names) || ' Add it with schema() or seed().'
    const problem = `${option} names "${table}", which has no schema or rows.${cure}`
    throw new MockerError('UNKNOWN_TABLE', problem, place)
  }

  for (const schema of schemas) {
    const { place } = schema.root
    const { per, after } = schema.count
    if (per !== undefined) checkTable(per, 'per', place)
    if (per === schema.name && schema.ordinal === 0 && !getOwn(preloaded, per)) {
      const problem = `is counted by itself (${per} → ${per}). Give it first rows with seed() or an earlier schema.`
      throw new MockerError('CYCLE', problem, place)
    }
    for (const table of after) checkTable(table, 'after', place)
    const checkOwn = (path: Path, reader: string, at: Place): void => {
      const verdict = makes(schema, path, true)
      if (typeof verdict === 'boolean') return
      const hint = siblingHint(schema, path, at) ?? verdict.hint
      const problem = `${reader} reads "${path.join('.')}", which is not a field of "${schema.name}".${hint}`
      throw new MockerError('UNKNOWN_FIELD', problem, at)
    }
    for (const key of schema.keys) for (const path of key) checkOwn(path, 'unique', place)
    if (schema.keys.length > 0 && !schema.slots[0].key) {
      invalid(place, 'composite keys need a plain object of fields as the schema.')
    }

    for (const node of schema.nodes) {
      node.reads?.forEach((path) => checkOwn(path, node.kind, node.place))
      if (
        node.pool &&
        node.at &&
        nodesUnder(node).some(
          (inner) => inner !== node && inner.unique && inner.at && inner.kind !== 'hasMany',
        )
      ) {
        invalid(
          node.place,
          'is pooled, so the unique field in it would repeat. Remove pool or unique.',
        )
      }
      if (!node.link) continue
      checkTable(node.link.table, node.link.kind, node.place)
      const rows = getOwn(preloaded, node.link.table) ?? []
      // `db` can also read settings that were preloaded as an object.
      if (Array.isArray(rows)) checkLink(node, schema, schemas, rows)
      else if (node.kind !== 'db') badArgument(`DB.${node.link.table}`, 'an array of rows', rows)
    }
  }
}

/** Advice for a path that was written as if it started beside the field that reads it. */
function siblingHint(
  { nodes }: TableSchema,
  [key]: Path,
  { path = '' }: Place,
): string | undefined {
  const beside = path.replace(/[^.]*$/, key)
  const sibling = beside !== key && nodes.find(({ place }) => place.path === beside)
  if (!sibling) return undefined
  const cure = sibling.at ? `write "${beside}"` : 'make the whole item in one function'
  return ` Paths start at the row's root, so ${cure}.`
}

function checkLink(node: Node, schema: TableSchema, schemas: TableSchema[], rows: unknown[]): void {
  const link = node.link!
  const targets = schemas.filter(({ name }) => name === link.table)
  for (const path of link.paths) {
    const verdict = tableHas(path, targets, rows, schema)
    if (verdict === false) link.doubts = [...(link.doubts ?? []), path]
    else if (verdict !== true) throw unknownField(node, path.join('.'), verdict.hint)
  }
  if (link.kind === 'children') checkChildren(node, schema, targets)
}

/** Whether `reader` finds a path in a table that has these schemas and preloaded rows. */
export function tableHas(
  path: Path,
  targets: TableSchema[],
  rows: unknown[],
  reader: TableSchema,
): Verdict {
  const verdicts = targets.map((target) => makes(target, path, target === reader))
  if (verdicts.includes(true) || rows.some((row) => hasPath(row, path))) return true
  if (verdicts.includes(false) || targets.length + rows.length === 0) return false
  return verdicts[0] ?? { hint: suggest(path[0], Object.keys(rows[0] ?? {})) }
}

/** Refuses children whose `by` refers to this table by something else than the key: none would match. */
function checkChildren({ link, place }: Node, { name }: TableSchema, targets: TableSchema[]): void {
  const { spec, paths, table } = link!
  const by = `${paths.at(-1)}`
  const makers = targets.flatMap(({ nodes }) => nodes.filter(({ at }) => `${at}` === by))
  const misses = ({ link: back, kind }: Node): boolean =>
    back?.table === name && kind !== 'db' && (back.get ? `${back.get}` !== 'id' : !back.spec?.get)
  if (spec!.key !== undefined || makers.length === 0 || !makers.every(misses)) return
  const held = makers[0].link!.get?.join('.')
  const cure = held ? `"${held}". Add key: "${held}"` : 'whole rows. Make it hold the id'
  invalid(place, `children match on "id", but ${table}.${spec!.by} holds ${cure}.`)
}

function makes({ root, nodes }: TableSchema, path: Path, seesVirtual: boolean): Verdict {
  let found = [root]
  for (const key of path) {
    // What is inside a generated value shows only in the rows, unless it may never be there.
    if (found.some((node) => !node.fields)) return found.some((node) => node.sparse)
    const fields = ([] as Field[]).concat(...found.map((node) => node.fields!))
    found = fields.filter((field) => field.key === key).map((field) => field.node)
    if (found.length === 0) {
      const mayAddIt = ({ code = '', calls }: Node): boolean =>
        !!calls && /object|\(this\b[^.]/.test(code)
      if (nodes.some(mayAddIt)) return false
      return {
        hint: suggest(
          key,
          fields.map((field) => field.key),
        ),
      }
    }
    if (found[0].virtual && !seesVirtual) {
      return { hint: ' It is virtual, so it is gone once its table is finished.' }
    }
  }
  return true
}
