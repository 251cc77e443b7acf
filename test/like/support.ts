import { mocker } from '../../src/full'

export const PATHS = {
  person:
    'firstName lastName fullName initials sex username email phone birthDate age jobTitle avatar bio',
  address:
    'street city region regionCode postcode country countryCode latitude longitude timeZone full',
  company: 'name slug domain email website industry tagline',
  product: 'name slug category description price sku',
  text: 'title slug sentence paragraph comment tag',
}
export type SubjectName = keyof typeof PATHS
export const SUBJECTS = Object.keys(PATHS) as SubjectName[]

/** A field for each of a subject's paths, named after it. */
export function fieldsOf(subject: SubjectName, options = {}): Record<string, any> {
  const names = PATHS[subject].split(' ')
  return Object.fromEntries(names.map((name) => [name, { like: `${subject}.${name}`, ...options }]))
}

export function rowsOf(schema: any, count: any, faker?: unknown, seed = 1): any[] {
  const mock: any = mocker({ seed })
  if (faker) mock.addGenerator('faker', faker)
  return mock.schema('row', schema, count).buildSync().row
}

export const distinct = (values: unknown[]) => new Set(values).size
export const letters = (text: string) => text.toLowerCase().replace(/[^a-z]/g, '')
export const slugOf = (text: string) =>
  text
    .toLowerCase()
    .replaceAll("'", '')
    .match(/[a-z\d]+/g)!
    .join('-')
