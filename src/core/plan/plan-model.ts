import type { Session } from '../compile/run'
import type { Model } from '../types/builder'
import { checkEmbedded } from './check-embedded'
import { checkNames } from './check-names'
import { checkSizes } from './check-sizes'
import { parseParts, type Part, type Pass } from './part'
import { schedule } from './schedule'

/** Parses and checks a model's schemas. */
export function checkedParts(model: Model, session: Session): Part[] {
  const parts = parseParts(model.schemas, {
    generators: model.generators,
    strict: !!model.options.strict,
    refTime: session.refTime,
    maxRows: session.maxRows,
  })
  checkNames(parts, model.DB)
  return parts
}

/** Orders the parts and counts their rows. Whatever the schemas show to be wrong is refused by now. */
export function planParts(parts: Part[], session: Session, inMemory: boolean): Pass[] {
  checkEmbedded(parts, session.tables)
  const passes = schedule(parts)
  checkSizes(passes, session, inMemory)
  return passes
}
