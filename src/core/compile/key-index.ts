import { identity } from '../data/identity'
import { readPath, type Path } from '../data/path'

/** What is found for a key that more than one row has. */
export const SEVERAL = Symbol('several')

/** Gives the row with a key, SEVERAL, or nothing. */
export type Finder = (value: unknown) => unknown

/** Finds the rows of a table by their value at a path. The table may grow. */
export function keyIndex(rows: unknown[], key: Path): Finder {
  // While the keys count up by one, as most do, a key tells its row's place.
  let first = NaN
  let counted = 0
  const places = new Map<unknown, number>()
  let indexed = 0

  const placeOf = (id: unknown): number | undefined => {
    const place = typeof id === 'number' ? id - first : NaN
    return place >= 0 && place < counted && Number.isInteger(place) ? place : undefined
  }
  return (value) => {
    for (; indexed < rows.length; indexed++) {
      const id = identity(readPath(rows[indexed], key))
      if (indexed === 0 && Number.isSafeInteger(id)) first = id as number
      if (indexed === counted && id === first + counted) counted++
      else places.set(id, places.has(id) || placeOf(id) !== undefined ? -1 : indexed)
    }
    const place = (places.size > 0 ? places.get(identity(value)) : undefined) ?? placeOf(value)
    return place === undefined ? undefined : place < 0 ? SEVERAL : rows[place]
  }
}
