import type { Session } from '../compile/types'
import { MockerError } from '../errors/mocker-error'
import { replayedSlots } from '../plan/replayed'
import { planRetention, spansOf } from '../plan/retention'
import type { Pass, TableSchema } from '../plan/table-schema'
import type { Batch } from '../types/builder'
import { viewTables } from './db-view'
import { KeptRows } from './kept-rows'
import { Recorder } from './recorder'
import { repeatCheck } from './repeat-check'
import { RowLoop, type Work } from './row-loop'
import { PassRunner } from './run-pass'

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
export function* batches(
  schemas: TableSchema[],
  passes: Pass[],
  session: Session,
  selection: Selection,
): Work<Batch> {
  const { tables } = session
  const { partial } = selection
  for (const { name, hooks } of partial ? schemas : []) {
    if (hooks?.unshardable)
      throw new MockerError('NOT_SHARDABLE', hooks.unshardable, { entity: name })
  }
  const retention = planRetention(passes, session, partial)
  const wayOf = (name: string): string => retention.get(name)!.way
  const runner = new PassRunner(
    passes.filter(({ schema }) => wayOf(schema.name) === 'held'),
    schemas,
    session,
  )
  const kept = new KeptRows(schemas, retention, session)
  const preloaded = new Map([...retention.keys()].map((name) => [name, tables[name].length]))
  viewTables(session, [...retention.keys()], (name) => {
    if (retention.get(name)!.whole) return session.visible?.(name) ?? tables[name]
    const problem = `reads db.${name}, which a stream does not keep. List it in this entity's count: after: ["${name}"].`
    throw new MockerError('TABLE_NOT_KEPT', problem)
  })
  const recorder = new Recorder()
  // A front end vouches for its own tables.
  const vouched = schemas.filter(({ hooks }) => hooks).map(({ name }) => name)
  session.watch = (run, node, step) => {
    if (partial) return vouched.includes(run.entity) ? step : repeatCheck(run, node, step)
    return wayOf(run.entity) === 'rehearsed' ? recorder.watch(run, node, step) : step
  }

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
  function* stored(entity: string, count = tables[entity].length, size = count): Work<Batch> {
    for (const [from, to] of ranges(entity, size, 0, count))
      yield { entity, rows: tables[entity].slice(from, to) }
  }

  /** Makes as much of a schema's rows as other tables read, and lets them go. */
  function* rehearse({ schema, slots, unmade, first }: Pass): Work {
    const start = preloaded.get(schema.name)!
    const loop = new RowLoop(schema, session, start)
    const made = schema.slots.filter((slot) => !unmade.includes(slot))
    const replayed = replayedSlots(schema, loop.run, retention.get(schema.name)!.read, made)
    if (!first && !replayed.some((slot) => slots.includes(slot))) return
    const keep = kept.keeper(schema, start, unmade)
    if (!keep || loop.run.total === 0) return
    const hides = schema.nodes.some(({ virtual, at }) => virtual && at?.length !== 1)
    recorder.recording = true
    yield* loop.each(
      start,
      loop.end,
      loop.compile({ slots: replayed, keys: schema.keys, unmade }),
      (row) => {
        session.items = 0
        keep(hides ? loop.finish(row) : row)
      },
    )
    recorder.recording = false
  }

  /** Makes the rows of a table's schemas as they go out. `last`: no other rows are made after them. */
  function* flow(entity: string, own: TableSchema[], last: boolean): Work<Batch> {
    let start = preloaded.get(entity)!
    let size = own.reduce((sum, { total }) => sum + total, start)
    for (const schema of own) {
      const loop = new RowLoop(schema, session, start)
      if (Number.isNaN(size) || schema.hooks) size = loop.end
      if (schema === own[0]) yield* stored(entity, start, size)
      if (loop.run.total !== 0) yield* flowRows(loop, size, last && schema === own.at(-1))
      runner.done.add(schema)
      start = loop.end
    }
  }

  function* flowRows(loop: RowLoop, size: number, last: boolean): Work<Batch> {
    const { schema, run } = loop
    const { name: entity, slots, keys } = schema
    const { read, way } = retention.get(entity)!
    // A rehearsal has kept all that is read, but for the totals that came after it.
    const keep = last && way === 'rehearsed' ? undefined : kept.keeper(schema, run.start, [])
    const replayed = replayedSlots(schema, run, keep && read)
    run.compiled = new Map()
    const make = loop.compile({ slots, keys, unmade: [] })
    const replay =
      replayed.length === slots.length ? make : loop.compile({ slots: replayed, keys, unmade: [] })

    let next = run.start
    function* skipTo(index: number): Work {
      if (replayed.length === 0 && !keep) return
      yield* loop.each(next, index, replay, (row) => {
        session.items = 0
        keep?.(loop.finish(row))
      })
    }
    for (const [from, to] of ranges(entity, size, run.start, loop.end)) {
      yield* skipTo(from)
      const rows: unknown[] = []
      yield* loop.each(from, (next = to), make, (made) => {
        const row = loop.finish(made)
        session.items = 0
        keep?.(row)
        rows.push(row)
      })
      if (rows.length > 0) yield { entity, rows }
    }
    if (!last) yield* skipTo(loop.end)
    run.reportUnfound(!partial)
  }

  for (const name of Object.keys(tables)) {
    if (!retention.has(name) && Array.isArray(tables[name])) yield* stored(name)
  }
  const spans = spansOf(passes)
  for (const span of spans) {
    for (const pass of span) {
      const way = wayOf(pass.schema.name)
      session.items = 0
      if (way === 'held') yield* runner.run(pass)
      else if (way === 'rehearsed' && pass !== span.at(-1)) yield* rehearse(pass)
      if (way === 'rehearsed' && pass.last) runner.done.add(pass.schema)
    }
    const own = span.filter(({ first }) => first).map(({ schema }) => schema)
    const names = [...new Set(own.map(({ name }) => name))]
    for (const name of names) {
      const last = span === spans.at(-1) && name === names.at(-1)
      yield* wayOf(name) === 'held'
        ? stored(name)
        : flow(
            name,
            own.filter((it) => it.name === name),
            last,
          )
    }
  }
}
