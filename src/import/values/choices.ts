import type { Plain } from '../../core/data/plain'
import { isSchema } from '../../core/parse/classify'
import { LIST_SIZE } from '../imported-model'
import { has, wordsOf, type Column } from './column'

const RARE = has('deleted|archived|banned|blocked|disabled|locked|hidden|suspended|admin')
const COMMON = has('active|enabled|verified|visible|published')
const LIBRARIES = { faker: { library: {} }, chance: { library: {} }, randexp: { library: {} } }
const ARRAY_KEYS = ['length', 'fixedLength', 'concat', 'strictConcat', 'concatStrict']

/** True for what the engine would take for a descriptor, were it under `static` or `values`. */
export const readsAsField = (value: unknown): boolean => isSchema(value, LIBRARIES)

export function booleanFor({ name, usual }: Column): Plain {
  const words = wordsOf(name)
  if (RARE.test(words)) return { bool: 0.1 }
  if (COMMON.test(words) || usual === true) return { bool: 0.8 }
  return { bool: usual === false ? 0.2 : true }
}

/** Any member, and the default about half of the time. */
export function memberFor(members: string[], { usual, distinct }: Column): Plain {
  if (distinct || members.length < 2 || !members.includes(usual as string)) {
    return { values: members }
  }
  const weight = Math.max(2, members.length - 1)
  return { values: members, weights: members.map((member) => (member === usual ? weight : 1)) }
}

export function jsonFor({ usual, distinct }: Column): Plain {
  if (usual === undefined || distinct) {
    const [key, value] = [{ faker: 'lorem.word()' }, { faker: 'lorem.words()' }]
    return { record: { key, value, length: { min: 1, max: 3 } } }
  }
  // Under `static`, a value such as { "eval": … } would be run. A list of two is never a descriptor.
  return readsAsField(usual) ? { values: [usual, usual] } : { static: usual }
}

export function bytesFor(length?: number): Plain {
  return { eval: `new TextEncoder().encode(faker.string.alphanumeric(${length ?? 16}))` }
}

export function listOf(item: Plain | [Plain], length = LIST_SIZE): [Plain] {
  const clashes = Array.isArray(item) || ARRAY_KEYS.some((key) => key in item)
  if (clashes) return [{ oneOf: [item], length }]
  return [
    Array.isArray(item.values)
      ? { values: item.values, unique: true, length }
      : { ...item, length },
  ]
}
