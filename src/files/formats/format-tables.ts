import { getOwn } from '../../core/data/plain'
import { MockerError } from '../../core/errors/mocker-error'
import type { TableOutline } from '../../core/rows/describe'
import type { Tables } from '../../core/types/builder'
import { asRecord, columnsOf } from './columns'
import type { Encoded, Format, FormatOptions, Layout } from './format'
import { chooseFormat, namingTable } from './formats'

export const BATCH_SIZE = 1000

/**
 * One file's text for tables that are in memory: the bytes that `write` streams. `tables` come from
 * `describeModel`; the 'table' layout takes one of them.
 */
export function formatTables(
  db: Tables,
  tables: TableOutline[],
  options: FormatOptions & { layout?: Layout } = {},
): Encoded {
  const { layout = 'database' } = options
  const format = chooseFormat(options)
  checkFits(format, tables)
  const frame = format.frame(tables, layout)
  const texts: Encoded[] = [{ text: frame.start }]
  for (const outline of tables) {
    const rows = getOwn(db, outline.name) ?? []
    namingTable(outline, () => {
      const table = { ...outline }
      if (format.header) {
        table.columns = columnsOf(rows.map(asRecord), table.columns)
        texts.push(format.header(table.columns))
      }
      let batches = 0
      for (let from = 0; from < rows.length; from += BATCH_SIZE) {
        texts.push({ text: frame.before(outline, batches++) })
        const batch = format.rows(rows.slice(from, from + BATCH_SIZE), table, layout)
        texts.push(format.align ? { ...batch, text: format.align(batch, table.columns) } : batch)
      }
      texts.push({ text: frame.after(outline, batches) })
    })
  }
  return {
    text: texts.map(({ text }) => text).join('') + frame.end,
    escaped: texts.reduce((sum, { escaped = 0 }) => sum + escaped, 0),
  }
}

/** Refuses to mix entities in a file that could not tell them apart. */
export function checkFits({ name, bare }: Format, tables: TableOutline[]): void {
  if (!bare || tables.length < 2) return
  const names = tables.map((table) => table.name)
  throw new MockerError(
    'INVALID_ARGUMENT',
    `One ${name} file holds one entity, and there are ${names.length}: ${names.join(', ')}. ` +
      `Write to a folder or a zip (--out data/), or choose one (--only ${names.at(-1)}).`,
  )
}
