import type { GivenObjects } from '../../core/compile/given'
import { SCALARS } from '../../core/compile/node'
import type { Node } from '../../core/compile/types'
import { givesRow } from '../../core/compile/unique'
import { isObject, isPlain, type Plain } from '../../core/data/plain'
import { MockerError } from '../../core/errors/mocker-error'
import { generatorKeys, isSchema } from '../../core/parse/classify'
import type { FactoryState } from './factory-state'

/** What an object means as an override. */
export function overrideObjects(state: FactoryState): GivenObjects {
  return {
    describesRow: (value, node) => givesRow(node) && isPartialRow(value, node.link!.table, state),
    check(value, node) {
      const problem = problemWith(value, node, state)
      if (problem) throw new MockerError('INVALID_ARGUMENT', problem, node.place)
    },
  }
}

/** True for a few fields of a row to make; false for a row to use as it is. */
export function isPartialRow(value: unknown, table: string, state: FactoryState): value is Plain {
  const { fields = [] } = state.schemas.get(table)?.root ?? {}
  if (!isPlain(value) || state.hasRow(value)) return false
  return fields.some(
    ({ key, node, condition }) => !(key in value || node.virtual || node.optional || condition),
  )
}

/** What is wrong with an object that would go into the row as it is, but was surely meant to make the value. */
function problemWith(value: Plain, node: Node, state: FactoryState): string | undefined {
  if (typeof value.buildList === 'function' && 'settings' in value) {
    return 'an override is a value, not a factory. Give a function that calls the factory.'
  }
  const { link } = node
  if (link?.key && !link.by && [value].flat().some((item) => isRowOf(link.table, item, state))) {
    const key = link.get!.path.join('.')
    return `holds the ${key} of a row of "${link.table}", not the row. Make the row first, and give its ${key}.`
  }
  if (givesPlainValues(node) && isDescriptor(value, state)) {
    return 'an override is a value, not a descriptor. Give a function, or use extend().'
  }
}

/** True for a row that a factory made, and for some fields of one. */
function isRowOf(table: string, value: unknown, state: FactoryState): boolean {
  const { fields = [] } = state.schemas.get(table)?.root ?? {}
  if (isPlain(value)) return fields.some(({ key }) => Object.hasOwn(value, key))
  return isObject(value) && state.hasRow(value)
}

/** Data may look like a descriptor, so a field that is meant to hold objects takes any. */
function givesPlainValues({ kind, library, list, link }: Node): boolean {
  if (list) return !list.some(isObject)
  return SCALARS.includes(kind) || library !== undefined || !!link?.key
}

function isDescriptor(value: Plain, { model: { generators } }: FactoryState): boolean {
  return (
    isPlain(value) &&
    generatorKeys(value, generators).length > 0 &&
    isSchema(value, generators, true)
  )
}
