import type { Faker } from '@faker-js/faker'
import { faker as english } from '@faker-js/faker/locale/en'
import Chance from 'chance'
import RandExp from 'randexp'
import type { MockerOptions } from '../core/types/builder'
import { withOldNames } from './legacy-faker'
import { WHEN_SEEDED } from './when-seeded'

type Libraries = Record<'faker' | 'chance' | 'randexp', unknown>

const shared: { seeded?: Libraries; unseeded?: Libraries } = {}

/**
 * The libraries that `mockweave/full` registers. A seeded build seeds its registered faker, so that
 * must be neither the instance that the application imports nor the one of unseeded builders.
 */
export function bundledLibraries(options?: MockerOptions): Libraries {
  if (options?.seed !== undefined) return seededLibraries()
  const libraries = (shared.unseeded ??= librariesWith(unseededFaker()))
  if (options?.refDate === undefined) return libraries
  // With no seed the engine uses a faker as given, and the user has no way to give this one a date.
  const faker = unseededFaker()
  faker.setDefaultRefDate(options.refDate)
  return { ...libraries, faker }
}

function seededLibraries(): Libraries {
  return (shared.seeded ??= librariesWith(newFaker()))
}

function librariesWith(faker: Faker): Libraries {
  return { faker, chance: new Chance(), randexp: RandExp }
}

function unseededFaker(): Faker {
  return Object.defineProperty(newFaker(), WHEN_SEEDED, { get: () => seededLibraries().faker })
}

function newFaker(): Faker {
  return withOldNames(new (english.constructor as typeof Faker)({ locale: english.rawDefinitions }))
}
