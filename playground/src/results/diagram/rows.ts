import { layered } from './layered'
import { parentsFirst } from './order'
import {
  HEAD,
  LOOP,
  loopOf,
  MARGIN,
  type Box,
  type Layout,
  type Point,
  type Shapes,
} from './shapes'

const [BETWEEN_BOXES, BETWEEN_ROWS] = [14, 44]
const PITCH = HEAD + BETWEEN_ROWS
/** The width that a row gives to the lines which pass through it on their way to one table. */
const LANE = 10

/** A stretch of a row, by its middle. */
interface Slot {
  x: number
  width: number
}

/**
 * Puts the names of tables in rows, each below those that it refers to, and no more in a row than
 * fit in `room`. A long chain of tables takes far less space so than in columns.
 */
export function inRows(shapes: Shapes, room: number): Layout {
  const { boxes, lines } = shapes
  const rowOf = rowsOf(shapes, room)
  const loose = layered(shapes, { nodesep: BETWEEN_BOXES, edgesep: 2 }, rowOf)
  const rowAt = new Map(boxes.map((box) => [loose.middleOf(box)[1], rowOf.get(box)!]))
  // In each row, a table has a slot if it stands there, or if lines to it pass there.
  const rows = [...rowAt].map(() => new Map<Box, Slot>())
  for (const box of boxes) {
    const loops = lines.some(({ source, target }) => source === box && target === box)
    const width = box.width + BETWEEN_BOXES + (loops ? 2 * LOOP : 0)
    rows[rowOf.get(box)!].set(box, { x: loose.middleOf(box)[0], width })
  }
  const passed = lines.map((line) =>
    (line.source === line.target ? [] : loose.bendsOf(line)).flatMap(([x, y]) => {
      const row = rowAt.get(y)
      if (row !== undefined) rows[row].set(line.target, { x, width: LANE })
      return row ?? []
    }),
  )
  const width = Math.max(
    ...rows.map((row) => [...row.values()].reduce((sum, it) => sum + it.width, 0)),
  )
  for (const row of rows) squeeze([...row.values()], width / loose.width, width)

  const topOf = (box: Box, row = rowOf.get(box)!): Point => [
    MARGIN + rows[row].get(box)!.x,
    MARGIN + row * PITCH,
  ]
  for (const box of boxes) {
    const [x, y] = topOf(box)
    Object.assign(box, { x: x - box.width / 2, y })
  }
  lines.forEach((line, i) => {
    const { source, target } = line
    const stops = [topOf(source), ...passed[i].map((row) => topOf(target, row)), topOf(target)]
    const edges = target.y < source.y ? [HEAD, 0] : [0, HEAD]
    const points = stops.flatMap(([x, y]) => edges.map((edge): Point => [x, y + edge]))
    line.points = source === target ? loopOf(line) : points.slice(1, -1)
  })
  const height = rows.length * PITCH - BETWEEN_ROWS
  return { ...shapes, upright: true, width: width + 2 * MARGIN, height: height + 2 * MARGIN }
}

/** Dagre leaves wide gaps to keep lines straight. This keeps its order, in the middle of a row of `length`. */
function squeeze(slots: Slot[], scale: number, length: number): void {
  const mean = slots.reduce((sum, { x }) => sum + x, 0) / slots.length
  let edge = 0
  for (const slot of slots.sort((a, b) => a.x - b.x)) {
    const wanted = length / 2 + (slot.x - mean) * scale
    slot.x = Math.max(wanted, edge + slot.width / 2)
    edge = slot.x + slot.width / 2
  }
  edge = length
  for (const slot of slots.reverse()) {
    slot.x = Math.min(slot.x, edge - slot.width / 2)
    edge = slot.x - slot.width / 2
  }
  const offCentre = (edge + slots[0].x + slots[0].width / 2 - length) / 2
  for (const slot of slots) slot.x -= offCentre
}

function rowsOf(shapes: Shapes, room: number): Map<Box, number> {
  const { lines } = shapes
  const rows = new Map<Box, number>()
  const used: number[] = []
  const isTarget = (box: Box): boolean => lines.some((it) => it.target === box && it.source !== box)
  const order = parentsFirst(shapes)
  // Tables that nothing refers to go last, wherever there is room.
  for (const box of [...order.filter(isTarget), ...order.filter((box) => !isTarget(box))]) {
    const related = lines.flatMap(({ source, target }) =>
      source === box ? target : target === box ? source : [],
    )
    let row = Math.max(-1, ...related.map((other) => rows.get(other) ?? -1)) + 1
    while (used[row] + box.width > room) row++
    used[row] = (used[row] ?? 0) + box.width + BETWEEN_BOXES
    rows.set(box, row)
  }
  return rows
}
