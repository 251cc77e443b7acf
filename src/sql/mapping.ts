import { getOwn, isObject, isPlain, setOwn, type Plain } from '../core/data/plain'
import { badArgument } from '../core/errors/invalid'
import { MockerError } from '../core/errors/mocker-error'
import { show } from '../core/errors/show'
import { suggest } from '../core/errors/suggest'
import type { TableOutline } from '../core/rows/describe'
import { isName, tableParts } from '../core/rows/stored-names'
import type { Table } from './adapter'
import type { Names } from './names'
import { modelValue, storedValue } from './stored-value'
import { fromSnakeCase, toSnakeCase } from './snake-case'

/** How an entity and its rows appear in the database. */
export interface Mapping {
  table: Table
  total?: number
  rename(rows: unknown[]): Plain[]
  /** `false` for a field that is left out. */
  columnOf(field: string): string | false
  /** The field and the value that the model has for what a column holds. */
  restore(column: string, value: unknown): [field: string, value: unknown]
}

type Outline = Omit<TableOutline, 'copies' | 'unique' | 'references'>

export function mapTable(outline: Outline, options: Names, keepChildren: boolean): Mapping {
  const { name: entity, stored } = outline
  const styled = options.snakeCase ? toSnakeCase : (name: string): string => name
  const given = { ...stored?.columns, ...givenColumns(outline, options) }
  const columns = new Map<string, string | false>()
  const fields = new Map<string, string>()

  function columnOf(field: string): string | false {
    let column = columns.get(field)
    if (column !== undefined) return column
    const dropped = !keepChildren && outline.children.includes(field)
    column = !dropped && (getOwn(given, field) ?? styled(field))
    columns.set(field, column)
    if (column === false) return column
    if (fields.has(column)) {
      const problem = `"${fields.get(column)}" already goes to the column "${column}". Give one of them another in the columns option.`
      throw new MockerError('INVALID_ARGUMENT', problem, { entity, path: field })
    }
    fields.set(column, field)
    return column
  }
  const unchanged =
    outline.columns.filter((field) => columnOf(field) !== field).length === 0 &&
    Object.keys({ ...stored?.values, ...stored?.types }).length === 0 &&
    !(outline.open && (options.snakeCase || Object.keys(given).length > 0))

  function rename(row: unknown): Plain {
    if (!isObject(row) || Array.isArray(row)) {
      const problem = `a row must be an object of fields, not ${show(row)}. Give the schema fields, or leave the entity out with the only option.`
      throw new MockerError('INVALID_SCHEMA', problem, { entity })
    }
    if (unchanged) return row
    const renamed: Plain = {}
    for (const field of Object.keys(row)) {
      const column = columnOf(field)
      if (column !== false) setOwn(renamed, column, storedValue(stored, field, row[field]))
    }
    return renamed
  }

  const name = tableName(
    entity,
    getOwn(options.tables ?? {}, entity) ?? stored?.table ?? styled(entity),
  )
  return {
    table: { entity, ...name, columns: [...fields.keys()], fields: [...fields.values()] },
    total: outline.rows,
    rename: (rows) => rows.map(rename),
    columnOf,
    restore(column, value) {
      const field =
        fields.get(column) ??
        Object.keys(given).find((field) => given[field] === column) ??
        (options.snakeCase ? fromSnakeCase(column) : column)
      return [field, modelValue(stored, field, value)]
    },
  }
}

function tableName(entity: string, given: unknown): Pick<Table, 'name' | 'schema'> {
  const parts = tableParts(given, `tables.${entity}`)
  return parts.length === 1 ? { name: parts[0] } : { name: parts[1], schema: parts[0] }
}

function givenColumns(
  { name: entity, columns, open }: Outline,
  options: Names,
): Record<string, string | false> {
  const given = getOwn(options.columns ?? {}, entity) ?? {}
  if (!isPlain(given)) badArgument(`columns.${entity}`, '{ field: column }', given)
  for (const [field, column] of Object.entries(given)) {
    if (column !== false && !isName(column))
      badArgument(`columns.${entity}.${field}`, 'a column name or false', column)
    if (open || column === false || columns.includes(field)) continue
    const problem = `the columns option names "${field}", which is not one of its fields.${suggest(field, columns)}`
    throw new MockerError('UNKNOWN_FIELD', problem, { entity })
  }
  return given
}
