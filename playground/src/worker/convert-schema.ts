import { reasonOf } from '../../../src/core/errors/show'
import { FileError } from '../../../src/files/model/file-error'
import { graphqlToModel } from '../../../src/import/graphql/to-text'
import { jsonSchemaToModel } from '../../../src/import/openapi/to-text'
import { prismaToModel } from '../../../src/import/prisma/to-text'
import type { SchemaKind } from '../paste/schema-kind'
import type { Conversion } from '../sandbox/protocol'
import type { Language } from '../saved/sketch'
import { restOfLine } from './script/locate'

/** Enough rows for a table and its charts to look like something. */
const COUNT = 25

/** The model that `mockweave import` would write for a schema. */
export function convertSchema(
  kind: SchemaKind,
  text: string,
  format: Language,
  parser: unknown,
): Conversion {
  const extension = kind === 'json' && !/^\s*\{/.test(text) ? 'yaml' : kind
  const sources = [{ file: `schema.${extension}`, text }]
  const options = { format, count: COUNT }
  try {
    const model =
      kind === 'json'
        ? jsonSchemaToModel(sources, options)
        : (kind === 'prisma' ? prismaToModel : graphqlToModel)(sources, parser as never, options)
    return { text: model.text, warnings: model.warnings }
  } catch (error) {
    if (!(error instanceof FileError) || !error.line)
      return { problem: { message: reasonOf(error) } }
    return { problem: { message: error.problem, ...restOfLine(text, error.line, error.column) } }
  }
}
