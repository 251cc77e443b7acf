import { isPlain, type Plain } from '../../core/data/plain'
import { MockerError } from '../../core/errors/mocker-error'
import { show } from '../../core/errors/show'
import { suggest } from '../../core/errors/suggest'
import { COMMON_OPTIONS } from '../../core/parse/classify'
import { SHOWN_AS } from '../../full/shown-as'
import { readsAsField } from '../values/choices'
import type { Column, Table } from '../description'
import { schemaOf } from '../imported-model'
import { toModel } from '../model/to-model'
import { fieldName } from '../values/field-names'
import { DEFAULT_TODAY } from '../values/value'
import { fieldsFor, gapsOf, valueFor } from '../values/value-for'
import { Warnings } from '../warnings'

/** What may be said of a field while its values are still chosen for it. */
const OPTIONS = [...COMMON_OPTIONS, 'when', 'sorted', 'distribution', 'weights']
/** The count is not known yet, so values are chosen to last for this many rows. */
const PLANNED = { count: 30_000, today: new Date(DEFAULT_TODAY) }

/**
 * The fields of an object with these columns, as the importers choose them, with the user's `changes`.
 * Paths start at the row, so fields read each other only when the object is known to be one.
 */
export function fieldsOf(columns: Column[], changes: Plain, entity: string, isRow: boolean): Plain {
  const isId = ({ name, type }: Column): boolean =>
    /^_?id$/.test(name) && (type.kind === 'text' || type.kind === 'number')
  const isKey = (column: Column): boolean => {
    const change = changes[fieldName(column.name)]
    return isOptions(change, column) ? !!(change.unique ?? isId(column)) : isId(column)
  }
  const table: Table = {
    name: entity,
    // Every row has its id, so that relations can refer to it.
    columns: (isRow ? columns : columns.filter(isId)).map((it) =>
      isId(it) ? { ...it, nullable: false, optional: false } : it,
    ),
    keys: columns
      .filter((it) => isKey(it) && (isRow || isId(it)))
      .map(({ name }) => ({ columns: [name] })),
  }
  const description = { tables: [table], documents: true, noGuesses: true }
  const [planned] = toModel(description, PLANNED, new Warnings()).entities
  const fields = {
    ...(!isRow && fieldsFor(columns, entity)),
    ...(table.columns.length > 0 && withShown(schemaOf(planned))),
  }
  return changed(fields, columns, changes, entity, isRow)
}

/** A birth date in text is written from a virtual one. This lets an age follow the text when that is given. */
function withShown(fields: Plain): Plain {
  for (const [name, spec] of Object.entries(fields)) {
    const source = /^object\.(\w+)\.toISOString/.exec(Object(spec).eval)?.[1]
    const helper = source && fields[source]
    if (isPlain(helper) && helper.like) fields[source!] = { ...helper, [SHOWN_AS]: [name] }
  }
  return fields
}

function changed(
  fields: Plain,
  columns: Column[],
  changes: Plain,
  entity: string,
  top: boolean,
): Plain {
  const result = { ...fields }
  for (const [name, change] of Object.entries(changes)) {
    const column = columns.find((one) => fieldName(one.name) === name)
    if (change === undefined) continue
    if (!column && isOptions(change) && !readsAsField(change)) refuseOptions(name, columns)
    if (column && isOptions(change, column)) {
      const site = { entity, siblings: columns, distinct: true }
      const spec =
        change.unique && !top ? { ...valueFor(column, site), ...gapsOf(column) } : fields[name]
      result[name] = isPlain(spec) ? { ...spec, ...change } : { oneOf: [spec], ...change }
    } else if (column?.type.kind === 'object' && isPartOf(change, column.type.columns)) {
      const inner = column.type.columns
      const edit = (spec: unknown): Plain => changed(spec as Plain, inner, change, name, false)
      const spec = fields[name] as Plain
      // An object with a field called `nullable`, say, has that option outside it.
      result[name] = Array.isArray(spec.oneOf)
        ? { ...spec, oneOf: spec.oneOf.map(edit) }
        : edit(spec)
    } else result[name] = change
  }
  return result
}

function refuseOptions(name: string, columns: Column[]): never {
  const names = columns.map((column) => column.name)
  const problem = `fromSchema was given only options for ${show(name)}, which is not a field of the validator.`
  throw new MockerError(
    'UNKNOWN_FIELD',
    problem + (suggest(name, names) || ' To add it, give it a descriptor.'),
  )
}

function isOptions(change: unknown, column?: Column): change is Plain {
  const type = column?.type
  const keys = isPlain(change) ? Object.keys(change) : []
  const isField = (key: string): boolean =>
    type?.kind === 'object' && type.columns.some(({ name }) => name === key)
  return keys.length > 0 && keys.every((key) => OPTIONS.includes(key) && !isField(key))
}

/** True for some of a nested object's fields, and not for a descriptor of the whole. */
function isPartOf(change: unknown, columns: Column[]): change is Plain {
  const isField = ([key, value]: [string, unknown]): boolean =>
    Object(value) === value && columns.some(({ name }) => name === key)
  return isPlain(change) && Object.entries(change).some(isField)
}
