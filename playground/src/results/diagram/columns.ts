import { layered, type Layered } from './layered'
import { heightsOf, LOOP, loopOf } from './shapes'
import type { Layout, Line, Point, Shapes } from './shapes'

/**
 * Puts tables in columns, each to the right of those that it refers to. `shape` is the frame's width
 * over its height.
 */
export function inColumns(shapes: Shapes, shape: number): Layout {
  const { boxes, lines, detail } = shapes
  const [nodesep, gap] = detail === 'names' ? [12, 48] : [24, 64]
  const arrange = (ranksep: number): Layered =>
    layered(shapes, { rankdir: 'LR', nodesep, ranksep, edgesep: 7 })
  // Lines are easier to follow in wide gaps, so those take the width that the frame has to spare.
  const tight = arrange(gap)
  const columns = new Set(boxes.map((box) => tight.middleOf(box)[0])).size
  const spare = (tight.height * shape - tight.width) / (columns - 1)
  const { width, height, middleOf, bendsOf } =
    columns > 1 && spare > 8 ? arrange(gap + Math.min(spare, 160)) : tight

  // The boxes of a column take one width, so that lines bend only where no box is.
  const widths = new Map<number, number>()
  for (const box of boxes) {
    const [x] = middleOf(box)
    widths.set(x, Math.max(widths.get(x) ?? 0, box.width))
  }
  for (const box of boxes) {
    const [x, y] = middleOf(box)
    box.width = widths.get(x)!
    box.x = x - box.width / 2
    box.y = y - box.height / 2
  }
  for (const line of lines) {
    line.points = line.source === line.target ? loopOf(line) : route(line, bendsOf(line), widths)
  }
  const loops = lines.some(({ source, target }) => source === target)
  return { ...shapes, upright: false, width: width + (loops ? LOOP : 0), height }
}

function route(line: Line, bends: Point[], widths: Map<number, number>): Point[] {
  const { source, target } = line
  const [from, to] = heightsOf(line)
  const across = (left: number, width: number, y: number): Point[] => {
    const ends: Point[] = [
      [left, y],
      [left + width, y],
    ]
    return target.x < source.x ? ends.reverse() : ends
  }
  const lanes = bends.flatMap(([x, y]) => {
    const width = widths.get(x)
    return width ? across(x - width / 2, width, y) : []
  })
  return [across(source.x, source.width, from)[1], ...lanes, across(target.x, target.width, to)[0]]
}
