import cloneDeepWith from 'lodash/cloneDeepWith.js'
import type { Node } from '../../core/compile/node'
import type { Session } from '../../core/compile/run'
import { isObject, isPlain, isThenable } from '../../core/data/plain'
import { checkNames } from '../../core/plan/check-names'
import { parseSchemas, type TableSchema } from '../../core/plan/table-schema'
import { checkedSchemas } from '../../core/plan/plan-model'
import { openSession } from '../../core/rows/session'
import type { Model, RegisteredSchema } from '../../core/types/builder'
import { Blueprint } from './blueprint'
import type { Call, Eventual, Made, Request } from './call'
import { FactoryRun } from './factory-run'

/** Holding on to every row of a long loop costs memory, and about a seventh of its time. */
const ROWS_KEPT = 1000

/** All that `$reset` forgets: counters, used values, pools and the rows made so far. */
export class Workbench {
  readonly session: Session
  /** Each entity's first schema. */
  readonly parts = new Map<string, TableSchema>()
  /** How many rows are being made inside one another. */
  depth = 0
  /** The rows whose hooks are running, which are in no table yet. */
  readonly inHooks = new Set<Call>()
  /** Some schema reads `db` or whole rows, so no row may be let go. */
  private keepsAll = false
  private readonly runs = new Map<string, FactoryRun>()
  private readonly blueprints = new WeakMap<RegisteredSchema, Blueprint>()
  private readonly pools = { built: new Map<string, unknown>(), saved: new Map<string, unknown>() }
  /** Of the rows in each table, those that were saved since the last cleanup. */
  private readonly saved = new Map<string, unknown[]>()
  private readonly rows = new WeakSet<object>()
  private readonly rowsNoted = new Map<string, number>()

  constructor(
    readonly model: Model,
    /** Makes the row that a relation asks for. */
    readonly makeRelated: (entity: string, request: Request) => Eventual<Made>,
  ) {
    this.session = openSession(model, false)
    for (const part of checkedSchemas(model, this.session)) {
      if (part.ordinal === 0) this.parts.set(part.name, part)
      this.keepsAll ||= readsRows(part)
    }
  }

  runOf(entity: string): FactoryRun {
    if (!this.runs.has(entity)) this.runs.set(entity, new FactoryRun(this.session, entity))
    return this.runs.get(entity)!
  }

  /** For one of the model's schemas, or an extension of one. */
  blueprintOf(schema: RegisteredSchema): Blueprint {
    let blueprint = this.blueprints.get(schema)
    if (!blueprint) {
      const own = this.model.schemas.includes(schema)
      const part = own ? this.parts.get(schema.name)! : this.parse(schema)
      this.blueprints.set(schema, (blueprint = new Blueprint(part, this)))
    }
    return blueprint
  }

  private parse(schema: RegisteredSchema): TableSchema {
    const { generators, options, DB } = this.model
    const { refTime, maxRows } = this.session
    const [part] = parseSchemas([schema], {
      generators,
      strict: !!options.strict,
      refTime,
      maxRows,
    })
    checkNames([part, ...this.parts.values()], DB)
    this.keepsAll ||= readsRows(part)
    return part
  }

  /** Adds a finished row to the table that functions see in `db`. */
  keep({ entity, row, mode }: Call): void {
    const table = this.session.tables[entity]
    if (!this.keepsAll && table.length >= this.runOf(entity).start + ROWS_KEPT) return
    table.push(row)
    if (mode !== 'create') return
    if (!this.saved.has(entity)) this.saved.set(entity, [])
    this.saved.get(entity)!.push(row)
  }

  /** Takes the rows that were only built, or are destroyed, out of a table. */
  dropUnsavedRows(entity: string): void {
    const { start } = this.runOf(entity)
    const table = this.session.tables[entity]
    const saved = this.saved.get(entity) ?? []
    if (table.length === start + saved.length) return
    this.noteRows(entity)
    table.length = start
    for (const row of saved) table.push(row)
    this.rowsNoted.set(entity, table.length)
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
    this.saved.clear()
  }

  /** True for a row that was preloaded, or that a factory has returned. */
  hasRow(value: object): boolean {
    // Few tests ask, so rows are only indexed when one does.
    for (const name of Object.keys(this.session.tables)) this.noteRows(name)
    return this.rows.has(value)
  }

  private noteRows(name: string): void {
    const table = this.session.tables[name]
    for (const row of table.slice(this.rowsNoted.get(name))) if (isObject(row)) this.rows.add(row)
    this.rowsNoted.set(name, table.length)
  }

  /** An override's value. Rows that share one get their own plain objects and arrays. */
  valueOf({ value, shared }: { value: unknown; shared: boolean }): unknown {
    if (!shared || !isObject(value)) return value
    return cloneDeepWith(value, (inner: unknown) =>
      Array.isArray(inner) || (isPlain(inner) && !this.hasRow(inner)) ? undefined : inner,
    )
  }
}

function readsRows({ nodes, count }: TableSchema): boolean {
  const reads = ({ link, code = '' }: Node): boolean =>
    link?.kind === 'db' || !!link?.whole || /\b(?:db|DB)\b/.test(code)
  return count.per !== undefined || count.after.length > 0 || nodes.some(reads)
}
