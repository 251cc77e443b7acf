import type { Piece } from '../sandbox/protocol'
import type { Sandbox } from '../sandbox/sandbox'

export const PAGE_ROWS = 50
const KEPT_PAGES = 40

/** The printed rows of one table, fetched from the sandbox a page at a time. */
export class RowPages {
  readonly #pages = new Map<number, Piece[][][]>()

  constructor(
    readonly sandbox: Sandbox,
    readonly table: string,
  ) {}

  /** The cells of a row that the latest `load` covered. */
  row(index: number): Piece[][] {
    return this.#pages.get(Math.floor(index / PAGE_ROWS))![index % PAGE_ROWS]
  }

  async load(start: number, end: number): Promise<void> {
    if (this.#pages.size > KEPT_PAGES) this.#pages.clear()
    for (let page = Math.floor(start / PAGE_ROWS); page * PAGE_ROWS < end; page++) {
      if (this.#pages.has(page)) continue
      const first = page * PAGE_ROWS
      this.#pages.set(page, await this.sandbox.call('cells', this.table, first, first + PAGE_ROWS))
    }
  }
}
