import type { Faker } from '@faker-js/faker'
import { isPlain } from '../../core/data/plain'
import { isSkipped, numeric, optionsFrom } from './arguments'
import type { Rebuilt } from './rule'
import { fillDigits } from './text'

type Sex = 'male' | 'female'

const SEXES = new Map<string, Sex>([
  ['0', 'male'],
  ['1', 'female'],
  ['male', 'male'],
  ['female', 'female'],
])
const COMPANY_FORMATS = [
  '{{person.lastName}} {{company.legal_entity_type}}',
  '{{person.lastName}} - {{person.lastName}}',
  '{{person.lastName}}, {{person.lastName}} and {{person.lastName}}',
]
// Old schemas pick from the English formats by position, and faker has since sorted them.
const ENGLISH_PHONE_FORMATS = ['', '', ' x###', ' x####', ' x#####'].flatMap((extension) =>
  ['!##-!##-####', '(!##) !##-####', '1-!##-!##-####', '!##.!##.####'].map(
    (format) => format + extension,
  ),
)

function sexOf(value: unknown): Sex | undefined {
  return value === undefined ? undefined : SEXES.get(String(value).toLowerCase())
}

export function bySex(method: 'firstName' | 'lastName' | 'middleName' | 'prefix'): Rebuilt {
  return (faker, sex?: unknown) => faker.person[method](sexOf(sex))
}

export function fullName(faker: Faker, ...args: unknown[]): string {
  if (args.length === 0) return faker.person.fullName()
  const options = optionsFrom(args, {
    takes: ['firstName', 'lastName', 'sex'],
    renames: { gender: 'sex' },
  })
  return faker.person.fullName({ ...options, sex: sexOf(options.sex) })
}

export function gender(faker: Faker, binary?: boolean): string {
  return binary ? faker.person.sex() : faker.person.gender()
}

export function companyName(faker: Faker, format?: number): string {
  const pattern = COMPANY_FORMATS[numeric(format) ?? -1]
  return pattern ? faker.helpers.fake(pattern) : faker.company.name()
}

export function companySuffixes(faker: Faker): string[] {
  return [...(faker.definitions.company.legal_entity_type as string[])]
}

function phoneFormats(faker: Faker): readonly string[] {
  if (faker.getMetadata().code === 'en') return ENGLISH_PHONE_FORMATS
  return faker.definitions.phone_number.format.human
}

export function phoneFormat(faker: Faker): string {
  return faker.helpers.arrayElement(phoneFormats(faker))
}

export function phoneNumber(faker: Faker, format?: unknown): string {
  if (isSkipped(format)) return faker.phone.number()
  return isPlain(format) ? faker.phone.number(format) : fillDigits(faker, format)
}

export function phoneNumberByIndex(faker: Faker, index?: number): string {
  const formats = phoneFormats(faker)
  return fillDigits(faker, formats[(numeric(index) ?? 0) % formats.length])
}
