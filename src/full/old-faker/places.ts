import type { Faker } from '@faker-js/faker'
import { isPlain } from '../../core/data/plain'
import { numeric, optionsFrom } from './arguments'
import type { Rebuilt, Signature } from './rule'

const degrees = (limit: number): Signature => ({
  takes: ['max', 'min', 'precision'],
  defaults: { min: -limit, max: limit, precision: 4 },
})
export const LATITUDE = degrees(90)
export const LONGITUDE = degrees(180)

const CITY_FORMATS = [
  '{{location.city_prefix}} {{person.firstName}}{{location.city_suffix}}',
  '{{location.city_prefix}} {{person.firstName}}',
  '{{person.firstName}}{{location.city_suffix}}',
  '{{person.lastName}}{{location.city_suffix}}',
]

export function city(faker: Faker, format?: number): string {
  const pattern = CITY_FORMATS[numeric(format) ?? -1]
  return pattern ? faker.helpers.fake(pattern) : faker.location.city()
}

/** Coordinates were text until faker 8, which also brought the object of options. */
export function degreesAsText(method: 'latitude' | 'longitude'): Rebuilt {
  const signature = method === 'latitude' ? LATITUDE : LONGITUDE
  return (faker, ...args: unknown[]) => {
    const options = optionsFrom<{ precision: number }>(args, signature)
    const value = faker.location[method](options)
    return isPlain(args[0]) ? value : value.toFixed(options.precision)
  }
}

export function nearby(faker: Faker, ...args: unknown[]): number[] {
  const options = optionsFrom<{ origin?: [number, number] }>(args, {
    takes: ['origin', 'radius', 'isMetric'],
  })
  options.origin &&= [Number(options.origin[0]), Number(options.origin[1])]
  return faker.location.nearbyGPSCoordinate(options)
}

export function nearbyAsText(faker: Faker, ...args: unknown[]): number[] | string[] {
  const point = nearby(faker, ...args)
  return isPlain(args[0]) ? point : point.map((value) => value.toFixed(4))
}

/** English has no such list, and its streets are prefixed with a direction. */
export function streetPrefix(faker: Faker): string {
  const prefixes = faker.rawDefinitions.location?.street_prefix as string[] | undefined
  return prefixes?.length
    ? faker.helpers.arrayElement(prefixes)
    : faker.location.cardinalDirection()
}

/** Any code where the locale has none for that state, as faker 5 to 7 gave. */
export function zipCodeByState(faker: Faker, stateOrOptions?: unknown): string {
  const { state = '' } = optionsFrom<{ state?: string }>([stateOrOptions], { takes: ['state'] })
  const known = Object.hasOwn(faker.rawDefinitions.location?.postcode_by_state ?? {}, state)
  return faker.location.zipCode(known ? { state } : {})
}
