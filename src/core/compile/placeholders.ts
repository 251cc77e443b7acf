// A field that is not made yet stands in its row as a getter, so that code which reads it gets it.
import type { Path } from '../data/path'
import type { Plain } from '../data/plain'
import { holderAt, type Slot } from './slots'

/** The property of a field that is not made yet: as one that is listed with the row's keys, and not. */
export type Placeholder = Record<'listed' | 'unlisted', PropertyDescriptor>

/**
 * `make` has the field made in an object, and says whether it did. With `inPlace` the value keeps
 * the getter's place among the keys, which makes V8 store the object as a slow dictionary.
 */
export function placeholder(
  key: string,
  make: (holder: Plain) => boolean,
  inPlace: boolean,
): Placeholder {
  const listed = {
    enumerable: true,
    configurable: true,
    get(this: Plain): unknown {
      return make(this) ? this[key] : undefined
    },
    set(this: Plain, value: unknown): void {
      if (!inPlace && delete this[key]) this[key] = value
      else Object.defineProperty(this, key, { value, writable: true, enumerable: true })
    },
  }
  return { listed, unlisted: { ...listed, enumerable: false } }
}

/**
 * Puts a placeholder for a slot in a row, as the code of `reader` should find it: a field before the
 * reader is listed, and a later one can only be asked for by name. With no reader, it is listed.
 */
export function offer(row: Plain, slot: Slot, property: Placeholder, reader?: Slot): void {
  const holder = plainHolder(row, slot.within)
  const now = holder && Object.getOwnPropertyDescriptor(holder, slot.key)
  // A function may have stored a value there, and an earlier conditional key too.
  if (!holder || (now && now.get !== property.listed.get)) return
  const listed = !reader || (slot.position < reader.position && !needs(slot, reader))
  if (now?.enumerable === listed) return
  Object.defineProperty(holder, slot.key, listed ? property.listed : property.unlisted)
}

/** Removes the placeholder of a slot that has been made, if no value took its place. */
export function withdraw(row: Plain, slot: Slot): void {
  const holder = plainHolder(row, slot.within)
  if (holder && isPlaceholder(holder, slot.key)) delete holder[slot.key]
}

export function isMade(row: Plain, { within, key }: Slot): boolean {
  const holder = plainHolder(row, within)
  return !!holder && Object.hasOwn(holder, key) && !isPlaceholder(holder, key)
}

export function isPlaceholder(holder: Plain, key: string): boolean {
  return !!Object.getOwnPropertyDescriptor(holder, key)?.get
}

/** The nested object at a path, unless that is itself still to be made. */
export function plainHolder(row: Plain, within: Path): Plain | undefined {
  let holder: Plain | undefined = row
  for (let i = 0; holder && i < within.length; i++) {
    holder = isPlaceholder(holder, within[i]) ? undefined : holderAt(holder, [within[i]])
  }
  return holder
}

function needs(slot: Slot, other: Slot, seen = new Set<Slot>()): boolean {
  return slot.needs.some(
    (need) => need === other || (seen.size < seen.add(need).size && needs(need, other, seen)),
  )
}
