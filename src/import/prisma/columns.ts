import type { Plain } from '../../core/data/plain'
import { NULL_CHANCE, type ImportedField, type Spec } from '../imported-model'
import { listOf, memberFor } from '../values/choices'
import { isRareEvent } from '../values/dates'
import type { Warnings } from '../warnings'
import { argument, attribute, Call, type Block, type Datamodel, type Field } from './datamodel'
import { isKnownNativeType, isTimeOfDay, makesUuid, nativeTypeOf, scalarSpec } from './scalar'
import type { Table } from './table'

export interface Conversion extends Datamodel {
  enums: Map<string, string[]>
  warnings: Warnings
}

type Owner = Pick<Table, 'block' | 'keys' | 'referenced' | 'fields'>

const DEFAULTS = 'autoincrement sequence auto now uuid cuid ulid nanoid dbgenerated'.split(' ')
const NOW = /^\(?(?:now|current_timestamp|current_date|getdate|timezone)\b/i
/** Composite types are written out wherever they are used, so their nesting must end. */
const MAX_NESTING = 5

/** A block's fields in their order: those that its relations have settled, and all the others. */
export function fieldsOf(owner: Owner, all: Conversion, trail: Block[] = []): ImportedField[] {
  const { block } = owner
  const earlierDates: string[] = []
  return block.fields.flatMap((field) => {
    const settled = owner.fields.get(field.name)
    if (settled) return settled
    const kind = all.blocks.get(field.type)?.kind
    if (kind === 'model' || kind === 'view') return []
    const made = columnOf(field, owner, earlierDates, all, [...trail, block])
    const isTime = isTimeOfDay(nativeTypeOf(field).native)
    const isDate = field.type === 'DateTime' && !field.optional && !field.list && !isTime
    // In a composite type, `object` is the row round it.
    if (isDate && made.spec && trail.length === 0) earlierDates.push(field.name)
    return made
  })
}

function columnOf(
  field: Field,
  { block, keys, referenced }: Owner,
  earlierDates: string[],
  all: Conversion,
  trail: Block[],
): ImportedField {
  const { name } = field
  const warn = (problem: string): void => all.warnings.add(`${block.name}.${name}`, problem)
  const usual = argument(field, 'default', 'value')
  const unique = keys.some((key) => `${key}` === name)
  const distinct = keys.some((key) => key.includes(name))
  const { native } = nativeTypeOf(field)

  if (field.type.startsWith('Unsupported(')) {
    const needed = !field.optional && !field.list && usual === undefined
    warn(
      `no generator for ${field.type}, so it is left out.${needed ? ' Add one to load rows.' : ''}`,
    )
    return { name, note: `no generator for ${field.type}` }
  }
  if (isComputed(usual) && !distinct && !referenced.has(name)) {
    warn('left out, for the database to fill from its dbgenerated default.')
    return { name, note: 'left to the database' }
  }
  if (usual instanceof Call && !DEFAULTS.includes(usual.name)) {
    warn(`the default ${usual.name}() is not understood.`)
  }
  if (native && !isKnownNativeType(native)) warn(`the native type ${native} is not understood.`)

  const column = { entity: block.name, name, distinct, usual: field.list ? undefined : usual }
  const type = all.blocks.get(field.type)
  let value: Plain
  if (type?.kind === 'enum') value = memberFor(all.enums.get(type.name)!, column)
  else if (!type)
    value = scalarSpec({ ...column, field, unique, earlierDates, provider: all.provider })
  else if (trail.includes(type) || trail.length > MAX_NESTING) {
    warn(`left empty, to end the nesting of ${type.name}.`)
    return { name, spec: { static: field.list ? [] : null } }
  } else value = nested(type, all, trail)

  const nullable = field.optional && !referenced.has(name) && nullChance(field, usual)
  const options = {
    ...(unique && !value.incrementalId && !value.uuid && { unique: true }),
    ...(nullable && { nullable }),
  }
  const clashes = Object.keys(options).some((key) => key in value)
  const spec: Spec = field.list
    ? listOf(value)
    : { ...(clashes ? { oneOf: [value] } : value), ...options }
  return { name, spec, note: attribute(field, 'ignore') && 'Prisma Client ignores this column.' }
}

/** It may be a generated column, which takes no value. */
function isComputed(usual: unknown): boolean {
  if (!(usual instanceof Call) || usual.name !== 'dbgenerated') return false
  return !makesUuid(usual) && !NOW.test(`${usual.args[0]}`)
}

/** A column with a default is only null where the application has asked for that. */
function nullChance({ name, type }: Field, usual: unknown): number {
  if (type === 'DateTime' && isRareEvent(name)) return 0.9
  return usual === undefined ? NULL_CHANCE : 0.05
}

function nested(block: Block, all: Conversion, trail: Block[]): Plain {
  const fields = fieldsOf({ block, keys: [], referenced: new Set(), fields: new Map() }, all, trail)
  const entries = fields.flatMap(({ name, spec }) => (spec ? [[name, spec]] : []))
  return entries.length > 0 ? Object.fromEntries(entries) : { static: {} }
}
