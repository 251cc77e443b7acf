import { getOwn, type Plain } from '../../core/data/plain'
import type { ImportedModel, Source } from '../imported-model'
import type { Test } from '../json-schema/check/test'
import type { JsonSchema } from '../json-schema/document'
import type { ModelOptions } from '../model/analyse'
import { toModel } from '../model/to-model'
import { modelText, type ModelText, type TextOptions } from '../model-text'
import { Warnings } from '../warnings'
import { bundle } from './bundle'
import { Documents, type Open } from './documents'
import { mend } from './mend'
import { References } from './references'
import { tablesOf } from './tables'

/**
 * The text of a model for JSON Schemas or an OpenAPI description, in JSON or YAML. `open` reads the
 * other files that they refer to.
 */
export function jsonSchemaToModel(
  sources: Source[],
  options: TextOptions = {},
  path = sources[0].file,
  open?: Open,
): ModelText {
  const schemas = bundle(new Documents(sources, open))
  const [references, warnings] = [new References(schemas), new Warnings()]
  const tables = tablesOf(schemas, references, warnings)
  const convert = (it: ModelOptions): ImportedModel =>
    toModel({ tables, documents: true }, it, warnings)
  const testOf = (name: string): Test => references.reader.test(schemas.$defs[name] as JsonSchema)
  const check = (db: Record<string, Plain[]>, last: boolean): boolean => {
    if (!last && mend(tables, db, testOf)) return false
    for (const { name } of tables) {
      const test = testOf(name)
      const fault = getOwn(db, name)
        ?.map((row) => test(row))
        .find(Boolean)
      if (fault)
        warnings.add(
          [name, ...fault.path].join('.'),
          `in some rows it ${fault.message}. Edit that field.`,
        )
    }
    return true
  }
  const wanted =
    'object schema to import, at its root or under components.schemas, $defs or definitions.'
  return modelText({ path, wanted, warnings, convert, check }, options)
}
