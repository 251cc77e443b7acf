import type { Faker } from '@faker-js/faker'
import { faker as english } from '@faker-js/faker/locale/en'
import Chance from 'chance'
import RandExp from 'randexp'
import type { MockerOptions } from '../types/builder'

type Libraries = Record<'faker' | 'chance' | 'randexp', unknown>

const shared: { seeded?: Libraries; unseeded?: Libraries } = {}

/**
 * The libraries that `mockweave/full` registers. A seeded build seeds its registered faker, so that
 * must be neither the instance that the application imports nor the one of unseeded builders.
 */
export function bundledLibraries(options?: MockerOptions): Libraries {
  const seeded = options?.seed !== undefined
  const libraries = (shared[seeded ? 'seeded' : 'unseeded'] ??= {
    faker: newFaker(),
    chance: new Chance(),
    randexp: RandExp,
  })
  if (seeded || options?.refDate === undefined) return libraries
  // With no seed the engine uses a faker as given, and the user has no way to give this one a date.
  const faker = newFaker()
  faker.setDefaultRefDate(options.refDate)
  return { ...libraries, faker }
}

function newFaker(): Faker {
  return new (english.constructor as typeof Faker)({ locale: english.rawDefinitions })
}
