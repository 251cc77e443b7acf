// What a user has added to a faker, or replaced in it, which a new instance would lack.
import { isObject, type Plain } from '../data/plain'

const INTERNAL = /^_|^fakerCore$|^(?:rawD|d)efinitions$/

/** The instance, then each view that inherits from it. */
function layersOf(faker: object): Plain[] {
  const next = Object.getPrototypeOf(faker)
  const isClass = !next || next === next.constructor.prototype
  return [...(isClass ? [] : layersOf(next)), faker as Plain]
}

const keysOf = (layer: Plain): string[] => Object.keys(layer).filter((key) => !INTERNAL.test(key))

/** A test that no module or method of a library has been added, replaced or put back since now. */
export function unchangedTest(library: object): () => boolean {
  const layers = typeof library === 'function' ? [] : layersOf(library)
  const modules = layers.flatMap((layer) => keysOf(layer).map((key) => layer[key])).filter(isModule)
  const holders = [...layers, ...modules]
  const before = holders.map((holder) => Object.values(holder))
  return () =>
    holders.every((holder, i) => {
      const now = Object.values(holder)
      return now.length === before[i].length && now.every((value, j) => value === before[i][j])
    })
}

const isModule = (member: unknown): member is Plain =>
  isObject(member) && Object.values(member).some((value) => typeof value === 'function')

/** Gives a new instance the user's modules and methods. Returns whether there were any. */
export function carryOwnMembers(faker: object, copy: object): boolean {
  const copies = layersOf(copy)
  let carried = false
  const carry = (from: Plain, to: Plain, key: string): void => {
    const [own, stock] = [from[key], to[key]]
    if (key in to && (typeof own !== 'function' || isSameFunction(own, stock))) return
    give(from, to, key)
    carried = true
  }

  layersOf(faker).forEach((from, i) => {
    const to = copies[i] ?? copy
    for (const key of keysOf(from)) {
      const [own, stock] = [from[key], to[key]]
      if (!isObject(own) || !isObject(stock)) carry(from, to, key)
      else if (own.constructor === stock.constructor) {
        for (const name of Object.keys(own)) carry(own, stock, name)
      } else {
        give(from, to, key)
        carried = true
      }
    }
  })
  return carried
}

function give(from: Plain, to: Plain, key: string): void {
  Object.defineProperty(to, key, { value: from[key], writable: true, configurable: true })
}

/** Each instance binds its own methods, so identity says nothing. */
function isSameFunction(own: { name: string }, stock: unknown): boolean {
  return typeof stock === 'function' && own.name === stock.name && `${own}` === `${stock}`
}
