import type { Plain } from '../../core/data/plain'
import type { Column, Term } from './column'

/** An index costs about as much as this many scans, so a column gets one once it has had them. */
const SCANS_BEFORE_INDEX = 8

/** One entity's rows, with indexes for the columns that are asked for often. */
export class Table {
  private readonly lookups = new Map<string, number | Map<Term, unknown[]>>()
  /** The index that each row was made with, noted at the first write. */
  private births?: Map<unknown, number>
  /** The highest numeric id of a deleted row, which no new row should get again. */
  retiredId = -Infinity
  private made: number

  constructor(public rows: unknown[]) {
    this.made = rows.length
  }

  /** An index that no row has been made with. */
  get nextIndex(): number {
    return Math.max(this.made, this.rows.length)
  }

  /** The index that a row was made with, on which its seeded values depend. */
  birthOf(row: unknown): number {
    return this.noteBirths().get(row) ?? this.rows.indexOf(row)
  }

  /** Adds a row. Returns a function that takes that back, as `remove` and `rewrite` do. */
  add(row: unknown, index: number): () => void {
    this.noteBirths().set(row, index)
    const { made } = this
    this.made = Math.max(made, index + 1)
    const undo = this.splice(this.rows.length, 0, [row])
    return () => ((this.made = made), undo())
  }

  remove(row: unknown): () => void {
    this.noteBirths()
    return this.splice(this.rows.indexOf(row), 1, [])
  }

  /** Gives a row other fields. It stays the same object, since other rows may embed it. */
  rewrite(row: Plain, fields: Plain): () => void {
    const before = { ...row }
    for (const key of Object.keys(row)) if (!Object.hasOwn(fields, key)) delete row[key]
    Object.assign(row, fields)
    this.forgetIndexes()
    return () => this.rewrite(row, before)
  }

  /** The rows that have this term, in order. `7` and `'7'` are one. Do not change the result. */
  find(column: Column, term: Term): unknown[] {
    const state = this.lookups.get(column.id) ?? 0
    if (typeof state !== 'number') return state.get(plainest(term)) ?? []
    this.lookups.set(column.id, state < SCANS_BEFORE_INDEX ? state + 1 : this.index(column))
    return this.scan(column, term)
  }

  /** Call it when rows may have changed. */
  forgetIndexes(): void {
    this.lookups.clear()
  }

  private splice(at: number, count: number, added: unknown[]): () => void {
    const removed = this.rows.splice(at, count, ...added)
    this.forgetIndexes()
    return () => this.splice(at, added.length, removed)
  }

  private noteBirths(): Map<unknown, number> {
    return (this.births ??= new Map(this.rows.map((row, index) => [row, index])))
  }

  private scan({ read }: Column, term: Term): unknown[] {
    const [text, plain] = [`${term}`, plainest(term)]
    const { rows } = this
    const found: unknown[] = []
    for (let i = 0; i < rows.length; i++) {
      const own = read(rows[i])
      const has =
        typeof own === 'object'
          ? own.includes(plain) || own.includes(text)
          : own === (typeof own === 'string' ? text : plain)
      if (has) found.push(rows[i])
    }
    return found
  }

  private index({ read }: Column): Map<Term, unknown[]> {
    const index = new Map<Term, unknown[]>()
    const add = (term: Term, row: unknown): void => {
      const rows = index.get(term)
      if (!rows) index.set(term, [row])
      else if (!isSameObject(rows.at(-1), row)) rows.push(row)
    }
    for (const row of this.rows) {
      const own = read(row)
      if (typeof own === 'object') for (const term of own) add(plainest(term), row)
      else if (own !== undefined) add(plainest(own), row)
    }
    return index
  }
}

const isSameObject = (a: unknown, b: unknown): boolean => a === b && typeof a === 'object'

/** The number that a text is the usual spelling of, or else the text. */
function plainest(term: Term): Term {
  if (typeof term === 'number') return term
  const number = Number(term)
  return Number.isFinite(number) && `${number}` === term ? number : term
}
