import type * as Ast from '@mrleebo/prisma-ast'
import type { Source } from '../imported-model'
import { modelText, type ModelText, type TextOptions } from '../model-text'
import { Warnings } from '../warnings'
import { fromPrisma } from './convert'
import { parsePrisma } from './parse'

/** The text of a model for a Prisma schema. `path` names the whole of one that is in several files. */
export function prismaToModel(
  sources: Source[],
  parser: typeof Ast,
  options: TextOptions = {},
  path = sources[0].file,
): ModelText {
  const [datamodel, warnings] = [parsePrisma(sources, parser), new Warnings()]
  const wanted = 'model to import. For a split schema, name its folder.'
  return modelText(
    { path, wanted, warnings, convert: (it) => fromPrisma(datamodel, it, warnings) },
    options,
  )
}
