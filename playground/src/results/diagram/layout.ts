import type { Table } from '../../sandbox/protocol'
import { inColumns } from './columns'
import { inRows } from './rows'
import { shapesOf, type Detail, type Layout } from './shapes'
import { scaleToFit, type Size } from './viewport'

/** Below this scale, a field's name is hard to read. */
const READABLE = 0.72
/** The lengths of row to try, as parts of the frame's width. */
const ROOMS = [0.9, 1.15, 1.5]
/** With more tables, no layout is readable whole, and each try takes long. */
const MOST_FOR_ROWS = 60

export function isReadable(layout: Layout, frame: Size): boolean {
  return scaleToFit(layout, frame) >= READABLE
}

/** Columns are easiest to follow. Names that are too small so go in rows, if that shows them larger. */
export function layOut(tables: Table[], detail: Detail, frame: Size): Layout {
  const columns = inColumns(shapesOf(tables, detail), frame.width / frame.height)
  if (detail !== 'names' || isReadable(columns, frame) || tables.length > MOST_FOR_ROWS) {
    return columns
  }
  const rows = ROOMS.map((room) => inRows(shapesOf(tables, detail), room * frame.width))
  return [columns, ...rows].sort((a, b) => scaleToFit(b, frame) - scaleToFit(a, frame))[0]
}
