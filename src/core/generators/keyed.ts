import { isObject, type Plain } from '../data/plain'
import type { Random } from '../random/random'
import { steadyChance } from './steady-chance'

interface Faker {
  rawDefinitions: unknown
  setDefaultRefDate(date: () => Date): void
}
export interface RandExpClass {
  new (pattern: unknown): { gen(): string }
}

/** A library of the engine's own that draws from `random`. */
export interface KeyedCopy {
  library: unknown
  random: Random
  refTime: number
  /** It has modules or mixins that the user added, which may draw from the registered library. */
  extended: boolean
  /** Hands it back for another build to use. */
  release(): void
}

export function isFaker(library: unknown): library is Faker {
  return isObject(library) && 'rawDefinitions' in library && 'setDefaultRefDate' in library
}

export function isRandExp(library: unknown): library is RandExpClass {
  return typeof library === 'function' && !!library.prototype?.gen && !!library.prototype.randInt
}

function isChance(library: Plain): boolean {
  return 'mersenne_twister' in library && 'pickone' in library
}

/** Making a faker takes longer than a small build does, so idle copies are kept. */
const idle = new WeakMap<object, KeyedCopy[]>()

/** A copy of faker, chance or randexp that draws from `random`; nothing for another library. */
export function keyedCopy(
  library: unknown,
  random: Random,
  refTime: number,
): KeyedCopy | undefined {
  if (!isFaker(library) && !isRandExp(library) && !(isObject(library) && isChance(library))) {
    return undefined
  }
  const spare = idle.get(library) ?? []
  idle.set(library, spare)
  const reused = spare.pop()
  if (reused) return extend(Object.assign(reused, { random, refTime }), library)

  const copy: KeyedCopy = {
    library,
    random,
    refTime,
    extended: false,
    release: () => void spare.push(copy),
  }
  const next = (): number => copy.random.next()
  const now = (): Date => new Date(copy.refTime)
  const Library = library.constructor as new (options: unknown) => Faker
  if (isFaker(library)) {
    const faker = new Library({ locale: library.rawDefinitions, randomizer: { next, seed() {} } })
    faker.setDefaultRefDate(now)
    copy.library = faker
  } else if (isRandExp(library)) {
    copy.library = class extends library {
      randInt(min: number, max: number): number {
        return min + copy.random.below(max - min + 1)
      }
    }
  } else {
    copy.library = steadyChance(new Library(next) as never, now)
  }
  return extend(copy, library)
}

function extend(copy: KeyedCopy, library: unknown): KeyedCopy {
  for (const key of isFaker(library) ? Object.keys(library) : []) {
    if (key in (copy.library as object)) continue
    Object.defineProperty(copy.library, key, { get: () => (library as Plain)[key] })
    copy.extended = true
  }
  // chance's mixins are functions on the instance, beside its own source of numbers.
  for (const [key, mixin] of isChance(library as Plain) ? Object.entries(library as Plain) : []) {
    if (typeof mixin !== 'function' || key === 'random') continue
    ;(copy.library as Plain)[key] = mixin
    copy.extended = true
  }
  return copy
}
