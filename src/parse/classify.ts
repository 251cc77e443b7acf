import type { Environment } from '../compile/node'
import { MAX_DEPTH } from '../data/copier'
import { isPlain, type Plain } from '../data/plain'
import { descriptors } from '../descriptors'

/** The options that any descriptor and any nested object may have. */
export const COMMON_OPTIONS = ['virtual', 'nullable', 'optional', 'unique', 'pool']

type Generators = Environment['generators']

/** True for what may be a descriptor or a nested object: a literal, or an instance of a user's class. */
export function isKeyed(value: unknown): value is Plain {
  return isPlain(value) || Object.prototype.toString.call(value) === '[object Object]'
}

export function isGeneratorName(key: string, generators: Generators): boolean {
  return Object.hasOwn(descriptors, key) || Object.hasOwn(generators, key)
}

/**
 * The keys of an object that name its generator. There are none when it is a nested object: a plain
 * value is never a field, so one key that holds a schema makes all of its keys fields.
 */
export function generatorKeys(
  spec: Plain,
  generators: Generators,
  trail: unknown[] = [],
): string[] {
  const keys = Object.keys(spec)
  const found = keys.filter(
    (key) =>
      isGeneratorName(key, generators) && !(key === 'eval' && typeof spec.eval === 'boolean'),
  )
  const holdsField = (key: string): boolean =>
    !takesSchema(key, spec[key], found.length > 1 || found[0] !== key) &&
    isSchema(spec[key], generators, trail)
  return found.length > 0 && keys.some(holdsField) ? [] : found
}

/** The exceptions: keys that take a function or a schema without being a field. */
function takesSchema(key: string, value: unknown, besideGenerator: boolean): boolean {
  if (key === 'function') return typeof value === 'function'
  if (key === 'oneOf') return Array.isArray(value)
  if (key === 'record') {
    return isPlain(value) && 'key' in value && 'value' in value && isPlainLength(value.length)
  }
  return besideGenerator && (key === 'where' || key === 'distribution')
}

function isPlainLength(length: unknown): boolean {
  return length !== undefined && (!isPlain(length) || 'max' in length || 'min' in length)
}

/** True for a function, a descriptor, an array descriptor, or a nested object of them. */
export function isSchema(value: unknown, generators: Generators, trail: unknown[] = []): boolean {
  if (typeof value !== 'object') return typeof value === 'function'
  const list = Array.isArray(value)
  const spec: unknown = list ? value.length === 1 && value[0] : value
  if (!isPlain(spec) || (list && !('length' in spec))) return false
  // Too deep or circular: whichever parser gets it will say so.
  if (trail.length > MAX_DEPTH || trail.includes(spec)) return false

  const keys = Object.keys(spec)
  // Such a key either is the generator or holds a field, and both make a schema.
  if (keys.some((key) => isGeneratorName(key, generators) && spec[key] !== undefined)) return true
  const inner = [...trail, spec]
  let fields = 0
  for (const key of keys) {
    if (isSchema(spec[key], generators, inner)) fields++
    else if (!list && !COMMON_OPTIONS.includes(key) && !Array.isArray(spec[key])) return false
  }
  return fields > 0
}
