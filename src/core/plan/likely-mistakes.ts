// Warnings of schemas that mean something, but probably not what their writer did.
import { choicesOf } from '../compile/node'
import type { Field, Node } from '../compile/types'
import type { Warn } from '../errors/warner'
import type { TableSchema } from './table-schema'
import type { Tracer } from './tracer'

/** A `when` that reads as a schema is a field, as it was before there was such an option. */
export function warnOfWhenField({ fields, place }: Node, { nodes }: TableSchema, warn: Warn): void {
  const when = fields!.find(({ key }) => key === 'when')?.node
  if (!when) return
  const isTest = ({ kind, list, fields }: Node): boolean =>
    kind === 'self' || (kind === 'array' && !!list) || !!fields?.every(({ node }) => isTest(node))
  const testsRow = ({ key, node }: Field): boolean =>
    isTest(node) &&
    (key.startsWith('./') || nodes.some(({ local }) => local[0] === key.split('.')[0]))
  const isList = fields!.every(
    ({ key, node }) => node === when || (node.list && /^(?:values|cycle|weights)$/.test(key)),
  )
  if (
    when.fields?.length ? when.fields.every(testsRow) : when.calls && isList && fields!.length > 1
  ) {
    const cure = 'For the option, write { oneOf: [...], when: { status: "paid" } }.'
    warn(place, `gives an object with a field called "when". ${cure}`)
  }
}

/** Children whose `by` has nothing to do with this table, while another of their fields is its key. */
export function warnOfChildren({ link, place }: Node, tracer: Tracer, warn: Warn): void {
  const { spec, table, by } = link!
  const refers = (node: Node): boolean =>
    [node.link?.table, tracer.keyOf(node)?.table].includes(place.entity)
  const makers = by!.makers.flatMap(choicesOf)
  if (spec!.key !== undefined || makers.length === 0) return
  if (makers.some((node) => node.code || node.element || refers(node))) return
  const key = tracer.tables
    .get(table)?.[0]
    .nodes.find((node) => node.at && node.link?.get && !node.link.by && refers(node))
  if (!key) return
  warn(
    place,
    `${table}.${spec!.by} is not a key of "${place.entity}". Did you mean by: "${key.place.path}"?`,
  )
}
