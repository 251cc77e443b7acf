import type { Faker } from '@faker-js/faker'
import { faker as english } from '@faker-js/faker/locale/en'
import type { LocaleData } from '../sandbox/protocol'

/** Thrown to ask the page for a locale, since the worker can fetch nothing. */
export class LocaleNeeded {
  constructor(readonly code: string) {}
}

export function fakerFor(code: string, locales: LocaleData): Faker {
  if (!Object.hasOwn(locales, code)) throw new LocaleNeeded(code)
  const locale = [...locales[code], english.rawDefinitions] as Faker['rawDefinitions'][]
  return new (english.constructor as typeof Faker)({ locale })
}
