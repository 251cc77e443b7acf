import { deriveKey, seedKey } from '../../../core/random/key'
import { Random } from '../../../core/random/random'
import { CITIES } from '../data/cities'
import { below, lines, pick } from '../lists'
import { toLetters } from './ascii'
import type { Country } from './country'
import { patternMaker, textsOf, type Definitions } from './definitions'
import { maskChoices } from './mask'

export interface Place {
  city: string
  region: string
  regionCode: string
  timeZone: string
  latitude: number
  longitude: number
  /** The choices at each place of its postcodes. */
  postcodes: string[][]
}

export interface Places {
  size: number
  at(index: number): Place
  /** The place of a city's name, which is made up if the locale does not have it. */
  named(city: string): Place | undefined
}

/** How many cities are made for a locale that has only patterns for them. */
const PATTERNED_CITIES = 200

export function placesOf(definitions: Definitions, country: Country): Places {
  if (!country.area.timeZone) return realPlaces(CITIES[country.code])
  const names = cityNames(definitions, country)
  const settle = settler(definitions, country)
  return onDemand(names.length, (index) => settle(names[index]), settle)
}

function realPlaces(text: string): Places {
  const entries: { city: string; area: string[] }[] = []
  for (const line of lines(text)) {
    const area = line.split(';')
    for (const city of area[3].split('|')) entries.push({ city, area })
  }
  const read = (index: number): Place => {
    const [region, regionCode, timeZone] = entries[index].area
    const [city, north, east, mask] = entries[index].city.split(',')
    const postcodes = maskChoices(mask)
    return { city, region, regionCode, timeZone, latitude: +north, longitude: +east, postcodes }
  }
  return onDemand(entries.length, read, (name) => {
    const index = entries.findIndex(({ city }) => city.startsWith(`${name},`))
    return index < 0 ? undefined : read(index)
  })
}

function onDemand(size: number, make: Places['at'], named: Places['named']): Places {
  const made = new Array<Place>(size)
  return { size, at: (index) => (made[index] ??= make(index)), named }
}

/** A list of the locale's own. Those that it only has by falling back on English name American places. */
function ownList(entry: unknown): string[] {
  const list = textsOf(entry)
  return /^(?:Abilene|Alabama|AL|Adams County)$/.test(list[0]) ? [] : list
}

function cityNames(definitions: Definitions, country: Country): string[] {
  if (country.cities.length > 0) return country.cities
  const listed = ownList(definitions.location?.city_name)
  const patterns = textsOf(definitions.location?.city_pattern)
  const naming = patterns.filter((pattern) => pattern.includes('city_name'))
  // The list may hold only the stems of names, which the patterns then finish.
  const stems = naming.length > 0 && !naming.includes('{{location.city_name}}')
  if (listed.length > 0 && !stems) return [...new Set(listed.map((name) => name.trim()))]
  const usable = listed.length > 0 ? naming : patterns.filter((one) => !naming.includes(one))
  const make = patternMaker(definitions, usable) ?? (() => country.name)
  const random = numbersFor('cities')
  return [...new Set(Array.from({ length: PATTERNED_CITIES }, () => make(random).trim()))]
}

/** Gives a city a region, postcodes and a position that depend on its name alone. */
function settler({ location }: Definitions, { area }: Country): (city: string) => Place {
  const states = ownList(location?.state)
  const regions = states.length > 0 ? states : ownList(location?.county)
  const codes = ownList(location?.state_abbr)
  const masks = textsOf(location?.postcode).filter((mask) => mask !== '#####-####')
  return (city) => {
    const random = numbersFor(city)
    const at = below(random, regions.length)
    const region = regions[at]?.trim() ?? city
    // Faker sorts each list apart, so codes line up with regions only where both are in one script.
    const code =
      codes.length === states.length && isLatin(codes[at]) === isLatin(region) && codes[at]
    const near = (middle: number): number => middle + (random.next() * 2 - 1) * area.radius
    return {
      city,
      region,
      regionCode: code || toLetters(region).slice(0, 3).toUpperCase(),
      timeZone: area.timeZone,
      latitude: near(area.latitude),
      longitude: near(area.longitude),
      postcodes: narrowed(maskChoices(pick(random, masks) ?? '#####'), random),
    }
  }
}

/** Settles all but the last choice of a mask, and keeps a number from starting with 0. */
function narrowed(choices: string[][], random: Random): string[][] {
  const last = choices.map((list) => list.length > 1).lastIndexOf(true)
  return choices.map((list, i) =>
    i === last || list.length === 1 ? list : [pick(random, i === 0 ? list.slice(1) : list)],
  )
}

function numbersFor(name: string): Random {
  const random = new Random()
  random.seek(deriveKey(seedKey('places'), name))
  return random
}

function isLatin(text: string | undefined): boolean {
  return /[a-z]/i.test(text ?? '')
}
