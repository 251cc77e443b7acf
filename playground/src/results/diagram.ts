import type { Reference } from '../../../src/core/rows/describe'
import { html, svg } from '../page/dom'
import { figure } from '../page/figures'
import type { Table } from '../sandbox/protocol'
import { GAP, HEAD, layOut, lineOf, middleOf, type Box } from './diagram-layout'

const BEND = 42

/** The entities, and a line from each key to the column that it refers to. */
export function diagram(tables: Table[], open: (table: string) => void): HTMLElement {
  const { boxes, width, height } = layOut(tables)
  const lines = boxes.flatMap((box) =>
    box.table.references.flatMap((reference) => {
      const target = boxes.find(({ table }) => table.name === reference.table)
      // A children field is the other end of a line that is drawn already.
      return target && reference.kind !== 'children' ? relation(box, reference, target) : []
    }),
  )
  const picture = svg(
    'svg',
    { viewBox: `0 0 ${width} ${height}`, style: `--width: ${Number(width)}px` },
    ...lines,
    ...boxes.map((box) => entity(box, open)),
  )
  const label = { role: 'group', 'aria-label': 'Entities and relations', tabindex: 0 }
  return html('div', { class: 'diagram', ...label }, picture)
}

function entity({ table, x, y, width, height }: Box, open: (table: string) => void): SVGElement {
  const fields = table.columns.flatMap((column, i) => {
    const kind = table.references.find((reference) => reference.column === column)?.kind
    return [
      svg('text', { x: 12, y: middleOf(i) }, column),
      kind && svg('text', { x: width - 12, y: middleOf(i), class: 'kind' }, kind),
    ]
  })
  const links = table.references.map(({ path, table }) => `${path} refers to ${table}`)
  const onclick = (): void => open(table.name)
  const onkeydown = (event: Event): void => {
    if (!['Enter', ' '].includes((event as KeyboardEvent).key)) return
    event.preventDefault()
    onclick()
  }
  const transform = `translate(${x} ${y})`
  return svg(
    'g',
    { class: 'entity', transform, role: 'button', tabindex: 0, onclick, onkeydown },
    svg('title', {}, [`Open ${table.name}`, ...links].join('. ')),
    svg('rect', { width, height, rx: 8 }),
    svg('path', { d: `M0 ${HEAD}h${width}` }),
    svg('text', { x: 12, y: HEAD / 2, class: 'name' }, table.name),
    svg('text', { x: width - 12, y: HEAD / 2, class: 'count' }, figure(table.rows)),
    ...fields,
  )
}

function relation(source: Box, reference: Reference, target: Box): SVGElement {
  const [y1, y2] = [lineOf(source, reference.column), lineOf(target, reference.get?.split('.')[0])]
  // Each end leaves by the side that faces the other; within one column, both by the right.
  const out = source.x > target.x ? -1 : 1
  const into = source.x < target.x ? -1 : 1
  const x1 = source.x + (out > 0 ? source.width : 0)
  const x2 = target.x + (into > 0 ? target.width : 0)
  // It runs straight, where the layout has left room, and bends only beside its target.
  const turn = source.x === target.x ? x1 : x2 + into * GAP.x
  const tail = x2 + into * 8
  const curve = `M${x1} ${y1}H${turn}C${turn + out * BEND} ${y1} ${x2 + into * BEND} ${y2} ${tail} ${y2}`
  return svg(
    'g',
    { class: 'relation' },
    svg('title', {}, `${source.table.name}.${reference.path} → ${reference.table}`),
    svg('path', { d: curve }),
    svg('circle', { cx: x1, cy: y1, r: 4 }),
    svg('polygon', { points: `${x2},${y2} ${tail},${y2 - 4} ${tail},${y2 + 4}` }),
  )
}
