import type { Session } from '../compile/types'
import type { TableSchema } from '../plan/table-schema'
import { checkedSchemas, planPasses } from '../plan/plan-model'
import type { Model, Tables } from '../types/builder'
import { viewTables } from './db-view'
import type { Work } from './row-loop'
import { PassRunner } from './run-pass'
import { openSession } from './session'

/** Builds in memory and, if all goes well, makes the result the model's `DB`. */
function* build(model: Model, async: boolean): Work {
  const session = openSession(model, async)
  try {
    const schemas = checkedSchemas(model, session)
    const passes = planPasses(schemas, session, true)
    const runner = new PassRunner(passes, schemas, session)
    const keepStored = (session.strict || session.visible) && watchTables(schemas, runner, session)
    for (let i = 0; i < passes.length; i++) yield* runner.run(passes[i])
    if (keepStored) keepStored()
    model.DB = session.tables
  } finally {
    session.close()
  }
}

/** Lets a table be made when code asks for it, and warns of one that code finds empty too soon. */
function watchTables(schemas: TableSchema[], { loops }: PassRunner, session: Session): () => void {
  return viewTables(session, [...new Set(schemas.map(({ name }) => name))], (name) => {
    const rows = session.visible?.(name) ?? session.tables[name]
    const entity = session.current?.entity
    if (
      session.strict &&
      rows.length === 0 &&
      schemas.every((it) => it.name !== name || !loops.has(it))
    ) {
      const cure = `List it in this entity's count: after: ["${name}"].`
      session.warn(
        { entity },
        `a function reads db.${name}, which is built later and is still empty. ${cure}`,
      )
    }
    return rows
  })
}

export function buildTablesSync(model: Model): Tables {
  return drive(build(model, false), model) as Tables
}

/** The tables, or a promise of them if a field returns one. */
export function buildTables(model: Model): Tables | Promise<Tables> {
  const earlier = building.get(model)
  const start = (): Tables | Promise<Tables> => drive(build(model, true), model)
  // Builds append, so one that overlaps another waits for its turn.
  const result = earlier ? earlier.then(start, start) : start()
  if (result instanceof Promise) {
    const done = (): unknown => building.get(model) === result && building.delete(model)
    building.set(model, result)
    result.then(done, done)
  }
  return result
}

const building = new WeakMap<Model, Promise<Tables>>()

function drive(work: Work, model: Model): Tables | Promise<Tables> {
  const nextPromise = (step: ReturnType<Work['next']>): Promise<unknown> | void => {
    while (!step.done && !step.value) step = work.next()
    return step.value
  }
  const finish = async (first: Promise<unknown>): Promise<Tables> => {
    for (let promise: Promise<unknown> | void = first; promise;) {
      promise = nextPromise(
        await promise.then(
          (value) => work.next(value),
          (error) => work.throw(error),
        ),
      )
    }
    return model.DB
  }
  const promise = nextPromise(work.next())
  return promise ? finish(promise) : model.DB
}
