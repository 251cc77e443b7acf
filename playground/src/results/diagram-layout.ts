import type { Table } from '../sandbox/protocol'

export const HEAD = 36
const LINE = 22
export const GAP = { x: 72, y: 36 }
const MARGIN = 36
const CHARACTER = 7.3

export interface Box {
  table: Table
  x: number
  y: number
  width: number
  height: number
}

/** Puts each table one column to the right of the tables that it refers to. */
export function layOut(tables: Table[]): { boxes: Box[]; width: number; height: number } {
  const columns: Box[][] = []
  const depths = new Map<string, number>()
  // Tables come parents first, so a parent with no depth yet is the far side of a cycle.
  for (const table of tables) {
    const parents = table.references.filter(({ kind }) => kind !== 'children')
    const depth = Math.max(-1, ...parents.map((parent) => depths.get(parent.table) ?? -1)) + 1
    depths.set(table.name, depth)
    const characters = Math.max(table.name.length + 9, ...table.columns.map((c) => c.length + 8))
    const width = Math.max(150, Math.ceil(characters * CHARACTER) + 24)
    const height = HEAD + table.columns.length * LINE + 10
    ;(columns[depth] ??= []).push({ table, x: 0, y: 0, width, height })
  }

  const boxes = columns.flat()
  let x = MARGIN
  for (const column of columns) {
    const width = Math.max(...column.map((box) => box.width))
    for (const box of column) Object.assign(box, { x, width })
    x += width + GAP.x
  }
  // From the right, so that each column can make way for the lines that cross it.
  for (const [depth, column] of [...columns.entries()].reverse()) {
    const crossing = columns
      .slice(depth + 1)
      .flat()
      .flatMap((box) =>
        box.table.references
          .filter(({ table }) => depths.get(table)! < depth)
          .map((reference) => lineOf(box, reference.column)),
      )
    let y = MARGIN
    for (const box of column) {
      for (const line of crossing.sort((a, b) => a - b)) {
        if (line > y - LINE && line < y + box.height + LINE) y = line + LINE
      }
      box.y = y
      y += box.height + GAP.y
    }
  }
  const height = Math.max(0, ...boxes.map((box) => box.y + box.height)) + MARGIN
  return { boxes, width: x - GAP.x + MARGIN, height }
}

/** The height of a column's line; of the heading, for a whole row or a virtual field. */
export function lineOf({ table, y }: Box, column: string | undefined): number {
  const index = table.columns.indexOf(column!)
  return y + (index < 0 ? HEAD / 2 : middleOf(index))
}

export function middleOf(line: number): number {
  return HEAD + 5 + (line + 0.5) * LINE
}
