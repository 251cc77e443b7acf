import { usualWidth } from './dialect'
import { isDigits } from './numerals'
import type { CsvRecord } from './records'

/** How many lines may stand above a header. */
const TOP = 20
const USUAL_NAME =
  /name$|(?:^[#\s]*|[_-])(?:id|code|type|key|value|label|title|date|e-?mail|city|country|status|price)$/i
const REMARK = /^(?:#|\/\/|--)|:$/

/** The index of the header among a file's first records. Those above it are a title. */
export function findHeader(records: CsvRecord[]): number {
  const top = records.slice(0, TOP)
  const filled = top.map((record) => textsOf(record).filter(Boolean).length)
  const widest = Math.min(Math.max(...filled), usualWidth(top.filter(isSplit)))
  // A title has one cell, or under half of the cells of the header below it.
  const wide = filled.findIndex((cells) => cells > Math.max(1, (widest - 1) / 2))
  if (wide < 0 || wide === records.length - 1) return 0

  // A wider line is a title only if the line under it is plainly the header.
  for (let index = wide + 1; index < Math.min(TOP, records.length - 1); index++) {
    const [above, names] = [textsOf(records[index - 1]), textsOf(records[index])]
    const remark =
      above.some((text) => REMARK.test(text)) ||
      above.slice(1).filter(Boolean).length < names.slice(1).filter(Boolean).length
    const renamed = hasUsualName(names) && !hasUsualName(above)
    // Two of these three signs settle it.
    const signs = [remark, renamed, headsFigures(records, index)].filter(Boolean).length
    const plain = !names.some((text) => isFigure(text) || (REMARK.test(text) && text !== '#'))
    if (signs >= 2 && plain) return index
    if (!remark) break
  }
  // Under a header of one name and a column of row labels, the first row is data.
  return textsOf(records[wide]).some(isDigits) ? 0 : wide
}

/**
 * Whether what `findHeader` took for a title and a header is a header and a row of one column,
 * whose cells hold the delimiter.
 */
export function isOneColumn(records: CsvRecord[], index: number, text: string): boolean {
  if (index === 0 || records.slice(0, index).some(isSplit)) return false
  if (namesColumns(records, index)) return false
  const lines = text.slice(records[0].offset, records[index + 1].offset).trimEnd()
  if (/\n\s*\n/.test(lines)) return false
  const inSentence = /[,;] .*$/.test(lines)
  const [title] = textsOf(records[0])
  const shapes = sharedShapes(records, index)
  return inSentence || /^[a-z]\w*$/.test(title) || shapes.includes('UPPER')
}

/** Whether the first record is written just like those under it, and so may be a row. */
export function mayBeData(records: CsvRecord[], plainText: boolean): boolean {
  if (records.length < 2 || hasUsualName(textsOf(records[0]))) return false
  const shapes = sharedShapes(records, 0)
  if (plainText && !isSplit(records[0])) return !headsFigures(records, 0)
  return records.length > 2 && shapes.some((shape) => shape !== 'lower')
}

/** The shape of each column, if all cells from a record down have that of their column. */
function sharedShapes(records: CsvRecord[], index: number): string[] {
  const [first, ...others] = records.slice(index).map((record) => textsOf(record).map(shapeOf))
  return others.every((shapes) => `${shapes}` === `${first}`) ? first : []
}

function shapeOf(text: string): string {
  if (/[\d@]/.test(text)) return text.replace(/\d+/g, '0').replace(/\p{L}+/gu, 'a')
  if (!/^\p{Lu}/u.test(text)) return 'lower'
  return text.length > 1 && text === text.toUpperCase() ? 'UPPER' : 'Capital'
}

function namesColumns(records: CsvRecord[], index: number): boolean {
  const names = textsOf(records[index])
  return headsFigures(records, index) || (hasUsualName(names) && !names.some(isFigure))
}

/** Whether a record has only words, and some column under it only numbers or dates. */
function headsFigures(records: CsvRecord[], index: number): boolean {
  const names = textsOf(records[index])
  const rows = records.slice(index + 1).map(textsOf)
  const overFigures = (name: string, c: number): boolean => {
    const cells = rows.map((row) => row[c]).filter(Boolean)
    return !!name && cells.length > 0 && cells.every(isFigure)
  }
  return !names.some(isFigure) && names.some(overFigures)
}

const isFigure = (text: string): boolean => isDigits(text) || /^\d{1,4}[-/]\d\d?[-/]\d/.test(text)
const hasUsualName = (names: string[]): boolean => names.some((name) => USUAL_NAME.test(name))
const isSplit = ({ cells }: CsvRecord): boolean => cells.length > 1
const textsOf = ({ cells }: CsvRecord): string[] => cells.map((cell) => cell?.trim() ?? '')
