import { getOwn, isObject, isPlain, type Plain } from '../../core/data/plain'
import { badArgument } from '../../core/errors/invalid'
import { MockerError } from '../../core/errors/mocker-error'
import { reasonOf } from '../../core/errors/show'
import type { JsonSchema, Keywords } from '../json-schema/document'
import { SchemaReader } from '../json-schema/reader'
import { settleDefaults } from './defaults'
import { drizzleSource, isDrizzleTable } from './drizzle'
import type { Standard } from './standard'
import { LIBRARY_OPTIONS, reviveBigints } from './vendors'

/** What `fromSchema` was given, as a JSON Schema to make values from and a judge of the rows. */
export interface Source {
  schema: JsonSchema
  reader: SchemaReader
  validate: NonNullable<Standard['validate']>
  /** The user's fields, with what the source itself knows of them. */
  amend?(fields: Plain): Plain
}

const CONVERTERS: Record<string, string> = {
  valibot:
    'Write fromSchema(toStandardJsonSchema(schema)), with that function from @valibot/to-json-schema.',
  zod: 'Zod has one from version 4.2. With zod/mini, write fromSchema(z.toJSONSchema(schema)).',
}

/** The keywords that say something of a value, and those that only describe it. */
const RULE =
  /^(?:type|enum|const|\$\w*[rR]ef|(?:all|any|one)Of|not|if|then|else|required|format|pattern|multipleOf|propertyNames|depend\w+|content\w+|m..Length)$|[pP]roperties$|[iI]tems$|[cC]ontains$|[mM]..imum$/
const NOTE = /^(?:\$|x-|default$|examples?$)/

export function sourceOf(input: unknown): Source {
  if (isDrizzleTable(input)) {
    const source = drizzleSource(input)
    return { ...source, reader: new SchemaReader(source.schema) }
  }
  const standard: Standard | undefined = Object(input)['~standard']
  const schema = standard ? convert(standard) : input
  if (typeof schema !== 'boolean' && !isPlain(schema)) {
    badArgument("fromSchema's first argument", 'a validator or a JSON Schema', input)
  }
  if (!standard && Object.values(schema).some((value) => Object(value)['~standard'])) {
    refuse(
      'was given an object of validators. Give the validator of the whole row, such as z.object({ … }).',
    )
  }
  if (!standard) refuseOtherObject(schema)
  const reader = new SchemaReader(schema)
  if (standard?.validate) return { schema, reader, validate: (row) => standard.validate!(row) }
  const test = reader.test(schema)
  const validate: Source['validate'] = (value) => {
    const issue = test(value)
    return issue ? { issues: [issue] } : { value }
  }
  return { schema, reader, validate }
}

/** Any object is a JSON Schema that allows everything, but these were surely not meant as that. */
function refuseOtherObject(schema: JsonSchema): void {
  const keys = Object.keys(schema)
  if (keys.length === 0 || keys.some((key) => RULE.test(key))) return
  if (keys.some((key) => /^(?:openapi|swagger|\$defs|definitions)$/.test(key))) {
    refuse(
      'was given a document of several schemas. Say which is meant, as in fromSchema({ ...document, $ref: "#/components/schemas/User" }).',
    )
  }
  if (keys.some((key) => !NOTE.test(key) && isObject((schema as Keywords)[key]))) {
    refuse(
      'was given an object with no JSON Schema keyword. If it is a schema of fields, pass it to schema() as it is.',
    )
  }
}

/** The schema of what the validator takes in. Its output is known only once it has run. */
function convert({ vendor, jsonSchema }: Standard): JsonSchema {
  if (!jsonSchema) {
    const cure = getOwn(CONVERTERS, vendor) ?? 'Give its JSON Schema instead.'
    refuse(
      `needs a validator with a Standard JSON Schema, and this one from ${vendor} has none. ${cure}`,
    )
  }
  const libraryOptions = getOwn(LIBRARY_OPTIONS, vendor)
  let cause: unknown
  // A library need support only one of the two.
  for (const target of ['draft-2020-12', 'draft-07']) {
    try {
      const write = (): JsonSchema => jsonSchema.input({ target, libraryOptions })
      const schema = write()
      settleDefaults(schema, write)
      reviveBigints(schema)
      return schema
    } catch (error) {
      cause ??= error
    }
  }
  const problem = `fromSchema could not get a JSON Schema from ${vendor}: ${reasonOf(cause)}`
  throw new MockerError('INVALID_SCHEMA', problem, { cause })
}

function refuse(problem: string): never {
  throw new MockerError('INVALID_ARGUMENT', `fromSchema ${problem}`)
}
