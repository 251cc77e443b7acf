import { html, onPress, press, svg } from '../../page/dom'
import type { Table } from '../../sandbox/protocol'
import { draw } from './draw'
import { isReadable, layOut } from './layout'
import type { Detail, Layout } from './shapes'
import { Viewport, ZOOM_STEP } from './viewport'

/** From the most detail to the least. */
const DETAILS: Record<Detail, string> = { fields: 'Fields', keys: 'Keys', names: 'Names' }
/** Laying out more would hold up the page for many seconds. */
const MOST_TABLES = 200
/** The frame's size counts in steps, so that resizing the window seldom lays it out again. */
const SIZE_STEP = 50

/** The entities and their relations. It keeps its zoom and detail while the model is edited. */
export class Diagram {
  readonly element: HTMLElement
  readonly #canvas = svg('svg')
  readonly #frame: HTMLElement
  readonly #details: HTMLElement
  readonly #note = html('span', { class: 'note' })
  readonly #viewport: Viewport
  readonly #layouts = new Map<string, Layout>()
  #tables: Table[] = []
  #chosen?: Detail
  #shown?: Layout

  constructor(private readonly open: (table: string) => void) {
    const label = { role: 'group', 'aria-label': 'Entities and relations', tabindex: 0 }
    this.#frame = html('div', { class: 'frame', ...label }, this.#canvas)
    const viewport = (this.#viewport = new Viewport(this.#frame))
    this.#details = segments(
      'Detail',
      Object.entries(DETAILS).map(([value, text]) => html('button', { value }, text)),
    )
    onPress(this.#details, (detail) => {
      this.#chosen = detail as Detail
      viewport.moved = false
      this.#draw()
    })
    const zoom = segments('Zoom', [
      html(
        'button',
        { 'aria-label': 'Zoom out', onclick: () => viewport.zoom(1 / ZOOM_STEP) },
        '−',
      ),
      html('button', { onclick: () => viewport.fit() }, 'Fit'),
      html('button', { 'aria-label': 'Zoom in', onclick: () => viewport.zoom(ZOOM_STEP) }, '+'),
    ])
    const tools = html('div', { class: 'tools' }, this.#details, this.#note, zoom)
    this.element = html('div', { class: 'diagram' }, this.#frame, tools)
    new ResizeObserver(() => this.#draw()).observe(this.#frame)
  }

  show(tables: Table[]): void {
    this.#tables = tables.slice(0, MOST_TABLES)
    this.#note.textContent =
      tables.length > MOST_TABLES
        ? `The first ${MOST_TABLES} tables`
        : 'Drag to move, scroll to zoom.'
    this.#layouts.clear()
    this.#draw()
  }

  #draw(): void {
    const { clientWidth: width, clientHeight: height } = this.#frame
    if (width === 0) return
    const readable = (detail: Detail): boolean =>
      isReadable(this.#layout(detail), { width, height })
    const kept = this.#chosen ?? (this.#viewport.moved ? this.#shown?.detail : undefined)
    const layout = this.#layout(kept ?? (['fields', 'keys'] as const).find(readable) ?? 'names')
    if (layout !== this.#shown) this.#canvas.replaceChildren(draw(layout, this.open))
    this.#shown = layout
    press(this.#details, layout.detail)
    this.#viewport.show(this.#canvas.firstChild as SVGElement, layout)
  }

  #layout(detail: Detail): Layout {
    const [width, height] = [this.#frame.clientWidth, this.#frame.clientHeight].map(
      (length) => Math.max(1, Math.floor(length / SIZE_STEP)) * SIZE_STEP,
    )
    const key = `${detail} ${width} ${height}`
    if (!this.#layouts.has(key))
      this.#layouts.set(key, layOut(this.#tables, detail, { width, height }))
    return this.#layouts.get(key)!
  }
}

function segments(label: string, buttons: HTMLElement[]): HTMLElement {
  return html('div', { class: 'segments', role: 'group', 'aria-label': label }, ...buttons)
}
