import { isObject, isPlain, objectMaker, setOwn, type Plain } from '../data/plain'
import type { Field, Node, Run, Step } from './types'

/**
 * Gives a finished value: without its virtual fields, and with its keys in schema order. It makes
 * a copy, because deleting a key turns an object into a slow dictionary. With `inPlace` it changes
 * the value instead, for those who already hold it.
 */
export type Tidy = (value: unknown, inPlace?: boolean) => unknown

/** For values that one of several nodes may have made: the tidy of the node that did. */
const tidies = new WeakMap<object, Tidy>()
const byTag: Tidy = (value, inPlace) => tidies.get(value as object)?.(value, inPlace) ?? value

/** Values that were given in the place of a nested schema's. */
const given = new WeakSet<object>()
let anyGiven = false

export function leaveUntidied(value: unknown): unknown {
  if (isObject(value)) anyGiven = !!given.add(value)
  return value
}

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
  const nested = fields.map(({ node }) => !node.virtual && innerTidy(node, shuffled))
  const onlyOrders = fields.every(({ node }, i) => !node.virtual && !nested[i])
  if (onlyOrders && !shuffled) return undefined

  const order = [...new Set(fields.map(({ key }) => key))]
  const hidden = order.map((key) => fields.some((field) => field.key === key && field.node.virtual))
  const inner = order.map((key) => nested.find((tidy, i) => tidy && fields[i].key === key))
  const newObject = objectMaker()

  const put = (copy: Plain, at: number, value: unknown, inPlace?: boolean): void => {
    const tidy = inner[at] && !(anyGiven && given.has(value as object)) && inner[at]
    const wasEmpty = tidy && isEmpty(value)
    const tidied = tidy ? tidy(value, inPlace) : value
    if (!tidy || wasEmpty || !isEmpty(tidied)) copy[order[at]] = tidied
  }
  return (value, inPlace) => {
    if (!isPlain(value) || (onlyOrders && isInOrder(value, order))) return value
    const copy = newObject()
    for (let at = 0; shuffled && at < order.length; at++) {
      // A virtual field may be a placeholder, which must not run.
      if (!hidden[at] && Object.hasOwn(value, order[at])) put(copy, at, value[order[at]], inPlace)
    }
    let next = 0
    for (const key in value) {
      const at = order[next] === key ? next : order.indexOf(key)
      next = at + 1
      if (at < 0) setOwn(copy, key, value[key])
      else if (!shuffled && !hidden[at]) put(copy, at, value[key], inPlace)
    }
    if (!inPlace) return copy
    for (const key of Object.keys(value)) delete value[key]
    for (const key of Object.keys(copy)) setOwn(value, key, copy[key])
    return value
  }
}

function isInOrder(object: Plain, order: string[]): boolean {
  let at = 0
  for (const key in object) if (key !== order[at++]) return false
  return at === order.length
}

function isEmpty(value: unknown): boolean {
  return isPlain(value) && Object.keys(value).length === 0
}
