import { faker as english } from '@faker-js/faker/locale/en'
import type { Environment } from '../../../core/compile/types'
import { getOwn } from '../../../core/data/plain'
import { isFaker } from '../../../core/generators/keyed'
import { US_PHONES } from '../data/countries'
import { lazy } from '../lists'
import { countryOf, type Country } from './country'
import { textsOf, type Definitions } from './definitions'
import { maskMaker, type Maker } from './mask'
import { namesOf, type Names } from './names'
import { placesOf, type Places } from './places'
import { streetMaker } from './streets'

/** The tables of one locale. Each is worked out on first use. */
export interface Locale {
  country(): Country
  names(): Names
  places(): Places
  street(): Maker
  phone(): Maker
}

const locales = new WeakMap<Definitions, Locale>()

/** The locale of the registered faker, or English where that is no modern faker. */
export function localeOf(generators: Environment['generators']): Locale {
  const faker = getOwn(generators, 'faker')?.library
  const definitions = (isFaker(faker) ? faker : english).rawDefinitions as Definitions
  let locale = locales.get(definitions)
  if (!locale) {
    const country = lazy(() => countryOf(definitions))
    locale = {
      country,
      names: lazy(() => namesOf(definitions)),
      places: lazy(() => placesOf(definitions, country())),
      street: lazy(() => streetMaker(definitions, country())),
      phone: lazy(() => maskMaker(phoneMasks(definitions, country()))),
    }
    locales.set(definitions, locale)
  }
  return locale
}

function phoneMasks({ phone_number }: Definitions, { code, phones }: Country): string[] {
  if (phones.length > 0) return phones
  const masks = textsOf(phone_number?.format?.international).filter((mask) => /^\+[2-9]/.test(mask))
  return code === 'US' || masks.length === 0 ? [US_PHONES] : masks
}
