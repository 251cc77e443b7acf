import { isObject, type Plain } from '../data/plain'
import { invalid } from '../errors/invalid'
import { MockerError, type Place } from '../errors/mocker-error'
import { reasonOf } from '../errors/show'
import { suggest } from '../errors/suggest'
import { isFaker } from './keyed'
import type { CallStep } from './parse-call'

const OFF_LIMITS: unknown[] = ['__proto__', 'prototype', 'constructor']

/** Refuses a path that the library lacks, as far as that can be seen without calling anything. */
export function checkPath(name: string, library: unknown, steps: CallStep[], place: Place): void {
  const reserved = steps.find((step) => OFF_LIMITS.includes(step))
  if (reserved) invalid(place, `a path in ${name} cannot go through "${reserved}".`)
  const faker = isFaker(library)
  const refuse = (problem: string, cause?: unknown): never => {
    throw new MockerError('UNKNOWN_GENERATOR', problem, { ...place, cause })
  }

  let holder = library
  for (let i = 0; i < steps.length; i++) {
    const key = steps[i]
    if (typeof key !== 'string') return
    // Reading a getter, as casual's values are, would use up one of its random numbers.
    if (!faker && holder && Object.getOwnPropertyDescriptor(holder, key)?.get) return
    let value: unknown
    try {
      value = (holder as Plain | undefined)?.[key]
    } catch (cause) {
      refuse(reasonOf(cause), cause)
    }
    if (value === undefined) {
      const path = steps.slice(0, i + 1).join('.')
      const old =
        faker && !('address' in library)
          ? ' For the names of faker 3 to 9, import from "mockweave/full".'
          : ''
      refuse(`${name} has no "${path}".${suggest(key, namesIn(holder)) || old}`)
    }
    holder = value
  }
  if (faker && steps.length === 1 && isObject(holder)) {
    refuse(`${name}'s "${steps[0]}" is a module. Name one of its methods.`)
  }
}

function namesIn(value: unknown): string[] {
  if (value == null || value === Object.prototype) return []
  return [...Object.getOwnPropertyNames(value), ...namesIn(Object.getPrototypeOf(value))]
}
