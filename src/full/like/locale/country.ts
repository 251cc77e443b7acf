import { COUNTRIES } from '../data/countries'
import { lazy, lines } from '../lists'
import type { Definitions } from './definitions'

export interface Country {
  code: string
  /** The locales that mean this country without naming it. */
  locales: string[]
  name: string
  /** Stands for an address: Street, City, Postcode, and the Region's code or Name. */
  layout: string
  area: { timeZone: string; latitude: number; longitude: number; radius: number }
  phones: string[]
  cities: string[]
}

const countries = lazy(() =>
  lines(COUNTRIES).map((line): Country => {
    const [codes, name, layout, area = '', phones, cities] = line.split(';')
    const [code, ...locales] = codes.split(' ')
    const [timeZone, ...degrees] = area.split(' ')
    const [latitude, longitude, radius] = degrees.map(Number)
    return {
      code,
      locales,
      name,
      layout,
      area: { timeZone, latitude, longitude, radius },
      phones: phones ? phones.split('|') : [],
      cities: cities?.split('|') ?? [],
    }
  }),
)

/** The country of a locale. Its `country` may be that of a locale it falls back on, so the code comes first. */
export function countryOf({ metadata }: Definitions): Country {
  const code = metadata?.code ?? ''
  const meaning = (locale: unknown): Country | undefined =>
    countries().find(({ locales }) => locales.includes(locale as string))
  const coded = (country: unknown): Country | undefined =>
    countries().find((one) => one.code === country)
  return (
    meaning(code) ??
    coded(code.split('_')[1]) ??
    coded(metadata?.country) ??
    meaning(metadata?.language) ??
    countries()[0]
  )
}
