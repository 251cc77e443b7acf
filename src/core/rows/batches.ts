import type { Node } from '../compile/node'
import type { Session } from '../compile/run'
import { getOwn, isPlain, type Plain } from '../data/plain'
import { MockerError } from '../errors/mocker-error'
import type { TableSchema, Pass } from '../plan/table-schema'
import { planRetention, type Retention } from '../plan/retention'
import type { Batch, Tables } from '../types/builder'
import { RowLoop, type Work } from './row-loop'
import { repeatCheck, replayedSlots } from './replay'
import { runPass } from './run-pass'

/** Which rows go out. */
export interface Selection {
  batchSize: number
  /** Some rows of a wanted table are left to another shard or worker. */
  partial: boolean
  /** The indexes that are wanted of a table of that size. */
  slice(table: string, size: number): [from: number, to: number]
  /** Asked once for each batch in the slices, in order: whether it is this stream's to make. */
  claim(): boolean
}

/** Runs a plan and yields its rows: each table in one piece, preloaded ones first, parents before children. */
export function* batches(passes: Pass[], session: Session, selection: Selection): Work<Batch> {
  const { tables } = session
  const retention = planRetention(passes)
  for (const { schema } of selection.partial ? passes : []) {
    if (!schema.hooks) continue
    const { unshardable } = schema.hooks
    if (unshardable) throw new MockerError('NOT_SHARDABLE', unshardable, { entity: schema.name })
    retention[schema.name].held = true
  }
  session.context.db = session.context.DB = guarded(tables, retention)
  // A front end vouches for its own tables.
  const vouched = passes.filter(({ schema }) => schema.hooks).map(({ schema }) => schema.name)
  const nodesOf = (entity: string): Node[] =>
    passes.flatMap(({ schema, first }) => (first && schema.name === entity ? schema.nodes : []))
  if (selection.partial)
    session.watch = (run, node, step) =>
      vouched.includes(run.entity) ? step : repeatCheck(run, node, step, nodesOf(run.entity))
  const runs = new Map<TableSchema, RowLoop>()

  /** The batches of the rows from `start` to `end` in a table of `size`, as index ranges. */
  function* ranges(
    name: string,
    size: number,
    start: number,
    end: number,
  ): Generator<[number, number]> {
    const [low, high] = selection.slice(name, size)
    const stop = Math.min(end, high)
    for (let from = Math.max(start, low); from < stop; from += selection.batchSize) {
      if (selection.claim()) yield [from, Math.min(stop, from + selection.batchSize)]
    }
  }
  function* stored(entity: string, size = tables[entity].length): Work<Batch> {
    const rows = tables[entity]
    for (const [from, to] of ranges(entity, size, 0, rows.length))
      yield { entity, rows: rows.slice(from, to) }
  }

  function* flow(schema: TableSchema, start: number, size: number): Work<Batch> {
    const { name: entity } = schema
    const { keys } = retention[entity]
    const maker = new RowLoop(schema, session, start)
    const replayed = replayedSlots(schema, session, keys)
    const whole = replayed.length === schema.slots.length
    maker.run.compiled = new Map()
    const make = maker.compile(schema.slots)
    const replay = whole ? make : maker.compile(replayed)
    const remember = keys && projector(keys, tables[entity])

    let next = start
    function* skipTo(index: number): Work {
      if (replayed.length > 0 || keys) {
        yield* maker.each(next, index, replay, (row) => {
          session.items = 0
          remember?.(maker.finish(row))
        })
      }
    }
    for (const [from, to] of ranges(entity, schema.hooks ? maker.end : size, start, maker.end)) {
      yield* skipTo(from)
      const rows: unknown[] = []
      yield* maker.each(from, (next = to), make, (made) => {
        const row = maker.finish(made)
        session.items = 0
        remember?.(row)
        rows.push(row)
      })
      if (rows.length > 0) yield { entity, rows }
    }
    if (schema !== passes[passes.length - 1].schema) yield* skipTo(maker.end)
  }

  for (const name of Object.keys(tables)) {
    if (!getOwn(retention, name) && Array.isArray(tables[name])) yield* stored(name)
  }
  const open = new Set<string>()
  let start = 0
  let size = 0
  for (const [i, pass] of passes.entries()) {
    const { schema } = pass
    const { name } = schema
    if (retention[name].held) {
      open.add(name)
      session.items = 0
      yield* runPass(pass, session, runs)
      if (passes.slice(i + 1).some((later) => open.has(later.schema.name))) continue
      for (const table of open) yield* stored(table)
      open.clear()
      continue
    }
    if (schema.ordinal === 0) {
      start = tables[name].length
      size = passes.reduce(
        (sum, other) => sum + (other.schema.name === name ? other.schema.total : 0),
        start,
      )
      yield* stored(name, schema.hooks ? start : size)
    }
    if (schema.total !== 0) yield* flow(schema, start, size)
    start += schema.total
  }
}

/** A function that adds the kept keys of a row to its table. */
function projector(keys: Set<string>, table: unknown[]): (row: unknown) => void {
  return (row) => {
    if (!isPlain(row)) return void table.push(row)
    const kept: Plain = {}
    for (const key of keys) if (Object.hasOwn(row, key)) kept[key] = row[key]
    table.push(kept)
  }
}

/** The db as functions see it in a stream: reading a table that was not kept is an error. */
function guarded(tables: Tables, retention: Record<string, Retention>): Tables {
  const db = { ...tables }
  for (const [name, { whole }] of Object.entries(retention)) {
    if (whole) continue
    Object.defineProperty(db, name, {
      get() {
        const problem = `reads db.${name}, which a stream does not keep. List it in this entity's count: after: ["${name}"].`
        throw new MockerError('TABLE_NOT_KEPT', problem)
      },
    })
  }
  return db
}
