import type { Plain } from '../../core/data/plain'
import type { ImportedEntity, ImportedField, ImportedModel } from '../imported-model'
import { memberFor } from '../values/choices'
import { wordsOf } from '../values/column'
import { isRareEvent } from '../values/dates'
import { textFor } from '../values/text'
import type { Warnings } from '../warnings'
import { hasRows, idOf, linksOf, type Link } from './links'
import type { Field, NamedType } from './parse'
import { referenceSpec, shaped } from './references'
import { DATE_TIME, scalarSpec } from './scalar'

interface Conversion {
  types: Map<string, NamedType>
  links: Map<Field, Link[]>
  warnings: Warnings
}

/** An entity for each object and input type, and one row for each root type. */
export function fromGraphql(
  types: Map<string, NamedType>,
  count: number,
  warnings: Warnings,
): ImportedModel {
  const all = { types, links: linksOf(types), warnings }
  const byId = [...all.links.values()].flat().filter(({ embeds }) => !embeds)
  const referenced = new Set(byId.map(({ to }) => to))
  const entities: ImportedEntity[] = []
  const enums = new Map<string, string[]>()
  for (const type of types.values()) {
    const { name, kind } = type
    if (kind === 'Enum') enums.set(name, type.members)
    if (kind !== 'Object' && kind !== 'InputObject') continue
    if (!hasRows(type)) {
      warnings.add(name, 'has no fields, so it is left out.')
      continue
    }
    const fields = fieldsOf(type, all)
    if (kind === 'Object') {
      const note = 'Not in the schema: other rows refer to this one by it.'
      if (referenced.has(type) && !idOf(type))
        fields.unshift({ name: 'id', spec: { uuid: true }, note })
      // Unlike `static`, `values` keeps the literal type that narrows a union.
      fields.unshift({ name: '__typename', spec: { values: [name] } })
    }
    entities.push({ name, fields, oneField: type.oneOf, count: { count: type.root ? 1 : count } })
  }
  return { language: 'graphql', entities, enums }
}

function fieldsOf(owner: NamedType, all: Conversion): ImportedField[] {
  const earlierDates: string[] = []
  return owner.fields.map((given): ImportedField => {
    // The one field of a @oneOf input that is there cannot be null.
    const field = owner.oneOf ? { ...given, type: { ...given.type, required: true } } : given
    const { name, type } = field
    const warn = (problem: string): void => all.warnings.add(`${owner.name}.${name}`, problem)
    const empty = (reason: string): ImportedField => {
      warn(`left empty, as ${reason}.`)
      return {
        name,
        spec: owner.oneOf ? undefined : { static: type.item ? [] : null },
        note: reason,
      }
    }
    if (field.hasArguments) warn('the value is the same whatever the arguments.')

    const links = all.links.get(given)
    if (links && owner.kind === 'InputObject' && !links[0].embeds) {
      return empty('inputs would nest without end, or too deep')
    }
    if (links) return { name, spec: referenceSpec(links.map((link) => ({ ...link, field }))) }
    const named = all.types.get(type.name)
    if (named && named.kind !== 'Scalar' && (named.kind !== 'Enum' || named.members.length === 0)) {
      return empty(`nothing in the schema is a ${named.name}`)
    }
    if (field === idOf(owner) && owner.kind === 'Object') {
      const numbered = /^(?:big_?)?int|^long$|^float$/.test(wordsOf(type.name))
      if (!named || named.kind === 'Scalar') {
        return { name, spec: numbered ? { incrementalId: 1 } : { uuid: true } }
      }
    }
    const value = leafSpec(field, owner, earlierDates, all)
    const isDate = DATE_TIME.test(wordsOf(type.name))
    if (isDate && type.required && !type.item && !owner.oneOf) earlierDates.push(name)
    const shape = owner.root ? { ...type, required: true } : type
    return { name, spec: shaped(shape, value, isDate && isRareEvent(name) ? 0.9 : undefined) }
  })
}

function leafSpec(field: Field, owner: NamedType, earlierDates: string[], all: Conversion): Plain {
  const { name, type, usual } = field
  const column = { entity: owner.name.replace(/Input$/, ''), name, usual }
  const named = all.types.get(type.name)
  if (named?.kind === 'Enum') return memberFor(named.members, column)
  const spec = scalarSpec(type.name, column, earlierDates)
  if (spec) return spec
  const problem = named
    ? 'the format of this scalar is not known, so its fields get text.'
    : 'is not defined, so its fields get text. If another file has it, import their folder.'
  all.warnings.add(type.name, problem)
  return textFor(column)
}
