import type * as Graphql from 'graphql'
import type { Source } from '../imported-model'
import { modelText, type ModelText, type TextOptions } from '../model-text'
import { Warnings } from '../warnings'
import { fromGraphql } from './convert'
import { parseGraphql } from './parse'

/** The text of a model for a GraphQL schema. `path` names the whole of one that is in several files. */
export function graphqlToModel(
  sources: Source[],
  parser: typeof Graphql,
  options: TextOptions = {},
  path = sources[0].file,
): ModelText {
  const warnings = new Warnings()
  const types = parseGraphql(sources, parser, warnings)
  const wanted = 'object or input type to import. For a split schema, name its folder.'
  return modelText(
    { path, wanted, warnings, convert: (it) => fromGraphql(types, it, warnings) },
    options,
  )
}
