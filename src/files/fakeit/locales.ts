import { createRequire } from 'node:module'
import type { Faker } from '@faker-js/faker'
import type { Run } from '../../core/compile/types'
import { MockerError } from '../../core/errors/mocker-error'
import { show } from '../../core/errors/show'
import { withOldNames } from '../../full/legacy-faker'
import type { OldFaker } from './template'

/** faker 3's names for locales that have since been renamed. */
const RENAMED = new Map([
  ['cz', 'cs_CZ'],
  ['en_IND', 'en_IN'],
  ['en_au_ocker', 'en_AU_ocker'],
  ['ge', 'ka_GE'],
  ['nep', 'ne'],
])

/** A faker that takes `faker.locale = 'de'`, if the model's source may say that. It holds for that model. */
export function withLocales(faker: OldFaker, source: string, run: Run): OldFaker {
  if (!/\.(?:locale|setLocale)\b/.test(source)) return faker
  const fakers = new Map<string, Faker>()
  let current = 'en'
  const setLocale = (locale: string): void => {
    if (!fakers.has(locale)) fakers.set(locale, fakerOf(locale, run))
    Object.setPrototypeOf(view, fakers.get((current = locale))!)
  }
  const view: OldFaker = Object.create(faker, {
    locale: { get: () => current, set: setLocale },
    setLocale: { value: setLocale },
  })
  return view
}

function fakerOf(locale: string, { random, session }: Run): Faker {
  const { constructor, rawDefinitions } = registered(locale)
  const randomizer = { next: () => random.next(), seed() {} }
  const faker = new (constructor as typeof Faker)({ locale: rawDefinitions, randomizer })
  faker.setDefaultRefDate(() => new Date(session.refTime))
  return withOldNames(faker)
}

/** Required, not imported, because the model's code cannot wait. */
function registered(locale: string): Faker {
  try {
    const name = /^\w+$/.exec(RENAMED.get(locale) ?? locale)![0]
    return createRequire(import.meta.url)(`@faker-js/faker/locale/${name}`).faker
  } catch (cause) {
    throw new MockerError('INVALID_ARGUMENT', `faker has no locale ${show(locale)}.`, { cause })
  }
}
