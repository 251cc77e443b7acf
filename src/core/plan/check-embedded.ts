import type { Node } from '../compile/node'
import { givesRow } from '../compile/unique'
import { overlaps, type Path } from '../data/path'
import { getOwn } from '../data/plain'
import { MockerError } from '../errors/mocker-error'
import type { Tables } from '../types/builder'
import { tableHas } from './check-names'
import type { TableSchema } from './table-schema'

/**
 * Refuses a path such as `user.agee`, which goes through an embedded row to a field that it lacks.
 * It is not for factories, whose saved rows may have more fields than their schemas.
 */
export function checkEmbedded(schemas: TableSchema[], preloaded: Tables): void {
  const check = (node: Node, reader: TableSchema, { nodes }: TableSchema, path: Path): void => {
    const holder = nodes.find(
      ({ at, link, kind, variant }) =>
        link &&
        kind !== 'db' &&
        !link.get &&
        !link.spec?.get &&
        !variant &&
        at?.length &&
        overlaps(at, path),
    )
    // The step after a list of rows is an index.
    const rest = holder && path.slice(holder.at!.length + (givesRow(holder) ? 0 : 1))
    if (!rest?.length) return
    const { table } = holder!.link!
    const targets = schemas.filter(({ name }) => name === table)
    const rows = getOwn(preloaded, table) ?? []
    const verdict = tableHas(rest, targets, rows, reader)
    const mayAddIt = ({ calls, code }: Node): unknown => calls && code!.includes(rest.at(-1)!)
    if (typeof verdict === 'boolean') {
      if (targets.length === 1 && rows.length === 0) check(node, reader, targets[0], rest)
    } else if (!schemas.some((schema) => schema.nodes.some(mayAddIt))) {
      const problem = `${node.kind} reads "${rest.join('.')}", which "${table}" does not have.${verdict.hint}`
      throw new MockerError('UNKNOWN_FIELD', problem, node.place)
    }
  }
  for (const schema of schemas)
    for (const node of schema.nodes)
      node.reads?.forEach((path) => check(node, schema, schema, path))
}
