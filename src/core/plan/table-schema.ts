import { shapeOf, type RowShape, type RowWork } from '../compile/row-shape'
import type { Environment, Node, Run } from '../compile/types'
import { badArgument } from '../errors/invalid'
import { parseCount, type Count } from '../parse/parse-count'
import { parseSchema } from '../parse/parse-schema'
import type { RegisteredSchema } from '../types/builder'
import type { TableHooks } from './table-hooks'
import { applyUniqueField } from './unique-field'

/** One `schema()` call, parsed. A table has several when its name was registered more than once. */
export interface TableSchema extends RowShape {
  name: string
  count: Count
  /** Which of its table's schemas it is, from 0. */
  ordinal: number
  /** The node that `uniqueField` goes through. */
  driver?: Node
  /** How many rows it will make; NaN until rows of another table tell. */
  total: number
  /** Other rows embed its rows before they are finished, so they are tidied in place. */
  embedded: boolean
  hooks?: TableHooks
  trace?: Run['trace']
}

/** One go over a schema's rows. A schema takes several only when tables refer to each other. */
export interface Pass extends RowWork {
  schema: TableSchema
  first: boolean
  last: boolean
}

export function parseSchemas(
  schemas: readonly RegisteredSchema[],
  model: Omit<Environment, 'parse'>,
): TableSchema[] {
  const counts = new Map<string, number>()
  return schemas.map(({ name, schema: written, count: counted, hooks }) => {
    if (typeof name !== 'string' || !name || name === '__proto__') {
      badArgument("a schema's name", 'text such as "user"', name)
    }
    const count = parseCount(name, counted)
    const root = parseSchema(name, written, count.per ? { ...model, per: count.per } : model)
    const driver = count.uniqueField && applyUniqueField(root, count.uniqueField)
    const { nodes, slots, keys, shuffled } = shapeOf(root, count.keys)
    const ordinal = counts.get(name) ?? 0
    counts.set(name, ordinal + 1)
    return {
      name,
      count,
      ordinal,
      root,
      nodes,
      slots,
      keys,
      shuffled,
      driver,
      total: NaN,
      embedded: false,
      trace: undefined,
      hooks: hooks as TableHooks | undefined,
    }
  })
}
