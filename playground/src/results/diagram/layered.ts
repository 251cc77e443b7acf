import { Graph, layout, type GraphLabel } from '@dagrejs/dagre'
import { parentsFirst } from './order'
import { MARGIN, type Box, type Line, type Point, type Shapes } from './shapes'

export interface Layered {
  width: number
  height: number
  middleOf(box: Box): Point
  /** The points that a line passes, from its source to its target. */
  bendsOf(line: Line): Point[]
}

/** Has dagre put the boxes in layers, with few crossings. `layers` fixes each one's, from 0. */
export function layered(shapes: Shapes, settings: GraphLabel, layers?: Map<Box, number>): Layered {
  const order = parentsFirst(shapes)
  // Nodes go by index, since a table may be called anything.
  const id = (box: Box): string => `${order.indexOf(box)}`
  const ends = ({ source, target }: Line): Box[] =>
    order.indexOf(source) < order.indexOf(target) ? [source, target] : [target, source]
  const graph = new Graph()
  graph.setGraph({ marginx: MARGIN, marginy: MARGIN, ...settings })
  for (const box of order) graph.setNode(id(box), { width: box.width, height: box.height })
  for (const line of shapes.lines) {
    const [first, last] = ends(line)
    const minlen = layers ? layers.get(last)! - layers.get(first)! : 1
    if (first !== last)
      graph.setEdge(id(first), id(last), { minlen, weight: line.key.copied ? 1 : 3 })
  }
  if (layers) {
    // Unseen lines from above hold the tables that no other line does.
    graph.setNode('top', { width: 0, height: 0 })
    for (const [box, layer] of layers) {
      const held = shapes.lines.some((line) => line.source !== line.target && ends(line)[1] === box)
      if (!held) graph.setEdge('top', id(box), { minlen: layer + 1, weight: 1 })
    }
  }
  layout(graph)
  return {
    width: graph.graph().width ?? 0,
    height: graph.graph().height ?? 0,
    middleOf: (box) => [Math.round(graph.node(id(box)).x), Math.round(graph.node(id(box)).y)],
    bendsOf(line) {
      const [first, last] = ends(line)
      const points: { x: number; y: number }[] = graph.edge(id(first), id(last)).points
      const bends = points.slice(1, -1).map(({ x, y }): Point => [Math.round(x), Math.round(y)])
      return first === line.source ? bends : bends.reverse()
    },
  }
}
