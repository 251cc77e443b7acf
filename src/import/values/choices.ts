import type { Plain } from '../../core/data/plain'
import { ARRAY_KEYS } from '../../core/descriptors/array'
import { isSchema } from '../../core/parse/classify'
import type { Column } from '../description'
import { usualOf, type Spec, type Value } from './value'
import { has, wordsOf } from './words'

const RARE = has(
  'deleted|removed|archived|banned|blocked|disabled|locked|hidden|suspended|admin|superuser|revoked|spam|nsfw|discontinued|cancell?ed|bot|test|anonymous',
)
const COMMON = has('active|enabled|verified|visible|published|confirmed|approved|current')
export const FAILURE = /fail|error|crash|bounce|reject|denied|declin|timed?_?out/i
export const UNHAPPY = new RegExp(
  `${FAILURE.source}|cancel|delet|archiv|ban+ed|block|suspend|revok|expir|disabl|refund|void|unknown`,
  'i',
)
const GENERATOR = { library: {} }
const LIBRARIES = { faker: GENERATOR, chance: GENERATOR, randexp: GENERATOR, like: GENERATOR }

/** The size of a list, where the schema does not say. */
export const LIST_SIZE = { min: 0, max: 3 }

/** True for what the engine would take for a descriptor, were it under `static` or `values`. */
export const readsAsField = (value: unknown): boolean => isSchema(value, LIBRARIES)

/** Under `static`, a value such as { "eval": … } would be run. A list of two is never a descriptor. */
export function constant(value: unknown): Plain {
  return readsAsField(value) ? { values: [value, value] } : { static: value }
}

export function trueChance(column: Column): number {
  const [words, usual] = [wordsOf(column.name), usualOf(column)]
  if (usual === true) return 0.8
  if (RARE.test(words)) return 0.05
  if (COMMON.test(words)) return 0.8
  return usual === false ? 0.2 : 0.5
}

export function booleanFor(column: Column): Value {
  const chance = trueChance(column)
  return { spec: { bool: chance === 0.5 || chance }, room: 2 }
}

/** The default comes about half of the time, and failures seldom. */
export function weightsOf(members: unknown[], usual: unknown): number[] {
  const rare = members.map(
    (member) => typeof member === 'string' && member !== usual && UNHAPPY.test(member),
  )
  const weights = rare.map((is): number => (is || !rare.includes(true) ? 1 : 4))
  const at = members.indexOf(usual)
  if (at < 0) return weights
  const others = weights.reduce((sum, weight) => sum + weight, -weights[at])
  return weights.with(at, Math.max(others, 2 * weights[at]))
}

export function memberFor(members: unknown[], usual?: unknown): Value {
  const weights = weightsOf(members, usual)
  const uneven = weights.some((weight) => weight !== weights[0])
  const values = readsAsField(members) ? [members[0], members[0]] : members
  return { spec: { values, ...(uneven && { weights }) }, room: members.length }
}

export function listOf(item: Spec, length = LIST_SIZE, room = 0): [Plain] {
  const clashes = Array.isArray(item) || ARRAY_KEYS.some((key) => key in item)
  if (clashes) return [{ oneOf: [item], length }]
  return [
    Array.isArray(item.values) && Math.max(room, new Set(item.values).size) >= length.min
      ? { values: item.values, unique: true, length }
      : { ...item, length },
  ]
}

/** A descriptor with options such as `nullable`, which an array or a field of that name would swallow. */
export function withOptions(spec: Spec, options: Plain): Spec {
  const given = Object.entries(options).filter(([, value]) => value)
  if (given.length === 0) return spec
  const whole = Array.isArray(spec) || given.some(([key]) => key in spec)
  return { ...(whole ? { oneOf: [spec] } : spec), ...Object.fromEntries(given) }
}
