import { MockerError } from '../../core/errors/mocker-error'

const CARD = "Describe the fields that you need: { name: { faker: 'person.fullName' }, … }."
const UNIQUE = "Add unique: true to the field: { faker: 'internet.email', unique: true }."
const SEED = 'Use mocker({ seed }).'
const LOCALE =
  "Import the faker of a locale from '@faker-js/faker/locale/de' or the like, and pass it to addGenerator('faker', faker)."

/** What faker has dropped with no successor, and what to do instead. */
export const REMOVED: Readonly<Record<string, string>> = {
  'helpers.contextualCard': CARD,
  'helpers.createCard': CARD,
  'helpers.createTransaction':
    "Describe the fields that you need: { amount: { faker: 'finance.amount' }, … }.",
  'helpers.userCard': CARD,
  'helpers.unique': UNIQUE,
  unique: UNIQUE,
  'mersenne.seed': SEED,
  'mersenne.seed_array': SEED,
  locale: LOCALE,
  localeFallback: LOCALE,
  locales: LOCALE,
  setLocale: LOCALE,
}

export function refuse(path: string, cure: string): never {
  throw new MockerError(
    'UNKNOWN_GENERATOR',
    `"${path}" was removed from faker and has no successor. ${cure}`,
  )
}
