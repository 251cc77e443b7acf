import type { Session } from '../compile/run'
import type { Model } from '../types/builder'
import { checkEmbedded } from './check-embedded'
import { checkNames } from './check-names'
import { checkSizes } from './check-sizes'
import { parseSchemas, type TableSchema, type Pass } from './table-schema'
import { schedule } from './schedule'

/** Parses and checks a model's schemas. */
export function checkedSchemas(model: Model, session: Session): TableSchema[] {
  const schemas = parseSchemas(model.schemas, {
    generators: model.generators,
    strict: !!model.options.strict,
    refTime: session.refTime,
    maxRows: session.maxRows,
  })
  checkNames(schemas, model.DB)
  return schemas
}

/** Orders the schemas and counts their rows. Whatever the schemas show to be wrong is refused by now. */
export function planPasses(schemas: TableSchema[], session: Session, inMemory: boolean): Pass[] {
  checkEmbedded(schemas, session.tables)
  const passes = schedule(schemas)
  checkSizes(passes, session, inMemory)
  return passes
}
