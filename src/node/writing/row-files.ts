import { parsePath, readPath } from '../../core/data/path'
import { getOwn, isObject, isPlain } from '../../core/data/plain'
import { MockerError } from '../../core/errors/mocker-error'
import { show } from '../../core/errors/show'
import { hint } from '../../core/errors/suggest'
import { fileName } from '../../files/formats/file-name'
import type { Encoded, Format } from '../../files/formats/format'
import { jsonValue } from '../../core/data/json-value'
import { originOf } from '../../files/model/origin'
import type { TableOutline } from '../../core/rows/describe'
import type { Model } from '../../core/types/builder'
import type { WriteOptions } from './options'

export interface RowFile extends Encoded {
  /** Its path in the folder or zip. */
  file: string
}

/** The field that was named for each entity's files. The others use their model's key, or `id`. */
export function keyFields(
  split: NonNullable<WriteOptions['split']>,
  tables: TableOutline[],
): Map<string, string> {
  if (split === true) return new Map()
  const fields = isPlain(split) ? split : { '*': split as string }
  const names = tables.map(({ name }) => name)
  for (const [name, field] of Object.entries(fields)) {
    parsePath(field, 'the key to split by', {})
    if (name === '*' || names.includes(name)) continue
    const problem = `There is no entity "${name}" to split.${hint(name, names)}`
    throw new MockerError('UNKNOWN_TABLE', problem)
  }
  return new Map(
    names.flatMap((name) => {
      const field = getOwn(fields, name) ?? fields['*']
      return field === undefined ? [] : [[name, field]]
    }),
  )
}

/**
 * A file for each row. A field's values are unique only within their entity, so those files go in
 * its folder. A key that the model declares is a document's key in the whole database, and needs none.
 */
export function rowFiles(
  rows: unknown[],
  table: TableOutline,
  format: Format,
  model: Model,
  field: string | undefined,
): RowFile[] {
  const keyOf = field === undefined ? originOf(model)?.keyOf : undefined
  const path = parsePath(field ?? 'id', 'the key to split by', {})
  const folder = `${fileName(table.name)}/`
  return rows.map((row) => {
    const declared = keyOf?.(table.name, row)
    const key = jsonValue(declared ?? readPath(row, path))
    if (key == null || key === '' || isObject(key)) {
      const found = key === undefined ? 'has none' : `has ${show(key)}`
      throw new MockerError(
        'WRITE_FAILED',
        `a row's file is named by this field, and ${show(jsonValue(row))} ${found}. ` +
          `Name a field that every row has: --split ${table.name}=FIELD.`,
        { entity: table.name, path: path.join('.') },
      )
    }
    const file = `${declared == null ? folder : ''}${fileName(String(key))}.${format.name}`
    return { file, ...format.row(row, table) }
  })
}
