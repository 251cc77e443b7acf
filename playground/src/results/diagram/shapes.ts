import type { Key, Table } from '../../sandbox/protocol'

/** What a box shows under its name: every field, the keys and what they refer to, or nothing. */
export type Detail = 'fields' | 'keys' | 'names'

export type Point = [x: number, y: number]

export const HEAD = 32
export const MARGIN = 16
/** Room beside a box for the line from a table to itself. */
export const LOOP = 26
const LINE = 20
/** The width of a character of a field. */
const CHARACTER = 7.3

/** Measures the names of tables, whose letters differ in width. */
const ruler = document.createElement('canvas').getContext('2d')!
ruler.font = `700 14px ${getComputedStyle(document.body).getPropertyValue('--sans')}`

export interface Box {
  table: Table
  fields: string[]
  x: number
  y: number
  width: number
  height: number
}

export interface Line {
  source: Box
  target: Box
  key: Key
  /** From the source. Between two points it runs straight, or bends in a gap between boxes. */
  points: Point[]
}

export interface Shapes {
  detail: Detail
  boxes: Box[]
  lines: Line[]
}

export interface Layout extends Shapes {
  /** Lines run up and down between rows, and not sideways between columns. */
  upright: boolean
  width: number
  height: number
}

/** A box for each table and a line for each key, with no places yet. */
export function shapesOf(tables: Table[], detail: Detail): Shapes {
  const boxes = tables.map((table) => boxOf(table, tables, detail))
  return { detail, boxes, lines: boxes.flatMap((source) => linesFrom(source, boxes, detail)) }
}

/** The height of a field's line; of the heading, for a whole row or a field that is not shown. */
export function heightsOf({ source, target, key }: Line): [from: number, to: number] {
  const heightOf = ({ fields, y }: Box, field = ''): number =>
    y + (fields.includes(field) ? middleOf(fields.indexOf(field)) : HEAD / 2)
  return [heightOf(source, key.column), heightOf(target, key.get?.split('.')[0])]
}

/** The ends of a line from a table to itself, on its right side. */
export function loopOf(line: Line): Point[] {
  const [from, to] = heightsOf(line)
  const [side, spread] = [line.source.x + line.source.width, from === to ? 7 : 0]
  return [
    [side, from + spread],
    [side, to - spread],
  ]
}

export function middleOf(line: number): number {
  return HEAD + 4 + (line + 0.5) * LINE
}

function boxOf(table: Table, tables: Table[], detail: Detail): Box {
  const isKey = (column: string): boolean =>
    table.keys.some((key) => key.column === column) ||
    tables.some(({ keys }) => keys.some((key) => key.table === table.name && key.get === column))
  const fields =
    detail === 'names' ? [] : table.columns.filter((it) => detail !== 'keys' || isKey(it))
  const beside = detail === 'names' ? 0 : 50
  const name = ruler.measureText(table.name).width + beside
  const width = Math.max(30, name, ...fields.map((it) => it.length * CHARACTER + beside)) + 22
  const height = HEAD + (fields.length > 0 ? fields.length * LINE + 8 : 0)
  return { table, fields, x: 0, y: 0, width: Math.ceil(width), height }
}

function linesFrom(source: Box, boxes: Box[], detail: Detail): Line[] {
  // A children field is the other end of a line that is drawn already.
  const keys = source.table.keys.filter(({ kind }) => kind !== 'children')
  const lines = keys.flatMap((key) => {
    const target = boxes.find(({ table }) => table.name === key.table)
    return target ? { source, target, key, points: [] } : []
  })
  // An overview leaves out copies, which in a multi-tenant model would tie every table to one.
  return detail === 'names' ? lines.filter(({ key }) => !key.copied) : lines
}
