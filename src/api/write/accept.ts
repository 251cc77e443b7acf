// Turns what a request sends into what a table holds.
import isEqual from 'lodash/isEqual.js'
import { jsonValue } from '../../core/data/json-value'
import type { Path } from '../../core/data/path'
import { getOwn, isDate, isObject, isPlain, type Plain } from '../../core/data/plain'
import { toTime } from '../../core/data/time'
import { show } from '../../core/errors/show'
import { termOf, valueAt } from '../data/column'
import type { Relation, Resource } from '../data/resource'
import type { Store } from '../data/store'
import { refuse } from '../refusal'

/**
 * A body's fields, with dates as dates and each key as its row has it. It leaves out `children`,
 * which clients send back with the rest of a row, and refuses a key that leads nowhere.
 */
export function accept(store: Store, resource: Resource, body: Plain, stored: Plain = {}): Plain {
  const { rows } = store.table(resource)
  const entries = Object.entries(body).filter(([key]) => !resource.children.includes(key))
  return Object.fromEntries(
    entries.map(([key, value]) => {
      const before = getOwn(stored, key)
      if (isEqual(jsonValue(before), value)) return [key, before]
      if (!resource.columns.includes(key)) return [key, value]
      const sample =
        before ??
        valueAt(
          rows.find((row) => valueAt(row, [key]) != null),
          [key],
        )
      let accepted = revived(value, sample)
      const relations = resource.outgoing.filter(
        ({ path, declared }) => declared && path[0] === key,
      )
      for (const field of new Set(relations.map(({ field }) => field))) {
        const choices = relations.filter((relation) => relation.field === field)
        accepted = mapAt(accepted, choices[0].path.slice(1), (held) =>
          resolved(store, choices, held),
        )
      }
      return [key, accepted]
    }),
  )
}

/** JSON has no dates or bigints, and a form has only text. Another value of the column shows the type. */
function revived(value: unknown, sample: unknown): unknown {
  if (typeof value === 'string') {
    if (isDate(sample) && !Number.isNaN(toTime(value))) return new Date(toTime(value))
    if (typeof sample === 'number' && /^-?(?:0|[1-9]\d{0,14})(?:\.\d+)?$/.test(value))
      return Number(value)
    if (typeof sample === 'boolean' && /^(?:true|false)$/.test(value)) return value === 'true'
    return typeof sample === 'bigint' && /^-?\d{1,100}$/.test(value) ? BigInt(value) : value
  }
  if (!isObject(value) || !isObject(sample)) return value
  if (Array.isArray(value)) return value.map((item) => revived(item, sample[0]))
  return Object.fromEntries(
    Object.entries(value).map(([key, inner]) => [key, revived(inner, getOwn(sample, key))]),
  )
}

function mapAt(value: unknown, path: Path, map: (value: unknown) => unknown): unknown {
  if (path.length === 0) return map(value)
  if (Array.isArray(value)) return value.map((item) => mapAt(item, path, map))
  if (!isPlain(value) || !Object.hasOwn(value, path[0])) return value
  return { ...value, [path[0]]: mapAt(value[path[0]], path.slice(1), map) }
}

/** A field's key or list of keys. A `oneOf` gives a field several relations to choose from. */
function resolved(store: Store, choices: Relation[], held: unknown): unknown {
  const [{ from, field, to, target, checked, required, distinct }] = choices
  const place = `${from.name}.${field}`
  const one = (given: unknown): unknown => {
    if (given === null && !required) return null
    for (const relation of choices) {
      const key = relation.embedded && isObject(given) ? valueAt(given, relation.target) : given
      const [row] = Array.isArray(key) ? [] : store.targets(relation, key)
      if (row) return relation.embedded ? row : valueAt(row, relation.target)
    }
    if (!checked) return given
    return refuse(
      422,
      `${place} is ${show(given)}, but no ${to.name} has that ${target.join('.')}.`,
    )
  }
  if (!choices.some(({ list }) => list) || held === null) return one(held)
  if (!Array.isArray(held))
    return checked ? refuse(422, `${place} must be a list, not ${show(held)}.`) : held
  const keys = held.map(one)
  if (
    distinct &&
    new Set(keys.map((key) => (isPlain(key) ? key : termOf(key)))).size < keys.length
  ) {
    refuse(409, `${place} lists one ${to.name} twice.`)
  }
  return keys
}
