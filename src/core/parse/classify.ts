import { OPERATORS } from '../compile/clauses'
import type { Descriptor, Environment } from '../compile/types'
import { MAX_DEPTH } from '../data/copier'
import { getOwn, isDate, isObject, isPlain, type Plain } from '../data/plain'
import { descriptors } from '../descriptors'
import { ARRAY_KEYS } from '../descriptors/array'
import { LIBRARY_OPTIONS, ownDescriptor } from '../generators/library'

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

/** The descriptor of a generator's name. A library that is called by path has none. */
function descriptorOf(name: string, generators: Generators): Descriptor | undefined {
  return Object.hasOwn(generators, name)
    ? ownDescriptor(generators, name)
    : getOwn(descriptors, name)
}

/**
 * The keys of an object that name its generator. There are none when it is a nested object: a plain
 * value is never a field, so one key that holds a schema makes all of its keys fields.
 */
export function generatorKeys(spec: Plain, generators: Generators): string[] {
  const keys = Object.keys(spec)
  const found = keys.filter(
    (key) =>
      isGeneratorName(key, generators) &&
      !(key === 'eval' && typeof spec.eval === 'boolean') &&
      // A late descriptor takes only plain values, as anything else under its name was a field.
      !(isObject(spec[key]) && descriptorOf(key, generators)?.accepts),
  )
  const takesData = (key: string): boolean => key === 'static' || !!getOwn(generators, key)?.run
  const holdsField = (key: string): boolean =>
    !(key === 'when' && isWhenOption(spec, found, generators)) &&
    !takesSchema(key, spec[key], found.length > 1 || found[0] !== key) &&
    // Data often has a key such as `date`, so under `static` only a flawless descriptor is a field.
    isSchema(spec[key], generators, key === 'static', found.includes(key) && takesData(key))
  return found.length > 0 && keys.some(holdsField) ? [] : found
}

/**
 * Whether `when` is the option, and not a field of that name, in an object with these generator keys.
 * It is the option where the object would make no sense otherwise.
 */
export function isWhenOption(spec: Plain, found: string[], generators: Generators): boolean {
  const { when } = spec
  if (when === undefined) return false
  if (isPlain(when) && Object.keys(when).some((key) => isComparison(key, when[key]))) return true
  const isField = (value: unknown): boolean =>
    Array.isArray(value) || isSchema(value, generators, true)
  if (found.length > 0)
    return !isField(when) || found.some((key) => key === 'oneOf' || !isField(spec[key]))
  const hasPlainValue = (value: unknown, depth: number): boolean =>
    isPlain(value)
      ? depth < MAX_DEPTH && Object.values(value).some((it) => hasPlainValue(it, depth + 1))
      : !isObject(value) && typeof value !== 'function'
  const isDescriptor = isPlain(when) && generatorKeys(when, generators).length > 0
  return isPlain(when) && !isDescriptor && !isSchema(when, generators) && hasPlainValue(when, 0)
}

/** A test such as `date: { gt: 5 }`, of a field that has a descriptor's name. */
function isComparison(key: string, test: unknown): boolean {
  if (key === 'static' || !Object.hasOwn(descriptors, key) || !isPlain(test)) return false
  return OPERATORS.some(
    (name) =>
      name in test &&
      (!isObject(test[name]) || isDate(test[name])) &&
      typeof test[name] !== 'function',
  )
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

/**
 * True for a function, a descriptor, an array descriptor, or a nested object of them. In a place
 * that takes any `data`, late descriptors do not count, so that the data stays what it was.
 */
export function isSchema(
  value: unknown,
  generators: Generators,
  exact = false,
  data = false,
): boolean {
  if (!isObject(value)) return typeof value === 'function'
  if (Array.isArray(value) && value.length !== 1) return false
  const verdicts = new Map<object, boolean>()

  const generates = (key: string, input: unknown): boolean => {
    if (input === undefined || (input === null && key !== 'static')) return false
    if (!isGeneratorName(key, generators)) return false
    const accepts = descriptorOf(key, generators)?.accepts
    return !accepts || (!data && accepts(input))
  }
  const test = (inner: unknown, depth: number): boolean => {
    if (!isObject(inner)) return typeof inner === 'function'
    const list = Array.isArray(inner)
    const spec: unknown = list ? inner.length === 1 && inner[0] : inner
    // When it is too deep or circular, whichever parser gets it will say so.
    if (!isPlain(spec) || (list && !('length' in spec)) || depth > MAX_DEPTH) return false
    if (!verdicts.has(inner)) {
      verdicts.set(inner, false)
      const keys = Object.keys(spec)
      const plain = keys.filter((key) => !test(spec[key], depth + 1))
      const name = plain.find((key) => generates(key, spec[key]))
      const options = [...COMMON_OPTIONS, ...(list ? ARRAY_KEYS : [])]
      const descriptor = name === undefined ? undefined : descriptorOf(name, generators)
      const own = (descriptor?.options ?? LIBRARY_OPTIONS).filter(
        (it) => !data || !descriptor?.late?.includes(it),
      )
      if (name) options.push(name, ...own)
      if (!data && (name || isPlain(spec.when))) options.push('when')
      const onlyOptions = plain.every((key) => options.includes(key) || Array.isArray(spec[key]))
      const datum = name === 'date' && typeof spec.date === 'string' && spec.date !== 'now'
      verdicts.set(
        inner,
        name ? !exact || (onlyOptions && !datum) : onlyOptions && plain.length < keys.length,
      )
    }
    return verdicts.get(inner)!
  }
  return test(value, 0)
}
