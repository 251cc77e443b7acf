import { refTo } from '../compile/ref'
import type { Session } from '../compile/types'
import type { Model } from '../types/builder'
import { checkNames } from './check-names'
import { checkRules } from './check-rules'
import { checkSizes } from './check-sizes'
import { byTable } from './needs'
import { schedule } from './schedule'
import { parseSchemas, type Pass, type TableSchema } from './table-schema'
import { Tracer } from './tracer'

/** Parses and checks a model's schemas. `saved`: its rows may come back from a database with more fields. */
export function checkedSchemas(model: Model, session: Session, saved = false): TableSchema[] {
  const { refTime, maxRows, strict, warn } = session
  const schemas = parseSchemas(model.schemas, {
    generators: model.generators,
    strict,
    refTime,
    maxRows,
    warn,
  })
  const tracer = new Tracer(byTable(schemas), model.DB, saved)
  checkNames(schemas, tracer, model.DB, warn)
  const trace: TableSchema['trace'] = (table, path) => {
    const ref = refTo(path)
    const { root } = tracer.tables.get(table)?.[0] ?? schemas[0]
    tracer.inTable(ref, table, root)
    return ref
  }
  for (let i = 0; i < schemas.length; i++) schemas[i].trace = trace
  return schemas
}

/** Orders the schemas and counts their rows. Whatever they show to be wrong is refused by now. */
export function planPasses(schemas: TableSchema[], session: Session, inMemory: boolean): Pass[] {
  const passes = schedule(schemas)
  checkSizes(passes, session, inMemory)
  checkRules(schemas, session)
  return passes
}
