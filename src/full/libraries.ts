import type { Faker } from '@faker-js/faker'
import { faker as english } from '@faker-js/faker/locale/en'
import Chance from 'chance'
import RandExp from 'randexp'

type Libraries = Record<'faker' | 'chance' | 'randexp', unknown>

const shared: { seeded?: Libraries; unseeded?: Libraries } = {}

/**
 * The libraries that `mockweave/full` registers. A seeded build seeds its registered faker, so that
 * must be neither the instance that the application imports nor the one of unseeded builders.
 */
export function bundledLibraries(seeded: boolean): Libraries {
  return (shared[seeded ? 'seeded' : 'unseeded'] ??= {
    faker: new (english.constructor as typeof Faker)({ locale: english.rawDefinitions }),
    chance: new Chance(),
    randexp: RandExp,
  })
}
