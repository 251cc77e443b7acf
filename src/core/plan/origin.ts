import { choicesOf, SCALARS } from '../compile/node'
import type { Node } from '../compile/types'
import type { Path } from '../data/path'

/** Where a value is made: at a path in the rows of a table, by one of some nodes. */
export interface Origin {
  table: string
  path: Path
  nodes: Node[]
  /** It is in the row being made, or in one of its items. */
  own: boolean
  /** It is one item of the list that a relation gives. */
  one: boolean
  /** It lies in a generated value, whose insides only the rows can show; `maybe` not in every row. */
  unknown: false | 'always' | 'maybe'
}

export function originAt(table: string, nodes: Node[], own: boolean): Origin {
  return { table, path: [], nodes, own, one: false, unknown: false }
}

/** One step further into a value. With no nodes and not `unknown`, there is nothing there. */
export function stepInto(origin: Origin, key: string): Origin {
  const isIndex = /^\d+$/.test(key)
  const nodes: Node[] = []
  let { unknown } = origin
  let one = false
  for (const node of origin.nodes.flatMap(choicesOf)) {
    const { fields, element, link, kind } = node
    if (fields) nodes.push(...fields.filter((it) => it.key === key).map((it) => it.node))
    else if (link?.gives === 'list' && !origin.one && isIndex) one = !!nodes.push(node)
    else if (element && (isIndex || kind === 'record')) nodes.push(element)
    else if (element || SCALARS.includes(kind)) unknown ||= (isIndex || key === 'length') && 'maybe'
    else unknown = node.sparse || unknown === 'maybe' ? 'maybe' : 'always'
  }
  return {
    ...origin,
    path: [...origin.path, key],
    nodes,
    one,
    unknown: nodes.length === 0 && unknown,
  }
}

export function fieldNames({ nodes }: Origin): string[] {
  return nodes.flatMap(choicesOf).flatMap(({ fields = [] }) => fields.map(({ key }) => key))
}

export function isScalar({ nodes }: Origin): boolean {
  return nodes.length > 0 && nodes.every(({ kind }) => SCALARS.includes(kind))
}
