import { isObject, type Plain } from '../data/plain'
import type { Random } from '../random/random'
import { newFaker, randomizerOf, type Faker } from './new-faker'
import { carryOwnMembers, unchangedTest } from './own-members'
import { steadyChance } from './steady-chance'

export interface RandExpClass {
  new (pattern: unknown): { gen(): string }
}

/** A library of the engine's own that draws from `random`. */
export interface KeyedCopy {
  library: unknown
  random: Random
  refTime: number
  /** It may draw from the registered library, as the user's own methods, modules and mixins do. */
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

function isChance(library: unknown): library is Plain {
  return isObject(library) && 'mersenne_twister' in library && 'pickone' in library
}

function isSimpleFaker(library: unknown): library is Faker {
  const fakes =
    isObject(library) && 'setDefaultRefDate' in library && !('rawDefinitions' in library)
  return fakes && randomizerOf(library as unknown as Faker) !== undefined
}

/** Making a faker takes longer than a small build does, so idle copies are kept while they hold. */
const idle = new WeakMap<object, { copies: KeyedCopy[]; holds(): boolean }>()

/** A copy of faker, chance or randexp that draws from `random`; nothing for another library. */
export function keyedCopy(
  library: unknown,
  random: Random,
  refTime: number,
): KeyedCopy | undefined {
  if (isSimpleFaker(library)) return simpleCopy(library, random, refTime)
  if (!isFaker(library) && !isRandExp(library) && !isChance(library)) return undefined
  if (!idle.get(library)?.holds()) idle.set(library, { copies: [], holds: unchangedTest(library) })
  const { copies } = idle.get(library)!
  const reused = copies.pop()
  if (reused) return Object.assign(reused, { random, refTime })

  const copy: KeyedCopy = {
    library,
    random,
    refTime,
    extended: false,
    release: () => void copies.push(copy),
  }
  const next = (): number => copy.random.next()
  const now = (): Date => new Date(copy.refTime)
  if (isFaker(library)) {
    const options = { locale: library.rawDefinitions, randomizer: { next, seed() {} } }
    return Object.assign(copy, fakerCopy(library, options, now))
  }
  if (isRandExp(library)) {
    copy.library = class extends library {
      randInt(min: number, max: number): number {
        return min + copy.random.below(max - min + 1)
      }
    }
    return copy
  }
  return Object.assign(copy, chanceCopy(library, next, now))
}

type Made = Pick<KeyedCopy, 'library' | 'extended'>

function fakerCopy(faker: Faker, options: { randomizer: unknown }, now: () => Date): Made {
  const library = newFaker(faker, options)
  library.setDefaultRefDate(now)
  return { library, extended: carryOwnMembers(faker, library) }
}

function chanceCopy(chance: Plain, next: () => number, now: () => Date): Made {
  const Chance = chance.constructor as new (next: () => number) => never
  // Mixins are functions on the instance, beside its own source of numbers.
  const mixins = Object.entries(chance).filter(
    ([key, member]) => typeof member === 'function' && key !== 'random',
  )
  const library = Object.assign(steadyChance(new Chance(next), now), Object.fromEntries(mixins))
  return { library, extended: mixins.length > 0 }
}

/**
 * The seeded values of `simpleFaker` come from its own `seed()`, so its copy draws from the same
 * numbers, and only takes the clock out of its dates. One with a fixed date needs no copy.
 */
function simpleCopy(faker: Faker, random: Random, refTime: number): KeyedCopy | undefined {
  if (Math.abs(+faker.defaultRefDate() - Date.now()) > 60_000) return undefined
  const { library } = fakerCopy(faker, { randomizer: randomizerOf(faker) }, () => new Date(refTime))
  return { library, random, refTime, extended: true, release() {} }
}
