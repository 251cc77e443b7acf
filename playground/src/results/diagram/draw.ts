import { svg } from '../../page/dom'
import { figure } from '../../page/figures'
import { HEAD, middleOf, type Box, type Layout, type Line, type Point } from './shapes'

const ARROW = 7
/** From the page's own green, by the golden angle, so that neighbours differ. */
const [FIRST_HUE, HUE_STEP] = [180, 137.5]

/** The picture of a layout. Pointing at a table dims all that it has no relation with. */
export function draw(
  { boxes, lines, detail, upright }: Layout,
  open: (table: string) => void,
): SVGElement {
  const relations = lines.map((line) => relation(line, upright && line.source !== line.target))
  const entities = boxes.map((box) => entity(box, detail !== 'names', open))
  // Lines have the colour of the table that they lead to, which tells them apart where they cross.
  const targets = boxes.filter((box) => lines.some(({ target }) => target === box))
  const colour = (element: SVGElement, box: Box): void => {
    const index = targets.indexOf(box)
    if (index < 0) return
    element.classList.add('coloured')
    element.style.setProperty('--hue', `${(FIRST_HUE + index * HUE_STEP) % 360}`)
  }
  lines.forEach(({ target }, i) => colour(relations[i], target))
  boxes.forEach((box, i) => colour(entities[i], box))
  const picture = svg('g', {}, ...relations, ...entities)
  const light = (box?: Box): void => {
    const lit = lines.filter(({ source, target }) => source === box || target === box)
    const near = new Set([box, ...lit.flatMap(({ source, target }) => [source, target])])
    picture.classList.toggle('dimmed', !!box)
    lines.forEach((line, i) => relations[i].classList.toggle('lit', lit.includes(line)))
    boxes.forEach((other, i) => entities[i].classList.toggle('lit', near.has(other)))
  }
  entities.forEach((element, i) => {
    for (const on of ['pointerenter', 'focus']) element.addEventListener(on, () => light(boxes[i]))
    for (const off of ['pointerleave', 'blur']) element.addEventListener(off, () => light())
  })
  return picture
}

function entity(box: Box, counted: boolean, open: (table: string) => void): SVGElement {
  const { table, fields, x, y, width, height } = box
  const rows = fields.flatMap((field, i) => {
    const key = table.keys.find(({ column }) => column === field)
    const kind = key?.copied ? 'copy' : key?.kind
    return [
      svg('text', { x: 11, y: middleOf(i) }, field),
      kind && svg('text', { x: width - 11, y: middleOf(i), class: 'kind' }, kind),
    ]
  })
  const links = table.keys.map(({ path, table }) => `${path} refers to ${table}`)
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
    fields.length > 0 && svg('path', { d: `M0 ${HEAD}h${width}` }),
    svg('text', { x: 11, y: HEAD / 2, class: 'name' }, table.name),
    counted && svg('text', { x: width - 11, y: HEAD / 2, class: 'count' }, figure(table.rows)),
    ...rows,
  )
}

function relation({ source, target, key, points }: Line, upright: boolean): SVGElement {
  // An upright line is worked out as one that runs sideways, with x and y changing places.
  const turn = ([x, y]: Point): Point => (upright ? [y, x] : [x, y])
  const path = (...stops: Point[]): string => stops.map(turn).join(' ')
  const level = points.map(turn)
  const [[x1], [x2, y2]] = [level[0], level.at(-1)!]
  const tail = x2 + (source === target || x1 > x2 ? ARROW : -ARROW)
  const steps = [...level.slice(1, -1), [tail, y2]].map(([x, y], i) => {
    const [fromX, fromY] = level[i]
    const bend = source === target ? x1 + 32 : (fromX + x) / 2
    return `C${path([bend, fromY], [bend, y], [x, y])}`
  })
  const [cx, cy] = points[0]
  return svg(
    'g',
    { class: key.copied ? 'relation copied' : 'relation' },
    svg('title', {}, `${source.table.name}.${key.path} → ${key.table}`),
    svg('path', { d: `M${cx},${cy}${steps.join('')}` }),
    svg('circle', { cx, cy, r: 3.5 }),
    svg('polygon', { points: path([x2, y2], [tail, y2 - 3.5], [tail, y2 + 3.5]) }),
  )
}
