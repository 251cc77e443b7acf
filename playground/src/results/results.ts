import { reasonOf } from '../../../src/core/errors/show'
import { byId, html, onPress, press } from '../page/dom'
import { figure } from '../page/figures'
import type { RowAddress, Table } from '../sandbox/protocol'
import type { Result } from '../sandbox/runner'
import type { Diagram } from './diagram/diagram'
import { Grid } from './grid'
import { jsonPage } from './json-page'

/** Where the visitor is looking. It holds across rebuilds. */
interface Place {
  view: string
  table?: string
  row?: number
}

const ROWS_ABOVE_MARK = 3

/** The database pane: its tabs, and whichever view is open. */
export class Results {
  current?: Result
  #place: Place = { view: 'table' }
  #renders = 0
  #keepScroll = false
  #diagram?: Diagram

  constructor() {
    onPress(byId('views'), (view) => this.#go({ view, table: this.#place.table }))
    onPress(byId('entities'), (table) => this.#go({ view: this.#place.view, table }))
  }

  get table(): Table | undefined {
    const tables = this.current?.database.tables ?? []
    return tables.find(({ name }) => name === this.#place.table) ?? tables[0]
  }

  async show(result: Result): Promise<void> {
    this.current = result
    const tabs = result.database.tables.map(({ name, rows }) =>
      html('button', { value: name }, name, ' ', html('span', {}, figure(rows))),
    )
    const focused = byId('entities').querySelector<HTMLButtonElement>(':focus')?.value
    byId('entities').replaceChildren(...tabs)
    tabs.find(({ value }) => value === focused)?.focus()
    await this.#render(this.#keepScroll)
    this.#keepScroll = true
  }

  /** Another model is about to be shown, at this table if it names one. */
  restart(table?: string): void {
    this.current = undefined
    this.#place = { view: this.#place.view, table }
    this.#keepScroll = false
    this.#diagram = undefined
    byId('entities').replaceChildren()
    void this.#render(false)
  }

  #go(place: Place): void {
    this.#place = place
    void this.#render(false)
  }

  async #render(keepScroll: boolean): Promise<void> {
    const render = ++this.#renders
    const { view, row } = this.#place
    press(byId('views'), view)
    press(byId('entities'), this.table?.name)

    const content = await this.#content().catch((error: unknown) =>
      html('p', { class: 'empty', role: 'alert' }, `This cannot be shown. ${reasonOf(error)}`),
    )
    if (render !== this.#renders) return
    const holder = byId('view')
    const scroller = (): HTMLElement | null => holder.querySelector('[role=group]')
    const { scrollTop: top = 0, scrollLeft: left = 0 } = scroller() ?? {}
    const hadFocus = holder.contains(document.activeElement)
    byId('entities').hidden = view === 'diagram' || !this.table
    byId('position').textContent = ''
    revealTab()
    if (content === holder.firstChild) return
    holder.replaceChildren(content instanceof Grid ? content.element : content)
    if (content instanceof Grid) content.scrollTo((row ?? 0) - ROWS_ABOVE_MARK)
    if (keepScroll) scroller()?.scrollTo({ top, left })
    if (hadFocus) scroller()?.focus({ preventScroll: true })
  }

  async #content(): Promise<Grid | HTMLElement> {
    if (!this.current) return html('p', { class: 'empty' }, 'The database will appear here.')
    const { sandbox, database } = this.current
    const { table } = this
    const { view, row } = this.#place
    const follow = (link: RowAddress): void => this.#go({ view, table: link.table, row: link.row })
    if (!table) return html('p', { class: 'empty' }, 'This model has no entities yet.')
    if (view === 'json') return jsonPage(sandbox, table, row ?? 0, follow)
    if (view === 'diagram') {
      // The layout library is fetched only now.
      const { Diagram } = await import('./diagram/diagram')
      this.#diagram ??= new Diagram((name) => this.#go({ view: 'table', table: name }))
      this.#diagram.show(database.tables)
      return this.#diagram.element
    }
    const inspect = (index: number): void =>
      this.#go({ view: 'json', table: table.name, row: index })
    return Grid.load(sandbox, table, { follow, inspect, marked: row })
  }
}

/** Scrolls the row of tabs, and nothing round it, to the open one. */
function revealTab(): void {
  const tabs = byId('entities')
  const open = tabs.querySelector('[aria-pressed=true]')?.getBoundingClientRect()
  const { left, right } = tabs.getBoundingClientRect()
  if (open) tabs.scrollLeft += Math.min(open.left - left, Math.max(0, open.right - right))
}
