import { givenText, type Draw, type Kind } from '../kind'
import { below, pick } from '../lists'
import { fillMask } from '../locale/mask'
import type { Place } from '../locale/places'

const [PLACE, STREET, POSTCODE, NORTH, EAST] = [1, 2, 3, 4, 5]
/** How far from its city's middle an address may lie, in degrees: about a kilometre and a half. */
const REACH = 0.015

function choose(draw: Draw): Place {
  const places = draw.locale.places()
  const random = draw.numbers(PLACE)
  const drawn = places.at(below(random, places.size))
  if (!draw.given) return drawn
  const city = givenText(draw, 'city')
  if (city !== undefined) return places.named(city) ?? { ...drawn, city }
  const region = givenText(draw, 'region') ?? givenText(draw, 'regionCode')
  const within = Array.from({ length: region ? places.size : 0 }, (_, i) => places.at(i)).filter(
    (place) => place.region === region || place.regionCode === region,
  )
  return pick(random, within) ?? drawn
}

function street(_: Place, draw: Draw): string {
  return givenText(draw, 'street') ?? draw.locale.street()(draw.numbers(STREET))
}

function postcode({ postcodes }: Place, draw: Draw): string {
  return givenText(draw, 'postcode') ?? fillMask(draw.numbers(POSTCODE), postcodes)
}

function near(middle: number, draw: Draw, trait: number): number {
  return Math.round((middle + (draw.numbers(trait).next() * 2 - 1) * REACH) * 1e5) / 1e5
}

function full(place: Place, draw: Draw): string {
  const parts: Record<string, string> = {
    S: street(place, draw),
    C: place.city,
    P: postcode(place, draw),
    R: place.regionCode,
    N: place.region,
  }
  let text = ''
  for (const mark of draw.locale.country().layout) text += parts[mark] ?? mark
  return text
}

export const address: Kind<Place> = {
  choose,
  naming: [],
  paths: {
    street: { is: 'trait', make: street },
    city: { is: 'trait', make: (place) => place.city },
    region: {
      is: 'detail',
      make: ({ region, regionCode }, _, max) => (region.length <= max ? region : regionCode),
    },
    regionCode: { is: 'trait', make: (place) => place.regionCode },
    postcode: { is: 'trait', make: postcode },
    country: {
      is: 'detail',
      make(_, { locale }, max) {
        const { name, code } = locale.country()
        return name.length <= max ? name : code
      },
    },
    countryCode: { is: 'detail', make: (_, { locale }) => locale.country().code },
    latitude: { is: 'value', make: (place, draw) => near(place.latitude, draw, NORTH) },
    longitude: { is: 'value', make: (place, draw) => near(place.longitude, draw, EAST) },
    timeZone: { is: 'trait', make: (place) => place.timeZone },
    full: { is: 'trait', make: full },
  },
}
