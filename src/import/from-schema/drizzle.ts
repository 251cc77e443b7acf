import { isObject, isPlain, type Plain } from '../../core/data/plain'
import { MockerError } from '../../core/errors/mocker-error'
import { show } from '../../core/errors/show'
import type { Keywords } from '../json-schema/document'
import { drizzleType, type DrizzleColumn } from './drizzle-types'
import type { StandardResult } from './standard'

const COLUMNS = Symbol.for('drizzle:Columns')

type DrizzleTable = { [COLUMNS]: Record<string, DrizzleColumn> }

interface DrizzleSource {
  schema: Keywords
  validate(row: unknown): StandardResult
  amend(fields: Plain): Plain
}

export function isDrizzleTable(input: unknown): input is DrizzleTable {
  return isObject(input) && COLUMNS in input
}

/**
 * A table's columns as a JSON Schema. Decimals and times are made as such, and are written as
 * Drizzle's text once the row is whole. No row is refused, as the database is their judge.
 */
export function drizzleSource(table: DrizzleTable): DrizzleSource {
  const columns = Object.entries(table[COLUMNS]).map(([name, column]) => ({
    name,
    column,
    type: drizzleType(column),
  }))
  const properties = columns.map(({ name, column, type }) => {
    const usual = ['string', 'number', 'boolean'].includes(typeof column.default)
    const schema = column.notNull ? type?.schema : { anyOf: [type?.schema ?? {}, { type: 'null' }] }
    return [name, { ...schema, ...(usual && { default: column.default }) }]
  })
  return {
    schema: {
      type: 'object',
      properties: Object.fromEntries(properties),
      required: columns.map(({ name }) => name),
    },
    validate(row) {
      const value = { ...(row as Plain) }
      for (const { name, type } of columns) {
        if (type?.write && value[name] != null) value[name] = type.write(value[name])
      }
      return { value }
    },
    amend(fields) {
      const amended = { ...fields }
      for (const { name, column, type } of columns) {
        const field = fields[name] ?? {}
        if (!type && fields[name] === undefined) refuseColumn(name, column)
        const isUnique = column.isUnique || (column.primary && name !== 'id')
        if (isUnique && isPlain(field)) amended[name] = { unique: true, ...field }
      }
      return amended
    },
  }
}

function refuseColumn(name: string, column: DrizzleColumn): never {
  const problem = `fromSchema cannot make values for ${show(name)}, a column of type ${column.getSQLType()}. Give it a descriptor in the second argument.`
  throw new MockerError('INVALID_SCHEMA', problem)
}
