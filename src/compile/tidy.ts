import { isObject, isPlain, setOwn, type Plain } from '../data/plain'
import type { Field, Node, Step } from './node'
import type { Run } from './run'

/**
 * Gives a finished value: without its virtual fields, and with its keys in schema order. It makes
 * a copy, because deleting a key turns an object into a slow dictionary. With `inPlace` it changes
 * the value instead, for those who already hold it.
 */
export type Tidy = (value: unknown, inPlace?: boolean) => unknown

/** For values that one of several nodes may have made: the tidy of the node that did. */
const tidies = new WeakMap<object, Tidy>()
const byTag: Tidy = (value, inPlace) => tidies.get(value as object)?.(value, inPlace) ?? value

/** Nothing, when the node's values need no tidying. */
export function compileTidy(node: Node, shuffled: boolean): Tidy | undefined {
  if (node.fields) return objectTidy(node.fields, shuffled)
  if (node.kind === 'oneOf')
    return node.inner!.some((n) => compileTidy(n, shuffled)) ? byTag : undefined
  const tidy = node.element && innerTidy(node.element, shuffled)
  return (
    tidy &&
    ((value, inPlace) => {
      if (!Array.isArray(value) && !isPlain(value)) return value
      const copy = (inPlace ? value : Array.isArray(value) ? [...value] : { ...value }) as Plain
      for (const key of Object.keys(copy)) copy[key] = tidy(copy[key], inPlace)
      return copy
    })
  )
}

function innerTidy(node: Node, shuffled: boolean): Tidy | undefined {
  const tidy = compileTidy(node, shuffled)
  return tidy && node.variant ? byTag : tidy
}

/** Notes which node made each value of a step. */
export function tagged(node: Node, step: Step, run: Run): Step {
  const tidy = compileTidy(node, run.shuffled)
  if (!tidy || tidy === byTag) return step
  const tag = (value: unknown): unknown => {
    if (isObject(value)) tidies.set(value, tidy)
    return value
  }
  return (holder, key) => run.chain(step(holder, key), tag)
}

function objectTidy(fields: Field[], shuffled: boolean): Tidy | undefined {
  const nested: [string, Tidy][] = []
  let hides = false
  for (const { key, node } of fields) {
    const tidy = !node.virtual && innerTidy(node, shuffled)
    if (tidy) nested.push([key, tidy])
    hides ||= node.virtual
  }
  if (!shuffled && !hides && nested.length === 0) return undefined

  const named = new Set(fields.map(({ key }) => key))
  const hidden = [...new Set(fields.filter(({ node }) => node.virtual).map(({ key }) => key))]
  const shown = [...named].filter((key) => !hidden.includes(key))
  const inner = shown.map((key) => nested.find((entry) => entry[0] === key)?.[1])

  return (value, inPlace) => {
    if (!isPlain(value)) return value
    const copy: Plain = {}
    const keys = Object.keys(value)
    let next = 0
    let found = 0
    for (let i = 0; i < shown.length; i++) {
      const key = shown[i]
      // Most rows are in order already, and then no key needs looking up.
      while (next < keys.length && hidden.includes(keys[next])) next++
      if (keys[next] === key) next++
      else if (!keys.includes(key)) continue
      found++
      let field = value[key]
      const tidy = inner[i]
      if (tidy) {
        const wasEmpty = isEmpty(field)
        field = tidy(field, inPlace)
        if (!wasEmpty && isEmpty(field)) continue
      }
      copy[key] = field
    }
    // Keys that a function added come last.
    if (next < keys.length && found < keys.length) {
      for (const key of keys) if (!named.has(key)) setOwn(copy, key, value[key])
    }
    if (!inPlace) return copy
    for (const key of keys) delete value[key]
    for (const key of Object.keys(copy)) setOwn(value, key, copy[key])
    return value
  }
}

function isEmpty(value: unknown): boolean {
  return isPlain(value) && Object.keys(value).length === 0
}
