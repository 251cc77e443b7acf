import type { Column, Type } from '../description'
import type { Warnings } from '../warnings'
import { argument, attribute, Call, type Block, type Datamodel, type Field } from './datamodel'
import { defaultOf, isKnownNativeType, nativeTypeOf, scalarType } from './scalar'

export interface Conversion extends Datamodel {
  enums: Map<string, string[]>
  warnings: Warnings
}

/** Composite types are written out wherever they are used, so their nesting must end. */
const MAX_NESTING = 5

/** A block's fields, without those that stand for relations. */
export function columnsOf(block: Block, all: Conversion, trail: Block[] = []): Column[] {
  return block.fields
    .filter(({ type }) => !['model', 'view'].includes(`${all.blocks.get(type)?.kind}`))
    .map((field) => columnOf(field, block, all, [...trail, block]))
}

function columnOf(field: Field, block: Block, all: Conversion, trail: Block[]): Column {
  const { name } = field
  const warn = (problem: string): void => all.warnings.add(`${block.name}.${name}`, problem)
  const given = argument(field, 'default', 'value')
  const usual = defaultOf(given, field)
  const { native } = nativeTypeOf(field)
  if (given instanceof Call && !usual && given.name !== 'auto') {
    warn(`the default ${given.name}() is not understood.`)
  }
  if (native && !isKnownNativeType(native)) warn(`the native type ${native} is not understood.`)

  const named = all.blocks.get(field.type)
  let type: Type
  if (field.type.startsWith('Unsupported(')) {
    const nullable = field.optional || field.list
    return { name, type: { kind: 'unknown', name: field.type }, nullable, default: usual }
  } else if (!named) type = scalarType(field, all.provider)
  else if (named.kind === 'enum') {
    type = { kind: 'enum', name: named.name, members: all.enums.get(named.name)! }
  } else if (trail.includes(named) || trail.length > MAX_NESTING) {
    warn(`left empty, to end the nesting of ${named.name}.`)
    return { name, type: { kind: 'given', spec: { static: field.list ? [] : null } } }
  } else type = { kind: 'object', columns: columnsOf(named, all, trail) }

  return {
    name,
    type: field.list ? { kind: 'list', item: type } : type,
    nullable: field.optional,
    default: usual,
    note: attribute(field, 'ignore') && 'Prisma Client ignores this column.',
  }
}
