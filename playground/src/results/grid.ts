import { byId, html } from '../page/dom'
import { figure } from '../page/figures'
import { showNotice } from '../page/notice'
import type { Table } from '../sandbox/protocol'
import type { Sandbox } from '../sandbox/sandbox'
import { renderPieces, type Follow } from './pieces'
import { PAGE_ROWS, RowPages } from './row-pages'
import { tableHead } from './table-head'

/** As in table.css. */
const ROW_HEIGHT = 30
/** Browsers cap an element's height, so a longer table scrolls faster instead. */
const MOST_PIXELS = 8_000_000

interface GridOptions {
  follow: Follow
  /** Opens one row in full. */
  inspect(row: number): void
  /** The row that a link led to. */
  marked?: number
}

/** A table that holds only the rows in sight. It sticks to its scroller while a spacer scrolls. */
export class Grid {
  readonly element: HTMLElement
  readonly #body = html('tbody')
  readonly #window: HTMLElement
  readonly #spacer = html('div')
  readonly #shown = new Map<number, HTMLElement>()
  #drawing = false
  #stale = false

  static async load(sandbox: Sandbox, table: Table, options: GridOptions): Promise<Grid> {
    const pages = new RowPages(sandbox, table.name)
    const sampled = Math.min(PAGE_ROWS, table.rows)
    await pages.load(0, sampled)
    const sample = Array.from({ length: sampled }, (_, i) => pages.row(i))
    const head = tableHead(table, await sandbox.call('charts', table.name), sample)
    return new Grid(table, pages, options, head)
  }

  private constructor(
    private readonly table: Table,
    private readonly pages: RowPages,
    private readonly options: GridOptions,
    private readonly head: HTMLElement,
  ) {
    const about = { 'aria-label': table.name, 'aria-rowcount': table.rows + 1 }
    this.#window = html('div', { class: 'window' }, html('table', about, head, this.#body))
    const onscroll = (): void => void this.#draw()
    const label = { role: 'group', 'aria-label': `Rows of ${table.name}`, tabindex: 0 }
    this.element = html('div', { class: 'grid', ...label, onscroll }, this.#window, this.#spacer)
    new ResizeObserver(onscroll).observe(this.element)
  }

  /** Call once it is on the page. Its first resize then draws the rows. */
  scrollTo(row: number): void {
    this.element.scrollTop = (row * ROW_HEIGHT) / this.#measure().speed
  }

  #measure(): { room: number; speed: number } {
    const { clientHeight } = this.element
    const room = clientHeight - this.head.offsetHeight
    const hidden = Math.max(0, this.table.rows * ROW_HEIGHT - room)
    this.#window.style.height = `${clientHeight}px`
    this.#spacer.style.height = `${Math.min(hidden, MOST_PIXELS)}px`
    return { room, speed: Math.max(1, hidden / MOST_PIXELS) }
  }

  /** Scrolling outruns the sandbox, so only the latest position is asked for. */
  async #draw(): Promise<void> {
    this.#stale = true
    if (this.#drawing) return
    this.#drawing = true
    while (this.#stale && this.element.isConnected) {
      this.#stale = false
      const { room, speed } = this.#measure()
      const top = Math.max(0, this.element.scrollTop) * speed
      const start = Math.floor(top / ROW_HEIGHT)
      const end = Math.min(this.table.rows, Math.ceil((top + room) / ROW_HEIGHT))
      try {
        await this.pages.load(start, end)
        this.#place(start, end)
        this.#body.style.translate = `0 ${Math.round(start * ROW_HEIGHT - top)}px`
      } catch (error) {
        showNotice(error)
      }
    }
    this.#drawing = false
  }

  /** Rows that stay in sight keep their elements, and so their focus and selection. */
  #place(start: number, end: number): void {
    if (!this.element.isConnected) return
    for (const [index, row] of this.#shown) {
      if (index >= start && index < end) continue
      if (row.contains(document.activeElement)) this.element.focus({ preventScroll: true })
      row.remove()
      this.#shown.delete(index)
    }
    for (let index = end - 1; index >= start; index--) {
      if (this.#shown.has(index)) continue
      const row = this.#row(index)
      this.#body.insertBefore(row, this.#shown.get(index + 1) ?? null)
      this.#shown.set(index, row)
    }
    const range = `${figure(start + 1)}–${figure(end)} of ${figure(this.table.rows)}`
    byId('position').textContent = end > start ? range : 'No rows'
  }

  #row(index: number): HTMLElement {
    const { follow, inspect, marked } = this.options
    const open = { title: 'Show this row as JSON', onclick: () => inspect(index) }
    return html(
      'tr',
      { 'aria-rowindex': index + 2, 'aria-current': index === marked ? 'true' : undefined },
      html('th', { scope: 'row' }, html('button', open, figure(index + 1))),
      ...this.pages.row(index).map((cell) => html('td', {}, renderPieces(cell, follow))),
      html('td'),
    )
  }
}
