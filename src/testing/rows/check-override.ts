import type { Node } from '../../core/compile/node'
import { isObject, isPlain, type Plain } from '../../core/data/plain'
import { MockerError } from '../../core/errors/mocker-error'
import { generatorKeys, isSchema } from '../../core/parse/classify'
import { readsKey } from './reads-key'
import type { Workbench } from './workbench'

/** The descriptors whose values have no fields. */
export const SCALARS = ['int', 'float', 'bool', 'date', 'uuid', 'template', 'incrementalId']

/** Refuses an object that would go into the row as it is, but was surely meant to make the value. */
export function checkOverride(value: Plain, node: Node, bench: Workbench): void {
  const problem = problemWith(value, node, bench)
  if (problem) throw new MockerError('INVALID_ARGUMENT', problem, node.place)
}

function problemWith(value: Plain, node: Node, bench: Workbench): string | undefined {
  if (typeof value.buildList === 'function' && 'recipe' in value) {
    return 'an override is a value, not a factory. Give a function that calls the factory.'
  }
  const { link } = node
  if (link && readsKey(node, bench)) {
    const items = Array.isArray(value) ? value : [value]
    if (items.some((item) => isRowOf(link.table, item, bench))) {
      return `holds the ${link.get} of a row of "${link.table}", not the row. Make the row first, and give its ${link.get}.`
    }
  }
  if (givesPlainValues(node, bench) && isDescriptor(value, bench)) {
    return 'an override is a value, not a descriptor. Give a function, or use extend().'
  }
}

/** True for a row that a factory made, and for some fields of one. */
function isRowOf(table: string, value: unknown, bench: Workbench): boolean {
  const { fields = [] } = bench.parts.get(table)!.root
  if (isPlain(value)) return fields.some(({ key }) => Object.hasOwn(value, key))
  return isObject(value) && bench.hasRow(value)
}

/** Data may look like a descriptor, so a field that is meant to hold objects takes any. */
function givesPlainValues(node: Node, bench: Workbench): boolean {
  const { kind, library, list } = node
  if (list) return !list.some(isObject)
  return SCALARS.includes(kind) || library !== undefined || readsKey(node, bench)
}

function isDescriptor(value: Plain, { model: { generators } }: Workbench): boolean {
  return (
    isPlain(value) &&
    generatorKeys(value, generators).length > 0 &&
    isSchema(value, generators, true)
  )
}
