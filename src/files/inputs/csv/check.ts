import { show } from '../../../core/errors/show'
import { suggest } from '../../../core/errors/suggest'
import type { ReadOptions } from '../options'
import type { Reporter } from './column-types'
import { isDigits } from './numerals'
import { isEmpty, type CsvRecord, type Dialect } from './records'

export const UNCLOSED =
  'a quoted cell from here on does not end with its quote. Write a quote inside one as "".'
const TOTALS = /^\s*(?:grand )?(?:totals?|sum):?\s*$/i

export function checkHeader(
  names: string[],
  offset: number,
  options: ReadOptions,
  { refuse }: Reporter,
): void {
  const seen = new Set<string>()
  for (const name of names.filter(Boolean)) {
    if (seen.has(name)) refuse(offset, `two columns are called ${show(name)}. Rename one.`)
    seen.add(name)
  }
  if (!options.header && isDigits(names[0])) {
    const cure = 'Add a header, or give its line, as in "header: 1".'
    refuse(offset, `the first row starts with ${show(names[0])}, so it looks like data. ${cure}`)
  }
  for (const option of ['text', 'json'] as const) {
    const listed = options[option]
    const name = Array.isArray(listed) ? listed.map(String).find((it) => !seen.has(it)) : undefined
    if (name === undefined) continue
    refuse(offset, `"${option}" names no column "${name}".${suggest(name, seen)}`)
  }
}

/** Checks the records under a header, and passes on those that are not empty. */
export function* checkRows(
  records: Iterable<CsvRecord>,
  { header, names, dialect }: { header: CsvRecord; names: string[]; dialect: Dialect },
  { refuse, warn }: Reporter,
): Generator<CsvRecord> {
  const { delimiter, raw } = dialect
  const width = names.findLastIndex(Boolean) + 1
  let first: CsvRecord | undefined, last: CsvRecord | undefined
  let gap: number | undefined, gapInside: number | undefined
  let labelled = false
  for (const record of records) {
    const { cells, offset } = record
    if (isEmpty(record, dialect)) {
      if (width > 1 && cells.length >= width) gap ??= offset
      continue
    }
    if (record.unclosed) refuse(offset, UNCLOSED)
    const stray = cells.findIndex((cell, c) => c > 0 && !names[c] && cell?.trim())
    if (stray >= 0) {
      const cure =
        stray < names.length
          ? 'Name it in the header.'
          : `Put quotes round a cell that holds ${show(delimiter)}, or give the "header" line.`
      refuse(offset, `${show(cells[stray])} is in column ${stray + 1}, which has no name. ${cure}`)
    }
    if (cells.length < width) {
      const cure = 'Fill it up with empty cells, or remove it.'
      refuse(
        offset,
        `${show(cells.join(delimiter))} has ${cells.length} of ${width} cells. ${cure}`,
      )
    }
    if (width > 1 && cells.every((cell, c) => (cell?.trim() ?? '') === (names[c] ?? ''))) {
      refuse(offset, 'the header is repeated here. Remove this line.')
    }
    labelled ||= !names[0] && !!cells[0]?.trim()
    gapInside = gap
    first ??= record
    yield (last = record)
  }

  // R and pandas write row labels there.
  if (labelled) warn(header.offset, 'the first column has no name, so it is left out.')
  // Spreadsheets pad a table with such rows. Inside it, one may have been a row of nulls.
  if (gapInside && !raw) warn(gapInside, 'rows with nothing in any cell are left out.')
  if (last && last !== first && TOTALS.test(last.cells[0] ?? '')) {
    const problem = `${show(last.cells[0])} looks like a row of totals`
    if (isDigits(first!.cells[0] ?? '')) refuse(last.offset, `${problem}. Remove it.`)
    warn(last.offset, `${problem}, but was read as data.`)
  }
}
