import type { Plain } from '../../core/data/plain'
import type { Column, Type } from '../description'
import { booleanFor, constant, LIST_SIZE, listOf, memberFor, withOptions } from './choices'
import { fieldName } from './field-names'
import { gapChance } from './gaps'
import { jsonFor } from './json'
import { numberFor } from './numbers'
import { subjectValue } from './subject-values'
import { subjectIn } from './subjects'
import { textFor } from './text'
import { clockFor, timeFor, timeInText } from './times'
import { usualOf, type Site, type Spec, type Value } from './value'
import { thingOf } from './words'

/** A table is planned several times over, and its nested objects stay as they are. */
const objects = new WeakMap<Column, Plain>()

/** One believable descriptor for a column, by its name and type. It is never null. */
export function valueFor(column: Column, site: Site): Spec {
  return chooseValue(timeInText(column), { ...site, siblings: site.siblings?.map(timeInText) }).spec
}

/** The fields of an object, with gaps where its columns may have them. `top` says that it is the row. */
export function fieldsFor(columns: Column[], entity: string, rest?: Partial<Site>): Plain {
  const siblings = columns.filter(({ generated }) => !generated).map(timeInText)
  return Object.fromEntries(
    siblings.map((column) => {
      const { spec } = chooseValue(column, { ...rest, entity, siblings })
      return [fieldName(column.name), withOptions(spec, gapsOf(column))]
    }),
  )
}

/** The options that make a column null or absent, as often as its name suggests. */
export function gapsOf(column: Column): Plain {
  const chance = gapChance(column)
  return column.nullable ? { nullable: chance } : { optional: column.optional && chance }
}

export function chooseValue(column: Column, site: Site): Value {
  const { type } = column
  switch (type.kind) {
    case 'text':
      return textFor(column, type, site)
    case 'number':
      return subjectValue(column, site) ?? numberFor(column, type, site)
    case 'time':
      if (type.unit === 'clock') return clockFor(column, type, site)
      return subjectValue(column, site) ?? timeFor(column, type, site)
    case 'boolean':
      return booleanFor(column)
    case 'enum':
      if (site.distinct === true)
        return { spec: { values: type.members }, room: type.members.length }
      return memberFor(type.members, usualOf(column))
    case 'json':
      return jsonFor(column, type, site)
    case 'bytes': {
      const size = Math.floor(type.fixed ? (type.length ?? 1) : Math.min(type.length ?? 16, 16))
      const spec = { eval: `new TextEncoder().encode(faker.string.alphanumeric(${size}))` }
      return { spec, room: 62 ** size / 2, neverRepeats: size >= 16 }
    }
    case 'list':
      return listFor(column, type, site)
    case 'object': {
      const spec =
        objects.get(column) ??
        fieldsFor(type.columns, column.name, {
          today: site.today,
          subject: subjectIn(column, site.subject),
        })
      objects.set(column, spec)
      return { spec: Object.keys(spec).length > 0 ? spec : { static: {} }, room: Infinity }
    }
    case 'given':
      return { spec: type.spec, room: roomIn(type.spec as Plain) }
    case 'unknown':
      return { spec: { static: null }, room: 1 }
  }
}

function roomIn(spec: Plain): number {
  if (Array.isArray(spec.values)) return spec.values.length
  return 'static' in spec ? 1 : Infinity
}

function listFor(column: Column, type: Extract<Type, { kind: 'list' }>, site: Site): Value {
  const { item, joined } = type
  if (item.kind === 'unknown') return { spec: constant([]), room: 1 }
  if (joined !== undefined && item.kind === 'enum') {
    const pairs = item.members.slice(1).map((member, i) => `${item.members[i]}${joined}${member}`)
    const values = [...item.members, ...pairs]
    return { spec: { values }, room: values.length }
  }
  const one = timeInText({ name: thingOf(column.name) || column.name, type: item })
  const { spec, room } = chooseValue(one, { entity: site.entity, today: site.today })
  const min = Math.min(type.max ?? Infinity, Math.max(type.min ?? 0, site.distinct ? 2 : 0))
  const max = Math.min(type.max ?? Infinity, Math.max(LIST_SIZE.max, min + 2))
  const plain = item.kind === 'enum' ? { values: memberValues(spec) } : spec
  return { spec: listOf(plain, { min, max }), room }
}

const memberValues = (spec: Spec): unknown => (spec as Plain).values
