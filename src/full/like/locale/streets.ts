import { below, pick } from '../lists'
import type { Country } from './country'
import { patternMaker, textsOf, type Definitions } from './definitions'
import { maskMaker, type Maker } from './mask'

const AMERICAN = /(?:Street|Avenue|Boulevard|Drive|Broadway)$/
const ONLY_AMERICAN = /^[NESW] |\d|Boulevard/
/** For locales that fall back on the English endings, most of which are rare. */
const USUAL_ENDINGS = ['Street', 'Road', 'Avenue', 'Lane', 'Drive']

/** Makes the first line of an address, with the number where the locale puts it. */
export function streetMaker(definitions: Definitions, country: Country): Maker {
  const { location, metadata } = definitions
  const names = textsOf(location?.street_name)
  // English patterns pair any name with any of 200 endings, where its list has streets that exist.
  if (metadata?.language === 'en' && names.includes('Main Street')) {
    const american = country.code === 'US' || country.code === 'CA'
    const streets = names.filter((name) =>
      american ? AMERICAN.test(name) : !ONLY_AMERICAN.test(name),
    )
    const most = american ? 9900 : 240
    return (random) => `${1 + below(random, 1 + below(random, most))} ${pick(random, streets)}`
  }

  const endings: Record<string, Maker> = textsOf(location?.street_suffix).includes('Trafficway')
    ? { 'location.street_suffix': (random) => pick(random, USUAL_ENDINGS) }
    : {}
  const street =
    patternMaker(definitions, textsOf(location?.street_pattern), endings) ?? (() => 'Main Street')
  const masks = textsOf(location?.building_number).map((mask) =>
    mask.replace(/#+/g, (digits) => `[1 2 3 4 5 6 7 8 9]${digits.slice(1, 3)}`),
  )
  const number = maskMaker(masks.length > 0 ? masks : ['!#'])
  const own = { 'location.street': street, 'location.buildingNumber': number }
  const line = patternMaker(definitions, textsOf(location?.street_address?.normal), own) ?? street
  return (random) => line(random).replaceAll('  ', ' ').trim()
}
