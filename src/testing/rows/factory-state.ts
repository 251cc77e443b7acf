import cloneDeepWith from 'lodash/cloneDeepWith.js'
import { isPlaceholder } from '../../core/compile/placeholders'
import type { Session } from '../../core/compile/types'
import type { Eventual } from '../../core/data/eventual'
import { identity } from '../../core/data/identity'
import { readPath, type Path } from '../../core/data/path'
import { getOwn, isObject, isPlain, isThenable, type Plain } from '../../core/data/plain'
import { MockerError } from '../../core/errors/mocker-error'
import { checkedSchemas } from '../../core/plan/plan-model'
import type { TableSchema } from '../../core/plan/table-schema'
import { openSession } from '../../core/rows/session'
import type { Model } from '../../core/types/builder'
import type { FactoryRun } from './factory-run'
import { viewOf, type Call, type Made, type Request } from './call'

/** Holding on to every row of a long loop costs memory, and about a seventh of its time. */
const ROWS_KEPT = 1000

/** What the factories know of one entity's rows. */
interface TableState {
  /** How many rows it had to begin with, and whether those were read from a database. */
  start: number
  stored: boolean
  /** The index of its next row. */
  next: number
  /** The rows that were saved since the last cleanup. */
  saved: unknown[]
  /** What makes its rows, once something does. */
  run: FactoryRun | undefined
  /** How many of its rows `hasRow` has seen. */
  noted: number
}

export interface StateOptions {
  reuse: boolean
  /** Makes the row that a relation asks for. */
  makeRelated(entity: string, request: Request): Eventual<Made>
  /** Gives each new row's index, in place of a counter. */
  indexOf?(entity: string): number
}

/** All that `$reset` forgets: counters, used values, pools and the rows made so far. */
export class FactoryState {
  readonly session: Session
  /** Each entity's first schema. */
  readonly schemas = new Map<string, TableSchema>()
  /** How many rows are being made inside one another. */
  depth = 0
  /** The rows that are being made, and are in no table yet. */
  readonly underWay = new Set<Call>()
  /** Some schema may read other rows, so none may be let go. */
  keepsAll = false
  private readonly tables = new Map<string, TableState>()
  private readonly pools = { built: new Map<string, unknown>(), saved: new Map<string, unknown>() }
  private readonly rows = new WeakSet<object>()
  private readonly attributes = new WeakMap<object, unknown>()

  constructor(
    readonly model: Model,
    readonly options: StateOptions,
  ) {
    this.session = openSession(model, false)
    this.session.finder = (table, key) => (value) => {
      const made = this.find(table, key, value)
      return (made as Call)?.made === false ? unfinished(made as Call) : made && viewOf(made)
    }
    for (const schema of this.parse(model.schemas))
      if (schema.ordinal === 0) this.schemas.set(schema.name, schema)
  }

  parse(schemas: Model['schemas']): TableSchema[] {
    const parsed = checkedSchemas({ ...this.model, schemas }, this.session, true)
    const readsRows = ({ nodes, count }: TableSchema): unknown =>
      count.per ?? nodes.some(({ link, code }) => link || code)
    this.keepsAll ||= parsed.some(readsRows)
    return parsed
  }

  tableOf(entity: string): TableState {
    let table = this.tables.get(entity)
    if (!table) {
      const start = this.rowsOf(entity).length
      this.tables.set(
        entity,
        (table = { start, stored: false, next: start, saved: [], run: undefined, noted: 0 }),
      )
    }
    return table
  }

  rowsOf(entity: string): unknown[] {
    return getOwn(this.session.tables, entity) ?? []
  }

  nextIndex(entity: string): number {
    return this.options.indexOf?.(entity) ?? this.tableOf(entity).next++
  }

  /** Adds a finished row to the table that functions see in `db`. */
  keep({ entity, row, attributes, mode }: Call): void {
    const rows = this.session.tables[entity]
    const { start, saved } = this.tableOf(entity)
    if (!this.keepsAll && rows.length >= start + ROWS_KEPT) return
    rows.push(row)
    if (row !== attributes && isObject(row)) this.attributes.set(row, attributes)
    if (mode === 'create') saved.push(row)
  }

  madeOf(row: unknown): Made {
    return { row, attributes: this.attributes.get(row as object) ?? row }
  }

  /** The latest row with a key, be it still under way. */
  find(entity: string, key: Path, value: unknown): Made | undefined {
    const id = identity(value)
    const rows = this.rowsOf(entity)
    const has = (made: Made): boolean => identity(readPath(viewOf(made), key)) === id
    for (const call of this.underWay) if (call.entity === entity && has(call)) return call
    for (let i = rows.length - 1; i >= 0; i--) {
      const own = readPath(rows[i], key)
      if (own === undefined ? has(this.madeOf(rows[i])) : identity(own) === id)
        return this.madeOf(rows[i])
    }
  }

  /** Takes the rows that were only built, or are destroyed, out of a table. */
  dropUnsavedRows(entity: string): void {
    const { start, saved } = this.tableOf(entity)
    const rows = this.session.tables[entity]
    if (rows.length !== start + saved.length)
      this.replaceRows(entity, rows.slice(0, start).concat(saved))
  }

  /** Starts a table afresh from the rows that a database has. New rows count on from `next`. */
  takeStoredRows(entity: string, rows: unknown[], next: number): void {
    this.replaceRows(entity, rows)
    const table = this.tableOf(entity)
    Object.assign(table, {
      start: rows.length,
      stored: true,
      next: Math.max(table.next, next),
      saved: [],
      run: undefined,
    })
    for (const row of rows) if (isObject(row)) this.rows.add(row)
  }

  private replaceRows(entity: string, by: unknown[]): void {
    this.noteRows(entity)
    const rows = this.session.tables[entity]
    rows.length = 0
    for (const row of by) rows.push(row)
    this.tableOf(entity).noted = rows.length
  }

  /** One entry of a relation's pool. A saved row never refers to one that was only built. */
  pooled(entry: string, call: Call, make: (call: Call) => unknown): unknown {
    const pool = this.pools[call.mode === 'create' ? 'saved' : 'built']
    if (pool.has(entry)) return pool.get(entry)
    const value = make(call)
    // Rows under way at once share a parent that is being saved. A build cannot wait for one.
    if (call.mode === 'create' || !isThenable(value)) pool.set(entry, value)
    if (isThenable(value)) {
      value.then(
        (settled) => pool.set(entry, settled),
        () => pool.delete(entry),
      )
    }
    return value
  }

  forgetSavedRows(): void {
    this.pools.saved.clear()
    for (const table of this.tables.values()) table.saved = []
  }

  /** True for a row that was preloaded, or that a factory has returned. */
  hasRow(value: object): boolean {
    // Few tests ask, so rows are only indexed when one does.
    for (const name of Object.keys(this.session.tables)) this.noteRows(name)
    return this.rows.has(value)
  }

  private noteRows(name: string): void {
    const rows = this.session.tables[name]
    if (!Array.isArray(rows)) return
    const table = this.tableOf(name)
    while (table.noted < rows.length)
      if (isObject(rows[table.noted++])) this.rows.add(rows[table.noted - 1] as object)
  }

  /** Rows that share an override get their own plain objects and arrays. */
  readonly copy = (value: unknown): unknown =>
    isObject(value)
      ? cloneDeepWith(value, (inner: unknown) =>
          Array.isArray(inner) || (isPlain(inner) && !this.hasRow(inner)) ? undefined : inner,
        )
      : value
}

/** A row that is waiting for the one that reads it. Its other fields are made on demand. */
function unfinished({ entity, attributes }: Call): unknown {
  const get = (row: Plain, key: string): unknown => {
    if (row[key] !== undefined || !isPlaceholder(row, key)) return row[key]
    const problem = `needs a new row that reads this field. Make that row first, and give it.`
    throw new MockerError('CYCLE', problem, { entity, path: key })
  }
  return new Proxy(attributes as Plain, { get })
}
