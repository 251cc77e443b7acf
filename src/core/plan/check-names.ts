import { CLAUSE_FORMS, literalRank } from '../compile/clauses'
import { nodesUnder } from '../compile/node'
import { refTo } from '../compile/ref'
import type { Clause, Node, Ref } from '../compile/types'
import { getOwn, isObject } from '../data/plain'
import { badArgument, invalid, mustBe } from '../errors/invalid'
import { MockerError, type Place } from '../errors/mocker-error'
import { suggest } from '../errors/suggest'
import type { Warn } from '../errors/warner'
import type { Tables } from '../types/builder'
import { warnOfChildren, warnOfWhenField } from './likely-mistakes'
import type { Origin } from './origin'
import type { TableSchema } from './table-schema'
import type { Tracer } from './tracer'

/** Refuses names of tables and fields that the model does not have, and traces every path. */
export function checkNames(
  schemas: TableSchema[],
  tracer: Tracer,
  preloaded: Tables,
  warn: Warn,
): void {
  const checkTable = (table: string, option: string, place: Place): void => {
    const rows = getOwn(preloaded, table)
    // `db` can also read settings that were preloaded as an object.
    if (rows && !Array.isArray(rows) && option !== 'db' && option !== 'after')
      badArgument(`DB.${table}`, 'an array of rows', rows)
    if (rows || tracer.tables.has(table)) return
    const cure =
      suggest(table, [...tracer.tables.keys(), ...Object.keys(preloaded)]) ||
      ' Add it with schema() or seed().'
    throw new MockerError(
      'UNKNOWN_TABLE',
      `${option} names "${table}", which has no schema or rows.${cure}`,
      place,
    )
  }

  for (let i = 0; i < schemas.length; i++) {
    const { name, count, root, nodes, ordinal } = schemas[i]
    const { per, after } = count
    if (per !== undefined) checkTable(per, 'per', root.place)
    if (per === name && ordinal === 0 && !getOwn(preloaded, per)) {
      const problem = `is counted by itself (${per} → ${per}). Give it first rows with seed() or an earlier schema.`
      throw new MockerError('CYCLE', problem, root.place)
    }
    after.forEach((table) => checkTable(table, 'after', root.place))
    nodes.forEach(({ link, place }) => link && checkTable(link.table, link.kind, place))
  }
  schemas.forEach((schema) => {
    checkCount(schema, tracer)
    schema.nodes.forEach((node) => checkNode(node, schema, tracer, warn))
  })
}

function checkCount(schema: TableSchema, tracer: Tracer): void {
  const { root, keys, slots, count } = schema
  for (const path of keys.length > 0 ? keys.flat() : []) {
    const ref = refTo(path)
    tracer.own(ref, { ...root, kind: 'unique' }, schema)
    if (ref.hops.length === 0) continue
    invalid(
      root.place,
      `unique cannot go through a key. Copy "${path.join('.')}" into a virtual field, and name that.`,
    )
  }
  if (keys.length > 0 && !slots[0].key)
    invalid(root.place, 'composite keys need a plain object of fields as the schema.')
  count.ends?.forEach(
    (end) =>
      typeof end === 'object' && tracer.inTable(end, count.per!, { ...root, kind: 'the count' }),
  )
}

function checkNode(node: Node, schema: TableSchema, tracer: Tracer, warn: Warn): void {
  const { link, place, clauses } = node
  const own = (ref: Ref): Origin => tracer.own(ref, node, schema)
  clauses?.forEach((clause) => checkClause(clause, own, node, tracer))
  node.reads?.forEach(own)
  if (node.fields && node !== schema.root) warnOfWhenField(node, schema, warn)
  if (node.when?.reads!.some(({ scope }) => scope?.element === node)) {
    invalid(place, "an item's when cannot read that item. Put when on one of its fields.")
  }
  if (
    node.pool &&
    node.at &&
    nodesUnder(node).some((it) => it !== node && it.unique && it.at && it.kind !== 'hasMany')
  ) {
    invalid(place, 'is pooled, so the unique field in it would repeat. Remove pool or unique.')
  }
  if (node.kind === 'self' && node.reads) node.copies = tracer.keyOf(node)
  if (!link) return
  const theirs = (ref: Ref): Origin => tracer.inTable(ref, link.table, node)
  link.reads.forEach(theirs)
  link.where?.forEach((clause) => checkClause(clause, theirs, node, tracer))
  if (link.get) {
    link.key = link.get.isKey ? tracer.keyness(theirs(link.get)) : undefined
    if (!link.key) node.copies = tracer.keyOf(node)
  }
  if (!link.by) return
  checkChildren(node, schema)
  warnOfChildren(node, tracer, warn)
}

/** What other tools call their operators. */
const OTHER_OPERATORS = /^(?:\$\w+|eq|equals|neq?|n?in|notIn|is|between)$/

function checkClause(
  clause: Clause,
  trace: (ref: Ref) => Origin,
  node: Node,
  tracer: Tracer,
): void {
  const { subject, operator, self, values } = clause
  if (operator === 'is') {
    const { path } = subject
    const name = path[path.length - 1]
    if (
      node.link ||
      path.length < 2 ||
      !OTHER_OPERATORS.test(name) ||
      trace(subject).nodes.length > 0
    )
      return
    // An object may have a field of that name.
    const holder = trace({ ...refTo(path.slice(0, -1)), scope: subject.scope })
    if (
      holder.nodes.length === 0 ||
      !holder.nodes.every(({ list }) => list?.every((it) => !isObject(it)))
    )
      return
    invalid(node.place, `when has no operator "${name}". It holds ${CLAUSE_FORMS}.`)
  }
  if (node.link && tracer.has(trace(subject), operator)) {
    // The table has a nested field of that name, which is what this meant before there were operators.
    clause.subject = refTo([...subject.path, operator])
    clause.operator = 'is'
  } else if (operator !== 'not' && !self && literalRank(clause, 0) === undefined) {
    const name = `${subject.path.join('.')}.${operator}`
    mustBe(
      node.place,
      name,
      'a number, a date, text or { self: "path" }',
      values.length === 1 ? values[0] : values,
    )
  }
}

/** Refuses children whose `by` refers to this table by something else than the key: none would match. */
function checkChildren({ link, place }: Node, { name }: TableSchema): void {
  const { spec, table, by } = link!
  const { makers } = by!
  const misses = ({ link: back, kind }: Node): boolean =>
    back?.table === name &&
    kind !== 'db' &&
    (back.get ? `${back.get.path}` !== 'id' : !back.spec?.get)
  if (spec!.key !== undefined || makers.length === 0 || !makers.every(misses)) return
  const held = makers[0].link!.get?.path.join('.')
  const cure = held ? `"${held}". Add key: "${held}"` : 'whole rows. Make it hold the id'
  invalid(place, `children match on "id", but ${table}.${spec!.by} holds ${cure}.`)
}
