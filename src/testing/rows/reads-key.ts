import type { Node } from '../../core/compile/node'
import type { Workbench } from './workbench'

/** True for a relation whose `get` names a field that tells one row of its table from the rest. */
export function readsKey({ link }: Node, bench: Workbench): boolean {
  if (link?.get?.length !== 1) return false
  const [name] = link.get
  const { fields = [] } = bench.parts.get(link.table)?.root ?? {}
  const target = fields.find(({ key }) => key === name)?.node
  if (!target || target.fields) return false
  return target.unique || ['incrementalId', 'uuid'].includes(target.kind) || /^_?id$/i.test(name)
}
