import { isPlain, type Plain } from '../../core/data/plain'
import { badArgument } from '../../core/errors/invalid'
import { MockerError } from '../../core/errors/mocker-error'
import type { Type } from '../description'
import { valueFor } from '../values/value-for'
import { FOR_ENTITY } from '../../full/for-entity'
import { fieldsOf } from './fields'
import { rowCheck } from './row-check'
import { sourceOf, type Source } from './source'
import { textByName } from './text-by-name'
import type { Changes, FromSchema } from './types'

const CHECK = Symbol.for('mockweave.check')

/**
 * A schema from a validator (Zod, Valibot, ArkType, or any other with a Standard JSON Schema), a
 * plain JSON Schema or a Drizzle table. Values are chosen by the fields' names, and every row passes
 * the validator. `fields` replaces or adds fields, or gives options to those that are there.
 *
 * @example
 * mocker({ seed: 1 })
 *   .schema('user', fromSchema(User, { email: { unique: true } }), 100)
 *   .schema('post', fromSchema(Post, { authorId: { hasOne: 'user', get: 'id' } }), 500)
 */
export function fromSchema<
  const Validator extends object | boolean,
  const Fields extends Changes<Validator> = Record<never, never>,
>(validator: Validator, fields?: Fields & Changes<Validator>): FromSchema<Validator, Fields>
export function fromSchema(validator: unknown, fields: unknown = {}): unknown {
  if (!isPlain(fields)) badArgument("fromSchema's second argument", 'an object of fields', fields)
  const source = sourceOf(validator)
  const { title } = Object(source.schema)
  const changes = source.amend?.(fields) ?? fields
  const first = describe(source, changes, typeof title === 'string' ? title : '', false)
  const forEntity = (entity: string, schema: Plain): Plain => {
    const named = describe(source, changes, entity, true)
    // A row has virtual helpers that a nested object lacks. They come before the fields that read them.
    const helpers = Object.entries(named).filter(([key]) => !(key in first))
    const kept = { ...Object.fromEntries(helpers), ...schema }
    // What the user has since replaced or removed, by spreading the schema, stays so.
    for (const key of Object.keys(named)) if (kept[key] === first[key]) kept[key] = named[key]
    return kept
  }
  return { ...first, [FOR_ENTITY]: forEntity }
}

function describe(
  { schema, reader, validate, amend }: Source,
  changes: Plain,
  entity: string,
  isRow: boolean,
): Plain {
  const types = reader.typesOf(schema, entity)
  if (types.length === 0) {
    const what = reader.unmet === undefined ? 'the schema' : `"${reader.unmet}"`
    throw new MockerError(
      'INVALID_SCHEMA',
      `fromSchema: no value meets ${what}. Look for bounds that cross, types that clash, or a required field that holds its own schema.`,
    )
  }
  const objects = types.filter((type) => type.kind === 'object')
  if (objects.length === 0 && Object.keys(changes).length > 0) {
    badArgument("fromSchema's second argument", 'left out, as the schema names no fields', changes)
  }
  // A row that may be an object is one, as nothing else has fields to relate or override.
  const kinds: Type[] = objects.length > 0 ? objects : types
  const known = new Set([
    ...objects.flatMap(({ columns }) => columns.map(({ name }) => name)),
    ...reader.keysOf(schema),
  ])
  const specs = kinds.map((type) => {
    if (type.kind !== 'object') return valueFor({ name: entity, type }, { entity })
    const own = Object.entries(changes).filter(
      ([key]) =>
        kinds.length === 1 || !known.has(key) || type.columns.some(({ name }) => name === key),
    )
    const columns = amend
      ? type.columns
      : type.columns.map((it) => textByName(it, type.columns, entity))
    const fields = fieldsOf(columns, Object.fromEntries(own), entity, isRow)
    return Object.keys(fields).length > 0 ? fields : { static: {} }
  })
  const [only] = specs
  return {
    ...(specs.length === 1 && isPlain(only) ? only : { oneOf: specs }),
    [CHECK]: rowCheck(validate, objects.length > 0 ? known : undefined),
  }
}
